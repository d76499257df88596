#include "plan/preview.h"

#include "base/parallel.h"
#include "geometry/planar/field_filters.h"
#include "plan/layer/layer_slicer.h"
#include "plan/layer/pattern_choice.h"
#include "plan/planner.h"

namespace arcmend {
namespace {

/// mm between the points at which a track takes the height of the ground.
constexpr double height_step = 3;

/// Finer cells would not show, and most of the time goes on fields.
constexpr double sketch_cell = 1.3;

/// Every few cells of the face.
Face coarsened(const Face& face) {
  const Grid& fine = face.worn.grid();
  int stride = std::max(1, floor_to_int(sketch_cell / fine.cell));
  while (fine.wraps && fine.rows % stride != 0) --stride;
  const Grid grid{fine.origin, stride * fine.cell, (fine.columns - 1) / stride + 1,
                  (fine.rows - 1) / stride + 1, fine.wraps};
  const auto sampled = [&]<class T>(const Field<T>& field) {
    Field<T> coarse(grid);
    grid.for_each([&](Cell c) { coarse[c] = field[Cell{stride * c.i, stride * c.j}]; });
    return coarse;
  };
  return {face.chart, sampled(face.worn), sampled(face.nominal), sampled(face.labels)};
}

/// The pattern and the angle of the damage's largest earlier region of that kind.
FillInput input_like(std::span<const PlannedRegion> earlier, const PlannedRegion& region,
                     const PlanSettings& settings) {
  FillInput input{
      .layer = region.layer, .forced = settings.pattern.value_or(Pattern::ContinuousContour), .angle = 0};
  double largest = 0;
  for (const PlannedRegion& other : earlier) {
    if (other.damage != region.damage || other.kind != region.kind || other.candidates.empty() ||
        area_of(other.outline) < largest)
      continue;
    largest = area_of(other.outline);
    input.forced = other.pattern;
    input.angle = other.candidates[0].angle;
  }
  return input;
}

WeldPath path_on(const Polyline& track, const LayerTask& task, const PlanContext& context) {
  std::vector<Vec3> points;
  for (const Vec2 place : subdivided(track, height_step)) {
    if (const double height = height_at(task.tip_height, place); is_metal(height))
      points.push_back(at_height(place, height));
  }
  const WeldSetting weld = context.settings.weld;
  WeldPath path{weld.current_a, {}, context.speeds.spread()};
  for (const Vec3 point :
       bent(reduced(points, context.settings.tolerance), context.chart, context.settings.tolerance.height))
    path.points.push_back({point, weld.speed_m_min});
  return path;
}

/// One level of one damage.
struct Slice {
  const LayerSlicer* slicer = nullptr;
  int level = 0;
  int layer = 0;
  Plan plan;
};

void sketch(Slice& slice, std::size_t face, const Face& coarse, std::span<const PlannedRegion> earlier,
            const PlanContext& context) {
  for (const Region& outline : slice.slicer->sketched_regions(slice.level)) {
    const LayerTask task = slice.slicer->sketched_task(outline, slice.level, coarse);
    PlannedRegion region{slice.slicer->id(), slice.layer, task.kind, outline, task.pitch};
    const FillInput input = input_like(earlier, region, context.settings);
    region.pattern = input.forced.value_or(Pattern{});
    region.is_helix = task.goes_round();
    for (const Polyline& track : sketched_tracks(task, input, context)) {
      if (WeldPath path = path_on(track, task, context); path.points.size() > 1)
        slice.plan.beads.push_back(
            {.damage = region.damage, .layer = region.layer, .path = std::move(path), .face = face});
    }
    slice.plan.regions.push_back(std::move(region));
  }
}

void add_face(std::size_t face, const Survey& survey, std::span<const PlannedRegion> earlier,
              const PlanContext& context, Plan& plan) {
  const PlanContexts contexts{context, context, context};
  const std::vector<Damage> damages = damages_to_weld(survey, face, context.settings);
  if (damages.empty()) return;
  const Face coarse = coarsened(survey.faces[face]);
  std::vector<std::unique_ptr<LayerSlicer>> slicers(damages.size());
  parallel_for(slicers.size(), [&](std::size_t k) {
    context.progress.check();
    slicers[k] = std::make_unique<LayerSlicer>(coarse, damages[k], Layering::Flat, contexts);
  });
  int levels = 0;
  for (const auto& slicer : slicers) levels = std::max(levels, slicer->layers_left());
  std::vector<Slice> slices;
  for (int level = levels; level > 0; --level) {
    for (const auto& slicer : slicers) {
      if (slicer->layers_left() >= level)
        slices.push_back({slicer.get(), level, plan.layer_count() + levels - level + 1});
    }
  }
  parallel_for(slices.size(), [&](std::size_t k) {
    context.progress.check();
    sketch(slices[k], face, coarse, earlier, context);
  });
  for (Slice& slice : slices) {
    append(plan.beads, std::move(slice.plan.beads));
    append(plan.regions, std::move(slice.plan.regions));
  }
}

}  // namespace

Plan preview_plan(const Survey& survey, const Wires& wires, const PlanSettings& settings,
                  std::span<const PlannedRegion> earlier, const Progress& progress) {
  const SpeedTable speeds(wires.base, settings);
  Plan plan;
  for (std::size_t face = 0; face < survey.faces.size(); ++face)
    add_face(face, survey, earlier,
             {*survey.faces[face].chart, wires.base, settings, speeds, progress.silent()}, plan);
  return plan;
}

}  // namespace arcmend
