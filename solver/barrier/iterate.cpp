#include "solver/barrier/iterate.hpp"

#include "solver/core/dense.hpp"

namespace dikin {

void advance(Iterate& target, Steps steps, const Iterate& direction, ThreadPool& pool) {
  for_blocks(pool, {0, static_cast<Index>(target.primal.size())},
             [&, steps](Index begin, Index end) {
               for (Index k = begin; k < end; ++k)
                 target.primal[k] += steps.primal * direction.primal[k];
               for (Index k = begin; k < end; ++k) target.dual[k] += steps.dual * direction.dual[k];
             });
  add_scaled(target.y, steps.dual, direction.y);
  target.tau += steps.primal * direction.tau;
  target.kappa += steps.dual * direction.kappa;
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
