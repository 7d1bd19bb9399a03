#pragma once

#include <fmt/format.h>

#include <memory>
#include <string>
#include <string_view>

#include "io/text/codec.hpp"
#include "io/text/format_text.hpp"
#include "io/text/output_file.hpp"

namespace dikin::io {

/// Buffered text on an OutputFile, compressed if the name ends in .gz, .bz2, .xz or .zst.
/// Without commit(), no file appears.
class TextOutput {
 public:
  explicit TextOutput(const std::string& path);

  void write(std::string_view text);
  /// "{}" spells a double with the fewest digits that read back as the same double.
  template <class... Args>
  void print(fmt::format_string<const Args&...> format, const Args&... args) {
    print_arguments(text_of(format), fmt::make_format_args(args...));
  }
  void commit();

 private:
  void print_arguments(fmt::string_view format, fmt::format_args arguments);
  void flush(bool last);

  OutputFile file_;
  std::unique_ptr<Codec> codec_;
  std::string buffer_;
};

/// The extension in lower case, before that of the compression: ".lp" for "a.LP.gz".
std::string format_extension(const std::string& path);

}  // namespace dikin::io
