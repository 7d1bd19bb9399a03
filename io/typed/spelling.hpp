#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// The many spellings of one sign, as word processors, PDF files and LaTeX leave them.
namespace dikin::io::typed {

/// A line in which ⩽ and \le are <=, 𝑥 is x, and every kind of space is a blank.
struct PlainLine {
  std::string text;
  /// For each byte of `text`, where the sign that it stands for begins and ends in the line.
  std::vector<std::size_t> begins;
  std::vector<std::size_t> ends;
};

PlainLine plain_spelling(std::string_view line);

/// The first character of a UTF-8 text that is not empty.
std::string_view first_character(std::string_view text);

/// Whether the character is an underscore, a subscript, an accent or a letter of any script.
bool is_name_letter(std::string_view character);

/// The word in lower case, and without the accents of Portuguese and Spanish.
std::string folded(std::string_view word);

/// What all spellings of one name share: x1 for x₁ and for x_1, and accents apart from their
/// letters.
std::string key_of(std::string_view name);

}  // namespace dikin::io::typed
