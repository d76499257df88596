#include "plan/face_planner.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "geometry/planar/region_algebra.h"
#include "plan/bead_builder.h"
#include "plan/layer/pattern_choice.h"
#include "plan/layer/touch_up.h"

namespace arcmend {
namespace {

/// The greatest number of touch-up rounds on one damage. Empirical.
constexpr int most_touch_up_rounds = 8;

/// A fill region inherits the pattern of a region below if their centroids are within this many mm, and its
/// area is less than this multiple of that region's. Empirical.
constexpr double inheritance_distance = 2;
constexpr double inheritance_area_ratio = 1.5;

/// The mean stock in mm that is expected above the allowance. It is used only to report progress.
constexpr double expected_surplus = 1.5;

/// A narrower bead is suggested only for a region larger than this many square bead widths. Empirical.
constexpr double sizeable_square_widths = 6;

/// To spread the heat, the coolest of this many next areas is welded first. Temperatures are compared in
/// steps of this size, so that the torch does not cross the part for a few degrees.
constexpr std::ptrdiff_t most_compared_for_heat = 8;
constexpr double alike_temperatures_c = 25;

/// The most specific override wins: damage and layer, then layer, then damage, then the job's pattern.
std::optional<Pattern> forced_pattern(const PlanSettings& settings, DamageId damage, int layer) {
  std::optional<Pattern> pattern = settings.pattern;
  int best_rank = 0;
  for (const PatternOverride& rule : settings.overrides) {
    const int rank = (rule.damage ? 1 : 0) + (rule.layer ? 2 : 0);
    if (rule.damage.value_or(damage) != damage || rule.layer.value_or(layer) != layer || rank < best_rank)
      continue;
    best_rank = rank;
    pattern = rule.pattern;
  }
  return pattern;
}

class Planner {
 public:
  Planner(const FaceInput& input, Layering layering, const PlanContexts& contexts, const Progress& progress)
      : input_(input),
        contexts_(contexts),
        context_(contexts.base),
        progress_(progress),
        builder_(input),
        surface_(builder_.surface()),
        plan_(builder_.plan()) {
    std::vector<std::unique_ptr<LayerSlicer>> slicers(input.damages.size());
    parallel_for(slicers.size(), [&](std::size_t k) {
      progress.check();
      slicers[k] = std::make_unique<LayerSlicer>(input.face, input.damages[k], layering, contexts);
    });
    for (const Damage& damage : input.damages) {
      works_.push_back({std::move(*slicers[works_.size()]), damage.bounds.centre()});
      volume_to_lay_ +=
          damage.volume_mm3 + damage.area_mm2 * (context_.settings.allowance + expected_surplus);
    }
  }

  FacePlan run() && {
    weld_taught(TaughtOrder::BeforeRepair);
    if (context_.settings.order == WeldOrder::ByLayer) {
      fill_together(works_);
    } else {
      for (Work& work : works_) fill_together({&work, 1});
    }
    weld_taught(TaughtOrder::AfterRepair);
    return std::move(builder_).finish();
  }

 private:
  /// One damage, with the regions and pass angle of its latest layer.
  struct Work {
    LayerSlicer slicer;
    Vec2 middle;
    std::vector<PlannedRegion> regions_below;
    std::optional<double> angle_below;
  };

  int next_layer() const { return std::max(plan_.layer_count(), input_.layers_before) + 1; }

  /// Layer k of every taught bead goes into the same layer of the job.
  void weld_taught(TaughtOrder order) {
    const HeightField no_guide;
    for (std::size_t k = 0; std::ranges::any_of(
             input_.all_taught, [&](const TaughtPasses& taught) { return k < taught.layers.size(); });
         ++k) {
      const int layer = next_layer();
      for (const TaughtPasses& taught_passes : input_.all_taught) {
        if (taught_passes.bead.order != order || k >= taught_passes.layers.size()) continue;
        const PlanContext context{context_.chart, context_.model, taught_passes.settings,
                                  taught_passes.speeds, context_.progress};
        const HeightField ground = surface_;
        for (const Polyline& pass : taught_passes.layers[k]) {
          progress_.check();
          builder_.weld(seam_on(ground, pass, taught_passes, context.chart),
                        {context, {.layer = layer}, {}, no_guide, bed_on(ground, context.chart)});
        }
      }
    }
  }

  void fill_together(std::span<Work> works) {
    for (int count = 0; count < context_.settings.butter_layers; ++count) {
      const int layer = next_layer();
      for (const Work& work : works) weld_butter(work.slicer, layer);
    }
    if (context_.settings.butter_layers == 0) {
      const int layer = next_layer();
      for (const Work& work : works) weld_root(work.slicer, layer);
    }
    const auto layers_left = [](const Work& work) { return work.slicer.layers_left(); };
    while (!works.empty()) {
      const int deepest = layers_left(*std::ranges::max_element(works, {}, layers_left));
      if (deepest == 0) break;
      const int layer = next_layer();
      std::vector<Work*> due;
      for (Work& work : works) {
        if (layers_left(work) == deepest) due.push_back(&work);
      }
      coolest_first(
          due, [](const Work* work) { return work->middle; }, [&](Work* work) { weld_layer(*work, layer); });
      const int core_layer = next_layer();
      for (Work& work : works) weld_core(work.slicer, core_layer);
    }
    const int layer = next_layer();
    for (const Work& work : works) touch_up_damage(work.slicer, layer);
  }

  FillInput input_for(const Work& work, const LayerTask& task, int layer) const {
    FillInput input{
        layer, forced_pattern(context_.settings, work.slicer.id(), layer), {}, {}, work.angle_below};
    if (const std::optional<double> first = context_.settings.pass_angle_deg) {
      input.angle = std::fmod(work.angle_below ? *work.angle_below + pi / 2 : radians(*first), pi);
    }
    for (const PlannedRegion& below : work.regions_below) {
      const bool alike =
          distance(centroid_of(below.outline), centroid_of(task.region)) < inheritance_distance &&
          area_of(task.region) < inheritance_area_ratio * area_of(below.outline);
      if (alike && task.kind == LayerKind::Fill && below.choice != Choice::Forced && !below.is_helix)
        input.inherited = below.pattern;
    }
    return input;
  }

  void weld_layer(Work& work, int layer) {
    std::vector<PlannedRegion> laid;
    std::optional<double> angle = work.angle_below;
    std::vector<Region> regions = nearest_first(work.slicer.next_regions(surface_, builder_.worst()));
    coolest_first(regions, centroid_of, [&](const Region& region) {
      const LayerTask task = work.slicer.task_for(region, surface_, builder_.worst());
      for (ChosenFill& fill :
           choose_fills(task, input_for(work, task, layer), contexts_[work.slicer.wire()])) {
        if (fill.paths.empty()) continue;
        fill.region.damage = work.slicer.id();
        fill.region.layer = layer;
        angle = fill.angle;
        laid.push_back(fill.region);
        suggest_narrower_bead(fill.region);
        commit(std::move(fill.region), std::move(fill.paths), task, contexts_[work.slicer.wire()],
               work.slicer.wire());
      }
    });
    if (!laid.empty()) work.regions_below = std::move(laid);
    work.angle_below = angle;
  }

  void weld_butter(const LayerSlicer& slicer, int layer) {
    const PlanContext& context = contexts_.butter;
    for (const Region& region : nearest_first(slicer.butter_regions())) {
      const LayerTask task = slicer.butter_task(region, surface_);
      weld_as(LayerKind::Butter, task, {slicer.id(), layer}, context, Wire::Butter);
    }
  }

  void weld_root(const LayerSlicer& slicer, int layer) {
    for (const Region& region : nearest_first(slicer.root_regions()))
      weld_as(LayerKind::Fill, slicer.root_task(region, surface_), {slicer.id(), layer}, context_,
              Wire::Base);
  }

  /// Fills a task that takes no part in the choice of the next layers' patterns.
  void weld_as(LayerKind kind, const LayerTask& task, std::pair<DamageId, int> place,
               const PlanContext& context, Wire wire) {
    const auto [damage, layer] = place;
    for (ChosenFill& fill :
         choose_fills(task, {layer, forced_pattern(context.settings, damage, layer)}, context)) {
      fill.region.damage = damage;
      fill.region.layer = layer;
      fill.region.kind = kind;
      commit(std::move(fill.region), std::move(fill.paths), task, context, wire);
    }
  }

  void weld_core(LayerSlicer& slicer, int layer) {
    if (!contexts_.core) return;
    const PlanContext& context = *contexts_.core;
    for (const Region& region : nearest_first(slicer.take_core())) {
      const LayerTask task = slicer.core_task(region, surface_, context.speeds);
      weld_as(LayerKind::Core, task, {slicer.id(), layer}, context, Wire::Base);
    }
  }

  /// Stops after a round in which a bead was edited. Otherwise the next round would put back what the user
  /// has removed.
  void touch_up_damage(const LayerSlicer& slicer, int layer) {
    const PlanContext& context = contexts_[slicer.wire()];
    const std::size_t edits = plan_.edits_made.size();
    for (int round = 0; round < most_touch_up_rounds && plan_.edits_made.size() == edits; ++round) {
      const std::vector<Region> areas =
          nearest_first(low_areas(slicer, surface_, builder_.worst(), context.speeds.nominal()));
      if (areas.empty()) return;
      for (const Region& area : areas) {
        const LayerTask task = slicer.touch_up_task(area, surface_, builder_.worst());
        std::vector<WeldPath> paths = touch_up(task, context);
        if (paths.empty()) continue;
        commit({slicer.id(), layer, LayerKind::TouchUp, task.region, task.pitch, {}, Pattern::Medial},
               std::move(paths), task, context, slicer.wire());
      }
    }
  }

  /// Welds the items one by one, each time the coolest of those left. Among equals their order is kept.
  template <class Item, class PlaceOf, class Weld>
  void coolest_first(std::vector<Item>& items, PlaceOf place_of, Weld weld) {
    for (auto next = items.begin(); next != items.end(); ++next) {
      std::vector<int> steps(std::min(most_compared_for_heat, items.end() - next));
      std::transform(next, next + std::ssize(steps), steps.begin(), [&](const Item& item) {
        return floor_to_int(builder_.celsius_at(place_of(item)) / alike_temperatures_c);
      });
      const auto coolest = next + (std::ranges::min_element(steps) - steps.begin());
      std::rotate(next, coolest, coolest + 1);
      weld(*next);
    }
  }

  std::vector<Region> nearest_first(std::vector<Region> regions) const {
    Vec2 from = plan_.beads.empty() ? Vec2{} : plan_.beads.back().path.points.back().at.xy();
    for (auto next = regions.begin(); next != regions.end(); ++next) {
      std::iter_swap(next, std::ranges::min_element(next, regions.end(), {}, [&](const Region& r) {
                       return distance(from, r.rings[0][0]);
                     }));
      from = next->rings[0][0];
    }
    return regions;
  }

  void suggest_narrower_bead(const PlannedRegion& region) {
    const double coverage = best_coverage_pct(region.candidates);
    const bool sizeable =
        area_of(region.outline) > sizeable_square_widths * square(context_.speeds.nominal().width);
    if (coverage >= good_coverage_pct || !sizeable || region.is_helix || !plan_.problems.empty()) return;
    plan_.problems.push_back({ProblemCode::NarrowerBead,
                              {1.0 * number_of(region.damage), 1.0 * region.layer, rounded(coverage, 1)},
                              context_.chart.to_space(at_height(centroid_of(region.outline), 0))});
  }

  void commit(PlannedRegion region, std::vector<WeldPath> paths, const LayerTask& task,
              const PlanContext& context, Wire wire) {
    const BeadBatch batch{context,
                          {.damage = region.damage, .layer = region.layer, .wire = wire},
                          region.outline,
                          task.guide,
                          context.settings.weave.is_on()
                              ? bed_within(region.outline, task.ground, context.chart)
                              : WeaveBed{context.chart}};
    bool has_beads = false;
    for (WeldPath& path : paths) {
      has_beads = builder_.weld(std::move(path), batch) || has_beads;
      progress_.report(Stage::Planning, std::min(1.0, builder_.volume_laid_mm3() / volume_to_lay_));
    }
    region.layering = task.layering;
    if (has_beads) plan_.regions.push_back(std::move(region));
  }

  const FaceInput& input_;
  const PlanContexts& contexts_;
  const PlanContext& context_;  // For the base wire.
  const Progress& progress_;
  BeadBuilder builder_;
  const HeightField& surface_;
  Plan& plan_;
  std::vector<Work> works_;
  double volume_to_lay_ = 0;
};

}  // namespace

FacePlan plan_face(const FaceInput& input, Layering layering, const PlanContexts& contexts,
                   const Progress& progress) {
  return Planner(input, layering, contexts, progress).run();
}

}  // namespace arcmend
