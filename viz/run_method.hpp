#pragma once

#include "viz/catalogue.hpp"
#include "viz/survey.hpp"

namespace dikin::viz {

/// Runs a method, on a problem adapted to its needs where the textbooks adapt it: in the reduced
/// space of a flat region, and with a bounding row in an unbounded one. The trace is in the
/// variables of survey.problem. Its status is not_run, with the reason, if nothing helps.
Trace run_method(const MethodChoice& choice, const Survey& survey);

}  // namespace dikin::viz
