#include <benchmark/benchmark.h>
#include <malloc.h>

#include <fstream>

#include "geometry/mesh/primitives.h"
#include "io/scan_file.h"
#include "io/text.h"
#include "job/export.h"
#include "job/pipeline.h"
#include "job/post_weld.h"
#include "plan/preview.h"
#include "support/support.h"

namespace arcmend {
namespace {

using Step = std::function<void()>;

/// Like the hand-scanned plate of the manual: a ramp of 52 cm³ in 43,000 triangles. `breadth` scales its
/// sides.
PlateRecipe worn_plate(double spacing = 1.1, double breadth = 1) {
  return {.size = breadth * Vec2{160, 160},
          .loss =
              [=](Vec2 p) {
                return std::clamp(53 * breadth - std::max(std::abs(p.x), std::abs(p.y)), 0.0,
                                  5.3 + p.x / 15 / breadth);
              },
          .spacing = spacing,
          .noise = 0.04};
}

PlateRecipe large_plate(double spacing) {
  return {.size = {500, 500},
          .loss = [](Vec2 p) { return dish(p, {}, 200, 12); },
          .thickness = 50,
          .spacing = spacing,
          .noise = 0.03};
}

/// `count` pits of 10 mm, 20 mm apart.
PlateRecipe pitted_plate(int count) {
  const int across = ceil_to_int(std::sqrt(count));
  const double side = 20.0 * across;
  const auto loss = [=](Vec2 p) {
    const Cell cell{floor_to_int((p.x + side / 2) / 20), floor_to_int((p.y + side / 2) / 20)};
    if (cell.i < 0 || cell.i >= across || cell.j < 0 || cell.j * across + cell.i >= count) return 0.0;
    return dish(p, {20 * cell.i + 10 - side / 2, 20 * cell.j + 10 - side / 2}, 5,
                2.25 + 0.75 * std::sin(cell.i + 3.0 * cell.j));
  };
  return {.size = {side + 40, side + 40}, .loss = loss, .spacing = 1, .noise = 0.03};
}

double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes / 1024;
}

void time_step(benchmark::State& state, const Step& step) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Forgets the peak so far.
  while (state.KeepRunning()) step();
  state.counters["peak_MB"] = peak_megabytes();
}

void file_to_programs(const Job& job, const std::filesystem::path& folder) {
  const Survey survey = open_part(job).survey;
  export_repair(job, survey, plan_job(job, survey), folder);
}

void time_whole_job(benchmark::State& state, const PlateRecipe& recipe, const PlanSettings& settings) {
  const Scratch scratch;
  const Job job{.scan = scratch.write("scan.stl", recipe), .plan = settings};
  time_step(state, [&] { file_to_programs(job, scratch / "out"); });
}

/// A job with each of its stages done, for any one to be done again.
struct Worked {
  explicit Worked(const PlateRecipe& recipe) : job{.scan = scratch.write("scan.stl", recipe)} {}
  explicit Worked(const std::filesystem::path& scan) : job{.scan = scan} {}

  Scratch scratch;
  Job job;
  ScannedPart part = open_part(job);
  Repair repair = plan_job(job, part.survey);
};

Mesh missing_solid(const Face& face) {
  const Grid& grid = face.worn.grid();
  const Mask damaged =
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return face.labels[k] != DamageId::None; });
  Mesh solid;
  add_surface(
      solid,
      make_field<float>(grid, [&](std::size_t k) { return (damaged[k] ? face.worn : face.nominal)[k]; }),
      PlaneChart(), damaged);
  solid = inside_out(std::move(solid));
  add_surface(solid, face.nominal, PlaneChart(), damaged);
  return solid;
}

/// PrusaSlicer gets only the missing solid, and bead-sized concentric lines.
void against_prusa_slicer(benchmark::State& state, const Worked& worked) {
  write_mesh(worked.scratch / "missing.stl", missing_solid(worked.part.survey.faces[0]));
  const std::string command =
      "cd '" + (worked.scratch / "").string() +
      "' && prusa-slicer --export-gcode --nozzle-diameter 5.4 --filament-diameter 5.4 --layer-height 2.7 "
      "--first-layer-height 2.7 "
      "--extrusion-width 5.4 --first-layer-extrusion-width 5.4 --perimeters 1 --fill-density 100% "
      "--fill-pattern concentric "
      "--top-fill-pattern concentric --bottom-fill-pattern concentric --skirts 0 missing.stl >/dev/null 2>&1";
  const auto seconds_of = [](const Step& step) {
    const auto start = std::chrono::steady_clock::now();
    step();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  double theirs = 0;
  double ours = 0;
  while (state.KeepRunning()) {
    theirs += seconds_of([&] {
      if (std::system(command.c_str()) != 0) state.SkipWithError("prusa-slicer is not installed, or failed");
    });
    ours += seconds_of([&] { file_to_programs(worked.job, worked.scratch / "out"); });
  }
  state.counters["prusa_s"] = {theirs, benchmark::Counter::kAvgIterations};
  state.counters["arcmend_s"] = {ours, benchmark::Counter::kAvgIterations};
  state.counters["ratio"] = ours / theirs;
}

/// Rings of 30,000 points 3 mm apart, under a torch that wobbles.
void check_30000_points(benchmark::State& state) {
  const Worked worked(worn_plate());
  const Repair& repair = worked.repair;
  const Frame work = repair.toolpath.work_frame;
  Toolpath toolpath{work, repair.toolpath.setup,
                    std::vector<Operation>(100, {.beads_before = repair.plan.beads.size()})};
  for (int k = 0; k < 30'000; ++k) {
    const Vec2 way = heading(k * 3.0 / 40);
    const Vec3 torch = unit(at_height(0.2 * way, 1));
    toolpath.operations[k / 300].moves.push_back({.to = work.to_parent(at_height(40 * way, 5)),
                                                  .torch = work.turn(torch),
                                                  .speed_m_min = 0.5,
                                                  .kind = MoveKind::Weld,
                                                  .side = work.turn(tool_side(torch, 0))});
  }
  // The variable may name a URDF. A finely meshed clamp stands 20 mm from the nozzle's way.
  const char* robot = std::getenv("ARCMEND_BENCH_ROBOT");
  const WeldCell cell({.robot = robot != nullptr ? robot : "tm1400"}, {});
  std::vector<Hoop> hoops;
  for (int k = 0; k <= 1000; ++k) hoops.push_back({20 * std::sin(pi * k / 1000), 0.08 * k});
  toolpath.setup.obstacles.push_back(
      piece_of(Body::Fixture,
               placed(lathed(hoops), toolpath.setup.part_to_robot.after(work).after(Frame{{100, 0, 0}}))));
  time_step(state, [&] {
    if (!follow_toolpath(toolpath, cell,
                         CollisionScene(worked.part.survey.collision_points, repair.validation.crests,
                                        worked.part.survey.collision_meshes))
             .motion.problems.empty())
      state.SkipWithError("the job fails its check");
  });
}

auto* add(const std::string& name, const std::function<void(benchmark::State&)>& run) {
  return benchmark::RegisterBenchmark(name.c_str(), run)->UseRealTime()->Unit(benchmark::kMillisecond);
}

void preview(const Worked& w) {
  preview_plan(w.part.survey, w.repair.wires, w.repair.settings, w.repair.plan.regions);
}

void add_stages(const std::string& part, const PlateRecipe& recipe) {
  const auto add_stage = [&](const char* name, void (*stage)(const Worked&)) {
    add(part + "/" + name, [=](benchmark::State& state) {
      const Worked worked(recipe);
      time_step(state, [&] { stage(worked); });
    });
  };
  add_stage("read", [](const Worked& w) { read_scan(w.job.scan); });
  add_stage("survey", [](const Worked& w) { survey_part(w.part.mesh, {}); });
  add_stage("plan_prove_and_reach", [](const Worked& w) { plan_job(w.job, w.part.survey); });
  add_stage("preview", preview);
  add_stage("export",
            [](const Worked& w) { export_repair(w.job, w.part.survey, w.repair, w.scratch / "out"); });
  add_stage("finishing_cut", [](const Worked& w) { finish_job(w.job, w.part, w.repair, nullptr); });
}

void add_job(const std::string& name, const PlateRecipe& recipe, const PlanSettings& settings = {}) {
  add(name, [=](benchmark::State& state) { time_whole_job(state, recipe, settings); });
}

/// The scans that ARCMEND_BENCH_SCANS names, with colons between them. A small repair on a plate is also
/// previewed, and held against PrusaSlicer.
void add_scans() {
  constexpr double small_repair_mm3 = 300'000;
  const char* list = std::getenv("ARCMEND_BENCH_SCANS");
  for (const std::string_view file : split(list != nullptr ? list : "", ':')) {
    if (file.empty()) continue;
    const std::filesystem::path scan = std::filesystem::absolute(file);
    add(scan.stem().string() + "/whole", [scan](benchmark::State& state) {
      const Scratch scratch;
      time_step(state, [&] { file_to_programs({.scan = scan}, scratch / "out"); });
    });
    const Survey survey = open_part({.scan = scan}).survey;
    if (survey.shape != Shape::Plane || survey.lost_mm3() > small_repair_mm3) continue;
    add(scan.stem().string() + "/preview", [scan](benchmark::State& state) {
      const Worked worked(scan);
      time_step(state, [&] { preview(worked); });
    });
    add(scan.stem().string() + "/against_prusa_slicer", [scan](benchmark::State& state) {
      against_prusa_slicer(state, Worked(scan));
    })->Iterations(5);
  }
}

void add_generated() {
  add_stages("plate", worn_plate());
  add_job("plate/whole", worn_plate());
  add_job("plate/whole_with_circular_weave", worn_plate(), {.weave = {WeavePattern::Circular}});
  add_job("ten_times_the_triangles/whole", worn_plate(1.1 / std::sqrt(10)));
  add_job("ten_times_the_metal/whole", worn_plate(1.1 * std::sqrt(10), std::sqrt(10)));
  add("plate/against_prusa_slicer", [](benchmark::State& state) {
    against_prusa_slicer(state, Worked(worn_plate()));
  })->Iterations(5);
  add_job("hundred_pits/whole", pitted_plate(100));
  add_job("thousand_pits/whole", pitted_plate(1000));
  add("check_30000_points", check_30000_points);
  add_job("two_million_triangles/whole", large_plate(0.5));
  add_job("five_million_triangles/whole", large_plate(0.316));
}

}  // namespace
}  // namespace arcmend

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  arcmend::add_generated();
  arcmend::add_scans();
  benchmark::RunSpecifiedBenchmarks();
}
