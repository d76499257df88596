#pragma once

#include <cstdint>
#include <vector>

#include "bead/model.h"

// The weave patterns follow R. Pires, 2014.
namespace arcmend {

enum class WeavePattern {
  None,
  Triangular,
  Trapezoid,
  Switchback,
  TriangleSwitchback,
  Circular,
  DoubleEight,
  Custom
};
enum class TriggerKind { OutputOn, OutputOff, Current };

Names names(WeavePattern /*tag*/);

/// A bit mask of the controller's outputs that are on. Output 1 is the lowest bit.
using Outputs = std::uint32_t;
inline constexpr int output_count = 32;

constexpr Outputs output_bit(int number) { return Outputs{1} << (number - 1); }

/// Switches an output or changes the current at a point on an edge.
struct Trigger {
  TriggerKind kind{};
  int value = 0;        ///< An output's number, or amperes; 0 A is the bead's own current.
  double fraction = 0;  ///< The position along its edge, from 0 to 1.

  bool operator==(const Trigger&) const = default;
};

/// One straight move of a weave cycle. A cycle runs from (0, 0) to (1, 0). x is along the seam, in advances;
/// y is to the left of the seam, in half amplitudes.
struct WeaveEdge {
  Vec2 to;
  double multiplier = 1;  ///< Multiplies the speed on this edge.
  std::vector<Trigger> triggers;

  bool operator==(const WeaveEdge&) const = default;
};

struct WeaveSettings {
  WeavePattern pattern = WeavePattern::None;
  double amplitude = 6;  ///< Peak to peak.
  double advance = 4;    ///< Along the seam, in one cycle.
  double left_flat = 0.25;
  double right_flat = 0.25;
  double flat_multiplier = 0.5;
  double back_ratio = 0.5;  ///< A switchback's backward speed divided by its forward speed.
  int waves = 1;            ///< Triangles in the forward part of a triangle-switchback.
  double overlap = 0.33;
  double tilt_deg = 0;  ///< The tilt of the weave's plane. Positive raises its left side.
  bool follows_groove = false;
  std::optional<double> measured_width;
  std::optional<double> wall_output;  ///< The output that is on while the wire is near a side wall.
  std::optional<double> wall_current_a;
  double acceleration_mm_s2 = 2000;
  std::vector<WeaveEdge> custom{{{0.125, 1}}, {{0.375, 1}, 0.5}, {{0.75, -1}}, {{1, 0}}};

  bool operator==(const WeaveSettings&) const = default;

  bool is_on() const { return pattern != WeavePattern::None; }
};

/// An edge, or the part of one between two triggers.
struct WeaveLeg {
  Vec2 to;
  double multiplier = 1;
  double current_a = 0;  ///< 0 means the bead's own current.
  Outputs outputs = 0;
};

struct WeaveCycle {
  std::vector<WeaveLeg> legs;
  bool alternates = false;  ///< Every second cycle is mirrored across the seam.

  /// The cycle's width from peak to peak, in amplitudes. It is 0 for a switchback.
  double breadth() const;
};

/// One cycle of the weave. Throws InputError if the flats or the overlap make the cycle impossible.
WeaveCycle cycle_of(const WeaveSettings& weave, int edges_of_a_circle = 12);

/// The speed of each leg, in mm/s. The speeds are in the ratio of the multipliers, and the legs take
/// `seconds` together. Every pattern is timed by this rule.
/// \pre `lengths` has one length for each leg.
std::vector<double> leg_speeds(const WeaveCycle& cycle, const std::vector<double>& lengths, double seconds);

/// The length of each leg of the cycle on a straight seam.
std::vector<double> leg_lengths(const WeaveCycle& cycle, const WeaveSettings& weave);

/// How much weaving widens a bead: woven width² = stringer width² + spread². A measured width is taken to be
/// the width of `stringer` when it is woven.
double spread_of(const WeaveSettings& weave, const BeadShape& stringer);

/// The woven bead: it has the same section as `stringer`, but is wider and lower.
BeadShape spread_out(BeadShape stringer, double spread);

}  // namespace arcmend
