#include "job/settings/cell_settings.h"

#include "job/settings/setting_forms.h"
#include "job/settings/shape_list.h"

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

template <class Member>
Setting shape_list(Setting::Text text, std::string_view example, Member member) {
  return {SettingGroup::Cell, text, TextForm{example, true},
          [=](const Job& job) { return shapes_text(member(job)); },
          [=](Job& job, std::string_view value) { member(job) = parse_shapes(text, value); }};
}

Setting park(Setting::Text text) {
  return {SettingGroup::Errands, text, TextForm{"600,500,700"},
          [](const Job& job) {
            if (job.errands.parking == Parking::AtStation) return point_list({job.errands.park_at});
            return std::string(job.errands.parking == Parking::InPlace ? "none" : "");
          },
          [=](Job& job, std::string_view value) {
            Parking parking = is_word(trimmed(value), "none") ? Parking::InPlace : Parking::AtStation;
            if (trimmed(value).empty() || value == "auto") parking = Parking::Lifted;
            job.errands.park_at =
                parking == Parking::AtStation ? checked_vector(text, coordinate, 0, value) : Vec3{};
            job.errands.parking = parking;
          }};
}

template <class Member>
Setting routine(Setting::Text text, TextForm form, Member member) {
  constexpr std::size_t longest = 24;
  return {SettingGroup::Errands, text, form, [=](const Job& job) { return member(job); },
          [=](Job& job, std::string_view value) {
            std::string plain(value);
            std::ranges::replace(plain, '_', '0');
            if (!value.empty() && (!is_csr_word(plain) || value.size() > longest))
              throw malformed(text, value,
                              phrase("up to {0} plain letters and digits, the first a letter", longest));
            member(job) = value;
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
      robot(Cell, {"robot", "Robot", "",
                   "tm1400, m10ia, ar1440, irb2600, kr5arc, ur10e, none, a robot file or a URDF."}),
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
      shape_list({"fixture-shapes", "Fixtures' shapes", "mm",
                  "STL or STEP files, boxes and cylinders to keep clear of, in the robot's frame."},
                 "clamp.stl@780,120,250", FIELD(cell.fixture_shapes)),
      shape_list({"torch-shapes", "Torch's shapes", "mm",
                  "Files, boxes and cylinders that move with the flange, in its frame."},
                 "torch.step@0,0,0,0,90,0", FIELD(cell.torch_shapes)),
      number(Cell,
             {"safety-distance", "Safety distance", "mm",
              "The torch and the arm stay this far from everything. Only the straight front of the torch "
              "comes nearer to the work."},
             {{0, 100}, 1}, FIELD(cell.safety_distance)),
      optional_number(
          Cell,
          {"floor", "Floor", "mm",
           "Its Z in the robot's frame: 0 if the robot stands on it. Auto is 800 mm under the robot."},
          {{-10'000, 0}, 1, "auto"}, FIELD(cell.floor_height)),
      optional_choice(Cell,
                      {"positioner-kind", "Positioner's kind", "",
                       "Auto takes the kind in its file, or else the simplest that suits the part."},
                      names(PositionerKind{}), FIELD(cell.positioner_kind)),
      words(Cell,
            {"positioner-file", "Positioner's file", "",
             "A URDF with its shapes, limits and speeds. Empty: built-in shapes."},
            FileForm{FileKind::Positioner, "built in"}, FIELD(cell.positioner_file)),
      optional_point(Cell,
                     {"positioner-at", "Positioner's place", "mm",
                      "The middle of its chuck's face. Empty: wherever suits the part."},
                     {"1132,-490,336"}, FIELD(cell.positioner_at)),
      vector(
          Cell,
          {"positioner-axis", "Positioner's axis", "", "Out of the chuck. G1 turns right-handed about it."},
          coordinate, 0.5, FIELD(cell.positioner_axis)),
      vector(Cell,
             {"tilt-axis", "Tilt axis", "",
              "Of a two-axis positioner. It is level, and G2 turns right-handed about it."},
             coordinate, 0.5, FIELD(cell.tilt_axis)),
      number(Cell, {"chuck", "Chuck", "mm", "Its diameter."}, {{20, 2000}, 0}, FIELD(cell.chuck_diameter)),
      number(Cell, {"positioner-speed", "Positioner's speed", "°/s", "The fastest that it turns."},
             {{1, 1000}, 0}, FIELD(cell.positioner_speed_deg_s)),
      optional_number(
          Cell,
          {"positioner-travel", "Positioner's travel", "°", "How far it may turn, either way from zero."},
          {{10, 1e6}, 0, "endless"}, FIELD(cell.positioner_travel_deg)),
      on_off(Cell,
             {"tailstock", "Tailstock", "", "A built-in one holds the free end of a part in the chuck."},
             FIELD(cell.has_tailstock)),
      shape_list({"tailstock-shapes", "Tailstock's shapes", "mm",
                  "Your own, from the part's free end, with Z away from the chuck and X up."},
                 "cylinder@0,0,0,0,0,200,80", FIELD(cell.tailstock_shapes)),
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
      optional_number(Placement,
                      {"part-length", "Part's length", "mm",
                       "Of a round part that was not scanned whole. Auto takes its model, if there is one. "
                       "0: only the scan."},
                      {{0, 20'000}, 1, "auto"}, FIELD(placement.part_length)),
      optional_number(Placement,
                      {"scan-start", "Scan's start", "mm",
                       "From the part's end at the lower X, Y or Z to where the scan begins. Auto puts the "
                       "scan in the middle."},
                      {{0, 20'000}, 1, "auto"}, FIELD(placement.scan_start)),
  };
}

std::vector<Setting> errand_settings() {
  using SettingGroup::Errands;
  return {
      optional_point(Errands,
                     {"home", "Home", "mm",
                      "X,Y,Z of the wire's tip where each job starts and ends, in the robot's frame."},
                     {"700,0,700"}, FIELD(errands.home)),
      park({"park", "Park at", "mm",
            "X,Y,Z of the wire's tip during pauses and long waits, or none. Empty: it lifts by 200 mm."}),
      number(Errands,
             {"park-wait", "Park for waits from", "s", "For a shorter wait, the torch stays near the weld."},
             {{1, 100'000}, 0}, FIELD(errands.park_wait_s)),
      optional_number(
          Errands, {"clean-every", "Clean the torch every", "m", "Of weld. It is cleaned between two beads."},
          {{0.1, 1000}, 1, "none"}, FIELD(errands.clean_every_m)),
      optional_point(Errands,
                     {"clean-at", "Clean at", "mm",
                      "X,Y,Z of the wire's tip, which comes from above. Empty: where it parks."},
                     {"500,-600,400"}, FIELD(errands.clean_at)),
      routine({"clean-routine", "Routine to clean the torch", "",
               "Your own. Empty: the program pauses for the operator."},
              {"ShopClean"}, FIELD(errands.clean_routine)),
      routine({"touch-routine", "Routine for touch sensing", "",
               "Your own, which finds the part before the first move. Empty: none."},
              {"ShopTouch"}, FIELD(errands.touch_routine)),
  };
}

}  // namespace arcmend
