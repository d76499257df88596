#include "plan/bead_builder.h"

#include "plan/torch/height_correction.h"
#include "plan/torch/tight_spots.h"
#include "plan/torch/torch_orientation.h"

namespace arcmend {
namespace {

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
          limits.points};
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

/// Orients the torch with a nozzle widened by the amplitude, so that it clears the walls at both ends of a
/// swing.
WeldPath oriented_for_weave(WeldPath seam, const HeightField& surface, const BeadBatch& batch) {
  const PlanContext& context = batch.context;
  PlanSettings broad = context.settings;
  if (seam.spread > 0) broad.nozzle.diameter += context.settings.weave.amplitude;
  seam = orient_torch(std::move(seam), surface, batch.guide,
                      {context.chart, context.model, broad, context.speeds, context.progress});
  return eased_through_tight_spots(std::move(seam), surface, context.chart, context.model, broad,
                                   Retreat::Allowed, context.progress);
}

}  // namespace

BeadBuilder::BeadBuilder(const FaceInput& input)
    : input_(input), made_{{}, input.face.worn.cropped(input.window, no_metal)} {}

std::vector<BeadEdit> BeadBuilder::take_edits_of(const BeadName& name) {
  std::vector<BeadEdit> edits;
  std::ranges::copy_if(input_.edits, std::back_inserter(edits),
                       [&](const BeadEdit& edit) { return edit.bead.means(name); });
  plan().edits_made.insert(plan().edits_made.end(), edits.begin(), edits.end());
  return edits;
}

void BeadBuilder::lay(Bead bead, const PlanContext& context) {
  Depositor depositor(made_.surface, context.chart);
  for (const Drop& drop : drops_of(bead.path, context.chart, context.model)) {
    depositor.lay(drop);
    volume_laid_mm3_ += drop.volume_mm3;
  }
  plan().beads.push_back(std::move(bead));
}

bool BeadBuilder::weld(WeldPath seam, const BeadBatch& batch) {
  const PlanContext& context = batch.context;
  const std::size_t before = plan().beads.size();
  seam = oriented_for_weave(correct_height(surface(), std::move(seam), context), surface(), batch);
  for (WeldPath& part :
       within_limits(std::move(seam), batch.outline, context.chart, limits_of_seam(input_.limits, context))) {
    Bead bead = batch.form;
    bead.face = input_.face_number;
    bead.name = last_ = {bead.layer, last_.layer == bead.layer ? last_.number + 1 : 1,
                         context.chart.to_space(part.points[0].at)};
    EditedSeam edited_seam =
        edited(std::move(part), take_edits_of(bead.name), context.chart, context.model.calibration);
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
