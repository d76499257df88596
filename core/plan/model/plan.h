#pragma once

#include "damage/model/survey.h"
#include "plan/fill/comparison.h"
#include "plan/model/taught.h"
#include "plan/path/bead_edit.h"
#include "plan/path/reduction.h"
#include "simulate/deposit.h"
#include "simulate/dwell.h"
#include "simulate/heat.h"
#include "simulate/nozzle.h"
#include "simulate/shop_errors.h"

namespace arcmend {

enum class WeldOrder { ByLayer, ByDamage };

/// Flat layers are parallel to the reference surface, and the deepest is welded first. Conformal layers
/// follow the worn surface.
enum class Layering { Flat, Conformal };

/// How the speed follows the depth: by a choice for each bead, not at all, or by changes along a bead.
enum class SpeedControl { PerBead, Fixed, AlongBead };

Names names(SpeedControl /*tag*/);
Names names(WeldOrder /*tag*/);
Names names(Layering /*tag*/);

/// Forces a pattern on a damage, a layer, or one damage's part of a layer.
struct PatternOverride {
  std::optional<DamageId> damage;
  std::optional<int> layer;
  Pattern pattern{};
  bool operator==(const PatternOverride&) const = default;
};

/// The torch's angles from the chart's up direction, and their limits. A positive push angle points the wire
/// ahead along the travel. A positive work angle leans the torch to the left of the travel.
struct TorchAngles {
  double push_deg = 0;
  double work_deg = 0;
  double greatest_push_deg = 45;
  double greatest_work_deg = 45;
  double greatest_tilt_deg = 35;
  double greatest_turn_deg_s = 20;
  bool operator==(const TorchAngles&) const = default;
};

/// Settings for fine skin beads round a core of heavy beads. Unset values are chosen from the bead table.
struct SkinCoreSettings {
  bool is_on = false;
  std::optional<double> skin_current_a;
  std::optional<double> skin_speed_m_min;
  std::optional<double> core_current_a;
  std::optional<double> core_speed_m_min;
  int layer_ratio = 2;  ///< The core's layer height divided by the skin's.
  int skin_layers = 1;  ///< The number of skin layers under the core, and also over it.

  bool operator==(const SkinCoreSettings&) const = default;
};

/// Everything that the user can set about a plan.
struct PlanSettings {
  WeldSetting weld;
  std::optional<Range> speed_range_m_min;  ///< Unset: 0.3 to 0.6, limited to the bead table.
  std::optional<double> max_heat_input_kj_mm;
  double allowance = 1.0;
  std::vector<DamageId> left_out;
  std::vector<DamageId> accepted;  ///< Doubtful damages to weld. `left_out` overrules it.

  std::optional<Pattern> pattern;  ///< Unset: chosen for each region.
  std::vector<PatternOverride> overrides;
  std::optional<double> pass_angle_deg;  ///< Of the first layer. Unset: the angle that covers best.
  Direction direction = Direction::Outward;
  Hand hand = Hand::Anticlockwise;
  ScoreWeights weights;
  WeldOrder order = WeldOrder::ByLayer;
  std::optional<Layering> layering;  ///< Unset: whichever the simulation favours.

  int top_layers = 0;  ///< The number of layers welded with the top wire, including the cap.
  std::optional<double> top_current_a;

  double wall_distance_widths = 0.3;
  double corner_speed_factor = 1;
  Tolerance tolerance;
  double longest_arc_minutes = 10;
  Nozzle nozzle;
  TorchAngles torch;
  WeaveSettings weave;
  SkinCoreSettings skin_core;
  std::vector<TaughtBead> taught;
  std::vector<BeadEdit> edits;
  SpeedControl speed_control = SpeedControl::PerBead;
  ShopTolerances tolerances;
  double shortest_bead = 15;
  double wall_lean_deg = 15;
  bool heat_breaks = true;
  std::optional<double> min_heat_input_kj_mm;
  int butter_layers = 0;
  std::optional<double> butter_current_a;

  // These follow from other settings of the job, and `checked_wires` fills them in.
  HeatSettings heat;  ///< Only with `heat_breaks`.
  Dwell dwell;
  std::optional<WeldSetting>
      top_weld;  ///< The wire's own setting, if it is known at only one. So is the next.
  std::optional<WeldSetting> butter_weld;
  bool operator==(const PlanSettings&) const = default;

  bool leaves_out(const Damage& damage) const { return std::ranges::count(left_out, damage.id) > 0; }
  /// Whether the damage is in doubt, and is neither accepted nor left out.
  bool is_undecided(const Damage& damage) const {
    return damage.doubt && !leaves_out(damage) && std::ranges::count(accepted, damage.id) == 0;
  }
  bool welds(const Damage& damage) const {
    return damage.can_be_welded() && !leaves_out(damage) && !is_undecided(damage);
  }

  /// Whether each bead has one speed. Such beads also follow the rules of `weldable`.
  bool is_steady() const { return speed_control != SpeedControl::AlongBead; }
  /// A copy with that wire's setting in `weld`, if the wire has layers.
  PlanSettings for_wire(Wire wire) const;
};

/// One planned bead, in the chart of its face.
struct Bead {
  DamageId damage{};  ///< None for a taught bead.
  int layer = 0;      ///< From 1, in welding order over the whole job.
  WeldPath path;
  Wire wire = Wire::Base;
  std::size_t face = 0;
  BeadName name;
  WeldPath seam;  ///< The centre line of a woven bead; otherwise empty.
  WeaveStrain strain;
  bool operator==(const Bead&) const = default;

  const WeldPath& centre_line() const { return seam.points.empty() ? path : seam; }
};

enum class LayerKind { Fill, Cap, TouchUp, Core, Butter };
/// How a region's pattern was chosen: by simulation, from the layer below, or by the user.
enum class Choice { Simulated, Inherited, Forced };

Names names(LayerKind /*tag*/);
Names names(Choice /*tag*/);

/// One connected area of one layer, and how its pattern was chosen.
struct PlannedRegion {
  DamageId damage{};
  int layer = 0;
  LayerKind kind{};
  Region outline;
  double pitch = 0;
  std::vector<Candidate> candidates;
  Pattern pattern{};
  Choice choice{};
  bool from_split = false;  ///< Cut from a larger region that no pattern covered.
  bool is_helix = false;
  Layering layering = Layering::Flat;

  std::string_view pattern_name() const { return is_helix ? "helix" : name_of(pattern); }
};

/// The beads of a whole repair, and the regions that they fill.
struct Plan {
  std::vector<Bead> beads;  ///< In welding order.
  std::vector<PlannedRegion> regions;
  std::vector<Problem> problems;
  std::vector<BeadEdit> edits_made;

  int layer_count() const { return beads.empty() ? 0 : beads.back().layer; }
  /// The first layer that holds a cap; 0 if there is none.
  int first_cap_layer() const {
    const auto cap = std::ranges::find(regions, LayerKind::Cap, &PlannedRegion::kind);
    return cap != regions.end() ? cap->layer : 0;
  }
  bool has_conformal_layers() const {
    return std::ranges::any_of(regions, [](const PlannedRegion& region) {
      return region.layering == Layering::Conformal && region.kind != LayerKind::Butter;
    });
  }
};

}  // namespace arcmend
