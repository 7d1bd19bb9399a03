#pragma once

#include <string>
#include <string_view>

#include "io/text/byte_stream.hpp"

namespace dikin::io {

/// `stream` as UTF-8 if it is UTF-16 or UTF-32, with or without a byte-order mark; otherwise as
/// it is.
ByteStreamPtr narrowed(ByteStreamPtr stream);

/// Whether to_clean_utf8() is sure to leave `text` as it is, and there is no NUL in it.
bool is_plain_ascii(std::string_view text);

/// Takes every byte that is not part of a UTF-8 sequence as Windows-1252. The choice is local, so
/// a name reads the same wherever it stands. Drops byte-order marks and Ctrl-Z, and turns no-break
/// spaces into spaces.
std::string to_clean_utf8(std::string_view text);

/// False for the second and later bytes of a UTF-8 sequence.
constexpr bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

}  // namespace dikin::io
