#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/result.hpp"

namespace dikin {

/// What someone says about a model. Any part may be missing; a missing vector is empty.
struct Claim {
  std::optional<Status> status;
  std::optional<double> objective;
  Solution solution;
  Certificate certificate;
};

struct Violation {
  std::string condition;  ///< Such as "row bound" or "duality gap".
  std::string name;       ///< Of the row or column, if it concerns one.
  double amount = 0;
  double relative = 0;  ///< The amount over one plus the largest term behind it.
};

struct Verdict {
  bool holds = false;  ///< Whether all that could be checked is within the tolerance.
  /// What the evidence proves. Absent if it fails, or shows no more than a feasible point.
  std::optional<Status> proven;
  std::optional<double> objective;     ///< Recomputed, if there is a point.
  std::vector<Violation> violations;   ///< Those above the tolerance, the worst first.
  std::vector<std::string> checked;    ///< The conditions that were tested.
  std::vector<std::string> unchecked;  ///< The ones that were not, each with the reason.
};

inline constexpr double kVerifyTolerance = 1e-6;

/// Checks any solver's answer in floating point. From a basis alone, it computes the vertex.
/// Integer columns must have whole values. An optimum with a basis, or of a quadratic program, is
/// also compared with the one that a solve reaches from it.
///
/// Of `options`, it reads the limits, and relax_integers and convexify, which change the model as
/// they do for solve(). Throws InputError for a claim that is empty or whose sizes are not the
/// model's.
Verdict verify(const Model& model, const Claim& claim, double tolerance = kVerifyTolerance,
               const Options& options = {});

}  // namespace dikin
