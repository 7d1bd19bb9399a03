#pragma once

#include <span>
#include <vector>

#include "dikin/model.hpp"
#include "solver/runtime/context.hpp"

/// A computed ray has fewer digits than the rule of solver/check asks for, and noise where the
/// exact one has zeros. These functions clear entries of the wrong sign, then ever larger small
/// ones, and refine a version that comes close. They return the first that passes the rule and does
/// not rest on noise, with its largest entry near 1, or nothing. Given that ray, they return it
/// again. They throw Stopped.
namespace dikin {

std::vector<double> refine_dual_ray(const Model& model, std::span<const double> ray,
                                    Context& context);
std::vector<double> refine_primal_ray(const Model& model, std::span<const double> ray,
                                      Context& context);

}  // namespace dikin
