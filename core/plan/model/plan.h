#pragma once

#include "damage/model/survey.h"
#include "plan/fill/comparison.h"
#include "plan/model/taught.h"
#include "plan/path/bead_edit.h"
#include "plan/path/reduction.h"
#include "simulate/deposit.h"
#include "simulate/nozzle.h"

namespace arcmend {

enum class WeldOrder { ByLayer, ByDamage };

/// Flat layers are level with the sound shape, the deepest first. Conformal ones follow the worn surface.
enum class Layering { Flat, Conformal };

Names names(WeldOrder /*tag*/);
Names names(Layering /*tag*/);

/// Forces a pattern on a damage, a layer, or one damage's part of a layer.
struct PatternOverride {
  std::optional<DamageId> damage;
  std::optional<int> layer;
  Pattern pattern{};
  bool operator==(const PatternOverride&) const = default;
};

/// The torch's lean from the chart's up. Push is along the travel, with the wire pointing ahead; work is
/// across it, with the torch leaning to the left.
struct TorchAngles {
  double push_deg = 0;
  double work_deg = 0;
  double greatest_push_deg = 45;
  double greatest_work_deg = 45;
  double greatest_tilt_deg = 35;
  double greatest_turn_deg_s = 20;
  bool operator==(const TorchAngles&) const = default;
};

/// What is unset is chosen from the bead table.
struct SkinCoreSettings {
  bool is_on = false;
  std::optional<double> skin_current_a;
  std::optional<double> skin_speed_m_min;
  std::optional<double> core_current_a;
  std::optional<double> core_speed_m_min;
  int layer_ratio = 2;  ///< The core's layer height over the skin's.
  int skin_layers = 1;  ///< Under the core and over it.

  bool operator==(const SkinCoreSettings&) const = default;
};

struct PlanSettings {
  WeldSetting weld;
  std::optional<Range> speed_range_m_min;  ///< Unset: 0.3 to 0.6, as far as the table goes.
  std::optional<double> max_heat_input_kj_mm;
  double allowance = 1.0;
  std::vector<DamageId> left_out;

  std::optional<Pattern> pattern;  ///< Unset: chosen for each region.
  std::vector<PatternOverride> overrides;
  std::optional<double> pass_angle_deg;  ///< Of the first layer. Unset: the angle that covers best.
  Direction direction = Direction::Outward;
  Hand hand = Hand::Anticlockwise;
  ScoreWeights weights;
  WeldOrder order = WeldOrder::ByLayer;
  std::optional<Layering> layering;  ///< Unset: whichever the simulation favours.

  int top_layers = 0;  ///< Welded with the top wire; the cap is the first.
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
  bool operator==(const PlanSettings&) const = default;

  PlanSettings for_top_wire() const;
};

struct Bead {
  DamageId damage{};  ///< None for a taught bead.
  int layer = 0;      ///< From 1, in welding order over the whole job.
  WeldPath path;
  Wire wire = Wire::Base;
  std::size_t face = 0;
  BeadName name;
  WeldPath seam;  ///< Only of a woven bead.
  WeaveStrain strain;
  bool operator==(const Bead&) const = default;

  const WeldPath& centre_line() const { return seam.points.empty() ? path : seam; }
};

enum class LayerKind { Fill, Cap, TouchUp, Core };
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

struct Plan {
  std::vector<Bead> beads;  ///< In welding order.
  std::vector<PlannedRegion> regions;
  std::vector<Problem> problems;
  std::vector<BeadEdit> edits_made;

  int layer_count() const { return beads.empty() ? 0 : beads.back().layer; }
  bool has_conformal_layers() const {
    return std::ranges::count(regions, Layering::Conformal, &PlannedRegion::layering) > 0;
  }
};

}  // namespace arcmend
