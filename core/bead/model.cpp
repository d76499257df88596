#include "bead/model.h"

#include <array>

namespace arcmend {
namespace {

/// The share of the arc's power that enters the part.
constexpr double arc_efficiency = 0.8;
/// The pitch in bead widths, for each overlap model. Tangent overlap is from Ding et al., 2015.
constexpr double tangent_pitch = 0.738;
constexpr double flat_top_pitch = 0.667;

double section_of(BeadSize size, Profile profile) {
  const auto [w, h] = size;
  switch (profile) {
    case Profile::Parabola:
      return 2 * w * h / 3;
    case Profile::Cosine:
      return 2 * w * h / pi;
    case Profile::Arc:
      break;
  }
  const double radius = (square(w / 2) + square(h)) / (2 * h);
  return square(radius) * std::acos(1 - h / radius) - (radius - h) * w / 2;
}

double pitch_share(Overlap overlap) { return overlap == Overlap::Tangent ? tangent_pitch : flat_top_pitch; }

}  // namespace

Names names(Profile /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"parabola", "cosine", "arc"};
  return words;
}

Names names(Wire /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"base", "top"};
  return words;
}

Names names(Overlap /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"tangent", "flat-top"};
  return words;
}

BeadShape BeadModel::shape(WeldSetting setting) const {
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
