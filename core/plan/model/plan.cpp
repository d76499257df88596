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

PlanSettings PlanSettings::for_top_wire() const {
  PlanSettings top = *this;
  if (top_layers > 0) top.weld.current_a = top_current_a.value_or(weld.current_a);
  return top;
}

Names names(LayerKind /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"fill", "cap", "touch-up", "core"};
  return words;
}

Names names(Choice /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"simulated", "inherited", "forced"};
  return words;
}

}  // namespace arcmend
