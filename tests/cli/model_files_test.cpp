#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

TEST(ModelFiles, ConvertKeepsFurtherNRows) {
  const Scratch scratch;
  const std::string path =
      scratch.file("a.mps", "ROWS\n N cost\n N co2\nCOLUMNS\n x cost 1 co2 7\nENDATA\n");
  const std::string text = run_dikin({"convert", path, "-", "--format", "mps"}).out;
  EXPECT_THAT(text, ContainsRegex(" N  cost\n N  co2\n.* x +co2 +7\n"));
  EXPECT_EQ(parse_model(text).rows(), 0);
}

TEST(ModelFiles, WhatASolveWritesFitsAModelInAnotherEncoding) {
  const Scratch scratch;
  const std::string model = scratch.file("a.lp", "max \xf6 st \xe6: \xf6 <= 3 end");
  EXPECT_THAT(run_dikin({"solve", model}).err, HasSubstr("--encoding"));
  run_dikin({"solve", model, "--encoding", "cp1251", "--solution", scratch.path("a.json"),
             "--write-basis", scratch.path("a.bas")});
  EXPECT_THAT(content_of(scratch.path("a.bas")), HasSubstr("\u0446"));
  for (const char* file : {"a.json", "a.bas"}) {
    EXPECT_THAT(run_dikin({"verify", model, scratch.path(file), "--encoding", "cp1251"}).out,
                HasSubstr("holds: optimal"));
  }
}

}  // namespace
}  // namespace dikin::testing
