#include "geometry/mesh/primitives.h"
#include "io/scan_file.h"
#include "robot/placement/whole_part.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

constexpr Vec3 up{0, 0, 1};

Toolpath air_line(Vec3 from, Vec3 to, std::vector<Piece> obstacles = {}) {
  return {.setup = {.obstacles = std::move(obstacles)},
          .operations = {{.layer = 1, .moves = {{from, up, 10}, {to, up, 10}}}}};
}

std::string problems_of(const Toolpath& toolpath, const CellSettings& cell = {},
                        const CollisionScene& scene = {{}, {}}) {
  std::string text;
  for (const Problem& problem : follow_toolpath(toolpath, {cell, {}}, scene).motion.problems)
    text += message_of(problem);
  return text;
}

std::string failures_of(const Repair& repair) {
  std::string text;
  for (const Problem& problem : repair.problems)
    text += severity_of(problem) == Severity::Failure ? message_of(problem) : "";
  return text;
}

TEST(Collisions, CatchesAGrazeBetweenTwoSamplesWhereverItFalls) {
  // The pin reaches 0.1 mm into the neck's way, so the two touch for less than 3 mm of a 5 mm step.
  for (int tenth = 0; tenth < 50; tenth += 3) {
    const double y = 400 + 0.1 * tenth;
    const auto pin_from = [&](double x) {
      return air_line({800, 300, 300}, {800, 500, 300},
                      {piece_of(Body::Fixture, Rod{{x, y, 400}, {x + 50, y, 400}, 0.05})});
    };
    EXPECT_THAT(problems_of(pin_from(808.9), {.safety_distance = 0}),
                HasSubstr("torch's neck would hit the fixture"))
        << y;
    EXPECT_EQ(problems_of(pin_from(809.2), {.safety_distance = 0}), "") << y;
  }
}

TEST(SafetyDistance, ANearMissFailsAndNamesThePlaceInTheRobotsFrame) {
  Toolpath toolpath =
      air_line({0, -100, 0}, {0, 100, 0}, {piece_of(Body::Fixture, Block{{813, 390, 390}, {900, 410, 400}})});
  toolpath.setup.part_to_robot.origin = {800, 400, 300};
  EXPECT_EQ(problems_of(toolpath), "");
  EXPECT_THAT(
      problems_of(toolpath, {.safety_distance = 5}),
      AllOf(HasSubstr("neck would come within 5 mm of the fixture"), HasSubstr("X 800, Y 385, Z 300")));
}

TEST(Collisions, TheArmCanHitItselfAndTheFloor) {
  EXPECT_THAT(problems_of(air_line({0, 700, 150}, {0, 120, 150}), {.robot = "m10ia"}),
              HasSubstr("would hit the robot's base"));
  const Job job{.cell = {.floor_height = 0}, .placement = {.place = Vec3{900, 300, -30}}};
  EXPECT_THAT(failures_of(plan_job(job, survey_of(dished_plate()))), HasSubstr("would hit the floor"));
}

TEST(Collisions, AOneMillimetreWireInTheNecksWayIsCaughtOnALargePart) {
  // The part's few sample points miss the wire, which runs across the way at the neck's height.
  Mesh part = mesh_of(Block{{250, -250, 260}, {1550, 1050, 280}});
  const std::vector<Vec3> points = part.vertices;
  const auto scene = [&] { return CollisionScene(points, {}, {std::make_shared<const TriangleTree>(part)}); };
  const Toolpath toolpath = air_line({800, 300, 300}, {800, 500, 300});
  EXPECT_EQ(problems_of(toolpath, {}, scene()), "");
  merge(part, mesh_of(Rod{{795, 402, 400}, {1500, 402, 400}, 0.5}));
  EXPECT_THAT(problems_of(toolpath, {}, scene()), HasSubstr("torch's neck would hit the part"));
}

TEST(GivenShapes, AFixtureFromAFileIsPlacedTurnedAndNamed) {
  const Scratch scratch;
  write_mesh(scratch / "arm.stl", mesh_of(Block{{0, -10, 0}, {200, 10, 20}}));
  const Survey survey = survey_of(dished_plate());
  const auto turned = [&](double angle_deg) {
    return failures_of(plan_job(
        {.plan = {.torch = {.greatest_tilt_deg = 0}},
         .cell = {.fixture_shapes =
                      {{GivenShape::Kind::File, {800, 550, 340}, {0, 0, angle_deg}, 0, scratch / "arm.stl"}}},
         .placement = {.place = Vec3{800, 400, 300}}},
        survey));
  };
  EXPECT_EQ(turned(90), "");
  EXPECT_THAT(turned(-90), HasSubstr("would hit the fixture \"arm.stl\""));
  write_mesh(scratch / "arm.stl", mesh_of(Block{{}, {0.2, 0.1, 0.02}}));
  EXPECT_THAT(refusal_of([&] { turned(0); }), HasSubstr("its unit seems wrong"));
}

TEST(GivenShapes, AddToTheTorchUnlessTheyAreAllOfIt) {
  using enum GivenShape::Kind;
  const auto holders = [](std::vector<GivenShape> shapes) {
    return std::ranges::count(WeldCell({.robot = "none", .torch_shapes = std::move(shapes)}, {}).pieces(),
                              Body::Holder, &Piece::body);
  };
  const GivenShape body{Cylinder, {}, {310, 0, 0}, 30};
  EXPECT_EQ(holders({body}), 2);
  EXPECT_EQ(holders({body, {Cylinder, {310, 0, 0}, {385, 0, -70}, 20}}), 2);
  const Toolpath toolpath = air_line({800, 300, 300}, {800, 500, 300},
                                     {piece_of(Body::Fixture, Block{{420, 250, 380}, {700, 900, 480}})});
  EXPECT_EQ(problems_of(toolpath), "");
  EXPECT_THAT(problems_of(toolpath, {.torch_shapes = {{Box, {0, -20, -300}, {60, 20, 0}}}}),
              HasSubstr("holder would hit the fixture"));
}

TEST(WholePart, AGivenLengthPutsTheTrueEndInTheChuckAndTheTailstockAtTheOther) {
  const Survey survey = survey_of(part_of_shaft(), {});
  const Job job{.cell = {.has_tailstock = true},
                .placement = {.positioner = PositionerUse::On, .part_length = 900}};
  const Repair repair = plan_job(job, survey);
  EXPECT_EQ(failures_of(repair), "");
  const auto& setup = repair.toolpath.setup;
  const Frame face = setup.positioner.value_or(Positioner{}).face;
  const auto span_of = [&](Body body, const Frame& carrier) {
    const Piece& piece = *std::ranges::find(setup.obstacles, body, &Piece::body);
    return block_round(
        placed(piece.solid->mesh(), face.inverse().after(carrier).after(piece.place)).vertices);
  };
  const Block shaft = span_of(Body::Part, setup.part_to_robot);
  EXPECT_NEAR(shaft.size().z, 900, 0.1);
  EXPECT_NEAR(shaft.size().x, 120, 3);
  EXPECT_NEAR(shaft.low.z, 0, 0.1);
  EXPECT_NEAR(span_of(Body::Tailstock, {}).low.z, shaft.high.z, 0.1);
  EXPECT_THAT(codes_of(whole_part_of(survey, {.part_length = 20}).problems), Contains("part-length-unused"));
}

TEST(WholePart, AModelCountsWhereNothingWasScannedButNotOverTheDamage) {
  Survey survey = survey_of(dished_plate());
  survey.shape = Shape::Nominal;
  survey.part_volume_mm3 = 0;
  const Frame work = work_frame_of(survey, plan_job({}, survey_of(dished_plate())).plan);
  const Mesh model = mesh_of(Block{{-300, -300, -20}, {300, 300, 0}});
  survey.reference = {std::make_shared<const Mesh>(placed(model, work))};
  const Piece rest = whole_part_of(survey, {}).unscanned.value_or(Piece{});
  EXPECT_FALSE(rest.solid->may_reach({work.origin, 10}));
  EXPECT_TRUE(rest.solid->may_reach({work.to_parent({200, 0, 0}), 1}));
}

TEST(TurningPart, DoesNotPassThroughAnOpenSheetThatItTouches) {
  const Mesh crank = mesh_of(Block{{1100, -400, 320}, {1160, -300, 560}});
  const CollisionScene scene(crank.vertices, {}, {std::make_shared<const TriangleTree>(crank)});
  const Mesh sheet{{{1161, -500, 400}, {1161, -200, 400}, {1161, -350, 700}}, {{0, 1, 2}}};
  Toolpath toolpath = air_line({800, 300, 300}, {800, 300, 300}, {piece_of(Body::Fixture, sheet)});
  toolpath.setup.positioner = chuck_at({{1132, -490, 336}, {0, 1, 0}});
  toolpath.operations[0].moves[1].axes.g1 = radians(30);
  EXPECT_THAT(problems_of(toolpath, {.robot = "none"}, scene), HasSubstr("The part would hit the fixture"));
}

TEST(TurningPart, IsCheckedAgainstWhatItSwingsInto) {
  const Mesh crank = mesh_of(Block{{1100, -400, 320}, {1160, -300, 560}});
  const CollisionScene scene(crank.vertices, {}, {std::make_shared<const TriangleTree>(crank)});
  const auto turned = [&](double angle_deg) {
    Toolpath toolpath = air_line({800, 300, 300}, {800, 300, 300},
                                 {piece_of(Body::Table, Block{{600, -600, 100}, {1500, 0, 200}})});
    toolpath.setup.positioner = chuck_at({{1132, -490, 336}, {0, 1, 0}});
    toolpath.operations[0].moves[1].axes.g1 = radians(angle_deg);
    return problems_of(toolpath, {.robot = "none"}, scene);
  };
  EXPECT_THAT(turned(90), Not(HasSubstr("The part would")));
  EXPECT_THAT(turned(180), HasSubstr("The part would hit the table"));
}

}  // namespace
}  // namespace arcmend
