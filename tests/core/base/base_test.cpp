#include <clocale>

#include "base/invariant.h"
#include "base/numbers.h"
#include "support/support.h"

namespace arcmend {
namespace {

TEST(Numbers, IgnoreTheLocale) {
  ASSERT_STREQ(std::localeconv()->decimal_point, ",") << "install locales-all";
  EXPECT_EQ(fixed(1234.5, 2), "1234.50");
  EXPECT_EQ(fixed(-0.0001, 3), "0.000");
  EXPECT_EQ(brief(0.50), "0.5");
  EXPECT_EQ(parse_number("1.5e2"), 150);
  EXPECT_EQ(parse_number("+0,25"), 0.25);
}

TEST(Numbers, AreWholeAndFinite) {
  for (const char* text : {"", "abc", "1.5mm", "nan", "inf", "1,2,3", "1e999"})
    EXPECT_FALSE(parse_number(text)) << text;
}

TEST(Problems, AllHaveTheirOwnKeyAndAMessage) {
  std::set<std::string_view> keys;
  int code = 0;
  const auto check_every_code = [&] {
    for (;; ++code) {
      const Problem problem{static_cast<ProblemCode>(code), {1.0, 2.0, "c", "d", "e", "f", "g", "h", "i"}};
      // The positioner's axes are more joints, and a near miss is a collision. They share those keys by
      // design.
      constexpr std::array sharing{ProblemCode::PositionerLimit, ProblemCode::TiltLimit,
                                   ProblemCode::TooClose};
      EXPECT_NE(keys.insert(text_of(problem.code).key).second, std::ranges::count(sharing, problem.code) > 0);
      EXPECT_THAT(message_of(problem), testing::EndsWith("."));
      EXPECT_THAT(message_of(problem), testing::Not(testing::HasSubstr("{")));
    }
  };
  EXPECT_THROW(check_every_code(), std::logic_error);
  EXPECT_GT(code, static_cast<int>(ProblemCode::OverLimit));
}

TEST(Invariants, NameTheConditionThatFails) {
  EXPECT_THAT([] { median_of({}); }, testing::ThrowsMessage<std::logic_error>(
                                         testing::HasSubstr("!values.empty() does not hold at numbers.cpp")));
#ifdef ARCMEND_CHECKED
  const Mask mask(Grid{{}, 1, 4, 4});
  EXPECT_THROW((mask[Cell{4, 0}]), std::logic_error)
      << "its index is inside the array, but the cell is outside the grid";
#endif
}

}  // namespace
}  // namespace arcmend
