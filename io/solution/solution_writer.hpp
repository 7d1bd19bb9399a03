#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "dikin/model.hpp"
#include "dikin/result.hpp"

namespace dikin::io {

using Json = nlohmann::ordered_json;

/// Rises only when a reader of the previous version would misread a file. New keys do not count.
inline constexpr int kSolutionFormatVersion = 1;

/// The solution file without `columns`, `rows` and `certificate`. Callers may add keys.
Json summary_json(const Model& model, const Result& result, double read_seconds);

/// Writes `summary` and the vectors of `result` as JSON, or, if the extension is .sol, the column
/// values alone.
void write_solution(const Model& model, const Result& result, Json summary,
                    const std::string& path);

/// Writes an object with one member on each line, or an array with one element on each.
/// Infinities become null.
void write_json(const Json& document, const std::string& path);

}  // namespace dikin::io
