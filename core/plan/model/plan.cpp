#include "plan/model/plan.h"

namespace arcmend {

Names names(WeldOrder /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"layer", "damage"};
  return words;
}

Names names(Layering /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"flat", "conformal"};
  return words;
}

Names names(SpeedControl /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"per-bead", "fixed", "along-bead"};
  return words;
}

PlanSettings PlanSettings::for_wire(Wire wire) const {
  PlanSettings own = *this;
  const bool is_top = wire == Wire::Top;
  if (wire == Wire::Base || (is_top ? top_layers : butter_layers) == 0) return own;
  if (const std::optional<WeldSetting> qualified = is_top ? top_weld : butter_weld) {
    own.weld = *qualified;
    own.speed_range_m_min.reset();
  }
  own.weld.current_a = (is_top ? top_current_a : butter_current_a).value_or(own.weld.current_a);
  return own;
}

Names names(LayerKind /*tag*/) {
  static constexpr std::array<std::string_view, 5> words{"fill", "cap", "touch-up", "core", "butter"};
  return words;
}

Names names(Choice /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"simulated", "inherited", "forced"};
  return words;
}

}  // namespace arcmend
