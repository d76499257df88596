#include "job/settings/cell_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

constexpr NumberForm coordinate{{-10'000, 10'000}, 3};

/// The setting for the robot. Case, hyphens and spaces are ignored, so "TM-1400" is the same as "tm1400".
Setting robot(SettingGroup group, Setting::Text text) {
  return {group, text, FileForm{FileKind::Robot, "tm1400"}, [](const Job& job) { return job.cell.robot; },
          [](Job& job, std::string_view value) {
            std::string word = folded(value);
            std::erase_if(word, [](char c) { return c == '-' || c == ' '; });
            if (word.empty()) word = CellSettings{}.robot;
            job.cell.robot = is_robot_word(word) ? word : std::string(value);
          }};
}

template <class Member>
Setting optional_point(SettingGroup group, Setting::Text text, TextForm form, Member member) {
  return {group, text, form,
          [=](const Job& job) {
            const std::optional<Vec3>& point = member(job);
            return point ? point_list({*point}) : "";
          },
          [=](Job& job, std::string_view value) {
            const bool is_unset = trimmed(value).empty() || value == "auto";
            member(job) = is_unset ? std::nullopt : std::optional(checked_vector(text, coordinate, 0, value));
          }};
}

Setting as_flag(Setting setting) {
  std::get<ChoiceForm>(setting.form).is_flag = true;
  return setting;
}

}  // namespace

std::vector<Setting> cell_settings() {
  using SettingGroup::Cell;
  return {
      robot(Cell,
            {"robot", "Robot", "", "tm1400, m10ia, ar1440, irb2600, kr5arc, ur10e, none, or a robot file."}),
      vector(Cell, {"tool-tip", "Wire tip", "mm", "From the flange, whose X points out of it."},
             {{-2000, 2000}, 3}, 100, FIELD(cell.tool_tip)),
      number(Cell, {"tool-angle", "Torch bend", "°", "From the flange's X, about its Y."}, {{-90, 90}, 2},
             FIELD(cell.tool_angle_deg)),
      number(Cell,
             {"stick-out", "Stick-out", "mm", "From the wire's tip to the nozzle. It does not move the tip."},
             {{5, 50}, 1}, FIELD(plan.nozzle.stick_out)),
      number(Cell, {"nozzle", "Nozzle", "mm", "Its outer diameter."}, {{6, 40}, 1},
             FIELD(plan.nozzle.diameter)),
      number(Cell, {"neck", "Torch neck", "mm", "Its diameter."}, {{6, 80}, 1}, FIELD(cell.neck_diameter)),
      number(Cell, {"holder", "Torch holder", "mm", "Its diameter."}, {{10, 300}, 1},
             FIELD(cell.holder_diameter)),
      blocks(Cell,
             {"work-table", "Table", "mm",
              "X,Y,Z of two opposite corners, in the robot's frame. Empty: one stands under the part."},
             {"600,-400,210,1300,400,250"}, coordinate, 1, FIELD(cell.table)),
      blocks(Cell,
             {"fixtures", "Fixtures", "mm", "X,Y,Z of two opposite corners of each box to keep clear of."},
             {"780,120,250,840,180,330"}, coordinate, 100, FIELD(cell.fixtures)),
      optional_point(Cell,
                     {"positioner-at", "Positioner's place", "mm",
                      "The middle of its chuck's face. Empty: wherever suits the part."},
                     {"1132,-490,336"}, FIELD(cell.positioner_at)),
      vector(
          Cell,
          {"positioner-axis", "Positioner's axis", "", "Out of the chuck. G1 turns right-handed about it."},
          coordinate, 0.5, FIELD(cell.positioner_axis)),
      number(Cell, {"chuck", "Chuck", "mm", "Its diameter."}, {{20, 2000}, 0}, FIELD(cell.chuck_diameter)),
      number(Cell, {"positioner-speed", "Positioner's speed", "°/s", "The fastest that it turns."},
             {{1, 1000}, 0}, FIELD(cell.positioner_speed_deg_s)),
      optional_number(
          Cell,
          {"positioner-travel", "Positioner's travel", "°", "How far it may turn, either way from zero."},
          {{10, 1e6}, 0, "endless"}, FIELD(cell.positioner_travel_deg)),
  };
}

std::vector<Setting> placement_settings() {
  using SettingGroup::Placement;
  return {
      optional_point(Placement,
                     {"place", "Place", "mm",
                      "X,Y,Z of the middle of the repair, in the robot's frame. Empty: where the joints have "
                      "most margin."},
                     {"900,0,300"}, FIELD(placement.place)),
      optional_number(
          Placement,
          {"turn", "Turn", "°", "Of the part on the table. At 0 its long side or axis runs along X."},
          {{-360, 360}, 1, "auto"}, FIELD(placement.turn_deg)),
      as_flag(choice(Placement,
                     {"positioner", "Positioner", "",
                      "Turn a round part under the torch. Auto does so only if the repair needs it."},
                     FIELD(placement.positioner))),
      points(Placement,
             {"touch-part", "Points on the part", "mm", "X,Y,Z of each touched point, in the scan's frame."},
             {"0,0,0,80,0,0,0,60,0"}, {1, 20}, FIELD(placement.part_points)),
      points(Placement,
             {"touch-robot", "Robot's readings", "mm",
              "X,Y,Z that the robot shows with the wire on each of those points, and G1 at zero."},
             {"900,0,300,980,0,300,900,60,300"}, {1, 20}, FIELD(placement.touches)),
  };
}

}  // namespace arcmend
