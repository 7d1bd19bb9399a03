#pragma once

#include <fmt/format.h>

namespace dikin::io {

/// The text of a checked format string. fmt 10 adds get(), and 12.2 deprecates the conversion.
template <class Format>
fmt::string_view text_of(const Format& format) {
#if FMT_VERSION >= 100000
  return format.get();
#else
  return format;
#endif
}

}  // namespace dikin::io
