#include "plan/welder.h"

#include "plan/torch/aiming.h"
#include "plan/torch/riding.h"

namespace arcmend {
namespace {

/// Each cycle may need a remark, and each of its points an output too.
BeadLimits limits_of_seam(BeadLimits limits, const Workshop& shop) {
  const WeaveSettings& weave = shop.settings.weave;
  if (!weave.is_on()) return limits;
  const std::vector<WeaveLeg> legs = cycle_of(weave).legs;
  const bool has_outputs = std::ranges::any_of(legs, [](const WeaveLeg& leg) { return leg.outputs != 0; });
  const double cycles =
      static_cast<double>(limits.points) / static_cast<double>((has_outputs ? 2 : 1) * legs.size() + 1);
  return {std::min(limits.seconds, cycles * weave.advance * 0.06 / shop.speeds[0].speed_m_min),
          limits.points};
}

/// A correction is in full force by the end of its bead.
WeaveStrain strain_of(const EditedSeam& own, WeaveSettings weave) {
  const double speed = std::ranges::max(own.seam.points, {}, &WeldPoint::speed_m_min).speed_m_min;
  const double planned = acceleration_needed(weave, speed);
  const Swing swing = own.swing ? own.swing(infinity) : Swing{};
  weave.amplitude *= swing.amplitude;
  weave.advance /= swing.frequency;
  return {speed, std::max(planned, acceleration_needed(weave, speed))};
}

/// The nozzle must clear the walls at both ends of its swing.
WeldPath aimed_for_weave(WeldPath seam, const HeightField& surface, const BeadBatch& batch) {
  const Workshop& shop = batch.shop;
  if (seam.spread == 0) return aimed(std::move(seam), surface, batch.guide, shop);
  PlanSettings broad = shop.settings;
  broad.nozzle.diameter += shop.settings.weave.amplitude;
  return aimed(std::move(seam), surface, batch.guide,
               {shop.chart, shop.model, broad, shop.speeds, shop.progress});
}

}  // namespace

Welder::Welder(const FaceBrief& brief)
    : brief_(brief), made_{{}, brief.face.worn.cropped(brief.window, no_metal)} {}

std::vector<BeadEdit> Welder::take_edits_of(const BeadName& name) {
  std::vector<BeadEdit> edits;
  std::ranges::copy_if(brief_.edits, std::back_inserter(edits),
                       [&](const BeadEdit& edit) { return edit.bead.means(name); });
  plan().edits_made.insert(plan().edits_made.end(), edits.begin(), edits.end());
  return edits;
}

void Welder::lay(Bead bead, const Workshop& shop) {
  Depositor depositor(made_.surface, shop.chart);
  for (const Drop& drop : drops_of(bead.path, shop.chart, shop.model)) {
    depositor.lay(drop);
    volume_laid_mm3_ += drop.volume_mm3;
  }
  plan().beads.push_back(std::move(bead));
}

bool Welder::weld(WeldPath seam, const BeadBatch& batch) {
  const Workshop& shop = batch.shop;
  const std::size_t before = plan().beads.size();
  seam = aimed_for_weave(riding_on(surface(), std::move(seam), shop), surface(), batch);
  for (WeldPath& part :
       within_limits(std::move(seam), batch.outline, shop.chart, limits_of_seam(brief_.limits, shop))) {
    Bead bead = batch.form;
    bead.face = brief_.face_number;
    bead.name = last_ = {bead.layer, last_.layer == bead.layer ? last_.number + 1 : 1,
                         shop.chart.to_space(part.points[0].at)};
    EditedSeam own = edited(std::move(part), take_edits_of(bead.name), shop.chart, shop.model.calibration);
    if (own.seam.points.empty()) continue;
    WeaveBed bed = batch.bed;
    bed.guide = &batch.guide;
    bed.swing = own.swing;
    bead.path = woven(own.seam, shop.settings.weave, bed);
    if (bead.path.is_woven()) {
      bead.strain = strain_of(own, shop.settings.weave);
      bead.seam = std::move(own.seam);
    }
    lay(std::move(bead), shop);
  }
  return plan().beads.size() > before;
}

}  // namespace arcmend
