#pragma once

#include "post/makers/robot_steps.h"

namespace arcmend {

/// Every file holds these words, by which an export knows its own.
inline constexpr std::string_view maker_signature = "Written by ArcMend";

/// One file of a job. It has steps, or else it calls the files that have.
struct Routine {
  std::string name;
  std::vector<RobotStep> steps;
  std::vector<std::string> calls;
};

/// What the shop's controller calls things.
struct ShopNames {
  const MakerSettings& settings;
  Schedules schedules;
  int tool_number = 1;
  std::string tool_name;
  Frame tool_data;
  std::optional<WorkFrame> work_frame;
  bool has_positioner = false;

  int schedule_of(ArcSetting arc) const { return schedules.at(round_to_int(arc.current_a)); }
};

/// How a make is told the arc's values.
enum class ArcValues {
  Schedule,           ///< By number. The crater is the controller's affair.
  ScheduleAndCrater,  ///< By number, with another one for the crater.
  Routines
};

enum class Lettering { AsTyped, Capitals, Prefixed };

/// A maker's language, and its limits.
struct Dialect {
  std::string_view extension;
  std::string_view line_end;
  Lettering lettering{};
  std::size_t longest_name = 0;
  std::optional<std::size_t> most_lines;  ///< Unset if its programs cannot call each other.
  ArcValues arc_values{};
  bool changes_current = false;  ///< Within a bead.
  /// The lines of a file.
  std::vector<std::string> (*write)(const Routine&, const ShopNames&) = nullptr;
  /// A tool's or a frame's data, as the pendant shows it.
  std::string (*frame_text)(const Frame&) = nullptr;
  std::string_view frame_name;  ///< Before a work frame's number.
};

Dialect rapid_dialect();
Dialect fanuc_dialect();
Dialect krl_dialect();
Dialect inform_dialect();
Dialect urscript_dialect();

/// The numbers with fixed decimals, each after its label.
std::string labelled(std::initializer_list<std::string_view> labels, Vec3 numbers, int decimals,
                     std::string_view separator);

/// X, Y, Z and the angles about them, each angle after its label.
std::string pendant_text(const Frame& frame, std::initializer_list<std::string_view> angle_labels);

/// With ASCII letters in upper case.
std::string in_capitals(std::string name);

/// Calls the writer's `add` for each step, and its `call` for each call.
template <class Writer>
void write_body(const Routine& routine, Writer& writer) {
  for (const RobotStep& step : routine.steps) std::visit([&](const auto& own) { writer.add(own); }, step);
  for (const std::string& name : routine.calls) writer.call(name);
}

}  // namespace arcmend
