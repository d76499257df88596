#include "damage/model/survey.h"

namespace arcmend {

Names names(HollowKind /*tag*/) {
  static constexpr std::array<std::string_view, 12> words{"even-edge", "step",       "table",     "drilling",
                                                          "sticker",   "repeated",   "flat-back", "beyond",
                                                          "groove",    "inside-out", "thread",    "spline"};
  return words;
}

Phrase reason_for(HollowKind kind) {
  const std::array reasons{
      phrase("it is even along a whole edge, like a chamfer, a rounded edge or a taper"),
      phrase("it is a step down to another level, or a second part"),
      phrase("it seems to be in the table under the part"),
      phrase("it is as deep and narrow as a drilling"),
      phrase("it is as shallow and round as the dent of a marker sticker"),
      phrase("it is one of several equal ones round the axis"),
      phrase("it is the flat back of a half-round part"),
      phrase("it lies beyond the machined surfaces, so the scan does not show what was there"),
      phrase("it runs all round the part or right across a face, like a groove"),
      phrase("the scan shows smooth lumps and no smooth dents, so it may be inside out"),
      phrase("it lies in or beside a screw thread"),
      phrase("it lies in or beside a spline or a knurl")};
  return reasons.at(static_cast<std::size_t>(kind));
}

}  // namespace arcmend
