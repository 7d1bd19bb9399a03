#pragma once

#include "solver/first_order/saddle_form.hpp"

namespace dikin::first_order {

/// A diagonal preconditioner that follows the iterates. For any positive u and v, the steps
///
///     t_j = u_j / sum_i |a_ij| v_i,     s_i = v_i / sum_j |a_ij| u_j
///
/// leave |S^1/2 A T^1/2| <= 1, by Schur's test; u = v = 1 is Pock and Chambolle's choice (2011).
/// PDHG's bound is least if u and v are the distances that the variables have to go. So they track
/// the recent moves, and a variable that rests on its bound leaves its share to those that move.
struct Metric {
  /// Starts with u = v = 1, and weighs the costs against the row bounds.
  Metric(const SaddleForm& form, ThreadPool& pool);

  /// Takes the way between two points for a sample of the way ahead.
  void adapt(const SaddleForm& form, const Pair& from, const Pair& to, ThreadPool& pool);

  Pair emphasis;  ///< u and v.
  Pair step;      ///< t and s.
  /// The primal weight, which divides t and multiplies s: the dual distance over the primal.
  double weight = 1;
};

}  // namespace dikin::first_order
