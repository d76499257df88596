#include "finish/machining.h"

#include <array>

namespace arcmend {

Names names(Process /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"mill", "turn"};
  return words;
}

Names names(Control /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"linuxcnc", "fanuc"};
  return words;
}

Names names(Coolant /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"flood", "mist", "off"};
  return words;
}

Names names(WorkOffset /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"g54", "g55", "g56", "g57", "g58", "g59"};
  return words;
}

Names names(ZeroKind /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"repair", "corner", "face",
                                                         "bore",   "axis",   "points"};
  return words;
}

Names names(CutKind /*tag*/) {
  static constexpr std::array<std::string_view, 5> words{"roughing", "spiral", "raster", "facing", "contour"};
  return words;
}

double milling_seconds(const Machining& machining) {
  double minutes = 0;
  for (const Cut& cut : machining.cuts) {
    const Tool& tool = machining.tools[cut.tool];
    minutes += (cut.entry_z.value_or(machining.crossing_z) - cut.tips[0].z) / tool.plunge_mm_min;
    for (std::size_t k = 1; k < cut.tips.size(); ++k)
      minutes += distance(cut.tips[k - 1], cut.tips[k]) / tool.feed_mm_min;
  }
  return 60 * minutes;
}

}  // namespace arcmend
