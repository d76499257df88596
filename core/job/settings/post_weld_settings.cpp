#include "job/settings/post_weld_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {

using namespace setting_forms;

std::vector<Setting> gear_settings() {
  using enum SettingGroup;
  constexpr NumberForm diameter{{1, 20'000}, 3, "auto"};
  return {
      on_off(Gear, {"gear", "The part is this gear", "", "Its data give the nominal shape."}, FIELD(is_gear)),
      number(Gear, {"module", "Module", "mm", "The reference diameter over the number of teeth."},
             {{0.2, 100}, 4}, FIELD(gear.module)),
      number(Gear, {"teeth", "Teeth", "", "How many it has."}, {{4, 500}, 0}, FIELD(gear.teeth)),
      number(Gear, {"shift", "Profile shift", "×", "In modules."}, {{-3, 3}, 4}, FIELD(gear.shift)),
      number(Gear, {"pressure-angle", "Pressure angle", "°", "At the reference circle."}, {{10, 35}, 2},
             FIELD(gear.pressure_angle_deg)),
      number(Gear, {"face-width", "Face width", "mm", "Along the axis. A nominal shape needs it."},
             {{0, 2500}, 2}, FIELD(gear.width)),
      number(Gear, {"bore", "Bore", "mm", "Its diameter. 0: none."}, {{0, 20'000}, 2}, FIELD(gear.bore)),
      number(Gear, {"backlash", "Backlash", "mm", "Taken off the thickness of each tooth."}, {{0, 20}, 3},
             FIELD(gear.backlash)),
      number(Gear, {"root-fillet", "Root fillet", "×", "Its radius, in modules."}, {{0, 0.4}, 2},
             FIELD(gear.fillet)),
      choice(Gear,
             {"gear-form", "Form", "",
              "An elliptical gear turns about a focus, and an oval one about its centre."},
             FIELD(gear.form)),
      number(Gear, {"eccentricity", "Eccentricity", "", "Of an elliptical or oval pitch curve."},
             {{0, 0.99}, 4}, FIELD(gear.eccentricity)),
      number(Gear, {"probe-points", "Probe points", "", "On each flank."}, {{2, 200}, 0},
             FIELD(gear_work.probe_count)),
      optional_number(Gear, {"probe-from", "Probe from", "mm", "A diameter. Auto is just above the fillet."},
                      diameter, FIELD(gear_work.probe_from)),
      optional_number(Gear, {"probe-to", "Probe to", "mm", "A diameter. Auto is just under the tip."},
                      diameter, FIELD(gear_work.probe_to)),
      number(Gear, {"stand-off", "Stand-off", "mm", "From the flank to where the probe's approach starts."},
             {{0, 50}, 2}, FIELD(gear_work.stand_off)),
      number(Gear,
             {"probe-ball", "Probe's ball", "mm",
              "Its diameter, if measured points are its centres. Otherwise 0."},
             {{0, 50}, 3}, FIELD(gear_work.probe_ball)),
      number(Gear, {"cutting-wire", "Cutting wire", "mm", "Its diameter."}, {{0, 10}, 3},
             FIELD(gear_work.cutting_wire)),
      number(Gear, {"spark-gap", "Spark gap", "mm", "Between the cutting wire and the gear."}, {{0, 2}, 3},
             FIELD(gear_work.spark_gap)),
      number(Gear, {"cutting-feed", "Wire's feed", "mm/min", "Along the outline."}, {{0.1, 1000}, 1},
             FIELD(gear_work.cutting_feed_mm_min)),
  };
}

std::vector<Setting> inspection_settings() {
  constexpr SettingGroup group = SettingGroup::Inspection;
  return {
      words(group,
            {"rescan", "Later scan", "",
             "Of the part after welding or machining, in any pose and in the first scan's unit."},
            FileForm{FileKind::Shape, "none"}, FIELD(rescan)),
      choice(group,
             {"rescan-stage", "The part is", "",
              "A welded part must hold its allowance. A machined one must be on size."},
             FIELD(inspection.stage)),
      number(group,
             {"inspect-tolerance", "Tolerance", "mm",
              "Under the allowance, or either side of nominal once machined."},
             {{0.01, 5}, 2}, FIELD(inspection.tolerance)),
      words(group, {"top-up", "Top up on", "", "A later scan. The job welds only what that still lacks."},
            FileForm{FileKind::Shape, "none"}, FIELD(top_up.scan)),
      points(group,
             {"top-up-pose", "Its pose", "mm",
              "Set by the inspection: its origin, and points far along its X and Y, in the first scan."},
             {"X,Y,Z"}, {3, 3}, FIELD(top_up.pose)),
      damage_list(group,
                  {"top-up-skip", "Left out at first", "",
                   "The numbers of the first scan's damages that are not topped up."},
                  FIELD(top_up.skipped)),
  };
}

}  // namespace arcmend
