#include "io/scan_file.h"
#include "sample/scanner.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Not;

double eased(double share) {
  const double t = std::clamp(share, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

/// From `least` on one side of the axis to `most` on the other, as a load that stands still wears a shaft.
double lopsided(Vec3 p, double least, double most, int lobes = 1) {
  return std::lerp(least, most, (1 + std::cos(lobes * std::atan2(p.y, p.x))) / 2);
}

/// A closed part whose diameter of the given radius is worn. Its end faces shrink with it.
struct WornRound {
  Polyline profile;
  double radius = 0;
  std::function<double(Vec3)> depth;
  double noise = 0.03;

  Mesh scan(const Frame& pose = {}) const {
    Mesh mesh = scan_of(TurnedRecipe{.profile = profile, .spacing = 1.2});
    for (Vec3& p : mesh.vertices) {
      if (norm(p.xy()) < radius + 1e-6) p = at_height((1 - depth(p) / radius) * p.xy(), p.z);
    }
    return as_scanned(std::move(mesh), noise, pose, 1);
  }
};

Polyline rod(double radius, double length) { return {{0, 0}, {radius, 0}, {radius, length}, {0, length}}; }

Polyline stepped() { return {{0, -60}, {40, -60}, {40, 0}, {28, 0}, {28, 80}, {0, 80}}; }

TEST(UnevenWear, IsMeasuredAtTheEndOfAnyShaft) {
  Random random(11);
  for (int k = 0; k < 8; ++k) {
    const double radius = random.uniform(20, 45);
    const double length = random.uniform(110, 170);
    const double worn = random.uniform(0.2, 0.6) * length;
    const double ramp = random.uniform(6, 15);
    const double least = k % 2 == 0 ? 0 : random.uniform(0.3, 1);
    const double most = least + random.uniform(1.4, 3);
    const WornRound shaft{rod(radius, length), radius, [&](Vec3 p) {
                            return lopsided(p, least, most, k < 6 ? 1 : 2) *
                                   eased((p.z - length + worn) / ramp);
                          }};
    const Survey survey = survey_part(shaft.scan(random_pose(random)), {});
    const double depth = (least + most) / 2;
    const double truth = 2 * pi * (radius - depth / 2) * depth * (worn - ramp / 2);
    EXPECT_NEAR(survey.lost_mm3(), truth, 0.08 * truth) << k;
    EXPECT_NEAR(survey.diameter.value_or(0), 2 * radius, 0.05) << k;
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("out-of-round"))) << k;
  }
}

TEST(UnevenWear, IsMeasuredBesideAShoulderAndInTheMouthOfABore) {
  const WornRound journal{stepped(), 28,
                          [](Vec3 p) { return p.z > 0 ? lopsided(p, 0.3, 1.8) * eased((45 - p.z) / 8) : 0; }};
  EXPECT_NEAR(survey_part(journal.scan(), {}).lost_mm3(), 7350, 500);
  const TurnedRecipe bore{.profile = {{40, 120}, {40, 0}},
                          .loss = [](Vec3 p) { return lopsided(p, 0.4, 2) * eased((p.z - 80) / 8); },
                          .noise = 0.03};
  EXPECT_NEAR(survey_of(bore, {}).lost_mm3(), true_loss_mm3(bore), 0.05 * true_loss_mm3(bore));
}

TEST(UnevenWear, FailsWhereNoSoundMetalShowsTheSize) {
  for (const double most : {1.8, 4.0}) {
    const WornRound journal{stepped(), 28, [&](Vec3 p) { return p.z > 0 ? lopsided(p, 0.1, most) : 0; }};
    const Survey survey = survey_part(journal.scan(), {});
    const auto problem = std::ranges::find(survey.problems, ProblemCode::OutOfRound, &Problem::code);
    ASSERT_NE(problem, survey.problems.end()) << most;
    EXPECT_EQ(severity_of(*problem), Severity::Failure);
    const double runout = std::get<double>(problem->figures[0]);
    EXPECT_NEAR(runout, most - 0.1, 0.2);
    EXPECT_THAT(codes_of(survey_part(journal.scan(), {.accepted_runout = runout}).problems),
                Not(Contains("out-of-round")));
  }
  const WornRound oval{rod(30, 140), 30, [](Vec3 p) { return lopsided(p, 0, 1.4, 2); }};
  EXPECT_THAT(codes_of(survey_part(oval.scan(), {}).problems), Contains("out-of-round"));
}

TEST(UnevenWear, IsStillMeasuredAtAnEndWhenWaistsAreCalledDesign) {
  const WornRound shaft{rod(30, 140), 30, [](Vec3 p) { return lopsided(p, 0.4, 2) * eased((p.z - 95) / 8); }};
  EXPECT_NEAR(survey_part(shaft.scan(), {.shape = Shape::Revolution}).lost_mm3(), 9100, 500);
  const Survey waist = survey_of(recipe_for(Sample::Journal), {.shape = Shape::Revolution});
  EXPECT_THAT(codes_of(waist.problems), Not(Contains("out-of-round")));
}

TEST(UnevenWear, IsNotSeenInATaperASmallStepASlightBendOrAnEccentric) {
  const auto sound = [](Vec3) { return 0.0; };
  const std::vector<WornRound> parts{
      {{{0, 0}, {30, 0}, {30, 90}, {27.5, 140}, {0, 140}}, 30, sound},
      {{{0, 0}, {30, 0}, {30, 90}, {29, 90}, {29, 140}, {0, 140}}, 30, sound, 0.1},
      {rod(20, 300), 20, [](Vec3 p) { return lopsided(p, -0.3, 0.3) * std::sin(pi * p.z / 300); }},
      {stepped(), 28, [](Vec3 p) { return p.z > 0 ? lopsided(p, -4, 4) : 0; }}};
  for (const WornRound& part : parts) {
    const Survey survey = survey_part(part.scan(), {});
    EXPECT_THAT(survey.damages, IsEmpty());
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("out-of-round")));
  }
}

TEST(UnevenWear, ThatDeepensToTheEndIsNotTakenForACone) {
  Random random(5);
  for (const double worn : {90.0, 110.0, 130.0}) {
    const double most = random.uniform(3, 4.5);
    const WornRound shaft{rod(28, 170), 28,
                          [&](Vec3 p) { return lopsided(p, 0, most) * std::max(0.0, 1 - p.z / worn); }};
    const double truth = pi * worn * most * (28 / 2.0 - most / 8);
    EXPECT_NEAR(survey_part(shaft.scan(random_pose(random)), {}).lost_mm3(), truth, 0.06 * truth) << worn;
  }
}

TEST(UnevenWear, IsNeverPassedOverOnHalfAJournalOrOnALongShaft) {
  const WornRound half{stepped(), 28,
                       [](Vec3 p) { return p.z > 0 ? std::max(0.0, lopsided(p, -1.3, 1.3)) : 0; }};
  const Survey survey = survey_part(half.scan(), {});
  if (survey.lost_mm3() < 5200) {
    EXPECT_THAT(codes_of(survey.problems), Contains("out-of-round"));
  }
  const WornRound long_shaft{{{0, -560}, {26, -560}, {26, 0}, {18, 0}, {18, 70}, {0, 70}}, 18, [](Vec3 p) {
                               return p.z > 0 ? lopsided(p, 0, 1.6) : 0;
                             }};
  EXPECT_THAT(codes_of(survey_part(long_shaft.scan(), {}).problems), Contains("out-of-round"));
}

TEST(UnevenWear, IsNeverPassedOverOnAScanOfTheWornHalf) {
  Random random(12);
  for (int k = 0; k < 12; ++k) {
    const double radius = random.uniform(22, 50);
    const double worn = random.uniform(30, 60);
    const double most = random.uniform(1.5, 2.6);
    const bool is_whole_journal = k % 4 == 3;
    TurnedRecipe half{
        .profile = {{radius, 0}, {radius, 150}}, .arc = radians(random.uniform(155, 200)), .spacing = 1.2};
    if (k % 4 == 2) std::ranges::reverse(half.profile);
    if (is_whole_journal) half.profile = {{radius, 0}, {radius, worn}, {radius + 9, worn}, {radius + 9, 150}};
    half.loss = [&](Vec3 p) {
      const double depth = std::max(0.0, lopsided(p, k % 4 == 1 ? -most : 0, most));
      if (is_whole_journal) return norm(p.xy()) < radius + 1e-6 ? depth : 0;
      return depth * eased((worn - p.z) / 7);
    };
    const Survey survey =
        survey_part(as_scanned(scan_of(half), random.uniform(0.02, 0.1), random_pose(random), k), {});
    if (std::ranges::count(codes_of(survey.problems), "out-of-round") == 0) {
      EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(half), 0.08 * true_loss_mm3(half)) << k;
    }
  }
}

TEST(UnevenWear, IsMeasuredBetweenTwoShortSoundEndsOfAnArc) {
  Random random(14);
  for (const double end : {16.0, 20.0, 26.0}) {
    const TurnedRecipe roll{
        .profile = {{36, 0}, {36, 190}},
        .loss = [&](Vec3 p) { return lopsided(p, 0, 2) * eased((95 - end - std::abs(p.z - 95)) / 6); },
        .arc = radians(165),
        .spacing = 1.1};
    const Survey survey = survey_part(as_scanned(scan_of(roll), 0.07, random_pose(random), 1), {});
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(roll), 0.05 * true_loss_mm3(roll)) << end;
  }
}

TEST(UnevenWear, IsToldFromABendWhoseAcceptanceHidesNoDamage) {
  const auto bent = [](double bow) {
    return WornRound{rod(22, 320), 22,
                     [bow](Vec3 p) {
                       const double pit = std::max(0.0, 3 - square(distance(p, Vec3{0, 22, 160})) / 80);
                       return pit + lopsided(p, -bow, bow) * (1 - square(p.z / 160 - 1));
                     }}
        .scan();
  };
  EXPECT_THAT(codes_of(survey_part(bent(0.6), {}).problems), Not(Contains("out-of-round")));
  const Survey asked = survey_part(bent(1), {});
  const auto problem = std::ranges::find(asked.problems, ProblemCode::OutOfRound, &Problem::code);
  ASSERT_NE(problem, asked.problems.end());
  EXPECT_NEAR(std::get<double>(problem->figures[0]), 2, 0.2);
  const Survey accepted = survey_part(bent(1), {.accepted_runout = std::get<double>(problem->figures[0])});
  EXPECT_THAT(codes_of(accepted.problems), Not(Contains("out-of-round")));
  EXPECT_GT(accepted.lost_mm3(), 900);
  EXPECT_EQ(accepted.lost_mm3(), asked.lost_mm3());
}

TEST(UnevenWear, OnASlightlySmallerSeatIsAskedAboutWhenStepsAreCalledDesign) {
  const WornRound seat{{{0, 0}, {30, 0}, {30, 90}, {29, 90}, {29, 140}, {0, 140}}, 29, [](Vec3 p) {
                         return p.z > 89 ? lopsided(p, 0, 1.5) : 0;
                       }};
  const Survey survey = survey_part(seat.scan(), {.shape = Shape::Revolution});
  EXPECT_LT(survey.lost_mm3(), 7000);
  EXPECT_THAT(codes_of(survey.problems), Contains("out-of-round"));
}

TEST(UnevenWear, IsMeasuredWholeAgainstAModelAndIsNoUndersize) {
  const Polyline roll{{0, -110}, {20, -110}, {20, -50}, {36, -50}, {36, 50}, {20, 50}, {20, 110}, {0, 110}};
  const Mesh nominal = nominal_of(TurnedRecipe{.profile = roll});
  Random random(3);
  for (const auto& [least, most] : {std::pair{0.0, 2.0}, {0.5, 1.5}, {1.0, 3.0}}) {
    Mesh scan = scan_of(TurnedRecipe{.profile = roll, .spacing = 1.2});
    for (Vec3& p : scan.vertices) {
      const double share = std::max(0.0, (norm(p.xy()) - 20) / 16);
      if (share > 0) p = p - at_height(share * lopsided(p, least, most) * unit(p.xy()), 0);
    }
    const Survey survey =
        survey_against(as_scanned(std::move(scan), 0.04, random_pose(random), 1), nominal, {});
    const double depth = (least + most) / 2;
    const double truth = 2 * pi * (36 - depth / 2) * depth * 100;
    EXPECT_NEAR(survey.lost_mm3(), truth, 0.04 * truth) << least;
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("undersize"))) << least;
  }
}

TEST(UnevenWear, IsNotSeenInTheStickersAndDriftOfAHandScan) {
  const auto pit = [](Vec3 p) { return std::max(0.0, 8 - square(distance(p, Vec3{60, 0, 90})) / 90); };
  const auto faults = [](Vec3 p) {
    const double angle = std::atan2(p.y, p.x);
    const bool is_sticker =
        norm(Vec2{60 * std::remainder(angle + p.z / 150, 1.3), std::remainder(p.z - 20, 70)}) < 10;
    return 0.002 * (130 - p.z) + 0.12 * std::sin(3 * angle + p.z / 40) - (is_sticker ? 1.1 : 0);
  };
  const TurnedRecipe clean{.profile = {{60, 0}, {60, 260}}, .loss = pit, .arc = 3.4, .spacing = 1.2};
  TurnedRecipe scanned = clean;
  scanned.loss = [&](Vec3 p) { return pit(p) > 0 ? pit(p) : faults(p); };
  Random random(6);
  for (int k = 0; k < 6; ++k) {
    const Survey survey = survey_part(as_scanned(scan_of(scanned), 0.04, random_pose(random), k), {});
    EXPECT_NEAR(survey.lost_mm3(), true_loss_mm3(clean), 0.08 * true_loss_mm3(clean)) << k;
    EXPECT_THAT(codes_of(survey.problems), Not(Contains("out-of-round"))) << k;
  }
}

TEST(UnevenWear, HasNoCrackInTheRippleOfTheEndFace) {
  const Scratch scratch;
  Random random(4);
  for (const double noise : {0.03, 0.06, 0.1}) {
    const WornRound shaft{rod(30, 140), 30,
                          [](Vec3 p) { return lopsided(p, 0, 1.5) * eased((p.z - 95) / 8); }, noise};
    write_mesh(scratch / "shaft.stl", shaft.scan(random_pose(random)));
    const Survey survey = open_part({.scan = scratch / "shaft.stl"}).survey;
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_TRUE(survey.damages[0].can_be_welded()) << noise;
  }
}

}  // namespace
}  // namespace arcmend
