#include "plan/plan.h"

namespace arcmend {

Names names(WeldOrder /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"layer", "damage"};
  return words;
}

Names names(LayerKind /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"fill", "cap", "touch-up"};
  return words;
}

Names names(Choice /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"simulated", "inherited", "forced"};
  return words;
}

}  // namespace arcmend
