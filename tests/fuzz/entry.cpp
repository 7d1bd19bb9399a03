// libFuzzer's program. The variable DIKIN_PARSER names the parser.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("DIKIN_PARSER");
  dikin::fuzz::check(parser != nullptr ? parser : "", {reinterpret_cast<const char*>(data), size});
  return 0;
}
