#include "job/kept_plan/kept_plan.h"
#include "job/kept_plan/plan_reuse.h"
#include "job/settings/job_file.h"
#include "simulate/torch_clearance.h"
#include "support/command_line.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class ExportedJob : public CommandLine {
 protected:
  /// Exports the scan into `first`, and leaves `folder` for later runs.
  void export_first(const Words& flags = {}) {
    ASSERT_EQ(plan(scan, flags), 0) << error;
    std::filesystem::rename(folder, first);
  }

  void edit_job(const std::function<void(nlohmann::ordered_json&)>& change) const {
    auto json = nlohmann::ordered_json::parse(read_file(job));
    change(json);
    write_file(job, json.dump());
  }

  /// As if another release had planned it: every bead of the last layer lies 0.125 mm higher.
  void plan_as_another_release() const {
    edit_job([](auto& json) {
      json["plan"]["release"] = "9.9";
      const int last = json["plan"]["beads"].back()["layer"];
      for (auto& bead : json["plan"]["beads"]) {
        for (auto& point : bead["path"]["points"])
          point[2] = point[2].template get<double>() + (bead["layer"] == last ? 0.125 : 0);
      }
    });
  }

  std::vector<std::string> codes() const {
    std::vector<std::string> found;
    const nlohmann::json json = report();
    for (const char* list : {"problems", "notes"}) {
      for (const auto& problem : json[list]) found.push_back(problem["code"]);
    }
    return found;
  }

  static Vec3 last_welded_point(const std::filesystem::path& in) {
    Vec3 last;
    for (const auto& row : rows_of(read_file(in / "toolpath.csv"), "")) {
      if (row[8] == 1) last = {row[0], row[1], row[2]};
    }
    return last;
  }

  std::filesystem::path first = scratch / "first";
  std::filesystem::path job = first / "job.arcmend";
};

TEST_F(ExportedJob, GivesTheSameFilesAgain) {
  const std::vector<std::pair<Recipe, std::vector<std::string>>> cases{
      {dished_plate(), {"--weave", "triangle"}},
      {plate_with_well(), {}},
      {dished_plate(), {"--skin-core"}},
      {dished_plate(), {"--top-layers", "1", "--top-current", "180"}},
      {recipe_for(Sample::Journal), {"--positioner"}}};
  for (const auto& [recipe, flags] : cases) {
    scratch.write("plate.stl", recipe);
    std::filesystem::remove_all(first);
    export_first(flags);
    ASSERT_EQ(plan(job), 0) << error;
    for (const char* name : {"toolpath.csv", "weld.ngc", "report.json", "job.arcmend"})
      EXPECT_TRUE(read_file(first / name) == read_file(folder / name)) << name;
  }
}

TEST_F(ExportedJob, ResumesAndDryRunsWithTheKeptBeadsOfAnotherRelease) {
  export_first();
  plan_as_another_release();
  ASSERT_EQ(plan(job, {"--from-layer", "2"}), 0) << error;
  EXPECT_NEAR(distance(last_welded_point(folder), last_welded_point(first)), 0.125, 0.002);
  EXPECT_THAT(out, HasSubstr("ArcMend 9.9"));
  EXPECT_THAT(codes(), Not(Contains("plan-unconfirmed")));
  ASSERT_EQ(plan(job, {"--dry-run"}), 0) << error;
  EXPECT_THAT(codes(), Contains("plan-kept"));
  ASSERT_EQ(plan(job, {"--replan"}), 0) << error;
  EXPECT_EQ(last_welded_point(folder), last_welded_point(first));
  EXPECT_FALSE(job_for(folder / "job.arcmend").replan);
}

TEST_F(ExportedJob, RefusesToResumeWithOtherBeadsAndNamesTheSetting) {
  export_first();
  for (const auto& [flag, value] : std::vector<std::pair<std::string, std::string>>{{"--current", "150"},
                                                                                    {"--allowance", "1.01"},
                                                                                    {"--threshold", "1"},
                                                                                    {"--max-commands", "100"},
                                                                                    {"--metal-ratio", "0.9"},
                                                                                    {"--weave", "triangle"},
                                                                                    {"--max-tilt", "10"},
                                                                                    {"--order", "damage"}}) {
    EXPECT_EQ(plan(job, {"--from-layer", "2", flag, value}), 2) << flag;
    EXPECT_THAT(error, AllOf(HasSubstr("(" + flag + ")"), HasSubstr("resumed")));
    EXPECT_FALSE(std::filesystem::exists(folder));
  }
  EXPECT_EQ(
      plan(job, {"--from-layer", "2", "--wire-price", "9", "--travel-speed", "5", "--max-commands", "19000"}),
      0)
      << error;
}

TEST_F(ExportedJob, RefusesToResumeOnAChangedScanOrTable) {
  const std::string rows = read_file(fixture("../../resources/beads-er70s6-0.9.csv"));
  export_first({"--table", scratch.write("beads.csv", rows)});
  EXPECT_EQ(plan(job, {"--from-layer", "2", "--table", scratch.write("copy.csv", rows)}), 0) << error;
  scratch.write("beads.csv", rows.substr(0, rows.rfind('\n', rows.size() - 2) + 1));
  EXPECT_EQ(plan(job, {"--from-layer", "2"}), 2);
  EXPECT_THAT(error, HasSubstr("(--table)"));
  scratch.write("plate.stl", plate_with_well());
  EXPECT_EQ(plan(job, {"--from-layer", "2"}), 2);
  EXPECT_THAT(error, HasSubstr("Scan"));
}

TEST_F(ExportedJob, KeepsItsPlacementAndChecksItAgainstTheNewCell) {
  export_first();
  const auto placed = nlohmann::json::parse(read_file(first / "report.json"));
  const std::vector<double> middle = placed["placement"]["middle"];
  const std::string clamp = joined({brief(middle[0] - 100), brief(middle[1] - 5), brief(middle[2]),
                                    brief(middle[0] + 100), brief(middle[1] + 5), brief(middle[2] + 100)},
                                   ",");
  EXPECT_EQ(plan(job, {"--from-layer", "2", "--fixtures", clamp}), 1);
  EXPECT_THAT(codes(), Contains("collision"));
  EXPECT_EQ(report()["part_to_robot"], placed["part_to_robot"]);
  EXPECT_EQ(plan(job, {"--from-layer", "2", "--place", "800,400,300"}), 0) << error;
  EXPECT_THAT(codes(), Contains("placement-changed"));
}

TEST_F(ExportedJob, NeverSearchesForAnotherPlaceWhenResuming) {
  export_first();
  const auto placed = nlohmann::json::parse(read_file(first / "report.json"))["part_to_robot"];
  ASSERT_EQ(plan(job, {"--from-layer", "2", "--max-twist", "170"}), 0) << error;
  EXPECT_EQ(report()["part_to_robot"], placed);
  EXPECT_THAT(codes(), Not(Contains("placement-changed")));
  EXPECT_EQ(plan(job, {"--from-layer", "2", "--turn", "90"}), 2);
  EXPECT_THAT(error, AllOf(HasSubstr("(--turn)"), HasSubstr("must stay where it is")));
}

TEST_F(ExportedJob, IsNotLostToATrialInItsOwnFolder) {
  ASSERT_EQ(plan(scan), 0);
  const std::filesystem::path saved = folder / "job.arcmend";
  const std::string whole = read_file(saved);
  const std::string kept = job_for(saved).kept->json;
  const std::vector<std::pair<std::filesystem::path, std::vector<std::string>>> trials{
      {saved, {"--dry-run", "--current", "150"}},
      {saved, {"--dry-run", "--place", "800,400,300"}},
      {scan, {"--place", "3000,0,0"}},
      {scan, {"--current", "150", "--from-layer", "2"}}};
  for (const auto& [input, flags] : trials) {
    write_file(saved, whole);
    plan(input, flags);
    const Job after = job_for(saved);
    EXPECT_TRUE(after.kept && after.kept->json == kept) << flags[0] << flags[1];
  }
  EXPECT_EQ(plan(saved, {"--no-replan"}), 2);
  EXPECT_THAT(error, HasSubstr("was \"200\""));
}

TEST_F(ExportedJob, WarnsIfThereIsNoPlanToConfirm) {
  ASSERT_EQ(plan(scan), 0);
  EXPECT_THAT(codes(), Not(Contains("plan-unconfirmed")));
  export_first({"--from-layer", "2"});
  EXPECT_THAT(out, HasSubstr("cannot be confirmed"));
  ASSERT_EQ(plan(job, {"--from-bead", "1"}), 0);
  EXPECT_THAT(codes(), Contains("plan-unconfirmed")) << "an export of a guess is still a guess";
  edit_job([](auto& json) { json["version"] = 1; });
  ASSERT_EQ(plan(job, {"--dry-run", "--from-layer", "1"}), 0);
  EXPECT_THAT(codes(), Contains("plan-unconfirmed"));
  ASSERT_EQ(run({"finish", scan, "--out", folder}), 0) << error;
  EXPECT_THAT(out, HasSubstr("cannot be confirmed"));
}

TEST_F(ExportedJob, IsFinishedFromItsKeptBeads) {
  export_first();
  ASSERT_EQ(run({"finish", job, "--out", folder}), 0) << error;
  EXPECT_THAT(out, Not(HasSubstr("cannot be confirmed")));
  ASSERT_EQ(run({"finish", job, "--out", folder, "--current", "180"}), 0) << error;
  EXPECT_THAT(out, HasSubstr("Current (--current)"));
  edit_job([](auto& json) { json["plan"]["beads"] = {json["plan"]["beads"][0]}; });
  run({"finish", job, "--out", folder});
  EXPECT_THAT(read_file(folder / "finish.json"), HasSubstr("will-not-clean-up"));
}

TEST_F(ExportedJob, KeepsItsPlanWhenALaterOneFails) {
  export_first();
  ASSERT_EQ(plan(job, {"--current", "180", "--place", "5000,0,0"}), 1);
  EXPECT_EQ(job_for(folder / "job.arcmend").kept->json, job_for(job).kept->json);
}

TEST_F(ExportedJob, IsRefusedIfItsPlanIsDamaged) {
  export_first();
  const std::string whole = read_file(job);
  const std::vector<std::pair<std::string, nlohmann::ordered_json>> damages{
      {"/beads/0/face", 7},
      {"/beads/0/layer", 99},
      {"/beads/0/damage", 9},
      {"/beads/0/wire", "top"},
      {"/beads/0/path/points/1/3", 0},
      {"/beads/0/path/points/1/0", 1e9},
      {"/beads/0/path/points", nlohmann::ordered_json::array()},
      {"/work_frame/x/0", 3},
      {"/placement/twists", {1, 2}},
      {"/charts/0/kind", "torus"},
      {"/regions", nullptr},
      {"/version", 2}};
  for (const auto& damage : damages) {
    write_file(job, whole);
    edit_job([&](auto& json) {
      json["plan"][nlohmann::ordered_json::json_pointer(damage.first)] = damage.second;
    });
    EXPECT_EQ(plan(job, {"--from-layer", "2"}), 2) << damage.first;
  }
}

TEST(KeptPlan, KeepsItsPlaceInSpaceWhenThePartIsChartedAnotherWay) {
  for (const Recipe& recipe : {Recipe(plate_with_well()), recipe_for(Sample::Journal)}) {
    const Survey survey = survey_of(recipe);
    const Repair repair = plan_job({}, survey);
    const Job job = with_kept_plan({}, survey, repair);
    Mesh mesh = scan_of(recipe);
    mesh.triangles.resize(mesh.triangles.size() * 19 / 20);
    const Survey other = survey_part(mesh, {});
    ASSERT_NE(other.faces[0].chart->to_space({}), survey.faces[0].chart->to_space({}));
    const Repair again = plan_job(job, other);
    ASSERT_EQ(again.plan.beads.size(), repair.plan.beads.size());
    for (std::size_t k = 0; k < repair.plan.beads.size(); ++k) {
      const Bead& was = repair.plan.beads[k];
      const Bead& is = again.plan.beads[k];
      const Chart& old_chart = *survey.faces[was.face].chart;
      const Chart& new_chart = *other.faces[is.face].chart;
      EXPECT_TRUE(
          std::ranges::equal(was.path.points, is.path.points, [&](const WeldPoint& a, const WeldPoint& b) {
            return distance(old_chart.to_space(a.at), new_chart.to_space(b.at)) < 1e-6 &&
                   distance(torch_at(old_chart, a.at, a.lean), torch_at(new_chart, b.at, b.lean)) < 1e-6;
          }));
    }
    EXPECT_NEAR(again.validation.stock.value_or(Stock{}).mean, repair.validation.stock.value_or(Stock{}).mean,
                0.2);
    EXPECT_EQ(again.toolpath.setup.part_to_robot.origin, repair.toolpath.setup.part_to_robot.origin);
  }
}

TEST(KeptPlan, IsRefusedOnAnotherPart) {
  const Survey survey = survey_of(dished_plate());
  const Job job = with_kept_plan({}, survey, plan_job({}, survey));
  PlateRecipe elsewhere = dished_plate();
  elsewhere.pose.origin = elsewhere.pose.origin + Vec3{500, 0, 0};
  EXPECT_THAT(refusal_of([&] { plan_job(job, survey_of(elsewhere)); }),
              testing::StartsWith("kept-plan-misfit"));
}

}  // namespace
}  // namespace arcmend
