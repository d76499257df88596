#include "plan/layer/cap_design.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "geometry/planar/region_algebra.h"
#include "plan/layer/layer_outline.h"

namespace arcmend {
namespace {

/// Height in mm that is planned on top of the allowance, to cover the noise of the scan.
constexpr double safety_margin = 0.1;

/// Within `edge_zone` mm of the part's edge, the cap is planned `edge_margin` mm higher. A scan locates the
/// edge only to about one cell, and any metal beyond that takes a share of the bead.
constexpr double edge_zone = 4;
constexpr double edge_margin = 0.35;

/// A cap's outermost bead runs this many bead widths inside the rim, so that its flank covers the rim.
constexpr double rim_inset_widths = 0.14;

/// The tightest cap pitch to try, and the step between tries, in percent of the nominal pitch. Empirical.
constexpr int tightest_pitch_pct = 60;
constexpr int pitch_step_pct = 4;

/// A pitch is tried only if its thickest cap exceeds the target height by this many mm. Empirical.
constexpr double least_spare_thickness = 0.5;

/// The cost, in mm of stock, of doubling the number of beads. Crowded beads need more points and arc time,
/// and fuse less well.
constexpr double price_of_crowding = 2.2;
/// It is less for steady beads, which need no points for changes of speed. Empirical.
constexpr double steady_price_of_crowding = 0.7;

/// The cap's outline, in bead widths: its least distance beyond the rim, the radius within which gaps are
/// closed, and its smoothing length. Empirical.
constexpr double least_overrun_widths = 0.1;
constexpr double cap_seal_widths = 0.4;
constexpr double cap_smoothing_widths = 0.125;

/// The pitch that leaves the least stock on these depths. A tight pitch gives shallow valleys, but also a
/// thick cap, which is too thick where the damage is shallow.
double leanest_cap_pitch(const std::vector<float>& depths, const PlanContext& context) {
  const SpeedTable& speeds = context.speeds;
  const double least = context.settings.allowance + safety_margin;
  double best_pitch = speeds.nominal().pitch;
  double best_stock = infinity;
  for (int percent = 100; percent >= tightest_pitch_pct; percent -= pitch_step_pct) {
    const double pitch = speeds.nominal().pitch * percent / 100;
    const double aim = least + speeds.nominal().valley_depth(pitch);
    if (speeds.thickness(speeds.top(), pitch) < aim + least_spare_thickness) continue;
    double stock = 0;
    for (const float depth : depths) stock += std::max(aim, speeds.thickness(0, pitch) - depth);
    stock =
        stock / static_cast<double>(depths.size()) +
        (context.settings.is_steady() ? steady_price_of_crowding : price_of_crowding) * (100.0 / percent - 1);
    if (stock >= best_stock) continue;
    best_stock = stock;
    best_pitch = pitch;
  }
  return best_pitch;
}

/// How far the cap's region must extend beyond a rim to put the outermost bead at the rim inset.
double overrun_of(const PlanContext& context) {
  return std::max(0.0, context.settings.wall_distance_widths - rim_inset_widths) *
         context.speeds.nominal().width;
}

Region outline_of(const Mask& mask) {
  Region region = region_above(make_field<float>(mask.grid(), [&](std::size_t k) { return mask[k]; }), 0.5);
  for (Ring& ring : region.rings) ring = simplified_ring(ring, mask.grid().cell);
  return region;
}

HeightField worst_required_of(const HeightField& required, const HeightField& nominal,
                              const PlanContext& context) {
  const double spare = context.settings.allowance - clean_up_stock;
  const HeightField lower = make_field<float>(required.grid(), [&](std::size_t k) {
    return required[k] - spare * slant_at(nominal, context.chart, required.grid().cell_of(k));
  });
  return dilated(lower, context.settings.tolerances.position);
}

Region cap_region(const Mask& damaged, const Region& room, const PlanContext& context) {
  const double width = context.speeds.nominal().width;
  const double overrun =
      std::max(least_overrun_widths * width, overrun_of(context)) + context.settings.tolerances.position;
  const Region rim = surroundings_of(damaged, overrun + damaged.grid().cell / 2);
  return intersected(
      tidied(sealed(rim, cap_seal_widths * width), cap_smoothing_widths * width, layer_outline_tolerance),
      room);
}

}  // namespace

CapDesign design_cap(const HeightField& nominal, const HeightField& worn, const Mask& damaged,
                     const PlanContext& context) {
  ARCMEND_REQUIRE(nominal.size() == worn.size() && damaged.size() == worn.size());
  CapDesign cap;
  const Mask metal = metal_of(worn);
  const Field<float> to_edge = distance_to(inverted(metal));
  cap.required = make_field<float>(worn.grid(), [&](std::size_t k) {
    const double margin = safety_margin + (to_edge[k] < edge_zone ? edge_margin : 0);
    return damaged[k] ? nominal[k] + context.settings.allowance + margin : no_metal;
  });
  const ShopTolerances tolerances = context.settings.tolerances;
  if (tolerances.any()) cap.worst_required = worst_required_of(cap.required, nominal, context);
  cap.metal = outline_of(metal);
  // The cap's region may overhang the part's edge, so that the outermost bead runs as near to the edge as it
  // does to a rim.
  cap.room = offset(cap.metal, overrun_of(context));
  cap.region = cap_region(damaged, cap.room, context);

  std::vector<float> depths;
  for (std::size_t k = 0; k < worn.size(); ++k) {
    if (damaged[k]) depths.push_back(nominal[k] - worn[k]);
  }
  const BeadShape& bead = context.speeds.nominal();
  cap.pitch = leanest_cap_pitch(depths, context);
  cap.height = bead.section_mm2 / cap.pitch;
  cap.aim = context.settings.allowance + safety_margin + bead.valley_depth(cap.pitch);
  return cap;
}

}  // namespace arcmend
