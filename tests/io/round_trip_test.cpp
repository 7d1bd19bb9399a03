#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "io/model_file.hpp"
#include "tests/io/files.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Model written_and_read(const Model& model, const std::string& file) {
  const Scratch scratch;
  write_model(model, scratch.path(file));
  return read_model(scratch.path(file));
}

TEST(RoundTrip, KeepsEveryCornerCase) {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(corner_case(""))) {
    const std::string path = entry.path().string();
    if (path.ends_with(".tsv") || path.find("-error-") != std::string::npos) continue;
    const Model model = read_model(path);
    EXPECT_EQ(nameless(written_and_read(model, "a.mps")), nameless(model)) << path;
    EXPECT_EQ(nameless(written_and_read(model, "a.lp")), nameless(model)) << path;
    ++count;
  }
  EXPECT_GT(count, 50);
}

TEST(RoundTrip, KeepsEveryDigit) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Model model = optimal_model(seed, {.hessian_rank = static_cast<Index>(seed % 3)}).model;
    std::mt19937_64 random(seed);
    const auto number = [&] {
      const double mantissa = std::uniform_real_distribution(-1.0, 1.0)(random);
      return std::ldexp(mantissa, static_cast<int>(random() % (seed % 2 == 0 ? 2 : 120)) - 60);
    };
    for (double& value : model.matrix.value) value = number();
    for (double& value : model.cost) value = number();
    for (double& value : model.hessian.value) value /= 3;
    model.offset = number();
    for (Index i = 1; i < model.rows(); ++i) {
      std::tie(model.row_lower[i], model.row_upper[i]) = std::minmax({number(), number()});
    }
    model.row_lower[0] = -kInfinity;
    model.row_upper[0] = kInfinity;
    model.integer_columns = {0, 1, 5};
    model.sense = Sense::maximize;
    if (!model.is_quadratic()) model.hessian = {};
    EXPECT_EQ(nameless(written_and_read(model, "a.mps")), nameless(model)) << seed;
    EXPECT_EQ(nameless(written_and_read(model, "a.LP.gz")), nameless(model)) << seed;
  }
}

TEST(RoundTrip, KeepsARangeThatNoDoubleSpans) {
  const Model model = parse_model("\\Problem name: P\nmin obj: x st r: -1.1 <= x <= 1.2 end");
  EXPECT_EQ(written_and_read(model, "a.mps"), model);
  EXPECT_EQ(written_and_read(model, "a.lp"), model);
}

TEST(RoundTrip, AConversionKeepsFurtherNRows) {
  const Scratch scratch;
  const std::string path = scratch.file("in.mps",
                                        "NAME T\nOBJNAME cost\nROWS\n N co2\n N cost\n L cap\n L "
                                        "loose\nCOLUMNS\n x co2 7 cost 2\n x cap 1 loose 1\n"
                                        "RHS\n s co2 5 loose 1e30\nENDATA\n");
  std::vector<io::FreeRow> free_rows;
  const Model model = io::read_with_free_rows(path, {}, free_rows);
  io::write_model(model, scratch.path("a.mps"), io::ModelFormat::mps, {}, free_rows);
  EXPECT_EQ(read_model(scratch.path("a.mps")), read_model(path));
  std::string text = content_of(scratch.path("a.mps"));
  const Model other = parse_model(text.insert(text.find("ROWS"), "OBJNAME co2\n"));
  EXPECT_THAT(other.cost, ElementsAre(7));
  EXPECT_EQ(other.offset, -5);
  EXPECT_THAT(other.row_names, ElementsAre("cap", "loose"));
  io::write_model(model, scratch.path("a.lp"), io::ModelFormat::lp, {}, free_rows);
  EXPECT_THAT(content_of(scratch.path("a.lp")), HasSubstr(" co2: + 7 x <= 1e+30\n"));
}

TEST(RoundTrip, MakesAwkwardNamesValidAndDistinct) {
  Model model = optimal_model(1, {.rows = 3, .columns = 8}).model;
  model.column_names = {"a b", "a_b", "", "1x", "end", "x[1]", "$\n", "a_b"};
  model.row_names = {"obj", "'MARKER'", "obj~upper"};
  const Model from_mps = written_and_read(model, "a.mps");
  const Model from_lp = written_and_read(model, "a.lp");
  EXPECT_THAT(from_mps.column_names,
              ElementsAre("a_b_1", "a_b", "_", "1x", "end", "x[1]", "_$_", "a_b_8"));
  EXPECT_THAT(from_lp.column_names,
              ElementsAre("a_b_1", "a_b", "_", "_1x", "_end", "x(1)", "$_", "a_b_8"));
  EXPECT_EQ(nameless(from_mps).matrix, model.matrix);
  EXPECT_EQ(nameless(from_lp), nameless(from_mps));
}

TEST(RoundTrip, RefusesWhatTheFormatCannotState) {
  const Scratch scratch;
  const Model crossed = parse_model("min x st r: 2 <= x <= 1 end");
  EXPECT_THAT(error_of([&] { write_model(crossed, scratch.path("a.mps")); }), HasSubstr("row 'r'"));
  EXPECT_THAT(error_of([&] { write_model(crossed, scratch.path("a.txt")); }), HasSubstr(".lp"));
  EXPECT_EQ(scratch.count_files(), 0);
  EXPECT_EQ(nameless(written_and_read(crossed, "a.lp")), nameless(crossed));
}

}  // namespace
}  // namespace dikin::testing
