#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "dikin/result.hpp"

/// Proofs in rational arithmetic, for linear programs. Each number of a Model stands for the
/// shortest decimal that rounds to it, so that 0.1 is 1/10, unless an ExactEntry says otherwise.
namespace dikin {

enum class ModelPart { offset, cost, matrix, row_lower, row_upper, column_lower, column_upper };

/// The true value of a number that its double does not determine: a decimal of more than 15
/// digits, or a sum, like the end of an MPS range. Of two entries for one place, the last counts.
struct ExactEntry {
  ModelPart part = ModelPart::offset;
  Index row = 0;     ///< For the matrix and for row bounds.
  Index column = 0;  ///< For the matrix, costs and column bounds.
  /// Their sum is the value. Each is a decimal like "-1.5e-3" or a fraction like "1/3".
  std::vector<std::string> terms;
};

struct ExactOptions {
  std::vector<ExactEntry> entries;
  bool values = false;  ///< Whether to spell out the solution, which may take thousands of digits.
};

/// Rational numbers are in lowest terms, like "-406659/875" or "3".
struct ExactProof {
  /// `optimal`, `infeasible` or `unbounded` if that was proven with no rounding. Otherwise the
  /// reason to stop, or `numerical_trouble` for a basis that is singular or not optimal.
  Status status = Status::numerical_trouble;
  std::string message;     ///< What was proven, or where and by how much the basis misses.
  std::string objective;   ///< At the basis's vertex. Empty if there is none.
  double primal_miss = 0;  ///< The largest violation of a bound, rounded away from zero.
  double dual_miss = 0;    ///< The largest reduced cost or dual of the wrong sign, likewise.
  std::vector<std::string> column_value;  ///< Only with ExactOptions::values.
  std::vector<std::string> row_dual;      ///< Only with ExactOptions::values.
};

/// Decides whether `basis` is optimal, with whole values in the integer columns. Of `options`, it
/// reads relax_integers, the time limit, the interrupt and the log.
/// Throws InputError for a quadratic model, or for a basis or an entry that does not fit it.
ExactProof verify_exact(const Model& model, const Basis& basis, const ExactOptions& exact = {},
                        const Options& options = {});

struct ExactResult {
  /// The proven answer, rounded. Without a proof, the floating-point answer under the status of
  /// `proof`.
  Result result;
  ExactProof proof;
};

/// Solves, then refines the basis until it is exactly optimal, or proves that there is no optimum.
/// The time limit covers both steps. Throws InputError as solve() and verify_exact() do.
ExactResult solve_exact(const Model& model, const ExactOptions& exact = {},
                        const Options& options = {});

}  // namespace dikin
