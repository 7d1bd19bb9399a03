#pragma once

#include <memory>
#include <new>
#include <span>
#include <stdexcept>
#include <string>

#include "solver/linalg/factor/analysis.hpp"

namespace dikin {

/// Replacing a pivot by this drops its row from the solve.
inline constexpr double kDroppedPivot = 1e128;

/// A pivot d of expected sign s is bad if s d <= threshold[i] or d is NaN. It is then replaced by
/// s replacement[i]. Both arrays are in the caller's numbering.
struct PivotRepair {
  std::span<const double> threshold;
  std::span<const double> replacement;
};

/// P K P' = L D L' for a quasi-definite K, whose first `negative` pivots (in the caller's
/// numbering) are negative and whose others are positive. The pattern and P never change.
/// Neither call charges work to the context; FactorPlan predicts it.
class Factorization {
 public:
  virtual ~Factorization() = default;

  /// `values` parallels lower.index, and stays as it is until the last solve. Returns the number of
  /// repaired pivots. A back end that cannot repair in place comes as close as it can. Throws
  /// Stopped or std::bad_alloc.
  virtual Index factorize(std::span<const double> values, const PivotRepair& repair) = 0;

  /// Overwrites `count` right-hand sides, stored one after the other, with the solutions.
  virtual void solve(std::span<double> vectors, int count) = 0;

  /// The back end, its kernels and its threads, for the log.
  [[nodiscard]] virtual std::string description() const = 0;
};

/// The factor would not fit in memory. what() gives the sizes and the way out.
class FactorTooLarge : public std::bad_alloc {
 public:
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): the member only holds the text.
  explicit FactorTooLarge(const std::string& message) : message_(message) {}
  [[nodiscard]] const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  // Unlike a string, it is copied without throwing.
};

/// `lower` and `context` must outlive the result; `plan` need not. Throws FactorTooLarge before
/// it allocates the factor, and Stopped.
std::unique_ptr<Factorization> make_factorization(LinearSolver solver, const SparseMatrix& lower,
                                                  Index negative, const FactorPlan& plan,
                                                  Context& context);

/// Throws InputError, saying how to get it, if this build lacks the back end.
void require_available(LinearSolver solver);

}  // namespace dikin
