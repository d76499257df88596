#include "plan/layer/core_schedule.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "plan/layer/cap_design.h"
#include "plan/layer/layer_outline.h"

namespace arcmend {
namespace {

/// The skin under a core may be this many skin layers thinner than the settings ask. Empirical.
constexpr double under_skin_slack_layers = 0.5;

/// The depth left for a core and the skin over it may be this many skin layers less than nominal. Empirical.
constexpr double core_depth_slack_layers = 1.2;

/// The spare depth is blurred over this many skin bead widths. Empirical.
constexpr double spare_blur_widths = 0.25;

/// The width of the skin round a core, in skin bead widths: room for one bead.
constexpr double skin_wall_widths = 0.9;

/// The core's outline, in core bead widths: the smoothing length when traced and when finished, the radius
/// within which gaps are closed, and the radius below which narrow parts are removed. Empirical.
constexpr double core_trace_smoothing_widths = 0.25;
constexpr double core_smoothing_widths = 0.125;
constexpr double core_seal_widths = 0.3;
constexpr double core_opening_widths = 0.6;

/// The smallest piece of core, in square core bead widths. Empirical.
constexpr double least_core_square_widths = 3;

}  // namespace

int CoreSchedule::layers_over_core() const {
  return std::max(settings().skin_core.skin_layers, covering_layers(settings()));
}

bool CoreSchedule::starts_at(int level) const {
  const int room = level - layers_over_core();
  return contexts_.core && room > 0 && room % settings().skin_core.layer_ratio == 0;
}

int CoreSchedule::last_start_level() const { return layers_over_core() + settings().skin_core.layer_ratio; }

void CoreSchedule::start(int level, const Region& layer, const HeightField& surface, const HeightField& worn,
                         const HeightField& deficit, double last_start_depth) {
  ARCMEND_REQUIRE(contexts_.core && worn.size() == deficit.size());
  const BeadShape& skin = contexts_.base.speeds.nominal();
  const double width = contexts_.core->speeds.nominal().width;
  const double least_under =
      (settings().skin_core.skin_layers - under_skin_slack_layers) * skin.layer_height();
  const double least_deficit = last_start_depth - core_depth_slack_layers * skin.layer_height();
  const HeightField here = surface.cropped(worn.grid(), no_metal);
  const HeightField spare = make_field<float>(here.grid(), [&](std::size_t k) {
    return std::min(here[k] - worn[k] - least_under, deficit[k] - least_deficit);
  });
  const Region inside = sealed(tidied(region_above(blurred(spare, spare_blur_widths * skin.width), 0),
                                      core_trace_smoothing_widths * width, traced_outline_tolerance),
                               core_seal_widths * width);
  const Region core =
      opened(intersected(inside, offset(layer, -skin_wall_widths * skin.width)), core_opening_widths * width);
  open_region_ = tidied(without_scraps(core, least_core_square_widths * square(width)),
                        core_smoothing_widths * width, layer_outline_tolerance);
  start_level_ = level;
}

bool CoreSchedule::is_due(int layers_left) const {
  return !open_region_.empty() && layers_left <= start_level_ - settings().skin_core.layer_ratio;
}

}  // namespace arcmend
