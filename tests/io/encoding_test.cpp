#include <gmock/gmock.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The code units of `text`, which are two or four bytes wide.
template <class Unit>
std::string widened(const std::basic_string<Unit>& text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t k = 0; k < sizeof unit; ++k) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - k : k));
    }
  }
  return bytes;
}

std::string only_name(const std::string& text, const std::string& encoding = "") {
  return parse_model(text, {.log = {}, .encoding = encoding}).column_names.at(0);
}

TEST(Encoding, AByteOrderMarkNamesIt) {
  const std::string name = "caf\u00e9\U0001F600";
  EXPECT_EQ(only_name("\ufeffmin\u00a0" + name + " end\x1a", "cp1251"), name);
  for (const bool big_endian : {false, true}) {
    const std::string wide = widened<char16_t>(u"\ufeffmin caf\u00e9\U0001F600\r\nend", big_endian);
    EXPECT_EQ(only_name(wide), name);
    EXPECT_EQ(only_name(wide.substr(2), big_endian ? "UTF-16BE" : "utf-16le"), name);
    EXPECT_EQ(only_name(widened<char32_t>(U"\ufeffmin caf\u00e9\U0001F600 end", big_endian)), name);
    EXPECT_THAT(parse_error(wide.substr(2)), AllOf(HasSubstr("UTF-16"), HasSubstr("--encoding")));
    EXPECT_THAT(parse_error(wide.substr(0, wide.size() - 1)),
                HasSubstr(":2: 'en\ufffd' is not valid UTF-16"));
  }
}

TEST(Encoding, TheUserOrCplexNamesIt) {
  EXPECT_EQ(only_name("min \xf6\xe5\xed\xe0 end", "windows-1251"), "\u0446\u0435\u043d\u0430");
  EXPECT_EQ(only_name("\\ A comment.\nmin \x95\x5c end", "shift_jis"), "\u8868");
  EXPECT_EQ(only_name("min \x1b$BI=\x1b(B end", "iso-2022-jp"), "\u8868");
  EXPECT_EQ(only_name("\\ENCODING=ISO-8859-2\r\nmin \xb3 end"), "\u0142");
  EXPECT_EQ(only_name("* ENCODING=ISO-8859-1\nROWS\n N o\nCOLUMNS\n \xb3 o 1\nENDATA\n"), "\u00b3");
  EXPECT_EQ(only_name("\\ENCODING=ISO-8859-1\nmin \u0142 end", "utf-8"), "\u0142");
  for (const char* unknown : {"klingon", "/"}) {
    EXPECT_THAT(error_of([&] { only_name("min x end", unknown); }), HasSubstr("unknown encoding"));
  }
}

TEST(Encoding, NothingIsGuessed) {
  EXPECT_THAT(parse_error("min x\nst\n caf\xe9 >= 1\nend"),
              AllOf(HasSubstr(":3: 'caf\ufffd >= 1' is not valid UTF-8"), HasSubstr("--encoding")));
  EXPECT_THAT(parse_error("ROWS\n N a\\\xe9\nENDATA\n"), HasSubstr(":2: "));
  EXPECT_THAT(error_of([] { only_name("min \x81 end", "cp1252"); }), HasSubstr("not valid cp1252"));
}

TEST(Encoding, CommentsAreSkippedUnread) {
  EXPECT_EQ(only_name("\\ co\xfbt\nmin \\ \xe9\n x \\ \x81\nend\nvoil\xe0"), "x");
  EXPECT_EQ(only_name("\\ \x81\nmin x end", "cp1252"), "x");
  EXPECT_EQ(only_name("* co\xfbt\nROWS\n* \xe9\n N o\nCOLUMNS\n x o 1 $ \xe9\nENDATA\nvoil\xe0"),
            "x");
}

TEST(Encoding, ACharacterMaySpanTwoChunks) {
  std::string name;
  for (int k = 0; k < 1000; ++k) name += "\u20ac";
  std::string text = "min";
  for (int k = 0; k < 200; ++k) text += " + " + name;
  const Model model = parse_model(text + "\nend");
  EXPECT_THAT(model.column_names, ElementsAre(name));
  EXPECT_THAT(model.cost, ElementsAre(200));
}

TEST(Encoding, ASolutionIsInTheModelsEncodingOrInUtf8) {
  const Scratch scratch;
  const ReadOptions options{.log = {}, .encoding = "cp1251"};
  const Model model = parse_model("min \xf6 end", options);
  for (const char* text : {"\xf6 3\n", "\u0446 3\n"}) {
    EXPECT_THAT(read_solution(model, scratch.file("a.sol", text), options).solution.column_value,
                ElementsAre(3));
  }
}

}  // namespace
}  // namespace dikin::testing
