#pragma once

#include "solver/simplex/precision.hpp"

/// The numerical limits that the primal and the dual method share. They suit a scaled model.
namespace dikin::inline DIKIN_PRECISION::simplex {

/// The ratio test ignores smaller entries, unless nothing else blocks the step.
inline constexpr double kLeastPivot = by_precision(1e-7, 1e-14);
/// Then it goes down to this size, but only so often in one solve.
inline constexpr double kTinyPivot = by_precision(1e-13, 1e-23);
inline constexpr int kMostTinyPivots = 100;

/// The pivot is computed twice, in its row and in its column. A larger relative difference calls
/// for better factors; with the best factors, the second limit applies.
inline constexpr double kPivotAccuracy = 1e-7;
inline constexpr double kLastPivotAccuracy = 1e-2;

/// The part of a feasibility tolerance that the ratio test may spend on a larger pivot.
inline constexpr double kHarrisShare = 0.5;
/// A loss of feasibility up to this size is absorbed by shifting a cost or a bound.
inline constexpr double kLargestShift = 1e-5;

/// A pivot with less room is degenerate. After a run of them the model is perturbed.
inline constexpr double kDegenerateRoom = 1e-12;
inline constexpr int kLongestDegenerateRun = 50;

/// For DualRay::proves(): what is accepted at once, and what when no pivot is left to try.
inline constexpr double kStrictLeak = by_precision(1e-13, 1e-26);
inline constexpr double kTolerableLeak = by_precision(1e-7, 1e-15);

}  // namespace dikin::inline DIKIN_PRECISION::simplex
