#pragma once

#include "dikin/model.hpp"
#include "dikin/result.hpp"
#include "solver/runtime/context.hpp"

/// The lines that open and close the log of a solve.
namespace dikin {

void log_model(const Model& model, const Context& context);
void log_result(const Result& result, const Context& context);

}  // namespace dikin
