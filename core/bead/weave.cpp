#include "bead/weave.h"

#include <algorithm>
#include <utility>

namespace arcmend {
namespace {

using Edges = std::vector<WeaveEdge>;

/// The spread for each mm of amplitude. It is from one published bead: 13.4 mm wide as a stringer, and 16.7
/// mm wide with a triangular weave of 12 mm.
constexpr double spread_of_an_amplitude = 0.83;
/// The wire counts as being at a side wall beyond this share of the half amplitude.
constexpr double wall_zone = 0.75;

Edges trapezoid(double left, double right, double multiplier) {
  const double slant = (1 - left - right) / 4;
  if (slant <= 0) throw InputError(ProblemCode::WeaveFlatsTooLong, {left + right});
  return {{{slant, 1}},
          {{slant + left, 1}, multiplier},
          {{1 - slant - right, -1}},
          {{1 - slant, -1}, multiplier},
          {{1, 0}}};
}

/// A cycle that goes two advances forward and one back, with `waves` triangles in the forward part.
Edges switchback(int waves, double back_ratio) {
  Edges edges;
  double side = 1;
  const auto run = [&](double from, double to, int swings, double multiplier) {
    for (int k = 0; k < swings; ++k, side = -side)
      edges.push_back({{std::lerp(from, to, (k + 0.5) / swings), side}, multiplier});
    edges.push_back({{to, 0}, multiplier});
  };
  run(0, 2, 2 * waves, 1);
  run(2, 1, waves, back_ratio);
  return edges;
}

Edges circle(double overlap, int count) {
  if (overlap >= 1) throw InputError(ProblemCode::WeaveOverlapWhole, {overlap});
  const double radius = (3 - overlap) / (4 * (1 - overlap));
  Edges edges;
  for (int k = 1; k < count; ++k) {
    const Vec2 round = heading(2 * pi * k / count);
    edges.push_back({{1.0 * k / count + radius * (round.x - 1), round.y}});
  }
  edges.push_back({{1, 0}});
  return edges;
}

Edges edges_of(const WeaveSettings& weave, int edges_of_a_circle) {
  using enum WeavePattern;
  switch (weave.pattern) {
    case Triangular:
      return trapezoid(0, 0, 1);
    case Trapezoid:
      return trapezoid(weave.left_flat, weave.right_flat, weave.flat_multiplier);
    case Switchback:
      return switchback(0, weave.back_ratio);
    case TriangleSwitchback:
      return switchback(weave.waves, weave.back_ratio);
    case Circular:
    case DoubleEight:
      return circle(weave.overlap, edges_of_a_circle);
    case None:
    case Custom:
      break;
  }
  Edges edges = weave.pattern == Custom ? weave.custom : Edges{};
  if (edges.empty() || edges.back().to != Vec2{1, 0}) edges.push_back({{1, 0}});
  return edges;
}

void add_wall_triggers(WeaveEdge& edge, Vec2 from, const WeaveSettings& weave) {
  for (const double wall : {wall_zone, -wall_zone}) {
    const bool arrives = edge.to.y / wall > 1;
    if (arrives == (from.y / wall > 1)) continue;
    const double fraction = (wall - from.y) / (edge.to.y - from.y);
    if (weave.wall_output)
      edge.triggers.push_back({arrives ? TriggerKind::OutputOn : TriggerKind::OutputOff,
                               round_to_int(*weave.wall_output), fraction});
    if (weave.wall_current_a)
      edge.triggers.push_back(
          {TriggerKind::Current, arrives ? round_to_int(*weave.wall_current_a) : 0, fraction});
  }
  std::ranges::stable_sort(edge.triggers, {}, &Trigger::fraction);
}

void obey(const Trigger& trigger, WeaveLeg& state) {
  if (trigger.kind == TriggerKind::Current) state.current_a = trigger.value;
  if (trigger.kind == TriggerKind::OutputOn) state.outputs |= output_bit(trigger.value);
  if (trigger.kind == TriggerKind::OutputOff) state.outputs &= ~output_bit(trigger.value);
}

/// Splits the edges at their triggers. `state` holds the current and outputs from the previous cycle, and is
/// updated.
std::vector<WeaveLeg> legs_of(Edges edges, const WeaveSettings& weave, WeaveLeg& state) {
  std::vector<WeaveLeg> legs;
  Vec2 from;
  state.to = from;
  const auto go_to = [&](Vec2 place) {
    if (distance(std::exchange(state.to, place), place) > 1e-9) legs.push_back(state);
  };
  for (WeaveEdge& edge : edges) {
    add_wall_triggers(edge, from, weave);
    state.multiplier = edge.multiplier;
    for (const Trigger& trigger : edge.triggers) {
      go_to(mix(from, edge.to, trigger.fraction));
      obey(trigger, state);
    }
    go_to(from = edge.to);
  }
  return legs;
}

}  // namespace

Names names(WeavePattern /*tag*/) {
  static constexpr std::array<std::string_view, 8> words{
      "none",     "triangle",     "trapezoid", "switchback", "triangle-switchback",
      "circular", "double-eight", "custom"};
  return words;
}

double WeaveCycle::breadth() const {
  Range across;
  for (const WeaveLeg& leg : legs) across = across.with(leg.to.y);
  return (across.high - across.low) / 2;
}

WeaveCycle cycle_of(const WeaveSettings& weave, int edges_of_a_circle) {
  const Edges edges = edges_of(weave, edges_of_a_circle);
  WeaveLeg state;
  legs_of(edges, weave, state);
  return {legs_of(edges, weave, state),
          weave.pattern == WeavePattern::DoubleEight ||
              (weave.pattern == WeavePattern::TriangleSwitchback && weave.waves % 2 == 1)};
}

std::vector<double> leg_speeds(const WeaveCycle& cycle, const std::vector<double>& lengths, double seconds) {
  double weighted = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k) weighted += lengths[k] / cycle.legs[k].multiplier;
  std::vector<double> speeds;
  speeds.reserve(lengths.size());
  for (const WeaveLeg& leg : cycle.legs) speeds.push_back(leg.multiplier * weighted / seconds);
  return speeds;
}

std::vector<double> leg_lengths(const WeaveCycle& cycle, const WeaveSettings& weave) {
  std::vector<double> lengths;
  lengths.reserve(cycle.legs.size());
  Vec2 from;
  for (const WeaveLeg& leg : cycle.legs) {
    const Vec2 step = leg.to - std::exchange(from, leg.to);
    lengths.push_back(std::hypot(step.x * weave.advance, step.y * weave.amplitude / 2));
  }
  return lengths;
}

double spread_of(const WeaveSettings& weave, const BeadShape& stringer) {
  if (!weave.is_on()) return 0;
  if (weave.measured_width)
    return std::sqrt(std::max(0.0, square(*weave.measured_width) - square(stringer.width)));
  return spread_of_an_amplitude * weave.amplitude * cycle_of(weave).breadth() *
         std::cos(radians(weave.tilt_deg));
}

BeadShape spread_out(BeadShape stringer, double spread) {
  if (spread == 0) return stringer;
  const double widening = std::hypot(1.0, spread / stringer.width);
  stringer.width *= widening;
  stringer.pitch *= widening;
  stringer.height /= widening;
  return stringer;
}

}  // namespace arcmend
