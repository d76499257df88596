#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "job/export.h"
#include "support/support.h"

namespace arcmend {
namespace {

/// 0: the sample plate. 1: half a metre square, with two million triangles and hours of welding.
PlateRecipe recipe_of(const benchmark::State& state) {
  if (state.range(0) == 0) return plate_for(Sample::Plate);
  return {.size = {500, 500},
          .loss = [](Vec2 p) { return dish(p, {}, 200, 12); },
          .thickness = 50,
          .spacing = 0.5,
          .noise = 0.03};
}

void time_step(benchmark::State& state, const std::function<void()>& step) {
  while (state.KeepRunning()) step();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["process_peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

void read_and_survey(benchmark::State& state) {
  const Scratch scratch;
  const Job job{.scan = scratch.write("scan.stl", recipe_of(state))};
  time_step(state, [&] { open_part(job); });
}

void plan_and_prove(benchmark::State& state) {
  const Survey survey = survey_of(recipe_of(state));
  time_step(state, [&] { plan_job({}, survey); });
}

void file_to_programs(benchmark::State& state) {
  const Scratch scratch;
  const Job job{.scan = scratch.write("scan.stl", recipe_of(state))};
  time_step(state, [&] {
    const Survey survey = open_part(job).survey;
    export_repair(job, survey, plan_job(job, survey), scratch / "out");
  });
}

/// Rings of 30,000 points 3 mm apart, under a torch that wobbles, over the sample plate.
void check_30000_points(benchmark::State& state) {
  const Survey survey = survey_of(plate_for(Sample::Plate));
  const Repair repair = plan_job({}, survey);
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
  time_step(state, [&] {
    if (!follow_toolpath(toolpath, *repair.cell, Surroundings(survey.skin, repair.proof.crests))
             .problems.empty())
      state.SkipWithError("the job fails its check");
  });
}

// Smallest first, as the peak memory of the process only rises.
const bool registered = [] {
  benchmark::RegisterBenchmark("check_30000_points", check_30000_points)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
  for (const int size : {0, 1}) {
    for (const auto& [name, step] :
         {std::pair("read_and_survey", &read_and_survey), std::pair("plan_and_prove", &plan_and_prove),
          std::pair("file_to_programs", &file_to_programs)}) {
      benchmark::RegisterBenchmark(name, step)
          ->Arg(size)
          ->ArgName("large")
          ->UseRealTime()
          ->Unit(benchmark::kMillisecond);
    }
  }
  return true;
}();

}  // namespace
}  // namespace arcmend
