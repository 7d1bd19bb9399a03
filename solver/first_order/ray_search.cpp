#include "solver/first_order/ray_search.hpp"

#include <cmath>

#include "solver/linalg/basic/dense.hpp"

namespace dikin::first_order {
namespace {

Pair start_of_search(const SaddleForm& form, Status goal, const Pair& move) {
  const auto part = goal == Status::infeasible ? &Pair::y : &Pair::x;
  Pair start{form.columns.placed({}), form.rows.placed({})};
  const double shrink = 1 / largest_magnitude(move.*part);
  if (std::isnormal(shrink)) add_scaled(start.*part, shrink, move.*part);
  return start;
}

}  // namespace

RaySearch::RaySearch(const SaddleForm& form, Status goal, const Pair& move, Context& context)
    : cost_(goal == Status::infeasible ? form.columns.placed({}) : form.cost),
      columns_(goal == Status::infeasible ? form.columns.bounds : form.columns.bounds.cone(1)),
      rows_(goal == Status::infeasible ? form.rows.bounds : form.rows.bounds.cone()),
      method_(form, {cost_, columns_, rows_, goal == Status::infeasible ? 1 : kInfinity},
              start_of_search(form, goal, move), Metric(form, context.pool()), context) {}

}  // namespace dikin::first_order
