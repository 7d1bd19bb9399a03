#pragma once

#include <memory>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

/// Rows and columns of inv(B) and of the tableau inv(B) [A -I], for cuts and for pricing.
///
/// The *variables* are the model's columns and then its row activities, so that [A -I] x = 0.
/// B holds the columns of the basic ones. It is factorised once, and each call costs one solve.
/// An index out of range throws InputError. One thread at a time may use a tableau.
class SimplexTableau {
 public:
  /// Keeps a copy of the matrix. Throws InputError unless `basis` is a nonsingular basis of it.
  SimplexTableau(const Model& model, const Basis& basis);
  ~SimplexTableau();
  SimplexTableau(SimplexTableau&&) noexcept;
  SimplexTableau& operator=(SimplexTableau&&) noexcept;

  /// The variable at each *position* of B, in increasing order.
  [[nodiscard]] const std::vector<Index>& basic_variables() const;

  std::vector<double> inverse_row(Index position);  ///< Over the model's rows.
  std::vector<double> inverse_column(Index row);    ///< Over the positions.
  std::vector<double> row(Index position);          ///< Over the variables.
  std::vector<double> column(Index variable);       ///< Over the positions.

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace dikin
