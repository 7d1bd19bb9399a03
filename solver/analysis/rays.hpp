#pragma once

#include <span>
#include <vector>

#include "dikin/model.hpp"

/// A computed ray carries noise where the exact one has zeros, and the entry-by-entry proofs of
/// check.hpp do not forgive that. These functions clear entries of the wrong sign, then ever larger
/// small ones, and return the first version that passes its proof, with its largest entry near 1.
/// They return nothing if none does.
namespace dikin {

std::vector<double> proven_dual_ray(const Model& model, std::span<const double> ray);
std::vector<double> proven_primal_ray(const Model& model, std::span<const double> ray);

}  // namespace dikin
