#pragma once

#include <span>
#include <string>
#include <string_view>

namespace dikin {

/// `word` in lower case and with '-' for '_', as our options and their values are spelled.
std::string canonical_word(std::string_view word);

/// "; did you mean 'X'?" for the known word that `word` most likely misspells, or else nothing.
/// X is shown after `prefix`.
std::string suggest_word(std::string_view word, std::span<const std::string_view> known,
                         std::string_view prefix = {});

}  // namespace dikin
