#include <map>

#include "finish/cut_patterns.h"
#include "finish/drop_cutter.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "job/pipeline.h"
#include "job/post_weld.h"
#include "job/settings/job_file.h"
#include "support/command_line.h"
#include "support/parts.h"

namespace arcmend {
namespace {

using testing::HasSubstr;

double distance_to_segment(Vec3 point, Vec3 a, Vec3 b) {
  const double t = a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return distance(point, mix(a, b, t));
}

/// Measures in space from the program's own text to the ball's centre. It shares nothing with the
/// drop-cutter.
class SweptBall {
 public:
  SweptBall(const std::string& program, double radius) : radius_(radius) {
    Vec3 at{0, 0, 1000};
    for (const std::string_view line : split(program, '\n')) {
      if (!line.starts_with("G0 ") && !line.starts_with("G1 ")) continue;
      const Vec3 from = at;
      for (const std::string_view word : split(line, ' ')) {
        const double value = parse_number(word.substr(1)).value_or(0);
        at = {word[0] == 'X' ? value : at.x, word[0] == 'Y' ? value : at.y,
              word[0] == 'Z' ? value + radius : at.z};
      }
      const int pieces = 1 + floor_to_int(distance(from.xy(), at.xy()) / 3);
      for (int k = 0; k < pieces; ++k)
        moves_[square_of(mix(from, at, (k + 0.5) / pieces))].emplace_back(mix(from, at, 1.0 * k / pieces),
                                                                          mix(from, at, (k + 1.0) / pieces));
    }
  }

  /// Negative inside the ball.
  double gap_at(Vec3 point) {
    double least = infinity;
    for (int n = 0; n < 9; ++n) {
      for (const auto& [a, b] :
           moves_[square_of(point + (radius_ + 2) * Vec3{n % 3 - 1.0, floor_to_int(n / 3.0) - 1.0, 0})])
        least = std::min(least, distance_to_segment(point, a, b));
    }
    return least - radius_;
  }

 private:
  std::pair<int, int> square_of(Vec3 point) const {
    return {floor_to_int(point.x / (radius_ + 2)), floor_to_int(point.y / (radius_ + 2))};
  }

  double radius_;
  std::map<std::pair<int, int>, std::vector<std::pair<Vec3, Vec3>>> moves_;
};

class AfterTheWeld : public CommandLine {
 protected:
  nlohmann::json json_in(const char* name) const { return nlohmann::json::parse(read_file(folder / name)); }

  void expect_clean_cut(const std::filesystem::path& file, double diameter, double scallop) {
    ASSERT_EQ(run({"finish", file, "--out", folder, "--tool-diameter", brief(diameter), "--scallop",
                   brief(scallop)}),
              0);
    EXPECT_THAT(interpreted_gcode("finish.ngc"), HasSubstr("PROGRAM_END"));
    EXPECT_LE(json_in("finish.json")["deepest_cut_mm"], 1);
    const nlohmann::json rows = json_in("finish.json")["part_to_gcode"];
    const auto column = [&](int k) { return Vec3{rows[0][k], rows[1][k], rows[2][k]}; };
    const Frame to_work{column(3), column(0), column(1), column(2)};
    SweptBall ball(read_file(folder / "finish.ngc"), diameter / 2);
    const ScannedPart part = open_part({.scan = file});
    const Face& face = part.survey.faces[0];
    const Field<float> inside = distance_to(make_field<std::uint8_t>(
        face.labels.grid(), [&](std::size_t k) { return face.labels[k] == DamageId::None; }));
    Random random(3);
    Range gaps{infinity, -infinity};
    for (int count = 0; count < 4000;) {
      const Box box = face.worn.grid().bounds();
      const Vec2 place{random.uniform(box.low.x, box.high.x), random.uniform(box.low.y, box.high.y)};
      if (inside.value_or(place, 0) == 0) continue;
      ++count;
      const double gap = ball.gap_at(
          to_work.to_parent(face.chart->to_space(at_height(place, height_at(face.nominal, place)))));
      // At the rim the ball also rides on the parent metal's own roughness.
      gaps = {std::min(gaps.low, gap), inside.value_or(place, 0) > 2 ? std::max(gaps.high, gap) : gaps.high};
    }
    for (std::size_t k = 0; k < part.mesh.vertices.size(); k += 3)
      gaps.low = std::min(gaps.low, ball.gap_at(to_work.to_parent(part.mesh.vertices[k])));
    std::cout << file.filename() << ": gouge " << -gaps.low << " mm, scallop " << gaps.high << " mm\n";
    EXPECT_GT(gaps.low, -0.01);
    EXPECT_LE(gaps.high, scallop);
    EXPECT_GT(gaps.high, scallop / 3) << "or it is cut far more finely than was asked";
  }
};

TEST(BallMill, HasThePublishedStepOver) { EXPECT_NEAR(step_over(1.5, 0.02), 0.48826, 1e-5); }

TEST(BallMill, RestsWhereASteppedSearchPutsIt) {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    Mesh mesh{{}, {{0, 1, 2}}};
    for (int k = 0; k < 3; ++k)
      mesh.vertices.push_back({random.uniform(-4, 4), random.uniform(-4, 4), random.uniform(-2, 2)});
    const auto touches = [&](double tip) {
      for (int k = 0; k <= 200; ++k) {
        const Vec3 a = mix(mesh.vertices[0], mesh.vertices[1], k / 200.0);
        if (distance_to_segment({0, 0, tip + 5}, a, mix(mesh.vertices[2], mesh.vertices[1], k / 200.0)) < 5)
          return true;
      }
      return false;
    };
    double tip = 3;
    for (const double step : {0.1, 0.01, 0.001}) {
      while (!touches(tip - step) && tip > -9) tip -= step;
    }
    EXPECT_NEAR(DropCutter(mesh, Cutter::ball(5)).tip_at({}, -9), tip, 0.003) << trial;
  }
}

TEST(BallMill, ItsSpiralLeavesNoGapInAnyConvexOutline) {
  Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Vec2> corners(3 + trial % 7);
    for (Vec2& corner : corners) corner = {random.uniform(0, 30), random.uniform(0, 12)};
    const Ring hull = convex_hull(corners);
    const Polyline spiral = spiral_in(hull, 1);
    for (int k = 0; k < 600; ++k) {
      const Vec2 place{random.uniform(0, 30), random.uniform(0, 12)};
      EXPECT_LT(contains({{hull}}, place) ? nearest_on(spiral, place).distance : 0, 0.515) << trial;
    }
  }
}

TEST_F(AfterTheWeld, ThePlateIsCutClean) {
  const char* other = std::getenv("ARCMEND_FINISH_SCAN");
  expect_clean_cut(other != nullptr ? other : scratch.write("sample.stl", recipe_for(Sample::Plate)), 10,
                   0.02);
}

TEST_F(AfterTheWeld, TheBladeIsCutClean) {
  expect_clean_cut(scratch.write("sample.stl", recipe_for(Sample::Blade)), 10, 0.02);
}

TEST_F(AfterTheWeld, ACrackGetsARaster) {
  expect_clean_cut(scratch.write("sample.stl", recipe_for(Sample::Crack)), 6, 0.05);
  EXPECT_EQ(json_in("finish.json")["cuts"].back()["kind"], "raster");
}

TEST_F(AfterTheWeld, WhatCannotBeCutIsRefusedOrReported) {
  EXPECT_EQ(run({"finish", scan, "--out", folder, "--tool-diameter", "4", "--scallop", "2"}), 2);
  EXPECT_THAT(error, HasSubstr("within its radius"));
  EXPECT_EQ(run({"finish", scan, "--out", folder, "--cut-tolerance", "0.02"}), 2);
  EXPECT_FALSE(std::filesystem::exists(folder));
  EXPECT_EQ(run({"finish", scratch.write("journal.stl", recipe_for(Sample::Journal)), "--out", folder,
                 "--scallop", "0.1"}),
            0);
  EXPECT_THAT(out, HasSubstr("Three axes cannot reach"));
  ASSERT_EQ(plan(scan), 0);
  EXPECT_FALSE(std::filesystem::exists(folder / "finish.ngc")) << "it was for another weld";
}

TEST_F(AfterTheWeld, AShortWeldIsFoundAndTheFollowUpCompletesIt) {
  const PlateRecipe plate = plate_for(Sample::Plate);
  ASSERT_EQ(plan(scratch.write("plate.stl", plate)), 0);
  const Job first = job_for(folder / "job.arcmend");
  const Survey survey = open_part(first).survey;
  const PlateRecipe welded = as_welded(plate, survey, plan_job(first, survey), 0.85);
  ASSERT_EQ(run({"verify", folder / "job.arcmend", "--rescan", scratch.write("welded.stl", welded), "--out",
                 folder}),
            1);
  EXPECT_NEAR(json_in("inspection.json")["metal_ratio"], 0.85, 0.01);
  EXPECT_THAT(error, HasSubstr("is missing"));
  EXPECT_THAT(read_file(folder / "report.html"),
              testing::AllOf(HasSubstr("The scanned part fails"), HasSubstr("Repair.csr")));

  Job job = job_for(folder / "follow-up.arcmend");
  job.bead.metal_ratio = 0.85;
  const ScannedPart part = open_part(job);
  const Repair repair = plan_job(job, part.survey);
  EXPECT_TRUE(repair.passes());
  EXPECT_LT(repair.validation.total.seconds, 0.7 * 60 * report()["arc_minutes"].get<double>());
  PlateRecipe in_first_pose = welded;
  in_first_pose.pose = plate.pose;
  const PlateRecipe completed = as_welded(in_first_pose, part.survey, repair, 1);
  for (int n = 0; n < 160 * 130; ++n) {
    const Vec2 place{n % 160 - 80.0, floor_to_int(n / 160.0) - 65.0};
    ASSERT_LT(plate.loss(place) > 1 ? completed.loss(place) : -1, -0.7) << place.x << ", " << place.y;
  }
  job.rescan = scratch.write("completed.xyz", cloud_text(scan_of(completed)));
  job.inspection.tolerance = 0.3;
  const Inspection second = inspect_job(job, part, repair);
  EXPECT_TRUE(second.passes());
  EXPECT_EQ(finish_job(job, part, repair, &second).source, StockSource::Rescanned);
}

TEST_F(AfterTheWeld, AMachinedPartIsHeldToItsToleranceAndAnotherPartRefused) {
  PlateRecipe machined = dished_plate();
  machined.pose = Frame::facing({5, 6, 7}, {0, -1, 0.3});
  const auto verify = [&](const Recipe& later) {
    return run({"verify", scan, "--rescan", scratch.write("later.stl", later), "--rescan-stage", "machined",
                "--out", folder});
  };
  machined.loss = [](Vec2) { return 0.0; };
  EXPECT_EQ(verify(machined), 0);
  machined.loss = [](Vec2 p) { return -dish(p, {}, 9, 0.6); };
  EXPECT_EQ(verify(machined), 1);
  EXPECT_NEAR(json_in("inspection.json")["greatest_mm"], 0.6, 0.06);
  EXPECT_EQ(verify(recipe_for(Sample::Cone)), 2);
  EXPECT_THAT(error, HasSubstr("does not fit the first"));
}

TEST_F(AfterTheWeld, AGearsFilesAreAcceptedAndItsProbePointsReadBack) {
  ASSERT_EQ(run({"gear", "--module", "5", "--teeth", "18", "--shift", "0,63", "--out", folder, "--json"}), 0);
  EXPECT_NEAR(nlohmann::json::parse(out)["base_diameter_mm"], 84.572336, 1e-6);
  ASSERT_EQ(run({"gear", "--module", "5", "--teeth", "18", "--shift", "0,63", "--backlash", "0.1",
                 "--measured", folder / "probe-points.csv", "--json"}),
            0);
  EXPECT_NEAR(nlohmann::json::parse(out)["teeth"][7]["thickness_error_mm"], 0.1, 1e-3);
  ASSERT_EQ(run({"gear", "--module", "4", "--teeth", "35", "--gear-form", "elliptical", "--eccentricity",
                 "0.85", "--out", folder}),
            0);
  EXPECT_THAT(files_in(folder), testing::ElementsAre("gear.dxf", "gear.json", "gear.ngc"));
  EXPECT_THAT(interpreted_gcode("gear.ngc"), HasSubstr("PROGRAM_END"));
  EXPECT_THAT(read_file(folder / "gear.dxf"),
              testing::AllOf(HasSubstr("approximate"), testing::EndsWith("EOF\n")));
}

}  // namespace
}  // namespace arcmend
