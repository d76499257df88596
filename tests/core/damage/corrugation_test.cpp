#include "sample/scanner.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

/// The depth of a thread of 60°, or of plain rings if `hand` is zero.
double groove_at(Vec3 p, double pitch, int hand) {
  const double turns = p.z / pitch + hand * std::atan2(p.y, p.x) / (2 * pi);
  return 0.55 * pitch * std::clamp(2.4 * std::abs(turns - std::round(turns)) - 0.1, 0.0, 1.0);
}

Survey survey_of_shaft(const std::function<double(Vec3)>& loss, const Frame& pose) {
  return survey_part(
      as_scanned(scan_of(TurnedRecipe{.profile = {{24, 0}, {24, 160}}, .loss = loss, .spacing = 0.9}), 0.04,
                 pose, 1),
      {});
}

TEST(Thread, IsNeverWeldedWithoutAQuestion) {
  Random random(2);
  int asked = 0;
  for (const double pitch : {2.5, 3.0, 4.0, 6.0, 8.0}) {
    const int hand = pitch < 4 ? 1 : -1;
    const Survey survey = survey_of_shaft([&](Vec3 p) { return p.z > 120 ? groove_at(p, pitch, hand) : 0; },
                                          random_pose(random));
    for (const Damage& damage : survey.damages) {
      EXPECT_TRUE(damage.doubt) << pitch;
      if (damage.doubt == HollowKind::Thread) ++asked;
    }
  }
  EXPECT_GT(asked, 0);
}

TEST(Thread, IsSeenHoweverShortBesideAnEndFace) {
  Random random(8);
  for (const auto& [pitch, length] : {std::pair{2.0, 11.0}, {2.5, 16.0}, {3.0, 22.0}, {4.0, 14.0}}) {
    Mesh stud = scan_of(TurnedRecipe{.profile = {{0, 0}, {17, 0}, {17, 80}, {0, 80}}, .spacing = 0.45});
    for (Vec3& p : stud.vertices) {
      if (p.z < length) p = at_height((1 - groove_at(p, pitch, 1) / 17) * p.xy(), p.z);
    }
    const Survey survey = survey_part(as_scanned(std::move(stud), 0.03, random_pose(random), 1), {});
    EXPECT_FALSE(survey.damages.empty()) << pitch;
    for (const Damage& damage : survey.damages) EXPECT_TRUE(damage.doubt) << pitch;
  }
}

TEST(Spline, AndAKnurlAreNeverWeldedWithoutAQuestion) {
  const auto worn_spline = [](Vec3 p) {
    const double groove = 2.2 * std::clamp(0.5 + 1.5 * std::cos(14 * std::atan2(p.y, p.x)), 0.0, 1.0);
    return std::max(groove * std::clamp((p.z - 110) / 8, 0.0, 1.0),
                    2.6 - square(distance(p, Vec3{24, 0, 140})) / 100);
  };
  const auto knurl = [](Vec3 p) {
    return std::abs(p.z - 60) < 20 ? std::max(groove_at(p, 4, 20), groove_at(p, 4, -20)) / 2 : 0;
  };
  Random random(9);
  for (const auto& loss : std::array<std::function<double(Vec3)>, 2>{worn_spline, knurl}) {
    const Survey survey = survey_of_shaft(loss, random_pose(random));
    EXPECT_FALSE(survey.damages.empty());
    for (const Damage& damage : survey.damages) EXPECT_EQ(damage.doubt, HollowKind::Spline);
  }
}

TEST(Spline, IsNotSeenInAPocketADeepHollowOrRoughWear) {
  const auto pocket = [](Vec3 p) {
    return 8 * std::clamp(std::min(9 - std::abs(p.y), 11 - std::abs(p.z - 80)) / 2, 0.0, 1.0);
  };
  const auto deep = [](Vec3 p) { return std::max(0.0, 15 - square(p.y) / 25 - square(p.z - 80) / 120); };
  Random random(7);
  const auto rough = [&](Vec3 p) {
    return std::clamp((35 - std::abs(p.z - 80)) / 8, 0.0, 1.0) * random.uniform(1.5, 2.1);
  };
  for (const auto& loss : std::array<std::function<double(Vec3)>, 3>{pocket, deep, rough}) {
    const Survey survey =
        survey_of(TurnedRecipe{.profile = {{30, 0}, {30, 160}}, .loss = loss, .arc = 2.8, .noise = 0.04}, {});
    EXPECT_FALSE(survey.damages.empty());
    for (const Damage& damage : survey.damages)
      EXPECT_THAT(damage.doubt, testing::Not(testing::AnyOf(HollowKind::Thread, HollowKind::Spline)));
  }
}

TEST(Spline, IsNotSeenInTheFlatBackOfHalfAShaftOrInAFewPitsInARow) {
  const auto ramp = [](Vec3 p) {
    return std::clamp((30 - std::abs(p.z - 80)) / 12, 0.0, 1.0) * std::max(0.0, p.x - 15);
  };
  Mesh half = scan_of(TurnedRecipe{.profile = {{0, 0}, {22, 0}, {22, 160}, {0, 160}}, .spacing = 1});
  for (Vec3& p : half.vertices) p.x = std::max(0.0, p.x - ramp(p));
  const auto pits = [](Vec3 p) {
    const double along = 40 * std::atan2(p.y, p.x);
    const Vec2 off{std::abs(along) < 44 ? std::remainder(along - 11, 22) : 11, p.z - 80};
    return std::max(0.0, 5 - dot(off, off) / 20) * (1 + along / 70);
  };
  for (const Mesh& scan :
       {half, scan_of(TurnedRecipe{.profile = {{40, 0}, {40, 160}}, .loss = pits, .arc = 2.8})}) {
    const Survey survey = survey_part(as_scanned(scan, 0.03, {}, 1), {});
    EXPECT_FALSE(survey.damages.empty());
    for (const Damage& damage : survey.damages) EXPECT_NE(damage.doubt, HollowKind::Spline);
  }
}

TEST(Thread, LeavesNoDoubtOnWearAwayFromIt) {
  const Survey survey = survey_of_shaft(
      [](Vec3 p) {
        return p.z > 120 ? groove_at(p, 3, 1) : std::max(0.0, 3 - square(distance(p, Vec3{24, 0, 50})) / 80);
      },
      {});
  const auto pit = std::ranges::find_if(survey.damages,
                                        [&](const Damage& damage) { return survey.place_of(damage).z < 70; });
  ASSERT_NE(pit, survey.damages.end());
  EXPECT_FALSE(pit->doubt);
}

TEST(Thread, IsNotSeenInAScoredJournal) {
  const Survey survey = survey_of_shaft(
      [](Vec3 p) {
        return std::clamp((30 - std::abs(p.z - 80)) / 8, 0.0, 1.0) * (1.5 + 0.3 * groove_at(p, 5, 0));
      },
      {});
  ASSERT_FALSE(survey.damages.empty());
  for (const Damage& damage : survey.damages) EXPECT_NE(damage.doubt, HollowKind::Thread);
}

TEST(Scoring, IsFoundWholeHoweverCloseTheScoresLie) {
  Random random(13);
  for (const double arc : {2 * pi, 3.6}) {
    const TurnedRecipe journal{.profile = {{32, 0}, {32, 110}},
                               .loss =
                                   [](Vec3 p) {
                                     double depth = 0;
                                     for (const double z : {35.0, 39.5, 46.0, 50.0, 58.0, 67.0, 71.5})
                                       depth = std::max(depth, 1.5 * (1 - square((p.z - z) / 1.8)));
                                     return depth;
                                   },
                               .arc = arc,
                               .spacing = 0.5};
    const Survey survey = survey_part(as_scanned(scan_of(journal), 0.04, random_pose(random), 1), {});
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(journal), 0.08 * true_loss_mm3(journal)) << arc;
  }
}

}  // namespace
}  // namespace arcmend
