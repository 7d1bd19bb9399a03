#include <gtest/gtest.h>

#include <filesystem>

#include "tests/fuzz/checks.hpp"
#include "tests/io/files.hpp"

namespace dikin::fuzz {
namespace {

/// Each file is named after its parser: `lp-cause`.
TEST(Fuzzing, NoFindingComesBack) {
  int findings = 0;
  for (const auto& file : std::filesystem::directory_iterator("tests/fuzz/findings")) {
    const std::string name = file.path().filename();
    EXPECT_NO_THROW(check(name.substr(0, name.find('-')), testing::content_of(file.path())))
        << name;
    ++findings;
  }
  EXPECT_GT(findings, 0);
}

}  // namespace
}  // namespace dikin::fuzz
