#include "job/settings/program_settings.h"

#include "job/settings/setting_forms.h"
#include "post/gcode/gcode.h"

namespace arcmend {
namespace {

using namespace setting_forms;

/// A name must match one on the controller, so a bad name is refused and not corrected.
template <class Member>
Setting name(SettingGroup group, Setting::Text text, TextForm form, std::size_t longest, Member member) {
  return {group, text, form, [=](const Job& job) { return member(job); },
          [=](Job& job, std::string_view value) {
            if (!is_csr_word(value) || value.size() > longest)
              throw malformed(text, value,
                              phrase("up to {0} plain letters and digits, the first a letter", longest));
            member(job) = value;
          }};
}

/// The text is stored as the controller will show it: plain ASCII, cut to length.
template <class Member>
Setting remark(SettingGroup group, Setting::Text text, TextForm form, std::size_t longest, Member member) {
  return {group, text, form, [=](const Job& job) { return member(job); },
          [=](Job& job, std::string_view value) { member(job) = plain_ascii(value, longest); }};
}

Schedules schedules_in(Setting::Text text, std::string_view value) {
  Schedules schedules;
  if (trimmed(value).empty() || value == "auto") return schedules;
  const auto whole = [](std::string_view word) {
    const double number = parse_number(trimmed(word)).value_or(0);
    return number >= 1 && number <= 1000 && number == std::round(number) ? round_to_int(number) : 0;
  };
  for (const std::string_view pair : split(value, ',')) {
    const std::vector<std::string_view> words = split(pair, ':');
    if (words.size() != 2 || whole(words[0]) == 0 || whole(words[1]) == 0 ||
        !schedules.emplace(whole(words[0]), whole(words[1])).second)
      throw malformed(text, value,
                      phrase("pairs such as 200:1,160:2, of whole numbers to 1000, and each current once"));
  }
  return schedules;
}

Setting weld_schedules(Setting::Text text) {
  return {SettingGroup::Maker, text, TextForm{"200:1,160:2"},
          [](const Job& job) {
            std::vector<std::string> pairs;
            for (const auto& [current, number] : job.maker.schedules)
              pairs.push_back(std::to_string(current) + ":" + std::to_string(number));
            return joined(pairs, ",");
          },
          [=](Job& job, std::string_view value) { job.maker.schedules = schedules_in(text, value); }};
}

Setting frame_numbers(Setting::Text text) {
  return {SettingGroup::Maker, text, TextForm{"900,0,300,0,0,0"},
          [](const Job& job) { return number_list(job.csr.work_frame_at); },
          [=](Job& job, std::string_view value) {
            job.csr.work_frame_at =
                checked_numbers(text, {{-10'000, 10'000}, 3}, trimmed(value).empty() ? 0 : 6, value);
          }};
}

enum class Lines { Needed, Optional };

template <class Member>
Setting arc_switch(Setting::Text text, TextForm form, Lines lines, Member member) {
  return {SettingGroup::Gcode, text, form, [=](const Job& job) { return member(job); },
          [=](Job& job, std::string_view value) {
            const bool is_blank = value.find_first_not_of(" |") == std::string_view::npos;
            if (!is_arc_switch(value) || (is_blank && lines == Lines::Needed))
              throw malformed(
                  text, value,
                  phrase("lines parted by |, of M words and G4 with their values; none may move the "
                         "machine or end the program"));
            member(job) = value;
          }};
}

}  // namespace

std::vector<Setting> program_settings() {
  using SettingGroup::Program;
  return {
      name(Program, {"name", "Name", "", "Of the robot's programs."}, {"Repair"}, 16, FIELD(csr.name)),
      remark(Program, {"comment", "Comment", "", "In the CSR header: 30 plain characters."}, {"Shaft 12"}, 30,
             FIELD(csr.comment)),
      number(Program, {"clearance", "Clearance", "mm", "Of travel moves, above the highest metal."},
             {{5, 300}, 1}, FIELD(motion.clearance)),
      number(Program, {"travel-speed", "Air speed", "m/min", "Between beads."}, {{0.5, 60}, 2},
             FIELD(motion.travel_speed_m_min)),
      number(Program, {"approach-speed", "Approach speed", "m/min", "Down to a bead and up from it."},
             {{0.1, 20}, 2}, FIELD(motion.approach_speed_m_min)),
      number(Program,
             {"crater-current", "Crater current", "%", "Of the welding current, but not below the table."},
             {{30, 100}, 0}, FIELD(motion.crater_current_pct)),
      number(Program, {"crater-time", "Crater time", "s", "How long the crater is filled."}, {{0, 5}, 2},
             FIELD(motion.crater_s)),
      number(Program, {"bead-wait", "Wait after a bead", "s", "With the arc off, before the torch lifts."},
             {{0, 99}, 2}, FIELD(motion.bead_wait_s)),
      on_off(Program,
             {"layer-pause", "Pause after a layer", "",
              "Stop for cleaning and cooling until the operator goes on."},
             FIELD(motion.layer_pause)),
      on_off(Program,
             {"dry-run", "Dry run", "", "Trace the job lifted, with the arc off, to prove the set-up."},
             FIELD(run.dry)),
      number(Program, {"dry-lift", "Dry run's lift", "mm", "Up the torch."}, {{1, 200}, 1},
             FIELD(run.dry_lift)),
      number(Program, {"from-layer", "Start at layer", "", "Resume after a stoppage."}, {{1, 60'000}, 0},
             FIELD(run.from_layer)),
      number(Program, {"from-bead", "Start at bead", "", "Of that layer."}, {{1, 60'000}, 0},
             FIELD(run.from_bead)),
      on_off(
          Program,
          {"replan", "Ignore the kept plan", "", "Do not use the plan that the last export kept in the job."},
          FIELD(replan)),
  };
}

std::vector<Setting> csr_settings() {
  using SettingGroup::Csr;
  return {
      optional_choice(
          Csr,
          {"poses", "Poses", "",
           "Angles, vectors or joints. Auto is AU where the sign of W makes no difference, or else AV."},
          names(PoseType{}), FIELD(csr.poses)),
      choice(Csr,
             {"w-sign", "Sign of W", "", "Which way W twists the torch. The DTPS test program shows it."},
             FIELD(csr.twist_sign)),
      number(Csr, {"tool-number", "Tool number", "", "On the controller."}, {{0, 63}, 0},
             FIELD(csr.tool_number)),
      name(Csr, {"tool-name", "Tool name", "", "On the controller."}, {"TOOL01"}, 20, FIELD(csr.tool_name)),
      name(Csr, {"arc-start", "Arc start table", "", "The controller's program that ARC-ON runs."},
           {"ArcStart1"}, 28, FIELD(csr.arc_start)),
      name(Csr, {"arc-end", "Arc end table", "", "The controller's program that ARC-OFF runs."}, {"ArcEnd1"},
           28, FIELD(csr.arc_end)),
      number(Csr, {"mechanism", "Mechanism", "", "Its number on the controller."}, {{1, 5}, 0},
             FIELD(csr.mechanism)),
      optional_choice(Csr,
                      {"first-axis", "First external axis", "",
                       "Of a two-axis positioner. Auto is the turn on a Panasonic, and the tilt on a Fanuc."},
                      names(FirstAxis{}), FIELD(csr.first_axis)),
      choice(Csr,
             {"turning-move", "Move with a positioner", "",
              "The command that keeps the torch on the turning part. Check yours in DTPS."},
             FIELD(csr.turning_move)),
      remark(Csr, {"creator", "Creator", "", "In the header: 16 plain characters."}, {"ArcMend"}, 16,
             FIELD(csr.creator)),
      choice(Csr, {"edit", "Editing", "", "What the teach pendant may change."}, FIELD(csr.edit)),
      number(Csr,
             {"max-commands", "Commands a program", "",
              "A longer program is split, and a calling program added."},
             {{100, 1'000'000}, 0}, FIELD(csr.max_commands)),
      number(Csr, {"max-size", "Size of a program", "KB", "A larger program is split too."},
             {{30, 100'000}, 0}, FIELD(csr.max_kilobytes)),
  };
}

std::vector<Setting> maker_settings() {
  using SettingGroup::Maker;
  return {
      optional_choice(
          Maker,
          {"post", "Program language", "", "For a robot file that names no make. Auto follows the robot."},
          names(Make{}), FIELD(cell.post)),
      optional_choice(
          Maker,
          {"wire-axis", "Wire's axis", "",
           "The axis of the controller's tool that runs along the wire. Auto is +Z, or -Z on a Fanuc."},
          names(WireAxis{}), FIELD(maker.wire_axis)),
      optional_number(Maker,
                      {"work-frame", "Work frame", "",
                       "The number of the controller's frame in which the points are written."},
                      {{1, 63}, 0, "none"}, FIELD(csr.work_frame)),
      frame_numbers({"work-frame-at", "Work frame's place", "mm",
                     "X,Y,Z, then the turns about X, Y and Z, as the pendant shows them. Empty: at the "
                     "middle of the repair."}),
      weld_schedules({"weld-schedules", "Weld schedules", "",
                      "Each current with its schedule on an ABB, Fanuc or Yaskawa. Empty: numbered from 1."}),
      choice(Maker,
             {"fanuc-arc", "Fanuc's arc instruction", "",
              "Older controllers say Arc Start, and newer ones Weld Start."},
             FIELD(maker.arc_tool)),
      name(Maker,
           {"seam-data", "ABB's seam data", "",
            "Its name on the controller. It holds the gas times and the crater."},
           {"smShop"}, 24, FIELD(maker.seam_data)),
      name(Maker,
           {"routine-on", "Routine to strike the arc", "",
            "Your own, on a KUKA or UR. It is given amperes and volts."},
           {"ShopArcOn"}, 24, FIELD(maker.routine_on)),
      name(Maker,
           {"routine-set", "Routine for the crater", "",
            "Your own, on a KUKA or UR. It is given amperes and volts."},
           {"ShopArcSet"}, 24, FIELD(maker.routine_set)),
      name(Maker, {"routine-off", "Routine to end the arc", "", "Your own, on a KUKA or UR."}, {"ShopArcOff"},
           24, FIELD(maker.routine_off)),
  };
}

std::vector<Setting> gcode_settings() {
  using SettingGroup::Gcode;
  return {
      optional_choice(Gcode,
                      {"machine", "Machine", "", "Auto is the simplest that holds the torch as planned."},
                      names(MachineKind{}), FIELD(machine.kind)),
      vector(Gcode, {"machine-travel", "Five-axis travel", "mm", "In X, Y and Z."}, {{1, 100'000}, 1}, 0,
             FIELD(machine.travel)),
      number(
          Gcode,
          {"wrist-length", "Five-axis wrist length", "mm", "From the wrist's centre down to the wire's tip."},
          {{0, 2000}, 2}, FIELD(machine.wrist_length)),
      number(Gcode,
             {"wrist-offset", "Five-axis wrist offset", "mm", "From the pitch axis to the torch, along Y."},
             {{-1000, 1000}, 2}, FIELD(machine.wrist_offset)),
      arc_switch({"arc-on", "Arc on", "",
                  "Lines that strike the arc. {current} and {voltage} stand for the bead's."},
                 {"M64 P0|G4 P0.3"}, Lines::Needed, FIELD(machine.arc_on)),
      arc_switch({"arc-crater", "Crater", "", "Lines before the crater is filled."}, {"S{current}"},
                 Lines::Optional, FIELD(machine.crater)),
      arc_switch({"arc-set", "Change of current", "", "Lines that change the weld setting within a weave."},
                 {"M67 E0 Q{current}"}, Lines::Optional, FIELD(machine.arc_set)),
      arc_switch({"arc-off", "Arc off", "", "Lines that end the arc."}, {"M65 P0"}, Lines::Needed,
                 FIELD(machine.arc_off)),
  };
}

}  // namespace arcmend
