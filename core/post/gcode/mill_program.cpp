#include "post/gcode/mill_program.h"

#include <fmt/format.h>

#include "base/numbers.h"
#include "geometry/axis.h"
#include "post/gcode/cnc_text.h"

namespace arcmend {
namespace {

constexpr int first_preparation_number = 1001;
constexpr int finishing_number = 2001;

/// How to turn a round part from the first set-up to a later one.
std::string indexing(const WorkZero& first, const WorkZero& later) {
  if (first.kind != ZeroKind::Axis || later.kind != ZeroKind::Axis) return "";
  const Axis axis{{}, later.frame.turn(later.axis)};
  return fmt::format(
      " From set-up 1, turn the part {} degrees clockwise about its axis, as seen facing this end face.",
      fixed(degrees(axis.angle_from(first.frame.z, later.frame.z)), 2));
}

class MillWriter {
 public:
  MillWriter(CncText text, const Machining& machining, const CncSettings& cnc)
      : text_(std::move(text)), machining_(machining), cnc_(cnc) {}

  std::string write(const std::string& stock) && {
    for (std::size_t k = 0; k < machining_.tools.size(); ++k) describe_tool(k);
    text_.describe(machining_.zero, cnc_.offset);
    text_.remark(stock);
    text_.block(text_.is_fanuc() ? "G21 G17 G90 G94 G40 G49 G80" : "G21 G17 G90 G94 G40 G64 P0.002");
    for (const Cut& cut : machining_.cuts) {
      const bool is_first = &cut == machining_.cuts.data();
      const bool changes_tool = is_first || cut.tool != (&cut - 1)->tool;
      if (changes_tool && !is_first) put_tool_away();
      if (changes_tool) take_tool(cut);
      add(cut);
    }
    put_tool_away();
    return std::move(text_).finish();
  }

 private:
  int number_of(std::size_t tool) const { return cnc_.first_tool + static_cast<int>(tool); }

  void describe_tool(std::size_t k) {
    const Tool& tool = machining_.tools[k];
    const CutterKind kind = tool.cutter.kind();
    text_.remark(fmt::format(
        "Tool {}: {} mm {} mill{}, measured to its tip, at least {} mm out of a holder of at most {} mm.",
        number_of(k), brief(2 * tool.cutter.radius), name_of(kind),
        kind == CutterKind::BullNose ? " with corners of R" + brief(tool.cutter.corner) : "",
        brief(tool.stick_out), brief(cnc_.holder_diameter)));
  }

  std::string rapid_over(Vec3 tip) const {
    return "G0 " + text_.word('X', tip.x) + " " + text_.word('Y', tip.y);
  }
  void rapid_to(double z) { text_.block("G0 " + text_.word('Z', z)); }

  /// The tool goes to the safe height before it moves sideways, wherever the tool change has left it.
  void take_tool(const Cut& first) {
    if (text_.is_fanuc()) text_.block("G91 G28 Z0.\nG90");
    text_.block(fmt::format("T{} M6\n{}", number_of(first.tool), code_of(cnc_.offset)));
    text_.block(
        text_.is_fanuc()
            ? fmt::format("G0 G43 H{} {}", number_of(first.tool), text_.word('Z', machining_.safe_z))
            : fmt::format("G43 H{}\nG0 {}", number_of(first.tool), text_.word('Z', machining_.safe_z)));
    text_.block("M3 S" + fixed(machining_.tools[first.tool].spindle_rpm, 0));
    text_.coolant_on(cnc_.coolant);
    text_.block(rapid_over(first.tips[0]));
    rapid_to(machining_.crossing_z);
  }

  void put_tool_away() {
    rapid_to(machining_.safe_z);
    text_.block("M9\nM5");
  }

  void add(const Cut& cut) {
    const Tool& tool = machining_.tools[cut.tool];
    text_.remark(cut.kind == CutKind::Roughing ? "Roughing" : "Finishing");
    text_.block(rapid_over(cut.tips[0]));
    if (cut.entry_z) rapid_to(*cut.entry_z);
    for (std::size_t k = 0; k < cut.tips.size(); ++k) {
      const Vec3 tip = cut.tips[k];
      const std::string feed =
          " F" + fixed(k == 0 ? tool.plunge_mm_min : tool.feed_mm_min, 0) + (text_.is_fanuc() ? "." : "");
      text_.block(fmt::format("G1 {} {} {}{}", text_.word('X', tip.x), text_.word('Y', tip.y),
                              text_.word('Z', tip.z), k < 2 ? feed : ""));
    }
    rapid_to(machining_.crossing_z);
  }

  CncText text_;
  const Machining& machining_;
  const CncSettings& cnc_;
};

}  // namespace

std::string write_mill_program(const Finishing& finishing, const FinishSettings& settings,
                               const CncSettings& cnc) {
  CncText text(cnc.control, finishing_number,
               "ArcMend finishing program. Simulated only: prove it before cutting.");
  return MillWriter(std::move(text), finishing, cnc)
      .write(fmt::format("Stock: the {} weld. Scallop {} mm.", name_of(finishing.source),
                         brief(settings.scallop)));
}

std::string write_preparation_program(std::span<const Machining> setups, std::size_t setup,
                                      const CncSettings& cnc) {
  CncText text(cnc.control, first_preparation_number + static_cast<int>(setup),
               "ArcMend preparation program. Simulated only: prove it before cutting.");
  return MillWriter(std::move(text), setups[setup], cnc)
      .write(fmt::format("Stock: the part as scanned, before the weld. Set-up {} of {}.{}", setup + 1,
                         setups.size(), setup > 0 ? indexing(setups[0].zero, setups[setup].zero) : ""));
}

}  // namespace arcmend
