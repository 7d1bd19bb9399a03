#include "solver/analysis/vertex/scaled_vertex.hpp"

#include "solver/model/variables.hpp"

namespace dikin {

ScaledVertex::ScaledVertex(const Model& original, const Basis& statuses, Context& context)
    : scaling(original),
      model(scaling.apply(original)),
      status(joined(statuses.columns, statuses.rows)),
      basis(model, basic_variables(status), context),
      value(status.size()),
      reduced_cost(status.size()) {
  for (Index k = 0; k < std::ssize(status); ++k) value[k] = nonbasic_value(model, k, status[k]);
  basis.solve_values(value);
  basis.solve_reduced_costs(reduced_cost);
}

Solution ScaledVertex::solution() const {
  return scaling.restore(split_solution(model, value, reduced_cost, status));
}

}  // namespace dikin
