#include "plan/layer/layer_slicer.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "plan/layer/helix.h"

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
constexpr int most_layers = 1000;

double thickness(const SpeedTable& speeds, int speed_step, double pitch) {
  return speeds[speed_step].bead.section_mm2 / pitch;
}

/// A tight pitch has shallow valleys but makes a thick cap, too thick where the damage is shallow. This finds
/// the pitch that leaves the least stock on these depths.
double leanest_cap_pitch(const std::vector<float>& depths, const PlanContext& context) {
  const SpeedTable& speeds = context.speeds;
  const double least = context.settings.allowance + safety_margin;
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

double overrun_of(const PlanContext& context) {
  return std::max(0.0, context.settings.wall_distance_widths - rim_inset_widths) *
         context.speeds.nominal().width;
}

/// Where no permitted speed gives the thickness that a fill layer wants, the pitch gives way instead.
double pitch_within_range(const LayerTask& task, const SpeedTable& speeds) {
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

Vec2 mean_stretch(const LayerTask& task, const Chart& chart) {
  if (chart.is_flat()) return {1, 1};
  const Mask inside = rasterised(task.region, task.ground.grid());
  Vec2 sum;
  double count = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) {
    if (!inside[k] || !is_metal(task.ground[k])) continue;
    sum = sum + chart.stretch(at_height(inside.grid().centre(k), task.ground[k] + 1.5));
    ++count;
  }
  return count > 0 ? (1 / count) * sum : Vec2{1, 1};
}

Region outline_of(const Mask& mask) {
  Region region = region_above(make_field<float>(mask.grid(), [&](std::size_t k) { return mask[k]; }), 0.5);
  for (Ring& ring : region.rings) ring = simplified_ring(ring, mask.grid().cell);
  return region;
}

}  // namespace

double deposit_margin(const SpeedTable& speeds) { return 1.5 * speeds[speeds.top()].bead.width + 2; }

Region surroundings_of(const Mask& cells, double radius) {
  Field<float> nearness = distance_to(cells);
  for (std::size_t k = 0; k < nearness.size(); ++k) nearness[k] = -nearness[k];
  return tidied(region_above(nearness, -radius), 0.5, 0.1);
}

LayerSlicer::LayerSlicer(const Face& face, const Damage& damage, Layering layering,
                         const PlanContexts& contexts)
    : contexts_(contexts), context_(contexts[wire_of(1)]), id_(damage.id), layering_(layering) {
  take_window(face, damage);
  plan_cap(worn_);
  const double thinnest = std::min(thickness(context_.speeds, 0, context_.speeds.nominal().pitch),
                                   thickness(contexts.base.speeds, 0, contexts.base.speeds.nominal().pitch));
  layers_left_ = 2 + ceil_to_int((damage.max_depth + aim_) / thinnest);
  if (layers_left_ > most_layers)
    throw InputError(ProblemCode::OverLimit, {"Damage " + std::to_string(number_of(id_)),
                                              std::to_string(layers_left_) + " layers", 1.0 * most_layers});
  const HeightField deficit = deficit_on(worn_);
  while (layers_left_ > 1 && fill_region_for(layers_left_, deficit).empty()) --layers_left_;
  repeats_left_ = layers_left_ + 2;
}

Wire LayerSlicer::wire_of(int level) const {
  return level <= contexts_.base.settings.top_layers ? Wire::Top : Wire::Base;
}

void LayerSlicer::take_window(const Face& face, const Damage& damage) {
  const Grid& grid = face.worn.grid();
  Box box =
      damage.bounds.grown(std::max(deposit_margin(contexts_.base.speeds), deposit_margin(context_.speeds)));
  if (grid.wraps && box.size().y > grid.period()) {
    period_ = grid.period();
    box = {{box.low.x, -period_}, {box.high.x, period_}};
  }
  const Grid window = grid.window(box);
  const HeightField level = face.nominal.cropped(window, no_metal);
  nominal_ = make_field<float>(window, [&](std::size_t k) {
    return level[k] + context_.settings.allowance * (slant_at(level, context_.chart, window.cell_of(k)) - 1);
  });
  const HeightField& worn = worn_ = face.worn.cropped(window, no_metal);
  const Field<DamageId> labels = face.labels.cropped(window, DamageId::None);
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
}

void LayerSlicer::plan_cap(const HeightField& worn) {
  const Mask metal = metal_of(worn);
  const Field<float> to_edge = distance_to(inverted(metal));
  required_ = make_field<float>(worn.grid(), [&](std::size_t k) {
    const double margin = safety_margin + (to_edge[k] < edge_zone ? edge_margin : 0);
    return damaged_[k] ? nominal_[k] + context_.settings.allowance + margin : no_metal;
  });
  metal_ = outline_of(metal);
  // The cap's region overhangs the part's edge, so that its outermost bead runs as near to that as to a rim.
  room_ = offset(metal_, overrun_of(context_));
  reach_ = cap_region();

  std::vector<float> depths;
  for (std::size_t k = 0; k < worn.size(); ++k) {
    if (damaged_[k]) depths.push_back(nominal_[k] - worn[k]);
  }
  const BeadShape& bead = context_.speeds.nominal();
  cap_pitch_ = leanest_cap_pitch(depths, context_);
  cap_height_ = bead.section_mm2 / cap_pitch_;
  aim_ = context_.settings.allowance + safety_margin + bead.valley_depth(cap_pitch_);
}

HeightField LayerSlicer::deficit_on(const HeightField& surface) const {
  HeightField deficit = surface.cropped(nominal_.grid(), no_metal);
  for (std::size_t k = 0; k < deficit.size(); ++k)
    deficit[k] = others_[k] ? 0 : static_cast<float>(nominal_[k] + aim_ - deficit[k]);
  if (!core_.empty()) {
    // An open core counts as having risen with its skin.
    const Mask core = rasterised(core_, deficit.grid());
    const double risen = usual_height_of(core_level_) - usual_height_of(layers_left_);
    for (std::size_t k = 0; k < deficit.size(); ++k) deficit[k] -= static_cast<float>(core[k] * risen);
  }

  // Smoothing hides the ripple, but must not carry a hollow over the top of a steep wall.
  constexpr float ripple = 1.8F;
  const HeightField smooth = blurred(deficit, context_.speeds.nominal().width / 4);
  return make_field<float>(deficit.grid(),
                           [&](std::size_t k) { return std::min(smooth[k], deficit[k] + ripple); });
}

double LayerSlicer::capacity_of(int layers) const {
  const SpeedTable& speeds = context_.speeds;
  // The cap keeps some of its range back for its low spots. With no range there is none to keep.
  const double most = thickness(speeds, speeds.top(), cap_pitch_);
  double capacity = std::lerp(most, thickness(speeds, 0, cap_pitch_), 0.2);
  for (int level = 2; level <= layers; ++level)
    capacity += 0.97 * thickness(speeds_of(level), speeds_of(level).top(), speeds_of(level).nominal().pitch);
  return capacity;
}

double LayerSlicer::usual_height_of(int layers) const {
  double height = cap_height_;
  for (int level = 2; level <= layers; ++level) height += speeds_of(level).nominal().layer_height();
  return height;
}

int LayerSlicer::covering_layers() const { return std::max(1, context_.settings.top_layers); }

double LayerSlicer::threshold_for(int layers, const HeightField& deficit) const {
  const double layer = speeds_of(layers).nominal().layer_height();
  const double lean = usual_height_of(layers) - 0.4 * layer;
  const double limit = capacity_of(layers - 1);
  // A level that grazes a flat floor would cut it into rags, so take the nearby level that fewest cells
  // touch.
  double best = lean;
  double fewest = infinity;
  for (const double shift : {0.0, -0.075, 0.075, -0.15, 0.15}) {
    const double level = std::min(std::min(lean, limit) + shift * layer, limit);
    const auto touching =
        std::ranges::count_if(deficit.values(), [&](float o) { return std::abs(o - level) < 0.07 * layer; });
    if (static_cast<double>(touching) >= 0.85 * fewest) continue;
    fewest = static_cast<double>(touching);
    best = level;
  }
  return best;
}

Region LayerSlicer::fill_region_for(int layers, const HeightField& deficit) const {
  const double width = context_.speeds.nominal().width;
  const double level = threshold_for(layers, deficit);
  Region deep = tidied(region_above(deficit, level), width / 4, 0.1);
  if (deep.empty()) return deep;
  // Scraps are left to the next layer, whose metal runs into them, unless they are too deep for it.
  deep = without_scraps(opened(sealed(deep, 0.4 * width), 0.45 * width), 1.6 * square(width));
  const Region too_deep = tidied(region_above(deficit, capacity_of(layers - 1) + 0.3), width / 8, 0.1);
  if (!too_deep.empty()) deep = united(deep, offset(too_deep, 0.3 * width));
  return intersected(tidied(deep, width / 6, outline_tolerance), intersected(reach_, metal_));
}

Region LayerSlicer::cap_region() const {
  const double width = context_.speeds.nominal().width;
  const double overrun = std::max(0.1 * width, overrun_of(context_));
  const Region rim = surroundings_of(damaged_, overrun + damaged_.grid().cell / 2);
  return intersected(tidied(sealed(rim, 0.4 * width), width / 8, outline_tolerance), room_);
}

std::vector<Region> LayerSlicer::next_regions(const HeightField& surface) {
  const HeightField deficit = deficit_on(surface);
  const double width = context_.speeds.nominal().width;
  const double limit = capacity_of(layers_left_) + 0.3;
  const auto too_deep = std::ranges::count_if(deficit.values(), [&](float o) { return o > limit; });
  const bool behind =
      static_cast<double>(too_deep) * deficit.grid().cell_area() > square(width) / 4 && repeats_left_ > 0;
  deepest_deficit_ = 0;
  for (std::size_t k = 0; k < deficit.size(); ++k) {
    if (damaged_[k] && deficit[k] > deepest_deficit_) deepest_deficit_ = deficit[k];
  }
  wire_ = wire_of(layers_left_);
  level_ = behind ? layers_left_ + 1 : layers_left_;
  --(behind ? repeats_left_ : layers_left_);
  if (level_ == 1) return parts_of(reach_, LayerKind::Cap);
  const int above = layering_ == Layering::Conformal ? std::min(level_ - 1, covering_layers()) : level_ - 1;
  const Region layer = fill_region_for(above + 1, deficit);
  if (!behind && starts_core()) {
    // A core can be laid thin, and so may reach as far as the next layer does.
    core_ = core_within(fill_region_for(std::max(2, above), deficit), surface, deficit);
    core_level_ = level_;
  }
  return parts_of(core_.empty() ? layer : opened(subtracted(layer, core_), 0.1 * width), LayerKind::Fill);
}

/// Cores are counted from the top, so that the last lies just under the skin there.
bool LayerSlicer::starts_core() const {
  const SkinCoreSettings& pair = context_.settings.skin_core;
  const int room = level_ - std::max(pair.skin_layers, covering_layers());
  return contexts_.core && room > 0 && room % pair.layer_ratio == 0;
}

/// What has skin under it, room for skin over it, and a bead of skin round it.
Region LayerSlicer::core_within(const Region& layer, const HeightField& surface,
                                const HeightField& deficit) const {
  const SkinCoreSettings& pair = context_.settings.skin_core;
  const BeadShape& skin = contexts_.base.speeds.nominal();
  const double width = contexts_.core.value_or(context_).speeds.nominal().width;
  const double least_under = (pair.skin_layers - 0.5) * skin.layer_height();
  const double least_deficit =
      usual_height_of(std::max(pair.skin_layers, covering_layers()) + pair.layer_ratio) -
      1.2 * skin.layer_height();
  const HeightField here = surface.cropped(worn_.grid(), no_metal);
  const HeightField spare = make_field<float>(here.grid(), [&](std::size_t k) {
    return std::min(here[k] - worn_[k] - least_under, deficit[k] - least_deficit);
  });
  const Region inside =
      sealed(tidied(region_above(blurred(spare, skin.width / 4), 0), width / 4, 0.1), 0.3 * width);
  const Region core = opened(intersected(inside, offset(layer, -0.9 * skin.width)), 0.6 * width);
  return tidied(without_scraps(core, 3 * square(width)), width / 8, outline_tolerance);
}

std::vector<Region> LayerSlicer::take_core() {
  if (core_.empty() || layers_left_ > core_level_ - context_.settings.skin_core.layer_ratio) return {};
  return parts_of(std::exchange(core_, {}), LayerKind::Fill);
}

LayerTask LayerSlicer::core_task(const Region& region, const HeightField& surface,
                                 const SpeedTable& speeds) const {
  return make_task(LayerKind::Fill, region, surface, speeds,
                   {core_level_, context_.settings.skin_core.layer_ratio});
}

std::vector<Region> LayerSlicer::parts_of(const Region& region, LayerKind kind) const {
  return period_ > 0 ? once_round(region, nominal_.grid(), period_, kind, context_.speeds.nominal().width)
                     : pieces_of(region);
}

void LayerSlicer::set_wanted(LayerTask& task, Levels levels) const {
  const Grid& window = task.ground.grid();
  const HeightField nominal = nominal_.cropped(window, no_metal);
  const Mask others = others_.cropped(window, 0);
  const bool is_fill = task.kind == LayerKind::Fill;
  const double share = is_fill ? levels.count * speeds_of(levels.deepest).nominal().layer_height() /
                                     usual_height_of(levels.deepest)
                               : 1;
  const bool is_offset = is_fill && layering_ == Layering::Conformal && level_ > covering_layers();
  const double kept_back = usual_height_of(covering_layers());
  task.wanted = make_field<float>(window, [&](std::size_t k) {
    const double deficit = others[k] ? 0 : std::max(0.0, nominal[k] + aim_ - task.ground[k]);
    if (!is_offset) return share * deficit;
    const double offset = share * deepest_deficit_ * slant_at(task.guide, context_.chart, window.cell_of(k));
    return std::min(offset, std::max(deficit - kept_back, share * deficit));
  });
}

LayerTask LayerSlicer::make_task(LayerKind kind, const Region& region, const HeightField& surface,
                                 const SpeedTable& speeds, Levels levels) const {
  const BeadShape& bead = speeds.nominal();
  const Box box = bounds_of(region).grown(speeds[speeds.top()].bead.width + 1);
  // A helix runs out beyond its band.
  const Grid window = is_band(region, period_) ? surface.grid().window_round(box.grown(bead.pitch))
                                               : nominal_.grid().window(box);
  LayerTask task{kind,
                 region,
                 metal_,
                 room_,
                 kind == LayerKind::Fill ? bead.pitch : cap_pitch_,
                 surface.cropped(window, no_metal)};
  task.stretch = mean_stretch(task, context_.chart);
  task.layering = layering_;
  if (layering_ == Layering::Conformal) task.guide = blurred(task.ground, 0.7 * bead.pitch);

  constexpr float ripple = 1.0F;
  const HeightField mean = blurred(task.ground, bead.pitch / 3);
  task.tip_height = make_field<float>(window, [&](std::size_t k) {
    return std::min(std::max(mean[k], task.ground[k] - ripple), task.ground[k] + ripple);
  });
  set_wanted(task, levels);
  if (kind == LayerKind::Fill) {
    task.pitch = pitch_within_range(task, speeds);
    return task;
  }
  task.slack = slack;
  task.required = required_.cropped(window, no_metal);
  return task;
}

LayerTask LayerSlicer::task_for(const Region& region, const HeightField& surface) const {
  return make_task(level_ == 1 ? LayerKind::Cap : LayerKind::Fill, region, surface, contexts_[wire_].speeds,
                   {level_});
}

LayerTask LayerSlicer::touch_up_task(const Region& region, const HeightField& surface) const {
  return make_task(LayerKind::TouchUp, intersected(region, metal_), surface, contexts_[wire_].speeds,
                   {level_});
}

HeightField LayerSlicer::shortfall(const HeightField& surface) const {
  const HeightField lowest = lowest_of(surface.cropped(nominal_.grid(), no_metal));
  return make_field<float>(lowest.grid(), [&](std::size_t k) {
    return damaged_[k] ? required_[k] - slack - lowest[k] : no_metal;
  });
}

}  // namespace arcmend
