#pragma once

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "io/text/text_output.hpp"

namespace dikin::io {

/// Writes a valid model in the part of CPLEX LP format that other solvers read too. The objective
/// lists every column, which keeps their order. A ranged row becomes NAME and NAME~upper, and the
/// objective constant a fixed column; read_lp() undoes both.
void write_lp(const Model& model, TextOutput& output, const LogCallback& log);

}  // namespace dikin::io
