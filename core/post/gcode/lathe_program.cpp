#include "post/gcode/lathe_program.h"

#include <fmt/format.h>

#include "base/numbers.h"
#include "post/gcode/cnc_text.h"

namespace arcmend {
namespace {

constexpr int turning_number = 3001;

void describe_tool(CncText& text, const Turned& turned, const LatheSettings& lathe, int number) {
  text.remark(fmt::format("Tool {}: {}, cutting towards the chuck. Nose radius {} mm.", number,
                          turned.is_bore ? "boring bar" : "turning tool", brief(lathe.nose_radius)));
  text.remark(fmt::format("Its edges clear by at least {} degrees at the front and {} at the back.",
                          brief(lathe.front_clearance_deg), brief(lathe.back_clearance_deg)));
  text.remark(
      "Measure it by touching in X and in Z. The path already allows for the nose. X is the diameter.");
  if (turned.is_bore)
    text.remark(fmt::format("The bar must fit a bore of {} mm.", fixed(2 * turned.safe_radius, 1)));
  text.remark("Start with the turret at its change position, clear of the free end.");
}

}  // namespace

std::string write_lathe_program(const Finishing& finishing, const Turned& turned,
                                const FinishSettings& settings, const CncSettings& cnc) {
  CncText text(cnc.control, turning_number,
               "ArcMend finishing program. Simulated only: prove it before cutting.");
  describe_tool(text, turned, settings.lathe, cnc.first_tool);
  WorkZero zero = finishing.zero;
  for (ProbeTouch& touch : zero.probings) touch.at.x *= 2;
  text.describe(zero, cnc.offset);
  text.remark(
      fmt::format("Stock: the {} weld. Scallop {} mm.", name_of(finishing.source), brief(settings.scallop)));
  // G99 is the feed in a turn in Fanuc's usual system of lathe codes, A.
  text.block(text.is_fanuc()
                 ? fmt::format("G21 G18 G40 G99\nT{0:02}{0:02}", cnc.first_tool)
                 : fmt::format("G21 G18 G7 G90 G95 G40 G64 P0.002\nT{0} M6\nG43 H{0}", cnc.first_tool));
  text.block(fmt::format("{}\nG97 M3 S{}", code_of(cnc.offset), fixed(finishing.tools[0].spindle_rpm, 0)));
  text.coolant_on(cnc.coolant);
  const std::string out = "G0 " + text.word('X', 2 * turned.safe_radius);
  const std::string back = "G0 " + text.word('Z', finishing.safe_z);
  text.block(back);
  text.block(out);
  for (const Cut& cut : finishing.cuts) {
    const bool is_rough = cut.kind == CutKind::Roughing;
    text.remark(is_rough ? "Roughing" : "Finishing");
    text.block("G0 " + text.word('Z', cut.tips[0].z));
    const std::string feed = " F" + fixed(is_rough ? turned.roughing_feed_mm_rev : finishing.step, 3);
    for (const Vec3& tip : cut.tips)
      text.block("G1 " + text.word('X', 2 * tip.x) + " " + text.word('Z', tip.z) +
                 (&tip == cut.tips.data() ? feed : ""));
    text.block(out);
  }
  text.block(back);
  text.block("M9\nM5");
  return std::move(text).finish();
}

}  // namespace arcmend
