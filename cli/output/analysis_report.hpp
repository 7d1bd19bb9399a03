#pragma once

#include <string>

#include "cli/commands/analyses.hpp"
#include "io/solution/solution_writer.hpp"

/// The analyses as JSON and as text; docs/proofs.md describes both.
namespace dikin::cli {

io::Json exact_json(const ExactProof& proof);
std::string exact_text(const ExactProof& proof);

/// Adds the keys "exact", "ranging" and "iis", for those that are present.
void add_analyses(const Model& model, const Analyses& analyses, io::Json& summary);

/// Continues the readable summary of a solve.
std::string analyses_text(const Model& model, const Result& result, const Analyses& analyses);

}  // namespace dikin::cli
