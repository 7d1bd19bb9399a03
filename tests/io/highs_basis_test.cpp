#include <gmock/gmock.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Basis highs_basis(const std::string& text) {
  const Model model =
      parse_model("min x + y\nst\n need: x + y >= 4\n x - y <= 1\nbounds\n y <= 9\nend");
  return read_basis(model, Scratch().file("a.bas", text));
}

TEST(HighsBasis, BothVersionsAreRead) {
  for (const char* text :
       {"HiGHS v1\nValid\n# Columns 2\n1 2 \n# Rows 2\n1 4 \n",
        "HiGHS_basis_file v2\nValid\n# Columns 2\ny 2\nx 1\n# Rows 2\nneed 1\nHiGHS_R1 2\n"}) {
    const Basis basis = highs_basis(text);
    EXPECT_THAT(basis.columns, ElementsAre(BasisStatus::basic, BasisStatus::upper));
    EXPECT_THAT(basis.rows, ElementsAre(BasisStatus::basic, BasisStatus::upper));
  }
}

TEST(HighsBasis, NamesWhatDoesNotFit) {
  for (const auto& [rest, cause] :
       {std::pair("None\n", "no valid basis"),
        {"Valid\n# Columns 3\n", "the model's 2 columns"},
        {"Valid\n# Columns 2\nx 1\nz 1\n", "'z'"},
        {"Valid\n# Columns 2\nx 1\nx 1\n", "twice"},
        {"Valid\n# Columns 2\nx 1\ny 1\n# Rows 2\nneed 0\n", "truncated"},
        {"Valid\n# Columns 2\nx 1\ny 1\n# Rows 2\nneed 1\nr1 2\n", "3 variables are basic"}}) {
    const std::string text = std::string("HiGHS_basis_file v2\n") + rest;
    EXPECT_THAT(error_of([&] { highs_basis(text); }), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace dikin::testing
