#include "plan/layer/layer_slicer.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/groove_passes.h"
#include "plan/layer/helix.h"

namespace arcmend {
namespace {

/// A spot is touched up only if it is more than this many mm below the required height. This is less than the
/// cap's safety margin, so the allowance still holds.
constexpr double touch_up_slack = 0.08;

/// A damage that may need more layers than this is refused.
constexpr int most_layers = 1000;

/// Layers added to the first estimate of the layer count, and to the number of extra layers allowed.
/// Empirical.
constexpr int spare_layers = 2;
constexpr int spare_repeats = 2;

/// Beads leave metal up to this many of the widest bead's widths, plus this many mm, beyond a damage.
/// Empirical.
constexpr double deposit_margin_widths = 1.5;
constexpr double deposit_margin_extra = 2;

/// A task's window extends the widest bead's width plus this many mm beyond its region. Empirical.
constexpr double task_window_extra = 1;

/// A damaged cell at least this many mm deep marks its neighbours as damaged too. Empirical.
constexpr double steep_rim_depth = 0.7;

/// The least and greatest factor by which a fill layer's pitch may change. Empirical.
constexpr double least_pitch_factor = 0.8;
constexpr double greatest_pitch_factor = 1.12;

/// The chart's stretch is measured this many mm above the surface. Empirical.
constexpr double stretch_height = 1.5;

/// The deficit is blurred over this many bead widths to hide the ripple of the beads, but may rise by at most
/// this many mm. Empirical.
constexpr double deficit_blur_widths = 0.25;
constexpr float deficit_ripple = 1.8F;

/// The share of its thickness range that the cap keeps in reserve, to correct its low spots.
constexpr double cap_reserve_share = 0.2;

/// The share of its greatest thickness that a fill layer is relied on to give. Empirical.
constexpr double fill_capacity_share = 0.97;

/// A cell is too deep if its deficit exceeds the capacity of the remaining layers by this many mm. Empirical.
constexpr double capacity_tolerance = 0.3;

/// An extra layer is added if the area that is too deep exceeds this many square bead widths. Empirical.
constexpr double extra_layer_square_widths = 0.25;

/// A fill layer covers the cells that need all but this share of its thickness. Empirical.
constexpr double threshold_drop_layers = 0.4;
/// The same for steady beads, which cannot slow down over a deep spot, and for their last fill. Empirical.
constexpr double steady_drop_layers = 0.7;
constexpr double last_steady_drop_layers = 0.8;
/// Their last fill is this share of the way from the usual thickness to the least. Empirical.
constexpr double thin_layer_share = 0.7;
/// They leave a small piece to the next layer only if it is less than this many layers too deep. Empirical.
constexpr double steady_scrap_layers = 0.5;

/// Shifts of the threshold to try, in layer heights and in order of preference. A cell lies on a threshold if
/// it is within `grazing_layers` of it. A later shift wins only if it cuts the number of such cells to less
/// than `grazing_gain` of the best so far. Empirical.
constexpr std::array threshold_shifts_layers{0.0, -0.075, 0.075, -0.15, 0.15};
constexpr double grazing_layers = 0.07;
constexpr double grazing_gain = 0.85;

/// A fill layer's outline, in bead widths: the smoothing length when traced, the radius within which gaps are
/// closed, and the radius below which narrow parts are removed. Empirical.
constexpr double fill_trace_smoothing_widths = 0.25;
constexpr double fill_seal_widths = 0.4;
constexpr double fill_opening_widths = 0.45;

/// The finished outline is smoothed over the bead width divided by this. Empirical.
constexpr double fill_smoothing_divisor = 6;

/// The smallest piece of a fill layer, in square bead widths. Empirical.
constexpr double least_fill_square_widths = 1.6;

/// The smoothing length and the margin, in bead widths, of an area that is too deep to leave out. Empirical.
constexpr double too_deep_smoothing_widths = 0.125;
constexpr double too_deep_margin_widths = 0.3;

/// Beside a core, parts of the skin are removed if they are narrower than twice this, in bead widths.
/// Empirical.
constexpr double skin_opening_widths = 0.1;

/// A conformal layer's guide is the surface blurred over this many pitches. Empirical.
constexpr double guide_blur_pitches = 0.7;

/// The wire tip follows the surface blurred over the pitch divided by `tip_blur_divisor`, but stays within
/// `tip_ripple` mm of the true surface. Empirical.
constexpr double tip_blur_divisor = 3;
constexpr float tip_ripple = 1.0F;

/// If no permitted speed gives the thickness that a fill layer needs, this changes the pitch instead. A
/// steady layer must serve its deeper places, one standard deviation above the mean.
double pitch_within_range(const LayerTask& task, const SpeedTable& speeds, bool is_steady) {
  const Mask inside = rasterised(task.region, task.wanted.grid());
  double sum = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) sum += inside[k] ? task.wanted[k] : 0;
  if (sum <= 0) return task.pitch;
  double wanted = sum / static_cast<double>(std::ranges::count(inside.values(), 1));
  if (is_steady) {
    double squares = 0;
    for (std::size_t k = 0; k < inside.size(); ++k)
      squares += inside[k] ? square(task.wanted[k] - wanted) : 0;
    wanted += std::sqrt(squares * wanted / sum);
  }
  const double pitch = std::clamp(task.pitch, speeds[0].bead.section_mm2 / wanted,
                                  speeds[speeds.top()].bead.section_mm2 / wanted);
  return std::clamp(pitch, least_pitch_factor * task.pitch, greatest_pitch_factor * task.pitch);
}

Vec2 mean_stretch(const LayerTask& task, const Chart& chart) {
  if (chart.is_flat()) return {1, 1};
  const Mask inside = rasterised(task.region, task.ground.grid());
  Vec2 sum;
  double count = 0;
  for (std::size_t k = 0; k < inside.size(); ++k) {
    if (!inside[k] || !is_metal(task.ground[k])) continue;
    sum = sum + chart.stretch(at_height(inside.grid().centre(k), task.ground[k] + stretch_height));
    ++count;
  }
  return count > 0 ? (1 / count) * sum : Vec2{1, 1};
}

}  // namespace

double deposit_margin(const SpeedTable& speeds) {
  return deposit_margin_widths * speeds[speeds.top()].bead.width + deposit_margin_extra;
}

LayerSlicer::LayerSlicer(const Face& face, const Damage& damage, Layering layering,
                         const PlanContexts& contexts)
    : contexts_(contexts),
      context_(contexts[wire_of(1)]),
      id_(damage.id),
      is_groove_(damage.is_groove),
      layering_(layering),
      cores_(contexts) {
  take_window(face, damage);
  cap_ = design_cap(nominal_, worn_, damaged_, context_);
  const double thinnest = std::min(context_.speeds.thickness(0, context_.speeds.nominal().pitch),
                                   contexts.base.speeds.thickness(0, contexts.base.speeds.nominal().pitch));
  layers_left_ = spare_layers + ceil_to_int(tolerant(damage.max_depth + cap_.aim, 0) / thinnest);
  if (layers_left_ > most_layers)
    throw InputError(ProblemCode::OverLimit, {phrase("Damage {0}", number_of(id_)),
                                              phrase("{0} layers", layers_left_), 1.0 * most_layers});
  const HeightField deficit = deficit_on(worn_);
  while (layers_left_ > 1 && fill_region_for(layers_left_, deficit).empty()) --layers_left_;
  repeats_left_ = layers_left_ + spare_repeats;
}

Wire LayerSlicer::wire_of(int level) const {
  return level <= contexts_.base.settings.top_layers ? Wire::Top : Wire::Base;
}

void LayerSlicer::take_window(const Face& face, const Damage& damage) {
  const Grid& grid = face.worn.grid();
  Box box =
      damage.bounds.grown(std::max(deposit_margin(contexts_.base.speeds), deposit_margin(context_.speeds)) +
                          2 * context_.settings.tolerances.position);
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
  lag_ = HeightField(window);
  const Field<DamageId> labels = face.labels.cropped(window, DamageId::None);
  // The top of a steep wall lies somewhere between the last damaged cell and the first sound one.
  damaged_ = make_field<std::uint8_t>(window, [&](std::size_t k) {
    return labels[k] == id_ || (is_metal(worn[k]) && std::ranges::any_of(all_steps, [&](Cell step) {
                                  const Cell next = window.cell_of(k) + step;
                                  return labels.value_or(next, DamageId::None) == id_ &&
                                         nominal_[next] - worn[next] > steep_rim_depth;
                                }));
  });
  others_ = make_field<std::uint8_t>(
      window, [&](std::size_t k) { return labels[k] != id_ && labels[k] != DamageId::None; });
}

void LayerSlicer::measure_lag(const HeightField& surface, const WorstCase& worst) {
  if (worst.count() == 0) return;
  const HeightField planned = surface.cropped(nominal_.grid(), no_metal);
  const HeightField lowest = worst.cropped(nominal_.grid()).heights();
  const HeightField gap =
      make_field<float>(planned.grid(), [&](std::size_t k) { return planned[k] - lowest[k]; });
  // The top of a wall that may have moved is no place for a bead, so that strip is taken out.
  const double strip = context_.settings.tolerances.position;
  const HeightField lag = dilated(eroded(gap, strip), strip);
  lag_ = make_field<float>(lag.grid(), [&](std::size_t k) { return is_metal(lag[k]) ? lag[k] : 0; });
}

double LayerSlicer::tolerant(double deficit, double lag) const {
  const PlanSettings& settings = context_.settings;
  if (!settings.tolerances.any()) return deficit;
  return std::max(deficit,
                  (deficit + lag + clean_up_stock - settings.allowance) / settings.tolerances.metal_share());
}

HeightField LayerSlicer::deficit_on(const HeightField& surface) const {
  HeightField deficit = surface.cropped(nominal_.grid(), no_metal);
  for (std::size_t k = 0; k < deficit.size(); ++k)
    deficit[k] = others_[k] ? 0 : static_cast<float>(tolerant(nominal_[k] + cap_.aim - deficit[k], lag_[k]));
  if (!cores_.open_region().empty()) {
    // An open core is treated as if it were already filled to the height of the skin round it.
    const Mask core = rasterised(cores_.open_region(), deficit.grid());
    const double risen = usual_height_of(cores_.start_level()) - usual_height_of(layers_left_);
    for (std::size_t k = 0; k < deficit.size(); ++k) deficit[k] -= static_cast<float>(core[k] * risen);
  }

  // Blurring hides the ripple, but must not spread a deep deficit over the top of a steep wall.
  const HeightField smooth = blurred(deficit, deficit_blur_widths * context_.speeds.nominal().width);
  return make_field<float>(deficit.grid(),
                           [&](std::size_t k) { return std::min(smooth[k], deficit[k] + deficit_ripple); });
}

double LayerSlicer::capacity_of(int layers) const {
  const SpeedTable& speeds = context_.speeds;
  // The reserve is a share of the speed range, so there is none at a fixed speed.
  const double most = speeds.thickness(speeds.top(), cap_.pitch);
  double capacity = std::lerp(most, speeds.thickness(0, cap_.pitch), cap_reserve_share);
  for (int level = 2; level <= layers; ++level)
    capacity += fill_capacity_share *
                speeds_of(level).thickness(speeds_of(level).top(), speeds_of(level).nominal().pitch);
  return capacity;
}

double LayerSlicer::layer_height_of(int level) const {
  const SpeedTable& speeds = speeds_of(level);
  const double usual = speeds.nominal().layer_height();
  if (level > 2 || !context_.settings.is_steady() || contexts_.core) return usual;
  // A cap of one speed cannot hide the edge of the layer under it, so that layer is thin.
  return std::lerp(usual, speeds.thickness(0, speeds.nominal().pitch), thin_layer_share);
}

double LayerSlicer::usual_height_of(int layers) const {
  double height = cap_.height;
  for (int level = 2; level <= layers; ++level) height += layer_height_of(level);
  return height;
}

double LayerSlicer::threshold_for(int layers, const HeightField& deficit) const {
  const double layer = layer_height_of(layers);
  const double steady_drop = layers == 2 ? last_steady_drop_layers : steady_drop_layers;
  const double drop = context_.settings.is_steady() ? steady_drop : threshold_drop_layers;
  const double preferred = usual_height_of(layers) - drop * layer;
  const double limit = capacity_of(layers - 1);
  // A threshold at the depth of a flat floor would give a ragged region. So take the nearby threshold on
  // which the fewest cells lie.
  double best = preferred;
  double fewest = infinity;
  for (const double shift : threshold_shifts_layers) {
    const double level = std::min(std::min(preferred, limit) + shift * layer, limit);
    const auto touching = std::ranges::count_if(
        deficit.values(), [&](float depth) { return std::abs(depth - level) < grazing_layers * layer; });
    if (static_cast<double>(touching) >= grazing_gain * fewest) continue;
    fewest = static_cast<double>(touching);
    best = level;
  }
  return best;
}

Region LayerSlicer::fill_region_for(int layers, const HeightField& deficit) const {
  const double width = context_.speeds.nominal().width;
  const double level = threshold_for(layers, deficit);
  Region deep =
      tidied(region_above(deficit, level), fill_trace_smoothing_widths * width, traced_outline_tolerance);
  if (deep.empty()) return deep;
  // Small pieces are left to the next layer, whose metal flows into them, unless they are too deep for it.
  deep = without_scraps(opened(sealed(deep, fill_seal_widths * width), fill_opening_widths * width),
                        least_fill_square_widths * square(width));
  const double most =
      context_.settings.is_steady() ? level + steady_scrap_layers * layer_height_of(layers) : infinity;
  const Region too_deep =
      tidied(region_above(deficit, std::min(most, capacity_of(layers - 1) + capacity_tolerance)),
             too_deep_smoothing_widths * width, traced_outline_tolerance);
  if (!too_deep.empty()) deep = united(deep, offset(too_deep, too_deep_margin_widths * width));
  return intersected(tidied(deep, width / fill_smoothing_divisor, layer_outline_tolerance),
                     intersected(cap_.region, cap_.metal));
}

std::vector<Region> LayerSlicer::next_regions(const HeightField& surface, const WorstCase& worst) {
  ARCMEND_REQUIRE(layers_left_ > 0);
  measure_lag(surface, worst);
  const HeightField deficit = deficit_on(surface);
  const double width = context_.speeds.nominal().width;
  const double limit = capacity_of(layers_left_) + capacity_tolerance;
  const auto too_deep = std::ranges::count_if(deficit.values(), [&](float depth) { return depth > limit; });
  const bool behind = static_cast<double>(too_deep) * deficit.grid().cell_area() >
                          extra_layer_square_widths * square(width) &&
                      repeats_left_ > 0;
  deepest_deficit_ = 0;
  for (std::size_t k = 0; k < deficit.size(); ++k) {
    if (damaged_[k] && deficit[k] > deepest_deficit_) deepest_deficit_ = deficit[k];
  }
  wire_ = wire_of(layers_left_);
  level_ = behind ? layers_left_ + 1 : layers_left_;
  --(behind ? repeats_left_ : layers_left_);
  if (level_ == 1) return parts_of(cap_.region, LayerKind::Cap);
  const int above = layering_ == Layering::Conformal
                        ? std::min(level_ - 1, covering_layers(context_.settings))
                        : level_ - 1;
  const Region layer = fill_region_for(above + 1, deficit);
  if (!behind && cores_.starts_at(level_)) {
    // A core can be laid thin, so it may extend as far as the next layer does.
    cores_.start(level_, fill_region_for(std::max(2, above), deficit), surface, worn_, deficit,
                 usual_height_of(cores_.last_start_level()));
  }
  const Region& core = cores_.open_region();
  return parts_of(core.empty() ? layer : opened(subtracted(layer, core), skin_opening_widths * width),
                  LayerKind::Fill);
}

std::vector<Region> LayerSlicer::take_core() {
  if (!cores_.is_due(layers_left_)) return {};
  return parts_of(cores_.take(), LayerKind::Fill);
}

LayerTask LayerSlicer::core_task(const Region& region, const HeightField& surface,
                                 const SpeedTable& speeds) const {
  return make_task(LayerKind::Fill, region, surface, speeds,
                   {cores_.start_level(), context_.settings.skin_core.layer_ratio});
}

std::vector<Region> LayerSlicer::parts_of(const Region& region, LayerKind kind) const {
  return period_ > 0 ? once_round(region, nominal_.grid(), period_, kind, context_.speeds.nominal().width)
                     : pieces_of(region);
}

void LayerSlicer::set_wanted(LayerTask& task, Levels levels) const {
  const Grid& window = task.ground.grid();
  const HeightField nominal = nominal_.cropped(window, no_metal);
  const Mask others = others_.cropped(window, 0);
  const HeightField lag = lag_.cropped(window, 0);
  const bool is_fill = task.kind == LayerKind::Fill;
  const double share = is_fill ? levels.count * speeds_of(levels.deepest).nominal().layer_height() /
                                     usual_height_of(levels.deepest)
                               : 1;
  const bool is_offset =
      is_fill && layering_ == Layering::Conformal && level_ > covering_layers(context_.settings);
  // A steady layer gives what the layers above it will not. Where that is too much, their outlines draw back.
  const bool is_levelled = is_fill && !is_offset && context_.settings.is_steady();
  const double left_over = usual_height_of(levels.deepest - levels.count);
  const double kept_back = usual_height_of(covering_layers(context_.settings));
  task.wanted = make_field<float>(window, [&](std::size_t k) {
    const double deficit =
        others[k] ? 0 : std::max(0.0, tolerant(nominal[k] + cap_.aim - task.ground[k], lag[k]));
    if (is_levelled) return std::max(0.0, deficit - left_over);
    if (!is_offset) return share * deficit;
    const double offset = share * deepest_deficit_ * slant_at(task.guide, context_.chart, window.cell_of(k));
    return std::min(offset, std::max(deficit - kept_back, share * deficit));
  });
}

LayerTask LayerSlicer::ground_task(LayerKind kind, const Region& region, const HeightField& surface,
                                   const SpeedTable& speeds, Layering layering) const {
  const BeadShape& bead = speeds.nominal();
  const Box box = bounds_of(region).grown(speeds[speeds.top()].bead.width + task_window_extra);
  // A helix starts and ends outside its band.
  const Grid window = is_band(region, period_) ? surface.grid().window_round(box.grown(bead.pitch))
                                               : nominal_.grid().window(box);
  LayerTask task{kind,
                 region,
                 cap_.metal,
                 cap_.room,
                 kind == LayerKind::Fill ? bead.pitch : cap_.pitch,
                 surface.cropped(window, no_metal)};
  task.stretch = mean_stretch(task, context_.chart);
  task.layering = layering;
  if (layering == Layering::Conformal) task.guide = blurred(task.ground, guide_blur_pitches * bead.pitch);

  const HeightField mean = blurred(task.ground, bead.pitch / tip_blur_divisor);
  task.tip_height = make_field<float>(window, [&](std::size_t k) {
    return std::min(std::max(mean[k], task.ground[k] - tip_ripple), task.ground[k] + tip_ripple);
  });
  return task;
}

LayerTask LayerSlicer::butter_task(const Region& region, const HeightField& surface) const {
  const SpeedTable& speeds = contexts_.butter.speeds;
  LayerTask task = ground_task(LayerKind::Fill, region, surface, speeds, Layering::Conformal);
  task.wanted = HeightField(task.ground.grid(), static_cast<float>(speeds.nominal().layer_height()));
  return task;
}

std::vector<Region> LayerSlicer::root_regions() const {
  if (!is_groove_ || period_ > 0) return {};
  const auto depths = make_field<float>(
      worn_.grid(), [&](std::size_t k) { return damaged_[k] ? nominal_[k] - worn_[k] : no_metal; });
  return pieces_of(
      intersected(groove_root(depths, contexts_.base.speeds.nominal().layer_height()), cap_.metal));
}

LayerTask LayerSlicer::root_task(const Region& region, const HeightField& surface) const {
  const SpeedTable& speeds = contexts_.base.speeds;
  LayerTask task = ground_task(LayerKind::Fill, region, surface, speeds, Layering::Flat);
  task.is_groove = true;
  // The root must fuse, so it gets the full bead, however narrow it is.
  const double width = 2 * std::max(inradius_of(region), task.ground.grid().cell);
  task.wanted = HeightField(task.ground.grid(),
                            static_cast<float>(speeds.nominal().section_mm2 / std::min(width, task.pitch)));
  return task;
}

LayerTask LayerSlicer::with_worst_case(LayerTask task, const WorstCase& worst) const {
  if (task.kind == LayerKind::Fill || worst.count() == 0) return task;
  task.worst_ground = worst.cropped(task.ground.grid());
  task.worst_required = cap_.worst_required.cropped(task.ground.grid(), no_metal);
  return task;
}

LayerTask LayerSlicer::make_task(LayerKind kind, const Region& region, const HeightField& surface,
                                 const SpeedTable& speeds, Levels levels) const {
  LayerTask task = ground_task(kind, region, surface, speeds, layering_);
  task.is_groove = is_groove_;
  set_wanted(task, levels);
  if (kind == LayerKind::Fill) {
    task.pitch = pitch_within_range(task, speeds, context_.settings.is_steady());
    return task;
  }
  task.slack = touch_up_slack;
  task.required = cap_.required.cropped(task.ground.grid(), no_metal);
  return task;
}

LayerTask LayerSlicer::task_for(const Region& region, const HeightField& surface,
                                const WorstCase& worst) const {
  const LayerKind kind = level_ == 1 ? LayerKind::Cap : LayerKind::Fill;
  return with_worst_case(make_task(kind, region, surface, contexts_[wire_].speeds, {level_}), worst);
}

LayerTask LayerSlicer::touch_up_task(const Region& region, const HeightField& surface,
                                     const WorstCase& worst) const {
  LayerTask task = make_task(LayerKind::TouchUp, intersected(region, cap_.metal), surface,
                             contexts_[wire_].speeds, {level_});
  task.cap = cap_.region;
  return with_worst_case(std::move(task), worst);
}

std::vector<Region> LayerSlicer::sketched_regions(int level) const {
  return level == 1 ? parts_of(cap_.region, LayerKind::Cap)
                    : parts_of(fill_region_for(level, deficit_on(worn_)), LayerKind::Fill);
}

LayerTask LayerSlicer::sketched_task(const Region& region, int level, const Face& face) const {
  const SpeedTable& speeds = speeds_of(level);
  const Grid window = face.worn.grid().window_round(bounds_of(region).grown(deposit_margin(speeds)));
  const HeightField nominal = face.nominal.cropped(window, no_metal);
  HeightField ground = face.worn.cropped(window, no_metal);
  const auto depth = static_cast<float>(usual_height_of(level) - cap_.aim);
  for (std::size_t k = 0; k < ground.size(); ++k) ground[k] = std::max(ground[k], nominal[k] - depth);
  LayerTask task =
      ground_task(level == 1 ? LayerKind::Cap : LayerKind::Fill, region, ground, speeds, Layering::Flat);
  task.is_groove = is_groove_;
  return task;
}

HeightField LayerSlicer::shortfall(const HeightField& surface, const WorstCase& worst) const {
  const HeightField lowest = lowest_of(surface.cropped(nominal_.grid(), no_metal));
  const HeightField worst_lowest =
      worst.count() > 0 ? worst.cropped(nominal_.grid()).creases() : HeightField{};
  return make_field<float>(lowest.grid(), [&](std::size_t k) {
    const double planned = cap_.required[k] - touch_up_slack - lowest[k];
    return worst.count() > 0 ? std::fmax(planned, cap_.worst_required[k] - touch_up_slack - worst_lowest[k])
                             : planned;
  });
}

}  // namespace arcmend
