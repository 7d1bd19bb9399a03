#include "solver/barrier/iterate.hpp"

#include "solver/linalg/basic/shared_dense.hpp"

namespace dikin {

void advance(Iterate& target, const Iterate& base, Steps steps, const Iterate& direction,
             ThreadPool& pool) {
  set_sum(pool, target.primal, base.primal, steps.primal, direction.primal);
  set_sum(pool, target.dual, base.dual, steps.dual, direction.dual);
  set_sum(pool, target.y, base.y, steps.dual, direction.y);
  if (!base.value.empty()) {
    target.value.resize(base.value.size());
    set_sum(pool, target.value, base.value, steps.primal, direction.x());
  }
  target.tau = base.tau + steps.primal * direction.tau;
  target.kappa = base.kappa + steps.dual * direction.kappa;
}

void normalize(Iterate& point) {
  const double factor = 1 / point.tau;
  scale(point.primal, factor);
  scale(point.dual, factor);
  scale(point.y, factor);
  point.kappa *= factor;
  point.tau = 1;
}

}  // namespace dikin
