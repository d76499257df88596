#include <gmock/gmock.h>
#include <regex>

#include "base/numbers.h"
#include "base/random.h"
#include "base/shown_units.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::DoubleNear;
using testing::Optional;

const Wording us{Language::English, UnitSystem::Us};

TEST(ShownUnits, ConvertEveryFigureThatHasAUnit) {
  EXPECT_EQ(worded("{0} to {1} mm at {2} m/min", {"25.4", "50.8", "0.5"}, us),
            "1.000 to 2.000 in at 19.7 in/min");
  EXPECT_EQ(worded("Preheat to %1 °C, for 75 mm all round", {"100"}, us),
            "Preheat to 212 °F, for 3 in all round");
  EXPECT_EQ(worded("Temper at 565 to 620 °C", {}, us), "Temper at 1049 to 1148 °F");
  EXPECT_EQ(worded("%1 × %2 × %3 mm, %4 triangles", {"254", "127", "25.4", "28"}, us),
            "10.00 × 5.00 × 1.000 in, 28 triangles");
  EXPECT_EQ(worded("{0} kg, {1} kJ/mm, {2} cm³, {3} min", {"1", "0.5", "16.387", "3"}, us),
            "2.20 lb, 12.7 kJ/in, 1.000 in³, 3 min");
  EXPECT_EQ(worded("Choose {0} to {1} {2}.", {"0.3", "0.6", "m/min"}, us), "Choose 11.8 to 23.6 in/min.");
  EXPECT_EQ(worded("{0} mm, {1} °C", {Word(76.2, 0), Word(204.4, 0)}, us), "3.000 in, 400 °F");
  EXPECT_EQ(label_in(UnitSystem::Us, "Wire feed (m/min), depth (mm), time (min)"),
            "Wire feed (in/min), depth (in), time (min)");
}

TEST(ShownUnits, LeaveTheUsersTextAndCoordinatesAlone) {
  EXPECT_EQ(worded("{0} is {1} mm deep", {"plate 10 mm {1}.stl", "25.4"}, us),
            "plate 10 mm {1}.stl is 1.000 in deep");
  EXPECT_EQ(worded("Give {0} mm", {"auto"}, us), "Give auto mm");
  EXPECT_EQ(worded("at X {0}, Y {1}, Z {2}.", {"1", "2", "3"}, us), "at X 1, Y 2, Z 3 mm.");
  EXPECT_EQ(worded("{0} to {1} mm, 10%", {"1", "2"}, {}), "1 to 2 mm, 10%");
}

TEST(ShownUnits, LeaveNoMetricUnitOnAFigureOfAnyProblemInAnyLanguage) {
  const std::regex metric(R"(\d (mm|cm|°C|m/min|kg|kJ/mm)(?![a-z]))");
  const std::regex place(R"(Z \d+ mm)");
  int code = 0;
  const auto check_until_there_is_none = [&] {
    for (;; ++code) {
      const Problem problem{static_cast<ProblemCode>(code), std::vector<Figure>(10, 7.0)};
      for (const Language language : {Language::English, Language::Spanish, Language::Portuguese}) {
        const std::string text =
            std::regex_replace(message_in({language, UnitSystem::Us}, problem), place, "");
        EXPECT_FALSE(std::regex_search(text, metric)) << text;
      }
    }
  };
  EXPECT_THROW(check_until_there_is_none(), std::logic_error);
  EXPECT_GT(code, 200);
}

TEST(TypedAmounts, MayNameAUnitOfEitherSystem) {
  for (const UnitSystem system : {UnitSystem::Metric, UnitSystem::Us}) {
    const auto typed = [&](std::string_view text, std::string_view unit) {
      return typed_amount(text, shown_unit(unit, system));
    };
    for (const char* text : {"0.06in", " 0,06 in ", "0.06\"", "1.524mm"})
      EXPECT_THAT(typed(text, "mm"), Optional(DoubleNear(1.524, 1e-9)));
    EXPECT_THAT(typed("1 1/2in", "mm"), Optional(DoubleNear(38.1, 1e-9)));
    EXPECT_THAT(typed("1-1/2pulg", "mm"), Optional(DoubleNear(38.1, 1e-9)));
    EXPECT_THAT(typed("20 ipm", "m/min"), Optional(DoubleNear(0.508, 1e-9)));
    EXPECT_THAT(typed("302F", "°C"), Optional(DoubleNear(150, 1e-9)));
    EXPECT_THAT(typed("1", "mm"), Optional(DoubleNear(system == UnitSystem::Us ? 25.4 : 1, 1e-9)));
    for (const char* text : {"", "in", "auto", "2 lb", "1/0in", "1in2", "-1 1/2in"})
      EXPECT_EQ(typed(text, "mm"), std::nullopt) << text;
  }
}

TEST(TypedAmounts, WhatAFieldShowsGivesTheSameSettingAgain) {
  Random random(5);
  EXPECT_EQ(shown_unit("mm", UnitSystem::Us).exact_figure(1.52, 2), "0.06");
  for (int k = 0; k < 400; ++k) {
    const ShownUnit unit = shown_unit(std::array{"mm", "m/min", "°C", "/kg"}[k % 4], UnitSystem::Us);
    const int decimals = k / 4 % 4;
    const double value = rounded(random.uniform(-20, 300), decimals);
    EXPECT_EQ(rounded(typed_amount(unit.exact_figure(value, decimals), unit).value_or(infinity), decimals),
              value);
  }
}

}  // namespace
}  // namespace arcmend
