#include "job/settings/setting.h"

#include "job/settings/cell_settings.h"
#include "job/settings/direction_setting.h"
#include "job/settings/machining_settings.h"
#include "job/settings/post_weld_settings.h"
#include "job/settings/procedure_settings.h"
#include "job/settings/program_settings.h"
#include "job/settings/selection_settings.h"
#include "job/settings/setting_forms.h"
#include "job/settings/taught_settings.h"
#include "job/settings/weave_settings.h"

namespace arcmend {
namespace {

using namespace setting_forms;
using enum SettingGroup;

std::vector<Setting> part_settings() {
  return {
      choice(Part,
             {"units", "Scan unit", "", "The unit of the scan's coordinates, unless the file declares one."},
             FIELD(units)),
      words(Part,
            {"nominal", "Nominal shape", "",
             "The part as it was made: CAD, a mesh or a cloud, in any pose. Empty: a shape is fitted to the "
             "scan."},
            FileForm{FileKind::Shape, "none"}, FIELD(nominal)),
      optional_choice(
          Part,
          {"shape", "Shape", "",
           "The sound shape to fit when there is no nominal one. Auto takes the one that fits best."},
          names(Shape{}).first(static_cast<std::size_t>(Shape::Nominal)), FIELD(survey.shape)),
      choice(Part,
             {"undersize", "Undersize", "",
              "Where a turned part is evenly under its nominal shape all round: keep it so, or weld it up."},
             FIELD(survey.undersize)),
      optional_number(Part,
                      {"threshold", "Least depth", "mm",
                       "How deep a hollow must be to count as damage. Auto follows the scan's noise."},
                      {{0.1, 50}, 2, "auto"}, FIELD(survey.threshold)),
      number(Part,
             {"runout", "Accepted runout", "mm",
              "How far a turned part may run out of true because it was made so, or is bent."},
             {{0, 50}, 1}, FIELD(survey.accepted_runout)),
      on_off(Part,
             {"flip", "Flip outward side", "",
              "For an open scan that is inside out, or a cloud seen from the wrong side."},
             FIELD(survey.flip)),
      number(Part, {"steep-wall", "Steep wall", "°", "Walls steeper than this get a warning."}, {{20, 85}, 0},
             FIELD(survey.steep_wall_deg)),
      damage_list(Part, {"leave-out", "Leave out", "", "The numbers of damages not to weld."},
                  FIELD(plan.left_out)),
      damage_list(Part, {"accept", "Weld although in doubt", "", "The numbers of doubtful hollows to weld."},
                  FIELD(plan.accepted)),
      build_direction_setting(Part,
                              {"build-direction", "Build direction", "",
                               "The direction in which damage is built up: auto, chart (square to the sound "
                               "shape) or X,Y,Z. For single damages, write as in 1:chart|2:0,0,1."}),
      on_off(Part,
             {"clean-up", "Clean the scan", "",
              "Remove strays, debris and spikes, mend the triangles' winding, and tell steps, tables and "
              "chamfers from wear. Each change is reported."},
             FIELD(survey.cleans_up)),
      points(Part,
             {"orient", "Orientation", "mm",
              "X,Y,Z of two points along the part's X, and perhaps a third that makes their plane level."},
             {"0,0,0,80,0,0"}, {2, 3}, FIELD(survey.orientation)),
      choice(Part,
             {"build", "Build up along", "",
              "The file is a closed solid to build on a plate, with this axis up."},
             FIELD(survey.build)),
      marks(Part, {"marks", "Painted strokes", "mm",
                   "Each is brush, lasso, erase, split or merge, then its radius and its points. A crack "
                   "that the scan does not show is crack, its depth and its points."}),
  };
}

std::vector<Setting> bead_settings() {
  using SettingGroup::Bead;
  return {
      number(Bead, {"current", "Current", "A", "Welding current."}, {{10, 1500}, 0},
             FIELD(plan.weld.current_a)),
      number(Bead,
             {"speed", "Speed", "m/min", "Travel speed. It sets the bead's size, pitch and layer height."},
             {{0.02, 3}, 2}, FIELD(plan.weld.speed_m_min)),
      words(Bead,
            {"table", "Bead table", "",
             "Your own calibration table, as xlsx or CSV. Empty: the built-in ER70S-6 of 0.9 mm."},
            FileForm{FileKind::Table, "built in"}, FIELD(bead.table)),
      words(Bead,
            {"table-rows", "Edited table", "",
             "A table kept in the job, in place of the file. A bar ends each line."},
            TextForm{"A;V;speed;width;height|150;21;0.5;6;2.5|..."}, FIELD(bead.rows)),
      words(Bead,
            {"wire", "Wire", "",
             "Which wire of a table that holds several, or the name of your own. Empty: the first."},
            TextForm{"ER70S-6 0.9"}, FIELD(bead.wire)),
      choice(Bead, {"profile", "Section", "", "The shape of a bead's section, which gives its area."},
             FIELD(bead.profile)),
      choice(Bead,
             {"overlap", "Overlap", "", "The pitch between beads: tangent is 0.738 widths, flat-top 0.667."},
             FIELD(bead.overlap)),
      number(Bead,
             {"metal-ratio", "Metal ratio", "×",
              "The metal that a bead really lays, over what the table says. An inspection measures it."},
             {credible_metal_ratios, 3}, FIELD(bead.metal_ratio)),
      on_off(
          Bead,
          {"conserve-wire", "Conserve the wire", "",
           "Take each bead's section from the wire that is melted, and only its proportions from the table."},
          FIELD(bead.conserves_wire)),
  };
}

std::vector<Setting> fill_settings() {
  return {
      number(Fill,
             {"allowance", "Allowance", "mm", "The least stock left above the sound face, for machining."},
             {{0, 10}, 2}, FIELD(plan.allowance)),
      speed_range(Fill, {"speed-range", "Speed range", "m/min",
                         "The speeds that beads may use; widened to hold the set speed. Equal values fix it. "
                         "Empty: 0.3 to 0.6."}),
      choice(Fill,
             {"speed-control", "Speed control", "",
              "One speed for each bead, the set speed throughout, or changes along a bead."},
             FIELD(plan.speed_control)),
      number(Fill,
             {"metal-tolerance", "Metal tolerance", "%",
              "The part must still clean up with so much less metal."},
             {{0, 30}, 1}, FIELD(plan.tolerances.metal_pct)),
      number(Fill,
             {"position-tolerance", "Position tolerance", "mm",
              "The part must still clean up if it lies so far out of place."},
             {{0, 5}, 2}, FIELD(plan.tolerances.position)),
      number(Fill,
             {"shortest-bead", "Shortest bead", "mm",
              "A shorter bead is lengthened, or left to the next layer."},
             {{0, 60}, 0}, FIELD(plan.shortest_bead)),
      optional_choice(Fill,
                      {"layers", "Layers", "",
                       "Flat layers are level with the sound shape; conformal ones follow the worn surface. "
                       "Auto simulates both on a curved part."},
                      names(Layering{}), FIELD(plan.layering)),
      optional_choice(Fill,
                      {"pattern", "Pattern", "", "The fill pattern. Auto compares all eight on each region."},
                      names(Pattern{}), FIELD(plan.pattern)),
      pattern_overrides(Fill, {"pattern-for", "Pattern for", "", "Patterns for single damages or layers."}),
      optional_number(Fill,
                      {"pass-angle", "Pass angle", "°",
                       "Of parallel passes in the first layer; each next layer turns by 90°. Auto takes the "
                       "best coverage."},
                      {{0, 180}, 1, "auto"}, FIELD(plan.pass_angle_deg)),
      choice(Fill,
             {"direction", "Direction", "",
              "Rings from the centre outward, or inward; inward also runs passes backwards."},
             FIELD(plan.direction)),
      choice(Fill, {"hand", "Hand", "", "Which way rings and spirals turn, seen from the torch."},
             FIELD(plan.hand)),
      choice(Fill,
             {"order", "Order by", "",
              "Layer by layer over all damages, which spreads heat, or damage by damage."},
             FIELD(plan.order)),
      taught_beads(Fill, {"teach", "Taught beads", "",
                          "Lines and arcs of your own, each with its points and settings."}),
      bead_edits(Fill, {"edit-beads", "Edits of beads", "", "Beads to delete, reverse or correct."}),
      score_weights(Fill,
                    {"score-weights", "Score weights", "", "For covered, passes, outside and overlap."}),
  };
}

std::vector<Setting> cladding_settings() {
  using SettingGroup::Cladding;
  return {
      number(Cladding,
             {"clad", "Thickness", "mm", "Of cladding above the sound shape, before the allowance. 0: none."},
             {{0, 30}, 1}, FIELD(survey.cladding.thickness)),
      points(Cladding,
             {"clad-area", "Area", "mm", "X,Y,Z of each corner of the area to clad, in the scan's frame."},
             {"0,0,0,60,0,0,60,40,0"}, {3, 200}, FIELD(survey.cladding.corners)),
      points(Cladding,
             {"clad-band", "Band", "mm",
              "X,Y,Z of a point on each edge of a band to clad right round the part."},
             {"-20,0,60,20,0,60"}, {2, 2}, FIELD(survey.cladding.band)),
      number(Cladding,
             {"top-layers", "Top layers", "",
              "How many of the last layers take the top wire. The program stops for the change."},
             {{0, 10}, 0}, FIELD(plan.top_layers)),
      words(Cladding,
            {"top-table", "Top wire's table", "",
             "Its calibration table, as xlsx or CSV. Empty: the job's bead table."},
            FileForm{FileKind::Table, "the same table"}, FIELD(bead.top_table)),
      words(Cladding, {"top-wire", "Top wire", "", "Which wire of that table."}, TextForm{"Hardfacing 1.2"},
            FIELD(bead.top_wire)),
      optional_number(Cladding, {"top-current", "Top wire's current", "A", "Auto is the job's current."},
                      {{10, 1500}, 0, "auto"}, FIELD(plan.top_current_a)),
      number(Cladding,
             {"butter-layers", "Butter layers", "",
              "Layers that line the whole damage with the butter wire before it is filled."},
             {{0, 3}, 0}, FIELD(plan.butter_layers)),
      words(Cladding,
            {"butter-table", "Butter wire's table", "",
             "Its calibration table, as xlsx or CSV. Empty: the job's bead table."},
            FileForm{FileKind::Table, "the same table"}, FIELD(bead.butter_table)),
      words(Cladding, {"butter-wire", "Butter wire", "", "Which wire of that table."}, TextForm{"309LSi"},
            FIELD(bead.butter_wire)),
      optional_number(Cladding,
                      {"butter-current", "Butter wire's current", "A", "Auto is the job's current."},
                      {{10, 1500}, 0, "auto"}, FIELD(plan.butter_current_a)),
  };
}

std::vector<Setting> path_settings() {
  return {
      number(Path,
             {"max-tilt", "Tilt limit", "°",
              "How far the torch may lean, to follow a conformal layer or to clear a wall."},
             {{0, 45}, 0}, FIELD(plan.torch.greatest_tilt_deg)),
      number(Path, {"max-turn", "Turn limit", "°/s", "How fast the torch's lean may change along a bead."},
             {{2, 90}, 0}, FIELD(plan.torch.greatest_turn_deg_s)),
      number(Path, {"push-angle", "Push angle", "°", "The wire points ahead by this; a negative one drags."},
             {{-30, 30}, 0}, FIELD(plan.torch.push_deg)),
      number(Path, {"work-angle", "Work angle", "°", "The torch leans to the left of its travel by this."},
             {{-30, 30}, 0}, FIELD(plan.torch.work_deg)),
      number(Path, {"max-push", "Push limit", "°", "Of any lean, along the travel."}, {{0, 45}, 0},
             FIELD(plan.torch.greatest_push_deg)),
      number(Path, {"max-work", "Work limit", "°", "Of any lean, across the travel."}, {{0, 45}, 0},
             FIELD(plan.torch.greatest_work_deg)),
      number(Path,
             {"max-twist", "Twist limit", "°",
              "How far the torch may turn about its wire, to help the robot reach."},
             {{0, 180}, 0}, FIELD(placement.greatest_twist_deg)),
      number(Path, {"wall-distance", "Wall distance", "widths", "From a wall to the outermost bead."},
             {{0.1, 0.6}, 2}, FIELD(plan.wall_distance_widths)),
      number(Path,
             {"wall-lean", "Lean into walls", "°",
              "Along a wall steeper than 45°, the wire points into it by this."},
             {{0, 30}, 0}, FIELD(plan.wall_lean_deg)),
      number(Path,
             {"corner-factor", "Corner speed", "×",
              "Multiplies the speed at sharp corners, within the speed range. Slower lays more metal."},
             {{0.5, 1.5}, 2}, FIELD(plan.corner_speed_factor)),
      number(Path,
             {"tolerance", "Side tolerance", "mm", "How far sideways a dropped point may lie from the path."},
             {{0.01, 0.5}, 2}, FIELD(plan.tolerance.sideways)),
      number(Path,
             {"height-tolerance", "Height tolerance", "mm",
              "How far above or below the path a dropped point may lie."},
             {{0.05, 2}, 2}, FIELD(plan.tolerance.height)),
      on_off(
          Path,
          {"fit-arcs", "Fit arcs", "", "Write curves as circular moves (MOVEC, G2, G3). Unverified in DTPS."},
          FIELD(motion.fit_arcs)),
      number(Path, {"longest-arc", "Longest arc", "min", "A longer bead is stopped and started again."},
             {{0.2, 600}, 1}, FIELD(plan.longest_arc_minutes)),
  };
}

std::vector<Setting> cost_settings() {
  constexpr NumberForm price{{0, 1e8}, 2};
  return {
      number(Cost,
             {"efficiency", "Deposition efficiency", "%", "The share of the wire that ends in the weld."},
             {{50, 100}, 0}, FIELD(bead.efficiency_pct)),
      words(Cost, {"gas", "Gas", "", "The shielding gas, for the repair sheet."}, TextForm{"CO2"},
            FIELD(costs.gas)),
      number(Cost, {"gas-flow", "Gas flow", "l/min", "Of shielding gas."}, {{0, 60}, 1},
             FIELD(costs.gas_flow_l_min)),
      number(Cost, {"wire-price", "Wire price", "/kg", "In your currency."}, price,
             FIELD(costs.wire_price_per_kg)),
      number(Cost, {"gas-price", "Gas price", "/m³", "In your currency."}, price,
             FIELD(costs.gas_price_per_m3)),
      number(Cost, {"cell-price", "Cell and labour", "/h", "In your currency, for the whole cycle."}, price,
             FIELD(costs.cell_price_per_hour)),
  };
}

}  // namespace

Names names(SettingGroup /*tag*/) {
  static constexpr std::array<std::string_view, 24> words{
      "Part",       "Bead",    "Own setting", "Weave",     "Fill",        "Skin and core",
      "Cladding",   "Path",    "Heat",        "Procedure", "Cell",        "Placement",
      "Program",    "CSR",     "G-code",      "Cost",      "Gear",        "Finish",
      "Inspection", "Prepare", "Lathe",       "Machining", "Other makes", "Home and stops"};
  return words;
}

const std::vector<Setting>& all_settings() {
  static const std::vector<Setting> settings = [] {
    std::vector<Setting> all;
    for (const auto& group :
         {part_settings(),        selection_settings(), prepare_settings(), bead_settings(),
          own_setting_settings(), weave_settings(),     fill_settings(),    skin_core_settings(),
          cladding_settings(),    path_settings(),      heat_settings(),    procedure_settings(),
          cell_settings(),        placement_settings(), errand_settings(),  program_settings(),
          csr_settings(),         maker_settings(),     gcode_settings(),   cost_settings(),
          gear_settings(),        finish_settings(),    lathe_settings(),   cnc_settings(),
          inspection_settings()}) {
      all.insert(all.end(), group.begin(), group.end());
    }
    return all;
  }();
  return settings;
}

bool belongs_to_shop(const Setting& setting) {
  using enum SettingGroup;
  // That wires are qualified is true of one steel only, and must be said again for each job.
  constexpr std::array<std::string_view, 3> of_the_part{"fillers-qualified", "thickness", "part-mass"};
  constexpr std::array own_groups{Bead, OwnSetting, Procedure, Heat, Cost};
  return std::ranges::count(of_the_part, setting.text.key) == 0 &&
         (belongs_to_cell(setting.group) || std::ranges::count(own_groups, setting.group) > 0);
}

const Setting* find_setting(std::string_view key) {
  const auto found =
      std::ranges::find(all_settings(), key, [](const Setting& setting) { return setting.text.key; });
  return found == all_settings().end() ? nullptr : &*found;
}

}  // namespace arcmend
