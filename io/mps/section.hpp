#pragma once

#include <optional>
#include <string_view>

#include "io/text/text_input.hpp"

namespace dikin::io {

enum class MpsSection {
  start,  ///< Before the first header.
  name,
  objective_sense,
  objective_name,
  rows,
  columns,
  right_sides,
  ranges,
  bounds,
  triangle_of_q,
  all_of_q,
  q_of_row,
  end
};

/// Whether the word can open a section, supported or not.
bool is_mps_keyword(std::string_view word);

/// The section that the current line of `input` opens, if it is a header. A header is a keyword in
/// the first column, but sloppy indentation is forgiven where the line can mean only one thing.
/// Fails on a section that cannot be part of a linear or quadratic program.
std::optional<MpsSection> section_opened(const TextInput& input, MpsSection current);

}  // namespace dikin::io
