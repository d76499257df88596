#include "plan/fill/low_spot_shift.h"

namespace arcmend {
namespace {

/// A spot is beside a track's end if that end is at most this many pitches farther from it than the nearest
/// point of the track. Empirical.
constexpr double end_reach_pitches = 0.25;

/// A spot is behind the start if the cosine of its angle from the backward direction exceeds `behind_cosine`.
/// The start then moves all the way to it, and otherwise by `partial_start_share`. Empirical.
constexpr double behind_cosine = -0.3;
constexpr double partial_start_share = 0.6;

/// The new start lies this many pitches further out, because a bead takes a few mm to reach its full height.
constexpr double run_up_pitches = 0.25;

/// A track swerves by at most this many pitches, and at most this share of its distance from the spot.
/// Empirical.
constexpr double greatest_swerve_pitches = 0.2;
constexpr double greatest_swerve_share = 0.5;

/// Extends the start of a track towards the spot.
Polyline started_at(const Polyline& track, Vec2 spot, double pitch) {
  const Vec2 back = unit(track.front() - point_at(track, stations_of(track), pitch / 2));
  const Vec2 towards = spot - track.front();
  const bool behind = dot(unit(towards), back) > behind_cosine;
  Polyline longer{track.front() + (behind ? towards : partial_start_share * towards) +
                  (run_up_pitches * pitch) * unit(back + unit(towards))};
  extend(longer, track);
  return longer;
}

Polyline swerved(const Polyline& track, const Nearest& foot, Vec2 spot, double pitch) {
  const std::vector<double> stations = stations_of(track);
  const Vec2 shift = std::min(greatest_swerve_pitches * pitch, greatest_swerve_share * foot.distance) *
                     unit(spot - foot.point);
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

Polyline shifted_towards(const Polyline& track, const Nearest& foot, Vec2 spot, double pitch) {
  const double reach = foot.distance + end_reach_pitches * pitch;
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
    if (Polyline moved = shifted_towards(track, foot, spot, pitch); contains(region, moved))
      track = std::move(moved);
  }
  return tracks;
}

}  // namespace arcmend
