#include "prepare/preparation.h"

#include <set>

#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "io/scan_file.h"
#include "job/prepared_part.h"
#include "prepare/envelope.h"
#include "scan/selection/divided_scan.h"
#include "support/blocks.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class Preparing : public testing::Test {
 protected:
  Job job_for(const Mesh& mesh, CutFigures figures, const std::vector<Mark>& marks = {}) const {
    Job job{.scan = scratch / "part.stl"};
    write_mesh(job.scan, mesh);
    job.prepare.usual = figures;
    job.survey.marks = marks;
    job.cell.robot = no_robot;
    return job;
  }

  static std::vector<std::string> codes_for(const Job& job) {
    return codes_of(plan_job(job, open_part(job).survey).problems);
  }
  static std::vector<std::string> part_codes(const Job& job) {
    return codes_of(open_part(job).survey.problems);
  }

  /// How far under the top of the uncut part the prepared one is, straight down from a place.
  static double depth_at(const Mesh& mesh, Vec2 place) {
    return -first_hit(mesh, at_height(place, 50), {0, 0, -1}).value_or(Vec3{0, 0, 99}).z;
  }

  Scratch scratch;
  Mark crack{MarkKind::Crack, 6, {{-30, 0, 0}, {30, 0, 0}}};
  CutFigures needed{PrepareMode::Needed};
  CutFigures all{PrepareMode::All};
};

TEST_F(Preparing, ACrackGetsThePublishedV) {
  const ScannedPart part = open_part(job_for(block_with({}), {PrepareMode::Needed, 0, 55, 0}, {crack}));
  ASSERT_TRUE(part.survey.preparation);
  EXPECT_NEAR(part.survey.preparation->removed_mm3(), 1512 + 111, 8);
  EXPECT_NEAR(enclosed_volume(part.uncut->mesh) - enclosed_volume(part.mesh), 1512 + 111, 8);
  EXPECT_NEAR(depth_at(part.mesh, {0, 4.1}), 0.14, 0.02);
  EXPECT_NEAR(depth_at(part.mesh, {0, 4.3}), 0, 0.001);
  EXPECT_EQ(damages_as_found(part.survey)[0].volume_mm3, 0);
}

TEST_F(Preparing, AGrooveRunsPastItsCrackAndRampsUp) {
  const Mesh mesh = open_part(job_for(block_with({}), needed, {crack})).mesh;
  EXPECT_NEAR(depth_at(mesh, {34.5, 0}), 7, 0.05);
  EXPECT_NEAR(depth_at(mesh, {-39, 0}) - depth_at(mesh, {-41, 0}), 2, 0.05) << "45°";
  EXPECT_NEAR(depth_at(mesh, {0, 1.8}), 7 - 0.6, 0.05) << "a root radius of 3 mm";
}

TEST_F(Preparing, AGrooveIsWeldedRootFirstAndThenTowardsEachWall) {
  const Job job =
      job_for(block_with({}, 40), needed, {{MarkKind::Crack, 10, {{-30, -10, 0}, {0, 0, 0}, {30, -5, 0}}}});
  const Survey survey = open_part(job).survey;
  const Repair repair = plan_job(job, survey);
  ASSERT_TRUE(repair.passes());
  EXPECT_EQ(std::ranges::count(repair.plan.beads, 1, &Bead::layer), 1);
  const Polyline line{{-45, -15}, {0, 0}, {45, -7.5}};
  std::set<bool> sides;
  for (const Bead& bead : repair.plan.beads) {
    const WeldPoint& middle = bead.path.points[bead.path.points.size() / 2];
    const Vec3 at = survey.faces[0].chart->to_space(middle.at);
    const Vec2 out = at.xy() - nearest_on(line, at.xy()).point;
    EXPECT_TRUE(bead.layer > 1 || (norm(out) < 1.2 && at.z < -8)) << "the root";
    const Vec3 lean = survey.faces[0].chart->to_space(middle.at + at_height(middle.lean, 0)) - at;
    if (bead.layer == 2 && dot(lean.xy(), unit(out)) < -0.15) sides.insert(out.y > 0);
  }
  EXPECT_EQ(sides.size(), 2);
}

TEST_F(Preparing, OnlyADeepNarrowSlitIsTooNarrow) {
  EXPECT_THAT(codes_for(job_for(slit_block(1.8, 6), {})), Contains("too-narrow"));
  EXPECT_THAT(codes_for(job_for(slit_block(3.5, 7), {})), Contains("too-narrow"));
  EXPECT_THAT(codes_for(job_for(slit_block(1.8, 1.8), {})), Not(Contains("too-narrow")));
  EXPECT_THAT(codes_for(job_for(slit_block(3.5, 4), {})), Not(Contains("too-narrow")));
  EXPECT_THAT(codes_for(job_for(pocketed_block(40, 40, 9), {})), Not(Contains("too-narrow"))) << "corners";
}

TEST_F(Preparing, ASlitThatSlantsUnderTheMetalIsFoundAndCutToItsRoot) {
  for (const double slant_deg : {15, 25, 40, 55}) {
    SCOPED_TRACE(slant_deg);
    Mesh mesh = block_with({{25, 20, 0}, {18, 13, -3}, {6, 0.6, -3}, {6, 0.6, -9}});
    const double shift = 6 * std::tan(radians(slant_deg));
    for (Vec3& corner : std::span(mesh.vertices).last(4)) corner.y += shift;
    EXPECT_FALSE(plan_job(job_for(mesh, {}), open_part(job_for(mesh, {})).survey).passes());
    const Job job = job_for(mesh, needed);
    const ScannedPart part = open_part(job);
    EXPECT_GT(depth_at(part.mesh, {0, shift + 0.5}), 9);
    EXPECT_TRUE(plan_job(job, part.survey).passes());
  }
}

TEST_F(Preparing, GroovesFromBothSidesMustLeaveAWall) {
  const auto from_both_sides = [&](double depth) {
    return part_codes(job_for(block_with({}, 20), needed,
                              {{MarkKind::Crack, depth, {{-10, 0, 0}, {10, 0, 0}}},
                               {MarkKind::Crack, depth, {{-10, 0, -20}, {10, 0, -20}}}}));
  };
  EXPECT_THAT(from_both_sides(9), Contains("cut-breaks-through"));
  EXPECT_THAT(from_both_sides(4), testing::AllOf(Contains("thin-wall"), Not(Contains("cut-breaks-through"))));
}

TEST_F(Preparing, AStepThatIsCutFailsOrIsWeldedBack) {
  const auto beside_step = [&](double edge, double height, double y) {
    const PlateRecipe plate{
        .size = {100, 90}, .loss = [=](Vec2 p) { return p.y > edge ? -height : 0; }, .thickness = 25};
    return open_part(job_for(scan_of(plate), needed, {{MarkKind::Crack, 4, {{-12, y, 0}, {12, y, 0}}}}))
        .survey;
  };
  // A narrow rib stands above the reference surface, so no weld would restore it.
  EXPECT_THAT(codes_of(beside_step(33, 3, 30).problems), Contains("cut-takes-feature"));
  EXPECT_THAT(codes_of(beside_step(20, 20, 10).problems), Not(Contains("cut-takes-feature")));

  const Survey survey = beside_step(20, 3, 17);
  const Face& face = survey.faces[survey.damages.at(0).face];
  const Vec3 corner = face.chart->to_chart({0, 21.5, 3});
  EXPECT_LT(height_at(face.worn, corner.xy()), corner.z - 1);
  EXPECT_NEAR(height_at(face.nominal, corner.xy()), corner.z, 0.1);
  EXPECT_EQ(face.labels.value_or(corner.xy(), DamageId::None), survey.damages[0].id);
}

TEST_F(Preparing, AGrooveAlongAThinShaftStaysNarrowAndWarns) {
  const Mesh pin = scan_of(TurnedRecipe{.profile = {{0, -40}, {15, -40}, {15, 40}, {0, 40}}, .spacing = 1});
  const ScannedPart part =
      open_part(job_for(pin, needed, {{MarkKind::Crack, 9, {{15, 0, -10}, {15, 0, 10}}}}));
  EXPECT_THAT(codes_of(part.survey.problems), Contains("thin-wall"));
  EXPECT_NEAR(first_hit(part.mesh, {0, 40, 0}, {0, -1, 0}).value_or(Vec3{}).y, 15, 0.02);
}

TEST_F(Preparing, AScannedGrooveBesideItsCrackFails) {
  Job job = job_for(block_with({}), needed, {{MarkKind::Crack, 5, {{10, 22.5, 0}, {34, 22.5, 0}}}});
  job.cut_scan = scratch / "cut.stl";
  Job beside = job;
  beside.cut_scan.clear();
  beside.survey.marks[0].points = {{10, 20, 0}, {34, 20, 0}};
  write_mesh(job.cut_scan, open_part(beside).mesh);
  EXPECT_THAT(part_codes(job), Contains("cut-scan-shallow"));
  job.survey = beside.survey;
  EXPECT_THAT(part_codes(job), Not(Contains("cut-scan-shallow")));
}

TEST_F(Preparing, AScannedGrooveThatLeavesTheEndOfItsCrackFails) {
  Job job = job_for(block_with({}), needed, {{MarkKind::Crack, 5, {{10, 20, 0}, {34, 20, 0}}}});
  Job shorter = job;
  shorter.survey.marks[0].points[1].x = 31;
  shorter.prepare.usual.run_out = 0;
  job.cut_scan = scratch / "cut.stl";
  write_mesh(job.cut_scan, open_part(shorter).mesh);
  EXPECT_THAT(part_codes(job), Contains("cut-scan-shallow"));
}

TEST_F(Preparing, NeededCutsNothingThatCanBeWelded) {
  for (const Mesh& mesh : {pocketed_block(40, 40, 9), scan_of(dished_plate()), scan_of(plate_with_well())})
    EXPECT_FALSE(open_part(job_for(mesh, needed)).survey.preparation);
}

TEST_F(Preparing, NeededRemovesAnOverhangOnEverySideAndLeavesTheMiddle) {
  const Job job = job_for(block_with({{20, 15, 0}, {25, 20, -8}}, 40), needed);
  const ScannedPart part = open_part(job);
  for (const Vec2 corner : {Vec2{24.9, 0}, Vec2{-24.9, 0}, Vec2{0, 19.9}, Vec2{0, -19.9}, Vec2{24.9, 19.9}})
    EXPECT_GE(depth_at(part.mesh, corner), 8.9);
  EXPECT_NEAR(depth_at(part.mesh, {}), 8, 1e-6);
  EXPECT_GT(part.survey.preparation->cuts[0].wall_deg, 70);
  EXPECT_TRUE(plan_job(job, part.survey).passes());
}

TEST_F(Preparing, OneStepMendsAPlanThatFailsForTheNozzle) {
  const Job job = job_for(block_with({{25, 6, 0}, {25, 6, -22}}, 90), {});
  const ScannedPart part = open_part(job);
  const Repair repair = plan_job(job, part.survey);
  ASSERT_THAT(codes_of(repair.problems), Contains("nozzle-hit"));
  const Job wider = with_more_cut(job, part, repair.problems).value_or(job);
  const ScannedPart cut = open_part(wider);
  const Repair mended = plan_job(wider, cut.survey);
  EXPECT_TRUE(mended.passes());
  EXPECT_FALSE(with_more_cut(wider, cut, mended.problems));
}

TEST_F(Preparing, EachDamageCanHaveItsOwnFigures) {
  PlateRecipe plate = dished_plate();
  plate.loss = [](Vec2 p) { return dish(p, {-18, 0}, 12, 4) + dish(p, {18, 0}, 10, 3); };
  Job job = job_for(scan_of(plate), all);
  const double usual_mm3 = open_part(job).survey.preparation->cuts[1].removed_mm3;
  job.prepare.damages = {{DamageId{1}, PrepareMode::Off}, {DamageId{2}, PrepareMode::All, 3}};
  const std::vector<DamagePrepared> cuts = open_part(job).survey.preparation->cuts;
  ASSERT_EQ(cuts.size(), 1);
  EXPECT_GT(cuts[0].removed_mm3, 2.5 * usual_mm3);
  job.prepare.damages = {{DamageId{3}}};
  EXPECT_THAT(refusal_of([&] { open_part(job); }), HasSubstr("no-such-damage"));
}

TEST_F(Preparing, TheWallIsMeasuredAndMustRemain) {
  const std::optional<Wall> wall =
      open_part(job_for(block_with({}), needed, {crack})).survey.preparation->cuts[0].wall;
  EXPECT_NEAR(wall.value_or(Wall{}).left, 18, 0.05);
  EXPECT_THAT(part_codes(job_for(block_with({}, 20), needed, {crack})), Contains("thin-wall"));
  EXPECT_THAT(part_codes(job_for(block_with({}, 7.5), needed, {crack})), Contains("cut-breaks-through"));
  EXPECT_THAT(part_codes(job_for(block_with({}, 5), needed, {crack})), Contains("cut-breaks-through"));
  Job open = job_for(scan_of(dished_plate()), all);
  EXPECT_THAT(part_codes(open), Contains("wall-unknown"));
  open.heat.thickness = 6.5;
  EXPECT_THAT(part_codes(open), Contains("cut-breaks-through"));
}

TEST_F(Preparing, ACutMayNotReachAHiddenDrillingAHoleOrAShoulder) {
  Mesh drilling = block_with({}, 3);
  for (Vec3& vertex : drilling.vertices) vertex = {vertex.x / 50, vertex.y / 2, vertex.z - 6.5};
  Job hidden = job_for(joined(block_with({}), inside_out(drilling)), needed, {crack});
  hidden.survey.cleans_up = false;
  EXPECT_THAT(part_codes(hidden), Contains("cut-breaks-through"));

  const Mesh ring =
      scan_of(TurnedRecipe{.profile = {{8, 0}, {8, -25}, {60, -25}, {60, 0}, {8, 0}}, .spacing = 1.5});
  const auto beside_hole = [&](double x) {
    return part_codes(job_for(ring, needed, {{MarkKind::Crack, 6, {{x, -10, 0}, {x, 10, 0}}}}));
  };
  EXPECT_THAT(beside_hole(12), Contains("cut-opens-hole"));
  EXPECT_THAT(beside_hole(22), Not(Contains("cut-opens-hole")));

  const Mesh stepped = scan_of(
      TurnedRecipe{.profile = {{0, -40}, {50, -40}, {50, 0}, {30, 0}, {30, 60}, {0, 60}}, .spacing = 1.5});
  const auto beside_shoulder = [&](double z) {
    return part_codes(job_for(stepped, needed, {{MarkKind::Crack, 3, {{30, 0, z}, {30, 0, z + 15}}}}));
  };
  EXPECT_THAT(beside_shoulder(7), Contains("cut-takes-feature"));
  EXPECT_THAT(beside_shoulder(33), Not(Contains("cut-takes-feature")));
}

TEST_F(Preparing, ACrackOffThePartIsRefused) {
  EXPECT_THAT(refusal_of([&] {
                open_part(job_for(block_with({}), needed, {{MarkKind::Crack, 6, {{0, 0, 0}, {0, 90, 0}}}}));
              }),
              HasSubstr("crack-off-part"));
}

TEST_F(Preparing, AScanAfterTheCutIsComparedAndWelded) {
  PlateRecipe plate = dished_plate();
  plate.loss = [](Vec2 p) { return dish(p, {9, -6}, 14, 4) + dish(p, {-2, -6}, 8, 2); };
  plate.thickness = 20;
  Job job = job_for(scan_of(plate), all);
  const Survey designed = open_part(job).survey;
  const auto cut_by = [&](double share) {
    PlateRecipe later = plate;
    later.loss = [&](Vec2 p) {
      const Vec3 at = designed.faces[0].chart->to_chart(plate.pose.to_parent(at_height(p, 0)));
      const double depth = at.z - height_at(designed.faces[0].worn, at.xy());
      return depth > 0.2 ? std::lerp(plate.loss(p), depth, share) : plate.loss(p);
    };
    later.pose = Frame::facing({5, 6, 7}, {0, -1, 0.3});
    later.seed = 2;
    job.cut_scan = scratch.write("cut.stl", later);
    return open_part(job).survey;
  };
  const Survey deeper = cut_by(1.8);
  EXPECT_NEAR(deeper.preparation->scanned.value_or(CutComparison{}).deviation.low, -1, 0.35);
  EXPECT_GT(deeper.damages[0].max_depth, designed.damages[0].max_depth + 0.6);
  const Repair repair = plan_job(job, deeper);
  EXPECT_TRUE(repair.passes());
  EXPECT_THAT(codes_of(repair.problems), Not(Contains("cut-first")));
  EXPECT_THAT(codes_of(cut_by(0).problems), Contains("cut-scan-shallow"));
  job.prepare = {};
  EXPECT_THAT(refusal_of([&] { open_part(job); }), HasSubstr("cut-scan-without-cut"));
}

Mesh random_worn_part(int trial, Random& random) {
  const Vec2 centre{random.uniform(-8, 8), random.uniform(-8, 8)};
  const double depth = random.uniform(3, 9);
  const double steepness = random.uniform(0.4, 6);
  const auto loss = [=](Vec2 p) {
    return std::max(dish(p, centre + Vec2{9, 4}, 6, 3),
                    std::clamp(steepness * (11 - distance(p, centre)), 0.0, depth));
  };
  if (trial % 3 == 0)
    return block_with({{random.uniform(8, 20), random.uniform(4, 15), 0},
                       {random.uniform(8, 22), random.uniform(4, 17), -depth}},
                      40);
  if (trial % 3 == 1)
    return scan_of(PlateRecipe{.size = {100, 90},
                               .loss = loss,
                               .thickness = 30,
                               .spacing = 1,
                               .noise = 0.03,
                               .seed = random.next()});
  return scan_of(
      TurnedRecipe{.profile = {{0, -50}, {50, -50}, {50, 50}, {0, 50}},
                   .loss = [=](Vec3 p) { return p.x > 30 && norm(p.xy()) > 49.9 ? loss({p.y, p.z}) : 0; },
                   .spacing = 1.2});
}

TEST_F(Preparing, EveryCavityHoldsTheMissingMetalHasOpenWallsAndStaysClosed) {
  Random random(17);
  for (int trial = 0; trial < 9; ++trial) {
    SCOPED_TRACE(trial);
    const Mesh scan = placed(random_worn_part(trial, random), random_pose(random));
    const CutFigures figures{PrepareMode::All, std::round(random.uniform(0, 2)),
                             std::round(random.uniform(40, 75)), std::round(random.uniform(0, 5))};
    const ScannedPart part = open_part(job_for(scan, figures));
    ASSERT_TRUE(part.survey.preparation);
    write_mesh(scratch / "prepared.stl", part.mesh);
    const Mesh written = read_scan(scratch / "prepared.stl").mesh;
    EXPECT_EQ(open_edges_of(written), 0);
    const double removed_mm3 = part.survey.preparation->removed_mm3();
    EXPECT_NEAR(enclosed_volume(scan) - enclosed_volume(written), removed_mm3, 0.06 * removed_mm3 + 60);

    const Face& face = part.survey.faces[0];
    const auto depth_of = [&](Vec3 at) {
      return face.labels.value_or(at.xy(), DamageId::None) == DamageId::None
                 ? 0
                 : height_at(face.nominal, at.xy()) - at.z;
    };
    for (const Surfel& point : surfels_of(scan, 30'000)) {
      const Vec3 at = face.chart->to_chart(point.at);
      if (depth_of(at) > 1 && depth_of(at) < 10) {
        ASSERT_GT(at.z, height_at(face.worn, at.xy()) + figures.clean_up - 0.25) << "worn metal is left";
      }
    }
    double area_mm2 = 0;
    double steep_mm2 = 0;
    for (const Triangle& t : written.triangles) {
      const Vec3 at = face.chart->to_chart(written.vertices[t[0]]);
      const Vec3 area = area_vector(written, t);
      if (!Range{0.5, 15}.holds(depth_of(at))) continue;
      area_mm2 += norm(area);
      steep_mm2 += dot(unit(area), face.chart->up(at)) < std::cos(radians(figures.wall_deg.value_or(0) + 2))
                       ? norm(area)
                       : 0;
    }
    EXPECT_LT(steep_mm2, 0.01 * area_mm2) << "only the facets across a crease may be steeper";
  }
}

TEST(CavityShape, IsNowhereSteeperOrSharperThanAskedAndReachesItsFloor) {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Grid grid{{}, 0.4, 60, 50, trial % 2 == 0};
    HeightField floor(grid, no_metal);
    for (int k = 0; k < 1 + 7 * trial; ++k)
      floor[random.next() % grid.size()] = static_cast<float>(random.uniform(-8, 0));
    const double wall = radians(random.uniform(20, 80));
    const TaperedBall shape{random.uniform(1, 5), std::sin(wall), std::cos(wall)};
    const HeightField cavity = cavity_holding(floor, HeightField(grid, no_metal), shape);
    grid.for_each([&](Cell c) {
      ASSERT_FALSE(cavity[c] > floor[c] + 0.01) << trial;
      for (const Cell step : all_steps)
        ASSERT_FALSE(cavity.value_or(c + step, no_metal) - cavity[c] >
                     std::tan(wall) * grid.cell * std::hypot(step.i, step.j) + 0.02)
            << trial;
    });
    const auto lowest =
        static_cast<std::size_t>(std::ranges::min_element(cavity.values()) - cavity.values().begin());
    EXPECT_FALSE(cavity.value_or(grid.cell_of(lowest) + Cell{1, 0}, no_metal) >
                 cavity[lowest] + shape.rise_at({0.7, 0.3}))
        << trial;
  }
}

}  // namespace
}  // namespace arcmend
