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

}  // namespace
}  // namespace arcmend
