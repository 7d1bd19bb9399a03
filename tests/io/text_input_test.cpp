#include <gmock/gmock.h>
#include <sys/stat.h>

#include "io/text/text_output.hpp"
#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string with_name(const std::string& name, const std::string& end = "\n") {
  return "min" + end + " " + name + end + "st" + end + " " + name + " >= 1" + end + "end" + end;
}

std::string widened(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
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

TEST(TextInput, EncodingsGiveTheSameModel) {
  const Model expected = parse_model(with_name("caf\u00e9\u20ac"));
  EXPECT_THAT(expected.column_names, ElementsAre("caf\u00e9\u20ac"));
  EXPECT_EQ(parse_model(with_name("caf\xe9\x80")), expected);
  EXPECT_EQ(parse_model("\xef\xbb\xbf" + with_name("caf\u00e9\u20ac", "\r\n")), expected);
  const std::u16string wide = u"min\n caf\u00e9\u20ac\nst\n caf\u00e9\u20ac >= 1\nend\n";
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(parse_model(widened(wide, big_endian)), expected);
    EXPECT_EQ(parse_model(widened(u"\ufeff" + wide, big_endian)), expected);
    EXPECT_THAT(parse_model(widened(u"min \U0001F600", big_endian)).column_names,
                ElementsAre("\U0001F600"));
  }
  EXPECT_THAT(parse_error(widened(wide, false) + "x"), HasSubstr("UTF-16"));
}

TEST(TextInput, CountsLinesAcrossChunksWithEveryLineEnd) {
  for (const char* end : {"\n", "\r\n", "\r"}) {
    EXPECT_THAT(parse_error(long_model(end) + "oops"), HasSubstr(":30002: "));
  }
  EXPECT_EQ(parse_model(long_model(" ")).columns(), 30000);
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
    EXPECT_THAT(parse_error(packed.substr(0, packed.size() - 1)), HasSubstr("cut short"));
    std::string flipped = packed;
    flipped[flipped.size() - 3] ^= 1;
    EXPECT_THAT(parse_error(flipped), HasSubstr("corrupt"));
  }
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
