#include "io/text/encoding.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dikin::io {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kNoBreakSpace = 0xA0;
constexpr char32_t kControlZ = 0x1A;
constexpr char32_t kLastCodePoint = 0x10FFFF;
constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr std::size_t kWideChunk = 1 << 16;

/// Bytes 0x80 to 0x9F. The others equal their code points.
constexpr std::array<char16_t, 32> kWindows1252 = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

bool is_scalar_value(char32_t code) {
  return code <= kLastCodePoint && (code & ~char32_t{0x7FF}) != kHighSurrogates;
}

int utf8_length(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<char32_t, 4> kLeadBits = {0x00, 0xC0, 0xE0, 0xF0};
  const int trailing = utf8_length(code) - 1;
  text += static_cast<char>(kLeadBits[trailing] | code >> (6 * trailing));
  for (int k = trailing - 1; k >= 0; --k) text += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
}

/// Takes one character off the front of `text`.
char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const int length = lead < 0xC0 || lead >= 0xF8 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t code = lead & (0x7F >> length);
  int taken = 1;
  for (; taken < length && taken < std::ssize(text) && !starts_character(text[taken]); ++taken) {
    code = code << 6 | (text[taken] & 0x3F);
  }
  if (length > 1 && taken == length && utf8_length(code) == length && is_scalar_value(code)) {
    text.remove_prefix(length);
    return code;
  }
  text.remove_prefix(1);
  return lead >= 0x80 && lead < 0xA0 ? kWindows1252[lead - 0x80] : lead;
}

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  [[nodiscard]] char32_t unit(const char* bytes) const {
    char32_t code = 0;
    for (std::size_t k = 0; k < width; ++k) {
      code = code << 8 | static_cast<unsigned char>(bytes[big_endian ? k : width - 1 - k]);
    }
    return code;
  }
};

class NarrowingStream final : public ByteStream {
 public:
  NarrowingStream(ByteStreamPtr source, WideEncoding encoding)
      : source_(std::move(source)), encoding_(encoding) {}

  std::size_t read(std::span<char> buffer) override {
    while (pending_.empty() && convert_chunk()) pending_ = narrow_;
    const std::size_t count = pending_.copy(buffer.data(), buffer.size());
    pending_.remove_prefix(count);
    return count;
  }

 private:
  [[noreturn]] void fail() const {
    throw StreamError("the UTF-" + std::to_string(8 * encoding_.width) + " text is malformed");
  }

  bool convert_chunk() {
    const std::size_t kept = wide_.size();
    wide_.resize(kept + kWideChunk);
    wide_.resize(kept + source_->read(std::span(wide_).subspan(kept)));
    if (wide_.size() == kept) {
      if (kept > 0 || high_surrogate_ != 0) fail();
      return false;
    }
    narrow_.clear();
    std::size_t used = 0;
    for (; used + encoding_.width <= wide_.size(); used += encoding_.width) {
      convert_unit(encoding_.unit(&wide_[used]));
    }
    wide_.erase(0, used);
    return true;
  }

  void convert_unit(char32_t code) {
    const char32_t block = code & ~char32_t{0x3FF};
    if (high_surrogate_ != 0) {
      if (block != kLowSurrogates) fail();
      code = 0x10000 + ((std::exchange(high_surrogate_, 0) & 0x3FF) << 10 | (code & 0x3FF));
    } else if (block == kHighSurrogates) {
      high_surrogate_ = code;
      return;
    }
    if (!is_scalar_value(code)) fail();
    append_utf8(narrow_, code);
  }

  ByteStreamPtr source_;
  WideEncoding encoding_;
  std::string wide_;  ///< Between chunks, the bytes of an incomplete unit.
  char32_t high_surrogate_ = 0;
  std::string narrow_;
  std::string_view pending_;
};

}  // namespace

ByteStreamPtr narrowed(ByteStreamPtr stream) {
  const std::string head = peek(stream, 4);
  if (head.size() < 4) return stream;
  // Every format that we read begins with an ASCII character.
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    const char32_t first = encoding.unit(head.data());
    if (first == kByteOrderMark || (first >= '\t' && first <= '~')) {
      return std::make_unique<NarrowingStream>(std::move(stream), encoding);
    }
  }
  return stream;
}

bool is_plain_ascii(std::string_view text) {
  // A loop of fixed length and without an early exit is vectorised.
  constexpr std::size_t kBlock = 256;
  unsigned char odd = 0;
  const auto inspect = [&](char c) {
    const auto byte = static_cast<signed char>(c);
    odd |= static_cast<unsigned char>(byte <= 0) | static_cast<unsigned char>(byte == 0x1A);
  };
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    for (std::size_t k = 0; k < kBlock; ++k) inspect(text[k]);
  }
  std::ranges::for_each(text, inspect);
  return odd == 0;
}

std::string to_clean_utf8(std::string_view text) {
  std::string clean;
  clean.reserve(text.size());
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code == kByteOrderMark || code == kControlZ) continue;
    append_utf8(clean, code == kNoBreakSpace ? U' ' : code);
  }
  return clean;
}

}  // namespace dikin::io
