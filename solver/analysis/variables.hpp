#pragma once

#include <span>
#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

/// A model's *variables* are its columns and then its row activities, as in [A -I] x = 0.
namespace dikin {

template <class T>
std::vector<T> joined(std::vector<T> columns, const std::vector<T>& rows) {
  columns.insert(columns.end(), rows.begin(), rows.end());
  return columns;
}

Basis split_basis(std::span<const BasisStatus> statuses, Index columns);
Solution split_solution(const Model& model, std::span<const double> values,
                        std::span<const double> reduced_costs,
                        std::span<const BasisStatus> statuses);

std::vector<Index> basic_variables(std::span<const BasisStatus> statuses);

inline double lower_bound_of(const Model& model, Index k) {
  return k < model.columns() ? model.column_lower[k] : model.row_lower[k - model.columns()];
}
inline double upper_bound_of(const Model& model, Index k) {
  return k < model.columns() ? model.column_upper[k] : model.row_upper[k - model.columns()];
}
inline double& lower_bound_of(Model& model, Index k) {
  return k < model.columns() ? model.column_lower[k] : model.row_lower[k - model.columns()];
}
inline double& upper_bound_of(Model& model, Index k) {
  return k < model.columns() ? model.column_upper[k] : model.row_upper[k - model.columns()];
}

/// The value that a nonbasic status gives a variable.
double nonbasic_value(const Model& model, Index k, BasisStatus status);

/// Like "column x" or "row demand".
std::string variable_name(const Model& model, Index k);

/// Why the statuses describe no vertex, or nothing: the count of basic variables is wrong, or one
/// names a bound that its variable lacks. Throws InputError if their number is not the model's.
std::string basis_fault(const Model& model, const Basis& basis);

}  // namespace dikin
