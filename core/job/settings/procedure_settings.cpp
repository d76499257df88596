#include "job/settings/procedure_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

Setting analysis_setting(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"C=0.18,Si=0.3,Mn=1.4"},
          [](const Job& job) { return job.heat.analysis ? text_of(*job.heat.analysis) : std::string(); },
          [](Job& job, std::string_view value) {
            job.heat.analysis = trimmed(value).empty() ? std::nullopt : std::optional(parse_analysis(value));
          }};
}

}  // namespace

std::vector<Setting> own_setting_settings() {
  constexpr SettingGroup own = SettingGroup::OwnSetting;
  return {
      optional_number(own, {"wire-diameter", "Wire diameter", "mm", "Auto is the table's."},
                      {wire_diameters, 2, "auto"}, FIELD(bead.own.diameter)),
      optional_number(own,
                      {"wire-feed", "Wire feed", "m/min",
                       "With the diameter, it gives the metal, and takes the place of the job's current."},
                      {{0.3, 40}, 2, "auto"}, FIELD(bead.own.feed_m_min)),
      optional_number(
          own,
          {"feed-current", "Current at that feed", "A", "As your power source shows it. Auto estimates it."},
          {{10, 1500}, 0, "auto"}, FIELD(bead.own.feed_current_a)),
      optional_number(own, {"voltage", "Voltage", "V", "Auto is the table's."}, {{10, 50}, 1, "auto"},
                      FIELD(bead.own.voltage_v)),
      optional_number(own,
                      {"bead-width", "Measured bead's width", "mm",
                       "Of one test bead on flat plate, at the job's speed."},
                      {{2, 40}, 2, "none"}, FIELD(bead.own.width)),
      optional_number(own, {"bead-height", "Measured bead's height", "mm", "Of the same bead."},
                      {{0.5, 10}, 2, "none"}, FIELD(bead.own.height)),
      optional_choice(
          own,
          {"transfer", "Transfer mode", "", "Auto is the table's, or else the usual one at the voltage."},
          names(Transfer{}), FIELD(bead.own.mode.transfer)),
      optional_choice(own, {"polarity", "Polarity", "", "Auto is the table's, or else wire positive."},
                      names(Polarity{}), FIELD(bead.own.mode.polarity)),
  };
}

std::vector<Setting> heat_settings() {
  using SettingGroup::Heat;
  constexpr NumberForm temperature{{0, 700}, 1, "auto"};
  constexpr NumberForm heat_input{{0.05, 10}, 3, "none"};
  return {
      choice(Heat,
             {"base-steel", "Base steel", "",
              "Gives usual temperatures where they are on auto. Your welding procedure rules."},
             FIELD(heat.steel)),
      analysis_setting(
          Heat, {"analysis", "Analysis", "%", "From the mill certificate. It overrules the steel's name."}),
      optional_number(
          Heat,
          {"thickness", "Thickness", "mm",
           "Of the part at the repair. Auto takes it from a closed scan, and 25 mm for an open one."},
          {{1, 2000}, 1, "auto"}, FIELD(heat.thickness)),
      optional_number(Heat, {"preheat", "Preheat", "°C", "The part's temperature before the first bead."},
                      temperature, FIELD(heat.preheat_c)),
      optional_number(Heat,
                      {"min-interpass", "Least interpass", "°C",
                       "An estimate below this gives a warning. Auto is the preheat."},
                      temperature, FIELD(heat.least_interpass_c)),
      optional_number(Heat,
                      {"max-interpass", "Greatest interpass", "°C",
                       "The program waits until the estimate has fallen to this."},
                      temperature, FIELD(heat.greatest_interpass_c)),
      on_off(Heat,
             {"heat-breaks", "Stop before hot metal", "",
              "End a bead where the metal ahead of it is over the greatest interpass, and weld cool places "
              "first."},
             FIELD(plan.heat_breaks)),
      optional_number(
          Heat,
          {"part-mass", "Part mass", "kg",
           "For the heat estimate. Auto weighs a closed scan, and takes an open one as 25 mm thick."},
          {{0.1, 100'000}, 1, "auto"}, FIELD(heat.part_mass_kg)),
      number(Heat, {"shop-temperature", "Shop temperature", "°C", "Of the air round the part."},
             {{-20, 50}, 1}, FIELD(heat.shop_c)),
      number(Heat,
             {"hydrogen", "Hydrogen", "ml/100 g",
              "In the weld metal, for the preheat. Solid wire usually gives 5."},
             {{1, 20}, 1}, FIELD(heat.hydrogen_ml_100g)),
      optional_number(Heat,
                      {"min-heat-input", "Least heat input", "kJ/mm",
                       "Speeds that would give less are not used. It is 0.8 of the arc energy."},
                      heat_input, FIELD(plan.min_heat_input_kj_mm)),
      optional_number(Heat,
                      {"max-heat-input", "Heat input limit", "kJ/mm",
                       "Speeds that would exceed it are not used. It is 0.8 of the arc energy."},
                      heat_input, FIELD(plan.max_heat_input_kj_mm)),
  };
}

std::vector<Setting> procedure_settings() {
  using SettingGroup::Procedure;
  constexpr std::string_view from_name = "Auto takes it from the wire's name.";
  return {
      optional_choice(Procedure, {"filler", "Wire's class", "", from_name}, names(Filler{}),
                      FIELD(procedure.filler)),
      optional_choice(Procedure, {"butter-filler", "Butter wire's class", "", from_name}, names(Filler{}),
                      FIELD(procedure.butter_filler)),
      optional_choice(Procedure, {"top-filler", "Top wire's class", "", from_name}, names(Filler{}),
                      FIELD(procedure.top_filler)),
      on_off(Procedure,
             {"fillers-qualified", "Wires are qualified", "",
              "A test piece has proved them on this steel, so one that does not suit gets only a warning."},
             FIELD(procedure.fillers_are_qualified)),
      optional_number(
          Procedure,
          {"dilution", "Dilution", "%",
           "The share of a bead that is melted from under it. Auto is 30, or 15 for a short arc."},
          {{1, 80}, 0, "auto"}, FIELD(procedure.dilution_pct)),
      words(Procedure, {"company", "Company", "", "For the procedure sheet."}, TextForm{"Welding shop"},
            FIELD(procedure.company)),
      words(Procedure, {"procedure-number", "Procedure number", "", "For the procedure sheet."},
            TextForm{"pWPS-12"}, FIELD(procedure.number)),
      words(Procedure, {"qualification-record", "Qualification record", "", "For the procedure sheet."},
            TextForm{"WPQR-7"}, FIELD(procedure.record)),
  };
}

}  // namespace arcmend
