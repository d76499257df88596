#include "plan/path/restart.h"

#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// A point within this many mm of a cut is dropped, so that no move is too short for a controller.
constexpr double least_move = 0.3;
/// The tip comes down from a crater over this many mm after it.
constexpr double descent = 4;

}  // namespace

WeldPath piece_of(const WeldPath& path, Range stations, const Chart& chart) {
  const Seam seam(path, chart);
  const double end = std::min(stations.high, seam.length());
  WeldPath piece{path.current_a, {seam.at(stations.low)}, path.spread};
  for (std::size_t k = 0; k < path.points.size(); ++k) {
    const double station = seam.stations()[k];
    if (station > stations.low + least_move && station < end - least_move)
      piece.points.push_back(path.points[k]);
  }
  piece.points.push_back(seam.at(end));
  piece.points[0].speed_m_min = piece.points[1].speed_m_min;
  return piece;
}

WeldPath restarted(const WeldPath& before, const WeldPath& next, double rise, const Chart& chart) {
  WeldPath path = piece_of(before, {Seam(before, chart).length() - restart_overlap, infinity}, chart);
  for (WeldPoint& point : path.points) {
    point.speed_m_min = next.points[0].speed_m_min;
    point.at.z += rise;
  }
  path.points.back().at.z -= rise / 2;
  const bool descends = rise > 0 && Seam(next, chart).length() > 2 * descent;
  const WeldPath rest = descends ? piece_of(next, {descent, infinity}, chart) : next;
  path.points.insert(path.points.end(), rest.points.begin() + (descends ? 0 : 1), rest.points.end());
  return path;
}

}  // namespace arcmend
