#pragma once

#include <span>
#include <vector>

#include "dikin/model.hpp"

/// A computed ray has fewer digits than the rule of check.hpp asks for, and noise where the exact
/// one has zeros. These functions clear entries of the wrong sign, then ever larger small ones, and
/// refine a version that comes close. They return the first that passes the rule, with its largest
/// entry near 1, or nothing.
namespace dikin {

std::vector<double> proven_dual_ray(const Model& model, std::span<const double> ray);
std::vector<double> proven_primal_ray(const Model& model, std::span<const double> ray);

}  // namespace dikin
