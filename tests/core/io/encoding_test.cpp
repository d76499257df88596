#include "io/encoding.h"

#include "io/text.h"
#include "support/property.h"

namespace arcmend {
namespace {

using namespace std::string_literals;

TEST(Encoding, EachGivesTheSameLetters) {
  EXPECT_EQ(decode_text("a\xF1o \x80 \x9F\x93"), "año € Ÿ“");
  EXPECT_EQ(decode_text("\xFF\xFE\xF1\x00\xAC\x20\x3D\xD8\x27\xDD"s), "ñ€🔧");
  EXPECT_EQ(decode_text("\xFE\xFF\x00\xF1\x20\xAC\xD8\x3D\xDD\x27"s), "ñ€🔧");
  EXPECT_EQ(decode_text("\xEF\xBB\xBFñ€🔧"), "ñ€🔧");
}

TEST(Encoding, AHalfOfAPairLosesOnlyItself) {
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8z\x00\x27\xDDy\x00x"s), "?z?y?");
}

TEST(Encoding, OnlyTheShortestFormIsUtf8) {
  for (const char* bytes : {"\xC0\xAF", "\xE0\x80\xAF", "\xF0\x80\x80\xAF", "\xED\xA0\x80",
                            "\xF4\x90\x80\x80", "\xE2\x82", "\x80"})
    EXPECT_FALSE(to_utf8(bytes, Encoding::Utf8).clean) << testing::PrintToString(bytes);
}

PROPERTY(Encoding, AnyBytesBecomeUtf8) {
  Random random(seed);
  std::string bytes(200, ' ');
  for (char& byte : bytes) byte = static_cast<char>(random.next());
  using enum Encoding;
  for (const Encoding encoding : {Utf8, Utf16Little, Utf16Big, Windows1252}) {
    const std::string text = to_utf8(bytes, encoding).text;
    const Conversion again = to_utf8(text, Utf8);
    ASSERT_TRUE(again.clean && again.text == text);
  }
}

}  // namespace
}  // namespace arcmend
