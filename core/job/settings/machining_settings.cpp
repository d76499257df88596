#include "job/settings/machining_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

constexpr NumberForm clean_up_form{{0, 20}, 2};
constexpr NumberForm wall_form{{15, 85}, 0, "auto"};
constexpr NumberForm radius_form{{0, 12}, 2};

std::string cut_text(const DamageCut& cut) {
  std::string text = std::to_string(number_of(cut.damage)) + ":" + std::string(name_of(cut.mode));
  for (const auto& [key, value] :
       {std::pair(":depth=", cut.clean_up), {":wall=", cut.wall_deg}, {":radius=", cut.root_radius}})
    text += value ? key + brief(*value) : "";
  return text;
}

/// Parses "2:all:wall=65:depth=2".
DamageCut parse_cut(const Setting::Text& text, std::string_view item) {
  const std::vector<std::string_view> parts = split(item, ':');
  DamageCut cut{static_cast<DamageId>(round_to_int(checked_number(text, {{1, 60'000}, 0}, parts[0])))};
  for (const std::string_view part : std::span(parts).subspan(1)) {
    const std::vector<std::string_view> sides = split(trimmed(part), '=');
    const std::string_view key = trimmed(sides[0]);
    if (sides.size() == 1) {
      cut.mode = checked_enum<PrepareMode>(text, key);
    } else if (sides.size() == 2 && is_word(key, "depth")) {
      cut.clean_up = checked_number(text, clean_up_form, sides[1]);
    } else if (sides.size() == 2 && is_word(key, "wall")) {
      cut.wall_deg = checked_number(text, wall_form, sides[1]);
    } else if (sides.size() == 2 && is_word(key, "radius")) {
      cut.root_radius = checked_number(text, radius_form, sides[1]);
    } else {
      throw malformed(text, item, phrase("figures such as 2:depth=2:wall=65:radius=5 or 3:off"));
    }
  }
  return cut;
}

Setting damage_cuts(SettingGroup group, Setting::Text text) {
  return {group, text, TextForm{"2:depth=2:wall=65|3:off"},
          [](const Job& job) { return list_text(job.prepare.damages, "|", cut_text); },
          [=](Job& job, std::string_view value) {
            std::vector<DamageCut> cuts;
            for (const std::string_view item : pieces_of(value, '|')) cuts.push_back(parse_cut(text, item));
            job.prepare.damages = std::move(cuts);
          }};
}

}  // namespace

std::vector<Setting> prepare_settings() {
  using enum SettingGroup;
  return {
      choice(Prepare,
             {"prepare", "Cut first", "",
              "Cut the damage to a weldable cavity: nowhere, only where welding would fail, or everywhere."},
             FIELD(prepare.usual.mode)),
      number(Prepare,
             {"prepare-depth", "Clean-up", "mm", "How far under the worn or cracked metal the cut goes."},
             clean_up_form, FIELD(prepare.usual.clean_up)),
      optional_number(Prepare,
                      {"prepare-wall", "Wall angle", "°",
                       "From level: 55 gives a V, and 70 to 75 a U. Auto is 55, but steeper where the cut "
                       "only makes room for the torch."},
                      wall_form, FIELD(prepare.usual.wall_deg)),
      number(Prepare, {"prepare-radius", "Root radius", "mm", "The tightest curve of the cavity's floor."},
             radius_form, FIELD(prepare.usual.root_radius)),
      optional_number(Prepare,
                      {"prepare-run-out", "Run-out", "mm",
                       "How far a groove runs past each end of a drawn crack, before it ramps up. Auto is "
                       "five times the clean-up."},
                      {{0, 100}, 1, "auto"}, FIELD(prepare.usual.run_out)),
      damage_cuts(Prepare, {"prepare-damage", "Figures by damage", "",
                            "A damage's number, then off, needed or all, and any of depth, wall and radius. "
                            "They overrule the job's."}),
      optional_number(Prepare,
                      {"prepare-tool", "Last ball", "mm",
                       "The diameter of the ball mill that finishes the cavity. Auto suits the root radius."},
                      {{1, 24}, 2, "auto"}, FIELD(prepare.tool_diameter)),
      words(Prepare,
            {"cut-scan", "Scan after the cut", "",
             "In any pose, and in the first scan's unit. It is compared with the design, and the weld is "
             "planned on it."},
            FileForm{FileKind::Shape, "none"}, FIELD(cut_scan)),
  };
}

std::vector<Setting> finish_settings() {
  using enum SettingGroup;
  return {
      choice(Finish, {"process", "Process", "", "Mill on three axes, or turn a round part on a lathe."},
             FIELD(finish.process)),
      choice(Finish,
             {"cutter", "Cutter", "",
              "Its end. A flat or a bull-nose cutter faces a level surface in few passes."},
             FIELD(finish.cutter_kind)),
      number(Finish, {"tool-diameter", "Tool diameter", "mm", "Of the cutter, which roughs and finishes."},
             {{1, 200}, 2}, FIELD(finish.tool_diameter)),
      number(Finish, {"corner-radius", "Corner radius", "mm", "Of a bull-nose cutter."}, {{0.1, 25}, 2},
             FIELD(finish.corner_radius)),
      number(Finish, {"scallop", "Scallop", "mm", "The highest ridge left between two passes."},
             {{0.002, 25}, 3}, FIELD(finish.scallop)),
      number(Finish, {"depth-of-cut", "Depth of cut", "mm", "The most that one roughing pass takes."},
             {{0.1, 25}, 2}, FIELD(finish.depth_of_cut)),
      optional_number(Finish,
                      {"cut-tolerance", "Path tolerance", "mm",
                       "How far above the surface a move may run. Auto is a fifth of the scallop."},
                      {{0.0004, 5}, 4, "auto"}, FIELD(finish.path_tolerance)),
      number(Finish, {"feed", "Feed", "mm/min", "While cutting."}, {{1, 30'000}, 0},
             FIELD(finish.feed_mm_min)),
      number(Finish, {"plunge-feed", "Plunge feed", "mm/min", "Down into the metal."}, {{1, 30'000}, 0},
             FIELD(finish.plunge_mm_min)),
      number(Finish, {"spindle", "Spindle", "rpm", "Clockwise."}, {{10, 60'000}, 0},
             FIELD(finish.spindle_rpm)),
  };
}

std::vector<Setting> lathe_settings() {
  using enum SettingGroup;
  return {
      number(Lathe, {"nose-radius", "Nose radius", "mm", "Of the turning tool."}, {{0.1, 12}, 2},
             FIELD(finish.lathe.nose_radius)),
      number(Lathe,
             {"front-clearance", "Front clearance", "°",
              "How far the leading edge leans back from square to the axis: 3 for a 93° holder, and -45 for "
              "a 45° one."},
             {{-75, 45}, 1}, FIELD(finish.lathe.front_clearance_deg)),
      number(Lathe, {"back-clearance", "Back clearance", "°", "Between the trailing edge and the axis."},
             {{1, 80}, 1}, FIELD(finish.lathe.back_clearance_deg)),
      number(Lathe, {"cutting-speed", "Cutting speed", "m/min", "At the largest diameter that is cut."},
             {{5, 600}, 0}, FIELD(finish.lathe.speed_m_min)),
      number(Lathe,
             {"turn-feed", "Feed in a turn", "mm",
              "For roughing. Finishing takes less if the scallop needs it."},
             {{0.01, 2}, 3}, FIELD(finish.lathe.feed_mm_rev)),
      on_off(Lathe,
             {"other-end", "Chuck the other end", "",
              "Otherwise the free end is the one that the weld faces, or is nearer to."},
             FIELD(finish.lathe.chucks_other_end)),
  };
}

std::vector<Setting> cnc_settings() {
  using enum SettingGroup;
  return {
      choice(Cnc, {"control", "Control", "", "Of the mill or the lathe."}, FIELD(cnc.control)),
      optional_choice(Cnc,
                      {"work-zero", "Work zero", "",
                       "On a mill. Auto takes the axis, a corner or a bore, but the middle of the repair to "
                       "finish a part that was not cut first."},
                      names(ZeroKind{}), FIELD(cnc.zero)),
      points(Cnc,
             {"zero-points", "Zero points", "mm",
              "X,Y,Z on the scan of the work zero, and perhaps of a second point along X. For a bore, of a "
              "point near it."},
             {"0,0,0,80,0,0"}, {1, 2}, FIELD(cnc.zero_points)),
      choice(Cnc, {"work-offset", "Work offset", "", "The register that holds the work zero."},
             FIELD(cnc.offset)),
      choice(Cnc, {"coolant", "Coolant", "", "While cutting."}, FIELD(cnc.coolant)),
      number(Cnc,
             {"first-tool", "First tool", "",
              "Its number, and that of its offset. A second tool takes the next."},
             {{1, 98}, 0}, FIELD(cnc.first_tool)),
      number(Cnc, {"holder-diameter", "Tool holder", "mm", "Its greatest diameter, on the mill."},
             {{4, 300}, 1}, FIELD(cnc.holder_diameter)),
      optional_number(Cnc,
                      {"tool-length", "Tool length", "mm",
                       "Out of the holder. Auto is the least at which the holder clears."},
                      {{1, 600}, 1, "auto"}, FIELD(cnc.tool_length)),
      blocks(Cnc,
             {"clamps", "Clamps on the mill", "mm", "X,Y,Z on the scan of two opposite corners of each box."},
             {"0,0,0,40,30,25"}, {{-1e6, 1e6}, 3}, 50, FIELD(cnc.clamps)),
  };
}

}  // namespace arcmend
