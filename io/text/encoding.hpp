#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace dikin::io {

inline constexpr const char* kUtf8 = "UTF-8";

/// Stands for a byte that is not valid in its encoding. No UTF-8 text holds it.
inline constexpr char kUndecodable = '\xff';

inline std::string_view before_undecodable(std::string_view text) {
  return text.substr(0, text.find(kUndecodable));
}

/// Turns text in a named encoding into UTF-8, piece by piece.
class Decoder {
 public:
  /// Throws StreamError if iconv does not know the name.
  explicit Decoder(std::string_view encoding);

  /// Unless `last`, a character that is cut off at the end waits for the next call.
  std::string decode(std::string_view bytes, bool last);

 private:
  std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter_;
  std::string pending_;
};

/// The encoding of the byte-order mark with which `head` begins. Empty if there is none.
std::string_view marked_encoding(std::string_view head);

/// The encoding that CPLEX states in a first line like "\ENCODING=ISO-8859-1". Empty if there is
/// none.
std::string_view stated_encoding(std::string_view head);

/// Whether `text` needs neither a Decoder nor tidy(), and there is no NUL in it.
bool is_plain_ascii(std::string_view text);

/// Drops byte-order marks and Ctrl-Z from UTF-8 text, and turns no-break spaces into spaces.
void tidy(std::string& text);

/// Any bytes as tidy UTF-8 that can be shown: U+FFFD replaces what is not UTF-8.
std::string to_clean_utf8(std::string_view text);

/// False for the second and later bytes of a UTF-8 sequence.
constexpr bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

}  // namespace dikin::io
