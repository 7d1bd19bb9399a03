#include "solver/model/variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "solver/model/by_status.hpp"
#include "solver/model/distant_bounds.hpp"

namespace dikin {

void Bounds::impose_on(Model& model) const {
  for (Index k = 0; k < std::ssize(lower); ++k) {
    lower_bound_of(model, k) = lower[k];
    upper_bound_of(model, k) = upper[k];
  }
}

std::optional<Index> crossed_bounds(const Model& model) {
  for (Index k = 0; k < model.columns() + model.rows(); ++k) {
    const double lower = lower_bound_of(model, k);
    const double upper = upper_bound_of(model, k);
    if (lower > upper || lower == kInfinity || upper == -kInfinity) return k;
  }
  return std::nullopt;
}

Basis split_basis(std::span<const BasisStatus> statuses, Index columns) {
  const auto middle = statuses.begin() + columns;
  return {{statuses.begin(), middle}, {middle, statuses.end()}};
}

Solution split_solution(const Model& model, std::span<const double> values,
                        std::span<const double> reduced_costs,
                        std::span<const BasisStatus> statuses) {
  const Index n = model.columns();
  return {{values.begin(), values.begin() + n},
          {reduced_costs.begin(), reduced_costs.begin() + n},
          {values.begin() + n, values.end()},
          {reduced_costs.begin() + n, reduced_costs.end()},
          split_basis(statuses, n)};
}

std::vector<Index> basic_variables(std::span<const BasisStatus> statuses) {
  std::vector<Index> basic;
  for (Index k = 0; k < std::ssize(statuses); ++k) {
    if (statuses[k] == BasisStatus::basic) basic.push_back(k);
  }
  return basic;
}

std::string variable_name(const Model& model, Index k) {
  return k < model.columns() ? "column " + model.column_name(k)
                             : "row " + model.row_name(k - model.columns());
}

Basis mended_basis(const Model& model, Basis basis) {
  using enum BasisStatus;
  if (std::ranges::count(basis.columns, basic) + std::ranges::count(basis.rows, basic) !=
          model.rows() ||
      std::ssize(basis.columns) != model.columns()) {
    basis = {std::vector(model.columns(), zero), std::vector(model.rows(), basic)};
  }
  const auto mend = [](std::span<BasisStatus> statuses, std::span<const double> least,
                       std::span<const double> most) {
    for (std::size_t k = 0; k < statuses.size(); ++k) {
      if (std::isfinite(by_status(statuses[k], 0.0, least[k], most[k], kInfinity))) continue;
      statuses[k] = is_nearly_free(least[k], most[k])         ? zero
                    : std::abs(least[k]) <= std::abs(most[k]) ? lower
                                                              : upper;
    }
  };
  mend(basis.columns, model.column_lower, model.column_upper);
  mend(basis.rows, model.row_lower, model.row_upper);
  return basis;
}

std::string basis_fault(const Model& model, const Basis& basis) {
  if (std::ssize(basis.columns) != model.columns() || std::ssize(basis.rows) != model.rows()) {
    throw InputError(fmt::format("the basis has {} rows and {} columns, but the model {} and {}",
                                 basis.rows.size(), basis.columns.size(), model.rows(),
                                 model.columns()));
  }
  const std::vector<BasisStatus> statuses = joined(basis.columns, basis.rows);
  if (const auto count = std::ranges::count(statuses, BasisStatus::basic); count != model.rows()) {
    return fmt::format("the basis has {} basic variables for {} rows", count, model.rows());
  }
  for (Index k = 0; k < std::ssize(statuses); ++k) {
    if (std::isinf(nonbasic_value(model, k, statuses[k]))) {
      return fmt::format("the basis puts {} on its {} bound, which is infinite",
                         variable_name(model, k), to_string(statuses[k]));
    }
    const bool is_free = is_nearly_free(lower_bound_of(model, k), upper_bound_of(model, k));
    if (statuses[k] == BasisStatus::zero && !is_free) {
      return fmt::format("the basis treats {} as free, but it has a bound",
                         variable_name(model, k));
    }
  }
  return {};
}

}  // namespace dikin
