#include "robot/check/bead_positions.h"

#include <utility>

#include "robot/path/positioner_turn.h"

namespace arcmend {
namespace {

/// A position counts if it lasts for this many points of a crest, which is about the length of the pool.
constexpr int least_points = 5;

/// The positioner's angles at `count` even stations along an operation's bead.
std::vector<ExternalAxes> angles_along(const Operation& operation, std::size_t count) {
  using Knot = std::pair<double, ExternalAxes>;  // A station, and the angles there.
  std::vector<Knot> graph;
  const Move* before = nullptr;
  for (const Move& move : operation.moves) {
    if (move.kind == MoveKind::Approach) graph = {{0, move.axes}};
    if (move.kind == MoveKind::Weld && before != nullptr && !graph.empty())
      graph.emplace_back(graph.back().first + distance(before->to, move.to), move.axes);
    before = &move;
  }
  std::vector<ExternalAxes> angles(count);
  for (std::size_t k = 0; k < count && graph.size() > 1; ++k) {
    const double station = graph.back().first * static_cast<double>(k) / static_cast<double>(count);
    const auto next = std::ranges::upper_bound(graph.begin() + 1, graph.end() - 1, station, {}, &Knot::first);
    angles[k] = between(next[-1].second, next->second,
                        (station - next[-1].first) / std::max(next->first - next[-1].first, 1e-9));
  }
  return angles;
}

BeadPosition position_along(const Operation& operation, const Setup& setup, const std::vector<Vec3>& crest,
                            const std::vector<Vec3>& normals) {
  const std::vector<ExternalAxes> angles = angles_along(operation, crest.size());
  const auto needed = std::min<std::ptrdiff_t>(least_points, std::ssize(crest) - 1);
  BeadPosition hardest;
  Position last = Position::Flat;
  int run = 0;
  for (std::size_t k = 1; k < crest.size(); ++k) {
    const Frame part = setup.part_at(angles[k]);
    const Position here = position_of(part.turn(normals[k]), part.turn(crest[k] - crest[k - 1]));
    // Round a tight ring, a bead goes uphill, sideways and downhill in turn.
    run = std::exchange(last, here) != Position::Flat && here != Position::Flat ? run + 1 : 1;
    if (run >= needed && here > hardest.position) hardest = {here, crest[k]};
  }
  return hardest;
}

}  // namespace

std::vector<BeadPosition> positions_of(const Toolpath& toolpath, const Validation& validation) {
  ARCMEND_REQUIRE(toolpath.operations.size() == validation.crests.size());
  std::vector<BeadPosition> positions;
  positions.reserve(toolpath.operations.size());
  for (std::size_t k = 0; k < toolpath.operations.size(); ++k)
    positions.push_back(
        position_along(toolpath.operations[k], toolpath.setup, validation.crests[k], validation.normals[k]));
  return positions;
}

std::vector<Problem> position_problems(const Toolpath& toolpath, const std::vector<BeadPosition>& positions) {
  std::vector<Problem> problems;
  const auto worst = std::ranges::max_element(positions, {}, &BeadPosition::position);
  if (worst != positions.end() && worst->position != Position::Flat) {
    const auto flat = std::ranges::count(positions, Position::Flat, &BeadPosition::position);
    problems.push_back(
        {ProblemCode::NotFlat,
         {static_cast<double>(std::ssize(positions) - flat), static_cast<double>(positions.size()),
          phrase("{0} ({1})", word_for(worst->position), std::string(name_of(worst->position))),
          1.0 * toolpath.operations[worst - positions.begin()].layer},
         worst->place});
  }
  if (const int count = reversals_in(toolpath); count > 0)
    problems.push_back({ProblemCode::PositionerReverses, {1.0 * count}});
  return problems;
}

}  // namespace arcmend
