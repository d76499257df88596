#include "bead/model.h"

#include <array>

namespace arcmend {
namespace {

/// The share of the arc's power that enters the part.
constexpr double arc_efficiency = 0.8;
/// The pitch in bead widths, for each overlap model. Tangent overlap is from Ding et al., 2015.
constexpr double tangent_pitch = 0.738;
constexpr double flat_top_pitch = 0.667;

double pitch_share(Overlap overlap) { return overlap == Overlap::Tangent ? tangent_pitch : flat_top_pitch; }

}  // namespace

Names names(Wire /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"base", "top", "butter"};
  return words;
}

Names names(Overlap /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"tangent", "flat-top"};
  return words;
}

BeadShape BeadModel::shape(WeldSetting setting) const {
  BeadShape bead = fitted_shape(setting);
  if (!melting) return bead;
  const double section_mm2 = metal_ratio * melting->mm3_min(setting.current_a) / (1000 * setting.speed_m_min);
  const double scale = std::sqrt(section_mm2 / bead.section_mm2);
  bead.width *= scale;
  bead.height *= scale;
  bead.pitch *= scale;
  bead.section_mm2 = section_mm2;
  return bead;
}

std::optional<double> BeadModel::feed_m_min(double current_a) const {
  if (const std::optional<LineFit>& feed = calibration.wire_feed()) return feed->at(current_a);
  const std::optional<double> diameter = calibration.diameter();
  if (!diameter || !melting) return std::nullopt;
  return melting->mm3_min(current_a) * 100 / usual_efficiency_pct / fed_mm3_min(1, *diameter);
}

Transfer BeadModel::transfer_at(double current_a) const {
  return mode.transfer.value_or(usual_transfer_at(calibration.voltage().at(current_a)));
}

BeadShape BeadModel::fitted_shape(WeldSetting setting) const {
  BeadSize size = calibration.size(setting);
  const double section_mm2 = metal_ratio * section_of(size, profile);
  size.height *= metal_ratio;
  const double voltage_v = calibration.voltage().at(setting.current_a);
  return {
      .width = size.width,
      .height = size.height,
      .section_mm2 = section_mm2,
      .pitch = pitch_share(overlap) * size.width,
      .voltage_v = voltage_v,
      .heat_input_kj_mm = arc_efficiency * voltage_v * setting.current_a * 60 / (1e6 * setting.speed_m_min)};
}

}  // namespace arcmend
