#pragma once

#include "dikin/result.hpp"

namespace dikin {

struct FactorPlan;

/// Is told what a solve learns on its way and does not return. Every call comes on the thread that
/// called solve(), and none may change the course of the solve. Names are string literals.
class Observer {
 public:
  virtual ~Observer() = default;

  /// A stage begins, and the one before it ends.
  virtual void enter(const char* stage) = 0;

  /// Presolve has removed a row or a column of the model that it was given.
  virtual void row_removed(Index row) = 0;
  virtual void column_removed(Index column) = 0;
  /// All that presolve has removed since the last such call is the work of `rule`.
  virtual void reduced(const char* rule, Offset nonzeros_left) = 0;
  virtual void presolved(const Model& reduced) = 0;

  /// The barrier is about to factorise the matrix with this lower triangle. Its first `kept` rows
  /// stand for columns of the model.
  virtual void ordered(const SparseMatrix& lower, Index kept, const FactorPlan& plan) = 0;
};

}  // namespace dikin
