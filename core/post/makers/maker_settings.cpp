#include "post/makers/maker_settings.h"

#include <array>

namespace arcmend {

Names names(WireAxis /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"plus-z", "minus-z", "plus-x"};
  return words;
}

Names names(ArcTool /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"weld-start", "arc-start"};
  return words;
}

}  // namespace arcmend
