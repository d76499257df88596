#include "damage/model/survey.h"

namespace arcmend {

Names names(HollowKind /*tag*/) {
  static constexpr std::array<std::string_view, 7> words{"even-edge", "step",     "table",    "drilling",
                                                         "sticker",   "repeated", "flat-back"};
  return words;
}

Phrase reason_for(HollowKind kind) {
  const std::array reasons{phrase("it is even along a whole edge, like a chamfer, a rounded edge or a taper"),
                           phrase("it is a step down to another level, or a second part"),
                           phrase("it seems to be in the table under the part"),
                           phrase("it is as deep and narrow as a drilling"),
                           phrase("it is as shallow and round as the dent of a marker sticker"),
                           phrase("it is one of several equal ones round the axis"),
                           phrase("it is the flat back of a half-round part")};
  return reasons.at(static_cast<std::size_t>(kind));
}

}  // namespace arcmend
