#include "bead/wire_feed.h"
#include "procedure/metallurgy.h"
#include "procedure/position.h"
#include "procedure/weldability.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Steel worked_example() {
  return steel_of({}, parse_analysis("C=0.18,Si=0.3,Mn=1.4,Cr=0.05,Mo=0.02,V=0.01,Ni=0.05,Cu=0.1"));
}

TEST(Weldability, GivesTheWorkedExample) {
  const Steel steel = worked_example();
  const CarbonEquivalents carbon = carbon_equivalents_of(steel.analysis);
  EXPECT_NEAR(carbon.ce, 0.439, 5e-4);
  EXPECT_NEAR(carbon.cet, 0.331, 5e-4);
  EXPECT_NEAR(carbon.pcm, 0.271, 5e-4);
  EXPECT_EQ(preheat_for(steel, {30, 1}).celsius, 108);
  EXPECT_EQ(preheat_for(steel, {30, 1}).source, PreheatSource::MethodB);
  EXPECT_NEAR(cooling_time_s({25, 1}, 20), 5.29, 0.005);
  EXPECT_NEAR(cooling_time_s({8, 1}, 20), 17.76, 0.005);
  EXPECT_NEAR(weldability_of(steel, {25, 1}, 20).hardness_hv.value_or(0), 401, 0.5);
  EXPECT_EQ(preheat_for(steel_of(BaseSteel::A36), {25, 0.5}).celsius, 44);
  EXPECT_EQ(preheat_for(steel_of(BaseSteel::S355), {25, 0.5}).celsius, 95);
}

TEST(Weldability, KeepsEachFormulaToItsRange) {
  EXPECT_EQ(preheat_for(worked_example(), {30, 0.38}).source, PreheatSource::NearestInRange);
  EXPECT_EQ(preheat_for(worked_example(), {120, 1}).source, PreheatSource::NearestInRange);
  for (const BaseSteel name :
       {BaseSteel::C45, BaseSteel::Aisi4140, BaseSteel::Hadfield, BaseSteel::Ca6nm, BaseSteel::Aisi304l}) {
    const Preheat by_analysis = preheat_for(steel_of({}, steel_of(name).analysis), {});
    EXPECT_EQ(by_analysis.source, PreheatSource::UsualPractice) << name_of(name);
    EXPECT_EQ(by_analysis.celsius, steel_of(name).preheat_c) << name_of(name);
  }
  EXPECT_FALSE(weldability_of(steel_of(BaseSteel::Hadfield), {}, 20).equivalents);
  EXPECT_FALSE(weldability_of(steel_of(BaseSteel::Aisi316l), {}, 20).hardness_hv);
  EXPECT_FALSE(weldability_of(worked_example(), {4, 3}, 20).hardness_hv);
}

TEST(Analysis, IsReadAsACertificateWritesIt) {
  const Analysis plain = parse_analysis("C=0.18,Mn=1.4,S=0.01");
  for (const char* text : {"c 0,18; MN 1,4; S 0,01", "C=0,18, Mn=1,4, S=0,01", " S:0.01% C: 0.18 %, Mn=1.4,"})
    EXPECT_EQ(parse_analysis(text), plain) << text;
  EXPECT_EQ(parse_analysis(text_of(plain)), plain);
}

TEST(Analysis, IsRefusedWithTheReason) {
  for (const auto& [text, reason] : {std::pair("C=18", "not 18%"),
                                     {"C=-0.1", "not -0.1%"},
                                     {"Mn=1.4", "no carbon"},
                                     {"C=0.2,Xx=1", "\"Xx\""},
                                     {"C=0.2,c=0.3", "twice"},
                                     {"C=", "no number"},
                                     {"0.2", "\"0.2\""},
                                     {"C=0.1,Cr=30,Ni=35", "of iron"}})
    EXPECT_THAT(refusal_of([text = text] { parse_analysis(text); }), HasSubstr(reason)) << text;
}

WireLayers layers_of(std::optional<Filler> filler, int count, double dilution = 0.3) {
  return {"wire", "filler", filler, count, dilution, true};
}

std::vector<std::string> codes_on(BaseSteel steel, const std::vector<WireLayers>& wires,
                                  const ProcedureSettings& settings = {}) {
  return codes_of(metallurgy_of(steel_of(steel), wires, settings).problems);
}

TEST(Metallurgy, DilutesEachLayerWithTheOneUnderIt) {
  const Metallurgy result =
      metallurgy_of(steel_of(BaseSteel::A36), std::array{layers_of(Filler::Er309l, 3)}, {});
  const SchaefflerPoint first = schaeffler_point_of(result.layers.at(0).analysis.value_or(Analysis{}));
  EXPECT_NEAR(first.chromium, 17.38, 0.005);
  EXPECT_NEAR(first.nickel, 12.15, 0.005);
  EXPECT_NEAR(result.layers.at(2).parent_share, 0.027, 1e-9);
  EXPECT_FALSE(first.has_martensite());
  EXPECT_THAT(codes_on(BaseSteel::A36, {layers_of(Filler::Er309l, 1, 0.35)}),
              ElementsAre("weld-has-martensite"));
}

TEST(Metallurgy, FailsAFillerThatDoesNotSuit) {
  using enum BaseSteel;
  for (const BaseSteel steel : {Hadfield, Manganese, Ca6nm, Aisi304l, Aisi316l, Stainless})
    EXPECT_THAT(codes_on(steel, {layers_of(Filler::Er70s6, 2)}), ElementsAre("filler-mismatch"))
        << name_of(steel);
  EXPECT_THAT(codes_on(Hadfield, {layers_of(std::nullopt, 2)}), ElementsAre("filler-unknown"));
  EXPECT_THAT(codes_on(Hadfield, {layers_of(Filler::Er70s6, 2)}, {.fillers_are_qualified = true}),
              ElementsAre("filler-doubtful"));
  EXPECT_THAT(codes_on(Hadfield, {layers_of(Filler::Er307, 2)}), IsEmpty());
  EXPECT_THAT(codes_on(S355, {layers_of(Filler::Er70s6, 2)}), IsEmpty());
  EXPECT_THAT(codes_on(Aisi4140, {layers_of(Filler::Er70s6, 2)}), ElementsAre("filler-unusual"));
}

TEST(Metallurgy, JudgesEachWireOnWhatIsUnderIt) {
  const auto over_butter = [](Filler filler, int count) {
    WireLayers wire = layers_of(filler, count, 0.15);
    wire.meets_parent = false;
    return codes_on(BaseSteel::S355, {layers_of(Filler::Er309l, 1, 0.15), wire});
  };
  EXPECT_THAT(over_butter(Filler::Er316l, 2), IsEmpty());
  EXPECT_THAT(over_butter(Filler::Er70s6, 2), ElementsAre("filler-mismatch"));
  EXPECT_THAT(over_butter(Filler::Hardfacing, 4), ElementsAre("hardfacing-too-thick"));
  EXPECT_THAT(codes_on(BaseSteel::S355, {layers_of(Filler::Er316l, 2)}),
              testing::Contains("filler-mismatch"));
}

TEST(Filler, IsKnownByTheWiresName) {
  EXPECT_EQ(filler_in("ER70S-6 0.9 mm"), Filler::Er70s6);
  EXPECT_EQ(filler_in("Inox 309LSi"), Filler::Er309l);
  EXPECT_EQ(filler_in("Recargue duro 1,6"), Filler::Hardfacing);
  EXPECT_EQ(filler_in("Spool 4"), std::nullopt);
}

TEST(WireFeed, GivesTheSectionAndAnEstimateOfTheCurrent) {
  EXPECT_NEAR(0.95 * fed_mm3_min(5.4, 1.2) / 400, 14.50, 0.005);
  for (const auto& [diameter, feed_m_min] : {std::pair(0.9, 12.1), {1.0, 8.9}, {1.2, 5.4}}) {
    EXPECT_NEAR(estimated_feed_m_min(200, diameter), feed_m_min, 0.05);
    EXPECT_NEAR(estimated_current_a(estimated_feed_m_min(137, diameter), diameter), 137, 1e-9);
  }
}

TEST(Position, OnAFixedShaftIsFlatOnlyNearTheTop) {
  const auto at = [](double arc, Vec3 travel) {
    return position_of({0, std::sin(arc / 63), std::cos(arc / 63)}, travel);
  };
  EXPECT_EQ(at(16.4, {0, 1, 0}), Position::Flat);
  EXPECT_EQ(at(16.6, {0, 1, 0}), Position::Downhill);
  EXPECT_EQ(at(16.6, {0, -1, 0}), Position::Uphill);
  EXPECT_EQ(at(32.9, {1, 0, 0}), Position::Flat);
  EXPECT_EQ(at(33.1, {1, 0, 0}), Position::Fillet);
  EXPECT_EQ(at(99, {1, 0, 0}), Position::Horizontal);
  EXPECT_EQ(at(190, {1, 0, 0}), Position::Overhead);
}

}  // namespace
}  // namespace arcmend
