#include "plan/fill/low_spot_shift.h"

namespace arcmend {
namespace {

/// A bead takes a few millimetres to reach its height, so the new start goes beyond the spot.
Polyline started_at(const Polyline& track, Vec2 spot, double pitch) {
  const Vec2 back = unit(track.front() - point_at(track, stations_of(track), pitch / 2));
  const Vec2 towards = spot - track.front();
  const bool behind = dot(unit(towards), back) > -0.3;
  Polyline longer{track.front() + (behind ? towards : 0.6 * towards) +
                  (0.25 * pitch) * unit(back + unit(towards))};
  extend(longer, track);
  return longer;
}

Polyline swerved(const Polyline& track, const Nearest& foot, Vec2 spot, double pitch) {
  const std::vector<double> stations = stations_of(track);
  const Vec2 shift = std::min(0.2 * pitch, 0.5 * foot.distance) * unit(spot - foot.point);
  const double from = std::max(0.0, foot.station - pitch);
  const double to = std::min(stations.back(), foot.station + pitch);
  Polyline result = slice(track, 0, from);
  for (const auto& [begin, end] : {std::pair(from, foot.station), std::pair(foot.station, to)}) {
    Polyline part = slice(track, begin, end);
    const std::vector<double> along = stations_of(part);
    for (std::size_t k = 0; k < part.size(); ++k) {
      part[k] = part[k] + (1 - std::abs(begin + along[k] - foot.station) / pitch) * shift;
    }
    extend(result, part);
  }
  extend(result, slice(track, to, stations.back()));
  return result;
}

Polyline shifted_tracks(const Polyline& track, const Nearest& foot, Vec2 spot, double pitch) {
  const double reach = foot.distance + 0.25 * pitch;
  if (distance(track.front(), spot) < reach) return started_at(track, spot, pitch);
  if (distance(track.back(), spot) < reach) return reversed(started_at(reversed(track), spot, pitch));
  return swerved(track, foot, spot, pitch);
}

}  // namespace

Tracks shift_to_low_spots(Tracks tracks, const std::vector<Vec2>& low_spots, const Region& region,
                          double pitch) {
  if (tracks.empty()) return tracks;
  for (const Vec2 spot : low_spots) {
    Polyline& track = *std::ranges::min_element(
        tracks, {}, [&](const Polyline& line) { return nearest_on(line, spot).distance; });
    const Nearest foot = nearest_on(track, spot);
    if (foot.distance > pitch) continue;
    if (Polyline moved = shifted_tracks(track, foot, spot, pitch); contains(region, moved))
      track = std::move(moved);
  }
  return tracks;
}

}  // namespace arcmend
