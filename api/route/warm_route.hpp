#pragma once

#include <optional>

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"
#include "solver/analysis/ladder/submatrix.hpp"
#include "solver/simplex/driver.hpp"

namespace dikin {

/// The simplex from the options' basis, on an LP that is scaled but not presolved. It keeps the
/// scaled matrix, its transpose, the factors and the dual weights for later jobs with the same
/// Context and the same matrix, to which rows and columns may be appended.
class WarmRoute final : private BasisFactors {
 public:
  explicit WarmRoute(const Job& job);

  /// Whether so much has been appended that the model deserves a scaling of its own.
  [[nodiscard]] bool is_outgrown_by(const Model& model) const;

  /// The claim describes the user's model. There is none if the start has led to numerical trouble
  /// or, under Method::automatic, has cost as much as a cold solve should: as predicted, or
  /// as the last one did.
  std::optional<Outcome> find_claim(const Job& job, double last_cold_work);

  /// Those of the last claim's basis, if they are current.
  BasisFactors* factors() { return driver_.tableau().stale ? nullptr : this; }

 private:
  std::vector<double> solve(std::vector<double> by_row) override;
  std::vector<double> solve_transposed(std::vector<double> by_column) override;

  /// Empty if the count of work reaches `limit` first.
  std::optional<Outcome> pivot(const Job& job, Basis& basis, double limit);

  Reformulation form_;
  Certificate scale_;  ///< The factors of the rows and of the columns.
  simplex::Driver driver_;
  Offset first_nonzeros_;
  bool is_current_ = true;  ///< Whether form_ has the costs and bounds of the job in hand.
  std::optional<double> cold_work_;
};

}  // namespace dikin
