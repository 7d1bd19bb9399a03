#include <cstddef>
#include <cstdint>

#include "dikin/error.hpp"
#include "tests/fuzz/checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    dikin::fuzz::DIKIN_FUZZ_CHECK({reinterpret_cast<const char*>(data), size});
  } catch (const dikin::InputError&) {
    // Refusing the input is a parser's right.
  }
  return 0;
}
