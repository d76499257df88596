#include "plan/site.h"

#include "geometry/field_filters.h"
#include "geometry/region_algebra.h"

namespace arcmend {
namespace {

/// Planned on top of the allowance, for the scan's noise. Only a spot that uses up `slack` of it is touched
/// up.
constexpr double safety_margin = 0.1;
constexpr double slack = 0.08;

/// A scan places the part's edge only to a cell or so, and any metal beyond it will take its share.
constexpr double edge_zone = 4;
constexpr double edge_margin = 0.35;

/// A cap's outermost bead runs this many widths inside the rim, so that its flank covers the rim.
constexpr double rim_inset_widths = 0.14;

/// Outlines are this rough, which spares points all through the rings inside them.
constexpr double outline_tolerance = 0.3;

double thickness(const SpeedLadder& speeds, int rung, double pitch) {
  return speeds[rung].bead.section_mm2 / pitch;
}

/// A tight pitch has shallow valleys but makes a thick cap, too thick where the damage is shallow. This finds
/// the pitch that leaves the least stock on these depths.
double leanest_cap_pitch(const std::vector<float>& depths, const Workshop& shop) {
  const SpeedLadder& speeds = shop.speeds;
  const double least = shop.settings.allowance + safety_margin;
  double best_pitch = speeds.nominal().pitch;
  double best_stock = infinity;
  for (int percent = 100; percent >= 60; percent -= 4) {
    const double pitch = speeds.nominal().pitch * percent / 100;
    const double aim = least + speeds.nominal().valley_depth(pitch);
    if (thickness(speeds, speeds.top(), pitch) < aim + 0.5) continue;
    double stock = 0;
    for (const float depth : depths) stock += std::max(aim, thickness(speeds, 0, pitch) - depth);
    // Crowded beads cost points and arc time, and fuse less well.
    stock = stock / static_cast<double>(depths.size()) + 2.2 * (100.0 / percent - 1);
    if (stock >= best_stock) continue;
    best_stock = stock;
    best_pitch = pitch;
  }
  return best_pitch;
}

double overrun_of(const Workshop& shop) {
  return std::max(0.0, shop.settings.wall_distance_widths - rim_inset_widths) * shop.speeds.nominal().width;
}

/// Where no permitted speed gives the thickness that a fill layer wants, the pitch gives way instead.
double pitch_within_range(const LayerTask& task, const SpeedLadder& speeds) {
  const Mask inside = rasterised(task.region, task.wanted.grid());
  double sum = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) sum += inside[k] ? task.wanted[k] : 0;
  if (sum <= 0) return task.pitch;
  const double wanted = sum / static_cast<double>(std::ranges::count(inside.values(), 1));
  const double pitch = std::clamp(task.pitch, speeds[0].bead.section_mm2 / wanted,
                                  speeds[speeds.top()].bead.section_mm2 / wanted);
  return std::clamp(pitch, 0.8 * task.pitch, 1.12 * task.pitch);
}

Region without_scraps(const Region& region, double least_area_mm2) {
  Region kept;
  for (const Region& piece : pieces_of(region)) {
    if (area_of(piece) >= least_area_mm2)
      kept.rings.insert(kept.rings.end(), piece.rings.begin(), piece.rings.end());
  }
  return kept;
}

Region outline_of(const Mask& mask) {
  Region region = region_above(make_field<float>(mask.grid(), [&](std::size_t k) { return mask[k]; }), 0.5);
  for (Ring& ring : region.rings) ring = simplified_ring(ring, mask.grid().cell);
  return region;
}

}  // namespace

double site_margin(const SpeedLadder& speeds) { return 1.5 * speeds[speeds.top()].bead.width + 2; }

Region surroundings_of(const Mask& cells, double radius) {
  Field<float> nearness = distance_to(cells);
  for (std::size_t k = 0; k < nearness.size(); ++k) nearness[k] = -nearness[k];
  return tidied(region_above(nearness, -radius), 0.5, 0.1);
}

Site::Site(const Survey& survey, const Damage& damage, const Workshop& shop) : shop_(shop), id_(damage.id) {
  const Grid window = survey.worn.grid().window(damage.bounds.grown(site_margin(shop.speeds)));
  nominal_ = survey.nominal.cropped(window, no_metal);
  const HeightField worn = survey.worn.cropped(window, no_metal);
  const Field<DamageId> labels = survey.labels.cropped(window, DamageId::None);
  // The top of a steep wall lies somewhere between the last damaged cell and the first sound one.
  damaged_ = make_field<std::uint8_t>(window, [&](std::size_t k) {
    return labels[k] == id_ ||
           (is_metal(worn[k]) && std::ranges::any_of(all_steps, [&](Cell step) {
              const Cell next = window.cell_of(k) + step;
              return labels.value_or(next, DamageId::None) == id_ && nominal_[next] - worn[next] > 0.7;
            }));
  });
  others_ = make_field<std::uint8_t>(
      window, [&](std::size_t k) { return labels[k] != id_ && labels[k] != DamageId::None; });
  const Mask metal = metal_of(worn);
  const Field<float> to_edge = distance_to(inverted(metal));
  required_ = make_field<float>(window, [&](std::size_t k) {
    const double margin = safety_margin + (to_edge[k] < edge_zone ? edge_margin : 0);
    return damaged_[k] ? nominal_[k] + shop.settings.allowance + margin : no_metal;
  });
  metal_ = outline_of(metal);
  // The cap's region overhangs the part's edge, so that its outermost bead runs as near to that as to a rim.
  room_ = offset(metal_, overrun_of(shop));
  reach_ = cap_region();

  std::vector<float> depths;
  for (std::size_t k = 0; k < worn.size(); ++k) {
    if (damaged_[k]) depths.push_back(nominal_[k] - worn[k]);
  }
  const BeadShape& bead = shop.speeds.nominal();
  cap_pitch_ = leanest_cap_pitch(depths, shop);
  cap_height_ = bead.section_mm2 / cap_pitch_;
  aim_ = shop.settings.allowance + safety_margin + bead.valley_depth(cap_pitch_);
  layers_left_ = 2 + ceil_to_int((damage.max_depth + aim_) / thickness(shop.speeds, 0, bead.pitch));
  const HeightField owed = owed_on(worn);
  while (layers_left_ > 1 && fill_region_for(layers_left_, owed).empty()) --layers_left_;
  repeats_left_ = layers_left_ + 2;
}

HeightField Site::owed_on(const HeightField& surface) const {
  HeightField owed = surface.cropped(nominal_.grid(), no_metal);
  for (std::size_t k = 0; k < owed.size(); ++k)
    owed[k] = others_[k] ? 0 : static_cast<float>(nominal_[k] + aim_ - owed[k]);
  // Smoothing hides the ripple, but must not carry a hollow over the top of a steep wall.
  constexpr float ripple = 1.8F;
  const HeightField smooth = blurred(owed, shop_.speeds.nominal().width / 4);
  return make_field<float>(owed.grid(), [&](std::size_t k) { return std::min(smooth[k], owed[k] + ripple); });
}

double Site::capacity_of(int layers) const {
  const SpeedLadder& speeds = shop_.speeds;
  // The cap keeps some of its range back for its low spots. With no range there is none to keep.
  const double most = thickness(speeds, speeds.top(), cap_pitch_);
  return std::lerp(most, thickness(speeds, 0, cap_pitch_), 0.2) +
         (layers - 1) * 0.97 * thickness(speeds, speeds.top(), speeds.nominal().pitch);
}

double Site::threshold_for(int layers, const HeightField& owed) const {
  const double layer = shop_.speeds.nominal().layer_height();
  const double lean = cap_height_ + (layers - 1.4) * layer;
  const double limit = capacity_of(layers - 1);
  // A level that grazes a flat floor would cut it into rags, so take the nearby level that fewest cells
  // touch.
  double best = lean;
  double fewest = infinity;
  for (const double shift : {0.0, -0.075, 0.075, -0.15, 0.15}) {
    const double level = std::min(std::min(lean, limit) + shift * layer, limit);
    const auto touching =
        std::ranges::count_if(owed.values(), [&](float o) { return std::abs(o - level) < 0.07 * layer; });
    if (static_cast<double>(touching) >= 0.85 * fewest) continue;
    fewest = static_cast<double>(touching);
    best = level;
  }
  return best;
}

Region Site::fill_region_for(int layers, const HeightField& owed) const {
  const double width = shop_.speeds.nominal().width;
  const double level = threshold_for(layers, owed);
  Region deep = tidied(region_above(owed, level), width / 4, 0.1);
  if (deep.empty()) return deep;
  // Scraps are left to the next layer, whose metal runs into them, unless they are too deep for it.
  deep = without_scraps(opened(sealed(deep, 0.4 * width), 0.45 * width), 1.6 * square(width));
  const Region too_deep = tidied(region_above(owed, capacity_of(layers - 1) + 0.3), width / 8, 0.1);
  if (!too_deep.empty()) deep = united(deep, offset(too_deep, 0.3 * width));
  return intersected(tidied(deep, width / 6, outline_tolerance), intersected(reach_, metal_));
}

Region Site::cap_region() const {
  const double width = shop_.speeds.nominal().width;
  const double overrun = std::max(0.1 * width, overrun_of(shop_));
  const Region rim = surroundings_of(damaged_, overrun + damaged_.grid().cell / 2);
  return intersected(tidied(sealed(rim, 0.4 * width), width / 8, outline_tolerance), room_);
}

std::vector<Region> Site::next_regions(const HeightField& surface) {
  const HeightField owed = owed_on(surface);
  const double width = shop_.speeds.nominal().width;
  const double limit = capacity_of(layers_left_) + 0.3;
  const auto too_deep = std::ranges::count_if(owed.values(), [&](float o) { return o > limit; });
  const bool behind =
      static_cast<double>(too_deep) * owed.grid().cell_area() > square(width) / 4 && repeats_left_ > 0;
  level_ = behind ? layers_left_ + 1 : layers_left_;
  --(behind ? repeats_left_ : layers_left_);
  return pieces_of(level_ == 1 ? reach_ : fill_region_for(level_, owed));
}

LayerTask Site::make_task(LayerKind kind, const Region& region, const HeightField& surface) const {
  const BeadShape& bead = shop_.speeds.nominal();
  const Grid window =
      nominal_.grid().window(bounds_of(region).grown(shop_.speeds[shop_.speeds.top()].bead.width + 1));
  LayerTask task{kind,
                 region,
                 metal_,
                 room_,
                 kind == LayerKind::Fill ? bead.pitch : cap_pitch_,
                 surface.cropped(window, no_metal)};
  const HeightField nominal = nominal_.cropped(window, no_metal);

  const Mask others = others_.cropped(window, 0);

  constexpr float ripple = 1.0F;
  const HeightField mean = blurred(task.ground, bead.pitch / 3);
  task.tip_height = make_field<float>(window, [&](std::size_t k) {
    return std::min(std::max(mean[k], task.ground[k] - ripple), task.ground[k] + ripple);
  });
  const double share =
      kind == LayerKind::Fill ? bead.layer_height() / (cap_height_ + (level_ - 1) * bead.layer_height()) : 1;
  task.wanted = make_field<float>(window, [&](std::size_t k) {
    return others[k] ? 0 : share * std::fmax(0.0, nominal[k] + aim_ - task.ground[k]);
  });
  if (kind == LayerKind::Fill) {
    task.pitch = pitch_within_range(task, shop_.speeds);
    return task;
  }
  task.slack = slack;
  task.required = required_.cropped(window, no_metal);
  return task;
}

LayerTask Site::task_for(const Region& region, const HeightField& surface) const {
  return make_task(level_ == 1 ? LayerKind::Cap : LayerKind::Fill, region, surface);
}

LayerTask Site::touch_up_task(const Region& region, const HeightField& surface) const {
  return make_task(LayerKind::TouchUp, intersected(region, metal_), surface);
}

HeightField Site::shortfall(const HeightField& surface) const {
  const HeightField here = surface.cropped(nominal_.grid(), no_metal);

  return make_field<float>(here.grid(), [&](std::size_t k) {
    return damaged_[k] ? required_[k] - slack - lowest_at(here, here.grid().cell_of(k)) : no_metal;
  });
}

}  // namespace arcmend
