#include "post/gcode/mill_program.h"

#include <fmt/format.h>

#include "base/numbers.h"

namespace arcmend {
namespace {

std::string words_of(Vec3 point, int decimals) {
  return fmt::format("X{} Y{} Z{}", fixed(point.x, decimals), fixed(point.y, decimals),
                     fixed(point.z, decimals));
}

std::string head_of(const Finishing& finishing, const FinishSettings& settings) {
  const Frame& frame = finishing.work_frame;
  return fmt::format(
      "(ArcMend finishing program. Simulated only: prove it before cutting.)\n"
      "(Tool: {} mm ball mill, measured to its tip, at least {} mm out of its holder. Scallop {} mm.)\n"
      "(Work zero: the middle of the repair, on the finished surface. Z points out of the metal.)\n"
      "(In the scan it is at {}, with its X along {} and its Z along {}.)\n"
      "(Stock: the {} weld.)\n"
      "G21 G17 G90 G94 G40 G64 P0.002\nG0 Z{}\nM3 S{}\n",
      brief(settings.tool_diameter), fixed(std::ceil(finishing.stick_out), 0), brief(settings.scallop),
      words_of(frame.origin, 3), words_of(frame.x, 5), words_of(frame.z, 5), name_of(finishing.source),
      fixed(finishing.safe_z, 3), fixed(settings.spindle_rpm, 0));
}

}  // namespace

std::string write_mill_program(const Finishing& finishing, const FinishSettings& settings) {
  const std::string crossing = "G0 Z" + fixed(finishing.crossing_z, 3) + "\n";
  std::string text = head_of(finishing, settings);
  for (const Cut& cut : finishing.cuts) {
    text += fmt::format("({})\nG0 X{} Y{}\n", cut.kind == CutKind::Roughing ? "Roughing" : "Finishing",
                        fixed(cut.tips[0].x, 4), fixed(cut.tips[0].y, 4));
    if (&cut == finishing.cuts.data()) text += crossing;
    for (std::size_t k = 0; k < cut.tips.size(); ++k)
      text += "G1 " + words_of(cut.tips[k], 4) +
              (k < 2 ? " F" + fixed(k == 0 ? settings.plunge_mm_min : settings.feed_mm_min, 0) : "") + "\n";
    text += crossing;
  }
  return text + "G0 Z" + fixed(finishing.safe_z, 3) + "\nM5\nM2\n";
}

}  // namespace arcmend
