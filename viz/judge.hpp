#pragma once

#include "viz/methods/settings.hpp"
#include "viz/survey.hpp"

namespace dikin::viz {

/// Compares a run with the checked answer. A classical stopping test can be fooled, and a claim
/// that contradicts the answer becomes `misled`. A run that has failed is given its cause, where
/// the problem or the settings show one.
void judge(const Survey& survey, const Settings& settings, Trace& trace);

}  // namespace dikin::viz
