#pragma once

#include <cstdint>
#include <vector>

#include "bead/model.h"

// After R. Pires, 2014.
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

/// The controller's outputs that are on: output 1 is the lowest bit.
using Outputs = std::uint32_t;
inline constexpr int output_count = 32;

constexpr Outputs output_bit(int number) { return Outputs{1} << (number - 1); }

struct Trigger {
  TriggerKind kind{};
  int value = 0;        ///< An output's number, or amperes; 0 A is the bead's own current.
  double fraction = 0;  ///< Of its edge.

  bool operator==(const Trigger&) const = default;
};

/// A cycle runs from (0, 0) to (1, 0). x is along the seam, in advances; y is to its left, in half
/// amplitudes.
struct WeaveEdge {
  Vec2 to;
  double multiplier = 1;  ///< Of the speed.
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
  double back_ratio = 0.5;  ///< A switchback's speed backward over its speed forward.
  int waves = 1;            ///< Forward, in a triangle-switchback.
  double overlap = 0.33;
  double tilt_deg = 0;  ///< Of the weave's plane, with its left side up.
  bool follows_groove = false;
  std::optional<double> measured_width;
  std::optional<double> wall_output;  ///< On while the wire is near a side wall.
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
  double current_a = 0;  ///< 0: the bead's own.
  Outputs outputs = 0;
};

struct WeaveCycle {
  std::vector<WeaveLeg> legs;
  bool alternates = false;  ///< Every second cycle is mirrored across the seam.

  /// Peak to peak, in amplitudes: 0 for a switchback.
  double breadth() const;
};

/// Throws InputError for a cycle that cannot exist.
WeaveCycle cycle_of(const WeaveSettings& weave, int edges_of_a_circle = 12);

/// The one rule that times every pattern: speeds in the ratio of the multipliers, with which the legs, of
/// these lengths, take `seconds` together. In millimetres a second.
std::vector<double> leg_speeds(const WeaveCycle& cycle, const std::vector<double>& lengths, double seconds);
/// Of a cycle on a straight seam.
std::vector<double> leg_lengths(const WeaveCycle& cycle, const WeaveSettings& weave);

/// How much weaving widens a bead: the square of its width grows by the square of this. A measured width is
/// taken to be that of `stringer`, woven.
double spread_of(const WeaveSettings& weave, const BeadShape& stringer);
/// The same section, wider and lower.
BeadShape spread_out(BeadShape stringer, double spread);

}  // namespace arcmend
