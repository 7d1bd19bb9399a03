#pragma once

#include "solver/active_set/face_system.hpp"

namespace dikin {

struct StepBudget {
  int steps = 0;  ///< Factorisations.
  /// Whether to give up as soon as a step fails to lessen the offenders clearly.
  bool is_hasty = false;
};

struct ActiveSetOutcome {
  bool optimal = false;
  /// Whether refinement reached the rounding of the terms. If it stalled short of that, the face
  /// may be too ill-conditioned for double, and the point far from its solution.
  bool converged = false;
  int steps = 0;  ///< Factorisations.
};

/// Moves a complementary point to the optimum.
///
/// Each step solves the equations of the point's face, with proximal terms centred on the point. If
/// the solution keeps its bounds and signs, the point moves there, and repeating this is iterative
/// refinement. Otherwise the offenders change sides: all at once (Júdice and Pires 1994) while that
/// lessens their number, and else only the first that the step meets, as in a parametric method
/// (Best 1996). The proximal terms are weakened where they hold the residuals back, so a step along
/// a face without curvature grows until it meets a bound.
///
/// Throws Stopped or FactorTooLarge.
ActiveSetOutcome solve_active_set(const QuadraticProgram& program, FaceSystem& system,
                                  ActivePoint& point, StepBudget budget, Context& context);

}  // namespace dikin
