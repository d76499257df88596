#include "job/settings/weave_settings.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;
using enum SettingGroup;

/// The most edges in a custom cycle. The message in `custom_cycle` states this value.
constexpr std::size_t most_edges = 64;
/// How many bytes of a cycle with too many edges are quoted in that message.
constexpr std::size_t longest_quote = 40;

constexpr NumberForm output_number{{1, output_count}, 0, "none"};

Trigger trigger_of(const Setting::Text& text, std::string_view word) {
  const std::string lower = folded(word);
  const std::vector<std::string_view> sides = split(lower, '@');
  const std::string_view what = sides[0];
  const double fraction = sides.size() == 2 ? checked_number(text, {{0, 1}, 3}, sides[1]) : 0;
  const auto whole = [&](std::string_view digits, NumberForm form) {
    return round_to_int(checked_number(text, form, digits));
  };
  if (sides.size() <= 2 && what.starts_with("on"))
    return {TriggerKind::OutputOn, whole(what.substr(2), output_number), fraction};
  if (sides.size() <= 2 && what.starts_with("off"))
    return {TriggerKind::OutputOff, whole(what.substr(3), output_number), fraction};
  if (sides.size() <= 2 && what.ends_with('a'))
    return {TriggerKind::Current, whole(what.substr(0, what.size() - 1), {{0, 1500}}), fraction};
  throw malformed(text, word, phrase("triggers such as on5@0.25, off5@0.75 or 180A@0.5"));
}

WeaveEdge edge_of(const Setting::Text& text, std::string_view item) {
  const std::vector<std::string_view> parts = split(item, ':');
  if (parts.size() < 2 || parts.size() > 4)
    throw malformed(text, item, phrase("edges such as 0.25:1:0.5:on5@0.25"));
  WeaveEdge edge{
      {checked_number(text, {{-3, 4}, 3}, parts[0]), checked_number(text, {{-1, 1}, 3}, parts[1])}};
  if (parts.size() > 2) edge.multiplier = checked_number(text, {{0.05, 20}, 2}, parts[2]);
  for (const std::string_view word : split(parts.size() > 3 ? parts[3] : "", ' ')) {
    if (!word.empty()) edge.triggers.push_back(trigger_of(text, word));
  }
  return edge;
}

std::string edge_text(const WeaveEdge& edge) {
  return joined({brief(edge.to.x), brief(edge.to.y), brief(edge.multiplier)}, ":") +
         (edge.triggers.empty() ? "" : ":" + triggers_text(edge.triggers));
}

Setting custom_cycle(Setting::Text text) {
  return {Weave, text, TextForm{"0.25:1|0.75:-1:0.5:on5@0.25|1:0"},
          [](const Job& job) { return list_text(job.plan.weave.custom, "|", edge_text); },
          [=](Job& job, std::string_view value) {
            std::vector<WeaveEdge> edges;
            for (const std::string_view item : pieces_of(value, '|')) edges.push_back(edge_of(text, item));
            if (edges.size() > most_edges)
              throw malformed(text, value.substr(0, longest_quote), phrase("64 edges at most"));
            job.plan.weave.custom = std::move(edges);
          }};
}

}  // namespace

std::string triggers_text(const std::vector<Trigger>& triggers) {
  return list_text(triggers, " ", [](const Trigger& trigger) {
    const std::string value = std::to_string(trigger.value);
    const std::array forms{"on" + value, "off" + value, value + "A"};
    return forms[static_cast<std::size_t>(trigger.kind)] + "@" + brief(trigger.fraction);
  });
}

std::vector<Setting> weave_settings() {
  return {
      choice(Weave, {"weave", "Weave", "", "How the torch swings along each bead."},
             FIELD(plan.weave.pattern)),
      number(
          Weave,
          {"weave-amplitude", "Amplitude", "mm", "From side to side. It narrows to stay inside the repair."},
          {{0.5, 100}, 1}, FIELD(plan.weave.amplitude)),
      number(Weave, {"weave-advance", "Advance", "mm", "Along the seam in one cycle."}, {{1, 50}, 1},
             FIELD(plan.weave.advance)),
      number(Weave,
             {"weave-left-flat", "Left flat", "×",
              "A trapezoid's run along the left wall, as a share of the advance."},
             {{0, 1}, 2}, FIELD(plan.weave.left_flat)),
      number(Weave, {"weave-right-flat", "Right flat", "×", "The same along the right wall."}, {{0, 1}, 2},
             FIELD(plan.weave.right_flat)),
      number(Weave,
             {"weave-flat-speed", "Speed on the flats", "×",
              "Against the speed across. Less dwells longer at the side walls."},
             {{0.05, 5}, 2}, FIELD(plan.weave.flat_multiplier)),
      number(Weave, {"weave-back-speed", "Speed backward", "×", "A switchback's, against its speed forward."},
             {{0.1, 10}, 2}, FIELD(plan.weave.back_ratio)),
      number(Weave, {"weave-waves", "Waves forward", "", "Triangles on a triangle-switchback's way forward."},
             {{1, 8}, 0}, FIELD(plan.weave.waves)),
      number(
          Weave,
          {"weave-overlap", "Overlap of circles", "×", "How much of a circle the next one covers. Under 1."},
          {{0, 100}, 2}, FIELD(plan.weave.overlap)),
      number(Weave, {"weave-tilt", "Tilt of the weave", "°", "Its left side is raised by this angle."},
             {{-60, 60}, 0}, FIELD(plan.weave.tilt_deg)),
      on_off(Weave,
             {"weave-follow", "Follow the groove", "",
              "Between two walls, widen the weave to reach them, to twice the amplitude at most."},
             FIELD(plan.weave.follows_groove)),
      optional_number(Weave,
                      {"weave-width", "Measured width", "mm",
                       "Of a bead woven with these settings. It gives the pitch. Auto estimates it."},
                      {{1, 150}, 1, "auto"}, FIELD(plan.weave.measured_width)),
      optional_number(Weave,
                      {"weave-output", "Output at the walls", "",
                       "This output is on in the outer quarter of each swing."},
                      output_number, FIELD(plan.weave.wall_output)),
      optional_number(Weave,
                      {"weave-current", "Current at the walls", "A", "In the outer quarter of each swing."},
                      {{10, 1500}, 0, "none"}, FIELD(plan.weave.wall_current_a)),
      number(Weave,
             {"acceleration", "Machine's acceleration", "mm/s²", "A weave that needs more gets a warning."},
             {{10, 100'000}, 0}, FIELD(plan.weave.acceleration_mm_s2)),
      custom_cycle({"weave-cycle", "Custom cycle", "",
                    "For each edge: its end along the seam and across it, its speed, and any triggers."}),
  };
}

std::vector<Setting> skin_core_settings() {
  constexpr NumberForm current{{10, 1500}, 0, "auto"};
  constexpr NumberForm speed{{0.02, 3}, 2, "auto"};
  return {
      on_off(SkinCore,
             {"skin-core", "Skin and core", "",
              "Fine beads outside and heavy ones inside, in place of the job's current and speed."},
             FIELD(plan.skin_core.is_on)),
      optional_number(SkinCore,
                      {"skin-current", "Skin's current", "A", "Auto is a third of the way up the table."},
                      current, FIELD(plan.skin_core.skin_current_a)),
      optional_number(SkinCore, {"skin-speed", "Skin's speed", "m/min", "Auto is the table's fastest."},
                      speed, FIELD(plan.skin_core.skin_speed_m_min)),
      optional_number(
          SkinCore,
          {"core-current", "Core's current", "A", "Auto is the highest that gives the core's layer."},
          current, FIELD(plan.skin_core.core_current_a)),
      optional_number(SkinCore,
                      {"core-speed", "Core's speed", "m/min", "Auto is the one that gives the core's layer."},
                      speed, FIELD(plan.skin_core.core_speed_m_min)),
      number(SkinCore, {"core-ratio", "Layer ratio", "", "Layers of skin to one of core."}, {{2, 6}, 0},
             FIELD(plan.skin_core.layer_ratio)),
      number(SkinCore, {"skin-layers", "Skin layers", "", "Under the core, and over it."}, {{1, 5}, 0},
             FIELD(plan.skin_core.skin_layers)),
  };
}

}  // namespace arcmend
