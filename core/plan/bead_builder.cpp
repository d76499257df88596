#include "plan/bead_builder.h"

#include "base/append.h"
#include "plan/path/restart.h"
#include "plan/torch/height_correction.h"
#include "plan/torch/tight_spots.h"
#include "plan/torch/torch_orientation.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// Craters raise the surface by at most this many mm. Empirical.
constexpr double crater_room = 4;
constexpr std::size_t drops_per_tight_test = 5;
/// After this many beads, their craters can make a heap. A tip that is this many mm deep in one is lifted.
/// Empirical.
constexpr std::size_t beads_that_heap = 30;
constexpr double heap_burial = 3;

/// Shortens the time limit so that the bead still meets the point limit after weaving. Each cycle may need a
/// remark line in the program, and each of its points may need an output command.
BeadLimits limits_of_seam(BeadLimits limits, const PlanContext& context) {
  const WeaveSettings& weave = context.settings.weave;
  if (!weave.is_on()) return limits;
  const std::vector<WeaveLeg> legs = cycle_of(weave).legs;
  const bool has_outputs = std::ranges::any_of(legs, [](const WeaveLeg& leg) { return leg.outputs != 0; });
  const double cycles =
      static_cast<double>(limits.points) / static_cast<double>((has_outputs ? 2 : 1) * legs.size() + 1);
  return {std::min(limits.seconds, cycles * weave.advance * 0.06 / context.speeds[0].speed_m_min),
          limits.points, limits.shortest};
}

/// The limits, less the time and the points that an overlap with the bead before can add.
BeadLimits with_room_to_restart(BeadLimits limits, const PlanContext& context) {
  constexpr std::size_t overlap_points = 6;
  limits.seconds -= restart_overlap * 0.06 / context.speeds[context.speeds.top()].speed_m_min;
  limits.points -= std::min(limits.points / 2, overlap_points);
  return limits;
}

/// The greater strain of the planned weave and the corrected one. A correction is taken at its full value.
WeaveStrain strain_of(const EditedSeam& edited_seam, WeaveSettings weave) {
  const double speed = std::ranges::max(edited_seam.seam.points, {}, &WeldPoint::speed_m_min).speed_m_min;
  const double planned = acceleration_needed(weave, speed);
  const Swing swing = edited_seam.swing ? edited_seam.swing(infinity) : Swing{};
  weave.amplitude *= swing.amplitude;
  weave.advance /= swing.frequency;
  return {speed, std::max(planned, acceleration_needed(weave, speed))};
}

/// Widens the nozzle by the amplitude, so that it clears the walls at both ends of a swing.
PlanSettings broadened_for(const WeldPath& seam, PlanSettings settings) {
  if (seam.spread > 0) settings.nozzle.diameter += settings.weave.amplitude;
  return settings;
}

/// Whether a crater could close the room between the nozzle and the surface.
bool is_tight(const WeldPath& seam, const HeightField& surface, Nozzle nozzle, const PlanContext& context) {
  const std::vector<Drop> drops = drops_of(seam, context.chart, context.model);
  for (std::size_t k = 0; k < drops.size(); k += drops_per_tight_test) {
    if (nozzle_contact(nozzle, drops[k].at, drops[k].lean, surface, context.chart, crater_room)) return true;
  }
  return false;
}

WeldPath oriented_for_weave(WeldPath seam, const HeightField& surface, const HeightField& parent,
                            const BeadBatch& batch) {
  const PlanContext& context = batch.context;
  const PlanSettings broad = broadened_for(seam, context.settings);
  seam = orient_torch(std::move(seam),
                      {surface, batch.guide, batch.form.damage == DamageId::None ? nullptr : &parent},
                      {context.chart, context.model, broad, context.speeds, context.progress});
  return eased_through_tight_spots(std::move(seam), surface, context.chart, context.model, broad,
                                   Retreat::Allowed, context.progress);
}

}  // namespace

BeadBuilder::BeadBuilder(const FaceInput& input)
    : input_(input), made_{{}, input.face.worn.cropped(input.window, no_metal), {}, input.heat} {
  made_.worst = WorstCase(made_.surface, input.tolerances);
}

double BeadBuilder::celsius_at(Vec2 place) const {
  return made_.heat ? made_.heat->model.celsius_at(input_.face_number, place) : 0;
}

std::vector<BeadEdit> BeadBuilder::take_edits_of(const BeadName& name) {
  std::vector<BeadEdit> edits;
  std::ranges::copy_if(input_.edits, std::back_inserter(edits),
                       [&](const BeadEdit& edit) { return edit.bead.means(name); });
  plan().edits_made.insert(plan().edits_made.end(), edits.begin(), edits.end());
  return edits;
}

const HeightField& BeadBuilder::with_craters(const PlanContext& context) {
  if (with_craters_.size() == 0) with_craters_ = input_.face.worn.cropped(input_.window, no_metal);
  for (; beads_with_craters_ < plan().beads.size(); ++beads_with_craters_) {
    const Bead& bead = plan().beads[beads_with_craters_];
    const BeadModel& model = *models_.at(bead.wire);
    Depositor depositor(with_craters_, context.chart);
    for (const Drop& drop : with_dwells(drops_of(bead.path, context.chart, model), bead.path, context.chart,
                                        model, context.settings.dwell))
      depositor.lay(drop);
  }
  return with_craters_;
}

WeldPath BeadBuilder::over_craters(WeldPath seam, const PlanContext& context) {
  if (!context.settings.is_steady() || plan().beads.size() < beads_that_heap) return seam;
  const HeightField& heaped = with_craters(context);
  const auto is_buried = [&](const Drop& drop) {
    return heaped.value_or(drop.at.xy(), no_metal) > drop.at.z + heap_burial;
  };
  if (std::ranges::none_of(drops_of(seam, context.chart, context.model), is_buried)) return seam;
  return correct_height(heaped, std::move(seam), context);
}

WeldPath BeadBuilder::clear_of_craters(WeldPath seam, const PlanContext& context) {
  const PlanSettings broad = broadened_for(seam, context.settings);
  if (seam.points.size() < 2 || !is_tight(seam, surface(), broad.nozzle, context)) return seam;
  return eased_through_tight_spots(std::move(seam), with_craters(context), context.chart, context.model,
                                   broad, Retreat::Allowed, context.progress);
}

void BeadBuilder::lay(Bead bead, const PlanContext& context) {
  models_[bead.wire] = &context.model;
  const std::vector<Drop> drops = drops_of(bead.path, context.chart, context.model);
  lay_on_both(drops, context.chart, made_.surface, made_.worst);
  for (const Drop& drop : drops) volume_laid_mm3_ += drop.volume_mm3;
  plan().beads.push_back(std::move(bead));
}

std::vector<WeldPath> BeadBuilder::split(WeldPath seam, const BeadBatch& batch) {
  const PlanContext& context = batch.context;
  // A taught bead is welded as it was taught.
  const bool is_taught = batch.form.damage == DamageId::None;
  const bool overlaps = !is_taught && (context.settings.is_steady() || context.settings.tolerances.lag() > 0);
  BeadLimits limits = limits_of_seam(input_.limits, context);
  if (overlaps) limits = with_room_to_restart(limits, context);
  std::vector<WeldPath> beads;
  for (WeldPath& cool : made_.heat && !is_taught ? broken_for_heat(std::move(seam), batch.outline,
                                                                   input_.face_number, context, *made_.heat)
                                                 : std::vector{std::move(seam)}) {
    std::vector<WeldPath> parts = within_limits(std::move(cool), batch.outline, context.chart, limits);
    for (std::size_t k = 1; overlaps && k < parts.size(); ++k)
      parts[k] = restarted(parts[k - 1], parts[k], 0, context.chart);
    append(beads, std::move(parts));
  }
  return beads;
}

bool BeadBuilder::weld(WeldPath seam, const BeadBatch& batch) {
  const PlanContext& context = batch.context;
  const std::size_t before = plan().beads.size();
  seam = oriented_for_weave(over_craters(correct_height(surface(), std::move(seam), context), context),
                            surface(), input_.face.worn, batch);
  for (WeldPath& part : split(std::move(seam), batch)) {
    Bead bead = batch.form;
    bead.face = input_.face_number;
    bead.name = last_ = {bead.layer, last_.layer == bead.layer ? last_.number + 1 : 1,
                         context.chart.to_space(part.points[0].at)};
    EditedSeam edited_seam = edited(clear_of_craters(std::move(part), context), take_edits_of(bead.name),
                                    context.chart, context.model.calibration);
    if (edited_seam.seam.points.empty()) continue;
    WeaveBed bed = batch.bed;
    bed.guide = &batch.guide;
    bed.swing = edited_seam.swing;
    bead.path = woven(edited_seam.seam, context.settings.weave, bed);
    if (bead.path.is_woven()) {
      bead.strain = strain_of(edited_seam, context.settings.weave);
      bead.seam = std::move(edited_seam.seam);
    }
    lay(std::move(bead), context);
  }
  return plan().beads.size() > before;
}

}  // namespace arcmend
