#include "dikin/tableau.hpp"

#include "dikin/error.hpp"
#include "solver/analysis/vertex/scaled_vertex.hpp"
#include "solver/linalg/basic/sparse.hpp"
#include "solver/model/validate.hpp"
#include "solver/model/variables.hpp"
#include "solver/runtime/system/floating_point.hpp"

namespace dikin {

/// The scaled basis is R B U, where R scales the rows and U holds the units of the variables.
struct SimplexTableau::Parts {
  Parts(const Model& model, const Basis& basis)
      : vertex(model, basis, context),
        row_factor(vertex.scaling.row_factors()),
        unit(vertex.scaling.variable_units()) {}

  /// The row of U inv(R B U) at that position.
  std::vector<double> half_scaled_row(Index position) {
    require_in_range("position", position, vertex.model.rows());
    std::vector<double> row(row_factor.size());
    row[position] = unit[vertex.basis.variable(position)];
    vertex.basis.lu().btran(row);
    return row;
  }

  /// inv(B) b, from R b.
  std::vector<double> solve(std::vector<double> scaled) {
    vertex.basis.lu().ftran(scaled);
    for (Index p = 0; p < std::ssize(scaled); ++p) scaled[p] *= unit[vertex.basis.variable(p)];
    return scaled;
  }

  Context context;
  ScaledVertex vertex;
  std::vector<double> row_factor;
  std::vector<double> unit;
};

SimplexTableau::SimplexTableau(const Model& model, const Basis& basis) {
  const DefaultFloatingPoint environment;
  validate(model);
  if (basis.empty() && model.rows() + model.columns() > 0) {
    throw InputError("a tableau needs a basis, which only a solve that ends at a vertex has");
  }
  if (const std::string fault = basis_fault(model, basis); !fault.empty()) throw InputError(fault);
  parts_ = std::make_unique<Parts>(model, basis);
  if (parts_->vertex.singular()) throw InputError("the basis is singular");
}

SimplexTableau::~SimplexTableau() = default;
SimplexTableau::SimplexTableau(SimplexTableau&&) noexcept = default;
SimplexTableau& SimplexTableau::operator=(SimplexTableau&&) noexcept = default;

const std::vector<Index>& SimplexTableau::basic_variables() const {
  return parts_->vertex.basis.variables();
}

std::vector<double> SimplexTableau::inverse_row(Index position) {
  std::vector<double> entries = parts_->half_scaled_row(position);
  for (Index i = 0; i < std::ssize(entries); ++i) entries[i] *= parts_->row_factor[i];
  return entries;
}

std::vector<double> SimplexTableau::inverse_column(Index row) {
  require_in_range("row", row, parts_->vertex.model.rows());
  std::vector<double> scaled(parts_->row_factor.size());
  scaled[row] = parts_->row_factor[row];
  return parts_->solve(std::move(scaled));
}

std::vector<double> SimplexTableau::row(Index position) {
  const std::vector<double> weights = parts_->half_scaled_row(position);
  std::vector<double> entries = multiply_transposed(parts_->vertex.model.matrix, weights);
  for (const double weight : weights) entries.push_back(0 - weight);
  for (Index k = 0; k < std::ssize(entries); ++k) entries[k] /= parts_->unit[k];
  for (const Index k : basic_variables()) entries[k] = 0;
  entries[basic_variables()[position]] = 1;
  return entries;
}

std::vector<double> SimplexTableau::column(Index variable) {
  const SparseMatrix& matrix = parts_->vertex.model.matrix;
  require_in_range("variable", variable, matrix.columns + matrix.rows);
  std::vector<double> scaled(matrix.rows);
  if (variable < matrix.columns) {
    add_column(matrix, variable, 1 / parts_->unit[variable], scaled);
  } else {
    scaled[variable - matrix.columns] = -1 / parts_->unit[variable];
  }
  return parts_->solve(std::move(scaled));
}

}  // namespace dikin
