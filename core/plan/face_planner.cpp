#include "plan/face_planner.h"

#include "base/numbers.h"
#include "geometry/region_algebra.h"
#include "plan/aiming.h"
#include "plan/pattern_choice.h"
#include "plan/riding.h"
#include "plan/touch_up.h"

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
        surface_(brief.face.worn.cropped(brief.window, no_metal)) {
    for (const Damage& damage : brief.damages) {
      progress.check();
      works_.push_back({Site(brief.face, damage, layering, shops)});
      volume_to_lay_ += damage.volume_mm3 + damage.area_mm2 * (shop_.settings.allowance + 1.5);
    }
  }

  FacePlan run() && {
    if (shop_.settings.order == WeldOrder::ByLayer) {
      fill_together(works_);
    } else {
      for (Work& work : works_) fill_together({&work, 1});
    }
    return {std::move(plan_), std::move(surface_)};
  }

 private:
  /// A site, and what was last laid on it.
  struct Work {
    Site site;
    std::vector<PlannedRegion> regions_below;
    std::optional<double> angle_below;
  };

  int next_layer() const { return std::max(plan_.layer_count(), brief_.layers_before) + 1; }

  void fill_together(std::span<Work> works) {
    const auto layers_left = [](const Work& work) { return work.site.layers_left(); };
    while (!works.empty()) {
      const int deepest = layers_left(*std::ranges::max_element(works, {}, layers_left));
      if (deepest == 0) break;
      const int layer = next_layer();
      for (Work& work : works) {
        if (layers_left(work) == deepest) weld_layer(work, layer);
      }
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
        commit(std::move(fill.region), std::move(fill.paths), task, work.site.wire());
      }
    }
    if (!laid.empty()) work.regions_below = std::move(laid);
    work.angle_below = angle;
  }

  void touch_up_site(const Site& site, int layer) {
    const Workshop& shop = shops_[site.wire()];
    for (int round = 0; round < most_touch_up_rounds; ++round) {
      const std::vector<Region> areas = nearest_first(low_areas(site, surface_, shop.speeds.nominal()));
      if (areas.empty()) return;
      for (const Region& area : areas) {
        const LayerTask task = site.touch_up_task(area, surface_);
        std::vector<WeldPath> paths = touch_up(task, shop);
        if (paths.empty()) continue;
        commit({site.id(), layer, LayerKind::TouchUp, task.region, task.pitch, {}, Pattern::Medial},
               std::move(paths), task, site.wire());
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

  void lay(Bead bead) {
    Depositor depositor(surface_, shop_.chart);
    for (const Drop& drop : drops_of(bead.path, shop_.chart, shops_[bead.wire].model)) {
      depositor.lay(drop);
      volume_laid_ += drop.volume_mm3;
    }
    plan_.beads.push_back(std::move(bead));
    progress_.report(Stage::Planning, std::min(1.0, volume_laid_ / volume_to_lay_));
  }

  /// Beads take their final form here, before they are laid, so that what follows is planned on the truth.
  void commit(PlannedRegion region, std::vector<WeldPath> paths, const LayerTask& task, Wire wire) {
    const Workshop& shop = shops_[wire];
    for (WeldPath& path : paths) {
      path = aimed(riding_on(surface_, std::move(path), shop), surface_, task.guide, shop);
      for (WeldPath& part : within_limits(std::move(path), region.outline, shop.chart, brief_.limits))
        lay({region.damage, region.layer, std::move(part), wire});
    }
    region.layering = task.layering;
    plan_.regions.push_back(std::move(region));
  }

  const FaceBrief& brief_;
  const Workshops& shops_;
  const Workshop& shop_;  // The base wire's.
  const Progress& progress_;
  HeightField surface_;
  std::vector<Work> works_;
  Plan plan_;
  double volume_to_lay_ = 0;
  double volume_laid_ = 0;
};

}  // namespace

FacePlan plan_face(const FaceBrief& brief, Layering layering, const Workshops& shops,
                   const Progress& progress) {
  return Planner(brief, layering, shops, progress).run();
}

}  // namespace arcmend
