#include "robot/path/positioner_turn.h"

#include <utility>

#include "procedure/position.h"

namespace arcmend {
namespace {

/// A bead that would lie further than this from the top makes the positioner follow it instead.
constexpr double greatest_stray = radians(25);
/// A smaller turn is lost in the program's rounding.
constexpr double least_turn = radians(0.001);

/// mm. A robot reaches all of a circle of this radius with ease. Empirical.
constexpr double middle_radius = 150;

/// The sequence that never falls, and whose greatest distance from `angles` is least: halfway between the
/// highest so far and the lowest to come.
std::vector<double> never_falling(const std::vector<double>& angles) {
  std::vector<double> steady = angles;
  for (std::size_t k = angles.size() - 1; k-- > 0;) steady[k] = std::min(steady[k], steady[k + 1]);
  double highest = -infinity;
  for (std::size_t k = 0; k < angles.size(); ++k) {
    highest = std::max(highest, angles[k]);
    steady[k] = (steady[k] + highest) / 2;
  }
  return steady;
}

std::vector<double> negated(std::vector<double> angles) {
  for (double& angle : angles) angle = -angle;
  return angles;
}

double stray_of(const std::vector<double>& steady, const std::vector<double>& angles) {
  double stray = 0;
  for (std::size_t k = 0; k < angles.size(); ++k) stray = std::max(stray, std::abs(steady[k] - angles[k]));
  return stray;
}

std::vector<double> steady_angles(const std::vector<double>& angles) {
  const auto [low, high] = std::ranges::minmax(angles);
  const auto stray = [&](const std::vector<double>& steady) { return stray_of(steady, angles); };
  const std::vector<double> still(angles.size(), (low + high) / 2);
  const std::vector<double> best =
      stray(still) < greatest_flat_slope
          ? still
          : std::ranges::min(never_falling(angles), negated(never_falling(negated(angles))), {}, stray);
  return stray(best) <= greatest_stray ? best : angles;
}

}  // namespace

void turn_one_way(Operation& operation) {
  const auto approach = std::ranges::find(operation.moves, MoveKind::Approach, &Move::kind);
  const auto lift = std::ranges::find(operation.moves, MoveKind::Lift, &Move::kind);
  if (approach == operation.moves.begin() || lift == operation.moves.end()) return;
  std::vector<double> angles;
  std::transform(approach, lift, std::back_inserter(angles), [](const Move& move) { return move.axes.g1; });
  const std::vector<double> steady = steady_angles(angles);
  for (std::ptrdiff_t k = 0; k < std::ssize(steady); ++k) approach[k].axes.g1 = steady[k];
  // The part stands still while the torch comes down and goes up.
  approach[-1].axes.g1 = steady.front();
  lift->axes.g1 = steady.back();
}

bool needs_no_turning(const Operation& operation, const Setup& setup) {
  if (!setup.positioner || setup.positioner->kind == PositionerKind::Chuck) return false;
  const Frame part = setup.positioner->face.inverse().after(setup.part_to_robot);
  return std::ranges::all_of(operation.moves, [&](const Move& move) {
    return norm(part.to_parent(move.to).xy()) < middle_radius &&
           part.turn(move.normal).z > std::cos(greatest_flat_slope);
  });
}

int reversals_in(const Toolpath& toolpath) {
  int count = 0;
  double last_turn = 0;
  toolpath.for_each_weld([&](const Move& from, const Move& to) {
    if (from.kind != MoveKind::Weld) last_turn = 0;
    const double turn = to.axes.g1 - from.axes.g1;
    if (std::abs(turn) >= least_turn) count += std::exchange(last_turn, turn) * turn < 0 ? 1 : 0;
  });
  return count;
}

}  // namespace arcmend
