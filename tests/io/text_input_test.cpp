#include <gmock/gmock.h>
#include <sys/stat.h>

#include "io/text/text_output.hpp"
#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::HasSubstr;

std::string with_name(const std::string& name) {
  return "min\n " + name + "\nst\n " + name + " >= 1\nend\n";
}

std::string compressed(const std::string& text, const std::string& extension) {
  const Scratch scratch;
  io::TextOutput output(scratch.path("file" + extension));
  output.write(text);
  output.commit();
  return content_of(scratch.path("file" + extension));
}

/// Long enough to span several chunks.
std::string long_model(const std::string& end) {
  std::string text = "min" + end;
  for (int j = 0; j < 30000; ++j) text += " + x" + std::to_string(j * 7919) + end;
  return text;
}

TEST(TextInput, CountsLinesAcrossChunksWithEveryLineEnd) {
  for (const char* end : {"\n", "\r\n", "\r"}) {
    EXPECT_THAT(parse_error(long_model(end) + "oops"), HasSubstr(":30002: "));
  }
  EXPECT_EQ(parse_model(long_model(" ") + "\nend").columns(), 30000);
}

TEST(TextInput, ReadsEveryCompressionWholeOrNotAtAll) {
  const std::string text = long_model("\n") + "end\n";
  const Model expected = parse_model(text);
  for (const char* extension : {".gz", ".bz2", ".xz", ".zst"}) {
    SCOPED_TRACE(extension);
    const std::string packed = compressed(text, extension);
    EXPECT_LT(packed.size(), text.size() / 2);
    EXPECT_EQ(parse_model(packed + std::string(4, '\0')), expected);
    EXPECT_EQ(parse_model(packed + "\r\n<html>"), expected);
    EXPECT_THAT(parse_error(packed + packed.substr(0, 1)), HasSubstr("cut short"));
    EXPECT_EQ(parse_model(compressed(text.substr(0, 9), extension) +
                          compressed(text.substr(9), extension)),
              expected);
    EXPECT_EQ(
        parse_model(compressed("min\n", extension) + "\n" + compressed(text.substr(4), extension)),
        expected);
    EXPECT_THAT(parse_error(packed.substr(0, packed.size() - 1)), HasSubstr("cut short"));
    std::string flipped = packed;
    flipped[flipped.size() - 3] ^= 1;
    EXPECT_THAT(parse_error(flipped), HasSubstr("corrupt"));
  }
}

TEST(TextInput, SkipsEverySkippableFrameOfZstd) {
  const std::string first = compressed("min x\nst\n", ".zst");
  const std::string second = compressed("x >= 1\nend\n", ".zst");
  for (int kind = 0; kind < 16; ++kind) {
    const std::string frame =
        static_cast<char>(0x50 + kind) + std::string("*M\x18\4\0\0\0meta", 11);
    const std::string joined = std::string(first).append(frame).append(second);
    EXPECT_EQ(parse_model(joined).rows(), 1) << kind;
    EXPECT_EQ(parse_model(std::string(frame).append(joined).append(frame)).rows(), 1) << kind;
    EXPECT_THAT(parse_error(joined + frame.substr(0, 10)), HasSubstr("cut short")) << kind;
  }
  EXPECT_EQ(read_model("tests/io/data/tool-files/lp-zstd-skippable-frame.lp.zst").rows(), 2);
}

TEST(TextInput, LimitsTheDecompressedSize) {
  const std::string text = with_name("x");
  ReadOptions options;
  options.max_input_size = text.size();
  EXPECT_EQ(parse_model(compressed(text, ".gz"), options).columns(), 1);
  --options.max_input_size;
  EXPECT_THAT(error_of([&] { parse_model(compressed(text, ".gz"), options); }),
              HasSubstr("--max-input-size"));
}

TEST(TextInput, NamesWhatIsNoModel) {
  const Scratch scratch;
  EXPECT_THAT(parse_error(""), HasSubstr("empty"));
  EXPECT_THAT(parse_error("PK\x03\x04"), HasSubstr("zip"));
  EXPECT_THAT(parse_error("a\x1b[2J,b,c\n"), HasSubstr("found 'a\\x1b[2J,b,c'"));
  EXPECT_THAT(error_of([] { read_model("/dev/zero"); }), HasSubstr("not a text file"));
  EXPECT_THAT(error_of([&] { read_model(scratch.path("")); }), HasSubstr("directory"));
  EXPECT_THAT(error_of([&] { read_model(scratch.path("none")); }), HasSubstr("none: cannot open"));
}

TEST(TextInput, NamesOtherFormatsAndTheWayToMps) {
  const Scratch scratch;
  for (const auto& [content, name] : std::initializer_list<std::pair<std::string, const char*>>{
           {"* a plan\nSets i /a, b/;\nEquations c;\nc.. z =e= 1;\n", "GAMS"},
           {"/* a plan */\nparam n;\nvar x >= 0;\n", "MathProg or AMPL"},
           {"{\n \"variables\": []\n}", "MathOptFormat"},
           {"Task ''\nObjective\n Minimize + x\n", "PTF"},
           {"item;cost;size\nbolt;1;2\n", "spreadsheet"},
           {"PK\x03\x04[Content_Types].xml", "spreadsheet"},
           {"\xd0\xcf\x11\xe0\xa1\xb1", "spreadsheet"},
           {"/* plan */\nmax: 3x;\n", "lp_solve"}}) {
    EXPECT_THAT(parse_error(content), ::testing::AllOf(HasSubstr(name), HasSubstr("MPS"))) << name;
  }
  const std::string bytes = "\x02\x9b\xff\x01 x\n";
  EXPECT_THAT(parse_error(bytes), ::testing::MatchesRegex("[ -~]*not a text file[ -~]*"));
  EXPECT_THAT(error_of([&] { read_model(scratch.file("a.sav", bytes)); }),
              HasSubstr("looks like CPLEX's SAV"));
  EXPECT_EQ(read_model(scratch.file("a.mod", with_name("x"))).columns(), 1);
  EXPECT_THAT(parse_error("\u009b2J\n"), HasSubstr("'\\x9b2J'"));
}

TEST(TextInput, StopsWhileWaitingForAPipe) {
  const Scratch scratch;
  ASSERT_EQ(::mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  ReadOptions options;
  options.time_limit = 0.01;
  EXPECT_THROW(read_model(scratch.path("pipe"), options), ReadStopped);
  const std::atomic<bool> interrupt = true;
  EXPECT_THROW(read_model(scratch.path("pipe"), {{}, 100, &interrupt}), ReadStopped);
}

}  // namespace
}  // namespace dikin::testing
