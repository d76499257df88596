#include "plan/face_planner.h"

#include "base/numbers.h"
#include "geometry/planar/region_algebra.h"
#include "plan/layer/pattern_choice.h"
#include "plan/layer/touch_up.h"
#include "plan/welder.h"

namespace arcmend {
namespace {

constexpr int most_touch_up_rounds = 8;
constexpr double inheritance_distance = 2;

/// The most particular override wins: damage and layer, then layer, then damage, then the job's pattern.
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
  Planner(const FaceBrief& brief, Layering layering, const Workshops& shops, const Progress& progress)
      : brief_(brief),
        shops_(shops),
        shop_(shops.base),
        progress_(progress),
        welder_(brief),
        surface_(welder_.surface()),
        plan_(welder_.plan()) {
    for (const Damage& damage : brief.damages) {
      progress.check();
      works_.push_back({Site(brief.face, damage, layering, shops)});
      volume_to_lay_ += damage.volume_mm3 + damage.area_mm2 * (shop_.settings.allowance + 1.5);
    }
  }

  FacePlan run() && {
    weld_taught(TaughtOrder::BeforeRepair);
    if (shop_.settings.order == WeldOrder::ByLayer) {
      fill_together(works_);
    } else {
      for (Work& work : works_) fill_together({&work, 1});
    }
    weld_taught(TaughtOrder::AfterRepair);
    return std::move(welder_).finish();
  }

 private:
  /// A site, and what was last laid on it.
  struct Work {
    Site site;
    std::vector<PlannedRegion> regions_below;
    std::optional<double> angle_below;
  };

  int next_layer() const { return std::max(plan_.layer_count(), brief_.layers_before) + 1; }

  /// Like layers of all taught beads are one layer of the job.
  void weld_taught(TaughtOrder order) {
    const HeightField level;
    for (std::size_t k = 0;
         std::ranges::any_of(brief_.lessons, [&](const Lesson& l) { return k < l.layers.size(); }); ++k) {
      const int layer = next_layer();
      for (const Lesson& lesson : brief_.lessons) {
        if (lesson.bead.order != order || k >= lesson.layers.size()) continue;
        const Workshop shop{shop_.chart, shop_.model, lesson.settings, lesson.speeds, shop_.progress};
        const HeightField ground = surface_;
        for (const Polyline& pass : lesson.layers[k]) {
          progress_.check();
          welder_.weld(seam_on(ground, pass, lesson, shop.chart),
                       {shop, {.layer = layer}, {}, level, bed_on(ground, shop.chart)});
        }
      }
    }
  }

  void fill_together(std::span<Work> works) {
    const auto layers_left = [](const Work& work) { return work.site.layers_left(); };
    while (!works.empty()) {
      const int deepest = layers_left(*std::ranges::max_element(works, {}, layers_left));
      if (deepest == 0) break;
      const int layer = next_layer();
      for (Work& work : works) {
        if (layers_left(work) == deepest) weld_layer(work, layer);
      }
      const int core_layer = next_layer();
      for (Work& work : works) weld_core(work.site, core_layer);
    }
    const int layer = next_layer();
    for (const Work& work : works) touch_up_site(work.site, layer);
  }

  FillBrief brief_for(const Work& work, const LayerTask& task, int layer) const {
    FillBrief brief{layer, forced_pattern(shop_.settings, work.site.id(), layer), {}, {}, work.angle_below};
    if (const std::optional<double> first = shop_.settings.pass_angle_deg) {
      brief.angle = std::fmod(work.angle_below ? *work.angle_below + pi / 2 : radians(*first), pi);
    }
    for (const PlannedRegion& below : work.regions_below) {
      const bool alike =
          distance(centroid_of(below.outline), centroid_of(task.region)) < inheritance_distance &&
          area_of(task.region) < 1.5 * area_of(below.outline);
      if (alike && task.kind == LayerKind::Fill && below.choice != Choice::Forced && !below.is_helix)
        brief.inherited = below.pattern;
    }
    return brief;
  }

  void weld_layer(Work& work, int layer) {
    std::vector<PlannedRegion> laid;
    std::optional<double> angle = work.angle_below;
    for (const Region& region : nearest_first(work.site.next_regions(surface_))) {
      const LayerTask task = work.site.task_for(region, surface_);
      for (ChosenFill& fill : choose_fills(task, brief_for(work, task, layer), shops_[work.site.wire()])) {
        if (fill.paths.empty()) continue;
        fill.region.damage = work.site.id();
        fill.region.layer = layer;
        angle = fill.angle;
        laid.push_back(fill.region);
        suggest_narrower_bead(fill.region);
        commit(std::move(fill.region), std::move(fill.paths), task, shops_[work.site.wire()],
               work.site.wire());
      }
    }
    if (!laid.empty()) work.regions_below = std::move(laid);
    work.angle_below = angle;
  }

  void weld_core(Site& site, int layer) {
    if (!shops_.core) return;
    const Workshop& shop = *shops_.core;
    for (const Region& region : nearest_first(site.take_core())) {
      const LayerTask task = site.core_task(region, surface_, shop.speeds);
      for (ChosenFill& fill :
           choose_fills(task, {layer, forced_pattern(shop.settings, site.id(), layer)}, shop)) {
        fill.region.damage = site.id();
        fill.region.layer = layer;
        fill.region.kind = LayerKind::Core;
        commit(std::move(fill.region), std::move(fill.paths), task, shop, Wire::Base);
      }
    }
  }

  /// It ends with a round that was edited, or the next would only lay again what the engineer has taken out.
  void touch_up_site(const Site& site, int layer) {
    const Workshop& shop = shops_[site.wire()];
    const std::size_t edits = plan_.edits_made.size();
    for (int round = 0; round < most_touch_up_rounds && plan_.edits_made.size() == edits; ++round) {
      const std::vector<Region> areas = nearest_first(low_areas(site, surface_, shop.speeds.nominal()));
      if (areas.empty()) return;
      for (const Region& area : areas) {
        const LayerTask task = site.touch_up_task(area, surface_);
        std::vector<WeldPath> paths = touch_up(task, shop);
        if (paths.empty()) continue;
        commit({site.id(), layer, LayerKind::TouchUp, task.region, task.pitch, {}, Pattern::Medial},
               std::move(paths), task, shop, site.wire());
      }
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
    const bool sizeable = area_of(region.outline) > 6 * square(shop_.speeds.nominal().width);
    if (coverage >= good_coverage_pct || !sizeable || region.is_helix || !plan_.problems.empty()) return;
    plan_.problems.push_back({ProblemCode::NarrowerBead,
                              {1.0 * number_of(region.damage), 1.0 * region.layer, rounded(coverage, 1)},
                              shop_.chart.to_space(at_height(centroid_of(region.outline), 0))});
  }

  void commit(PlannedRegion region, std::vector<WeldPath> paths, const LayerTask& task, const Workshop& shop,
              Wire wire) {
    const BeadBatch batch{shop,
                          {.damage = region.damage, .layer = region.layer, .wire = wire},
                          region.outline,
                          task.guide,
                          shop.settings.weave.is_on() ? bed_within(region.outline, task.ground, shop.chart)
                                                      : WeaveBed{shop.chart}};
    bool has_beads = false;
    for (WeldPath& path : paths) {
      has_beads = welder_.weld(std::move(path), batch) || has_beads;
      progress_.report(Stage::Planning, std::min(1.0, welder_.volume_laid_mm3() / volume_to_lay_));
    }
    region.layering = task.layering;
    if (has_beads) plan_.regions.push_back(std::move(region));
  }

  const FaceBrief& brief_;
  const Workshops& shops_;
  const Workshop& shop_;  // The base wire's.
  const Progress& progress_;
  Welder welder_;
  const HeightField& surface_;
  Plan& plan_;
  std::vector<Work> works_;
  double volume_to_lay_ = 0;
};

}  // namespace

FacePlan plan_face(const FaceBrief& brief, Layering layering, const Workshops& shops,
                   const Progress& progress) {
  return Planner(brief, layering, shops, progress).run();
}

}  // namespace arcmend
