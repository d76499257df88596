#include "plan/fill/track_shaping.h"
#include "plan/fill/pattern.h"

namespace arcmend {
namespace {

/// Two places of a track make a knot if they are nearer than this many pitches, while the track between them
/// is longer than the second number and shorter than the third. Empirical.
constexpr double knot_gap_pitches = 0.42;
constexpr double shortest_knot_pitches = 0.8;
constexpr double longest_knot_pitches = 4.2;
/// Knots are sought at this step, in pitches.
constexpr double knot_step_pitches = 0.14;
/// A shaped track is simplified to this many mm.
constexpr double shape_tolerance = 0.03;
/// The number of chords in a quarter turn, and in an open ring.
constexpr int quarter_chords = 4;
constexpr int ring_chords = 12;
/// An open ring covers at most this share of its circle.
constexpr double fullest_ring = 0.8;
/// The directions tried for a straight pass.
constexpr int pass_directions = 8;

/// The unit direction in which the track leaves its last point.
Vec2 heading_at_end(const Polyline& track, double span) {
  const std::vector<double> stations = stations_of(track);
  return unit(track.back() - point_at(track, stations, stations.back() - span));
}

/// An arc that leaves `start` along `ahead`, whose length is the radius. `side` is 1 to turn left, or -1.
Polyline turn_from(Vec2 start, Vec2 ahead, double side, int chords) {
  Polyline turn;
  for (int chord = 0; chord <= chords; ++chord) {
    const Vec2 on_circle = heading(chord * pi / 2 / quarter_chords);
    turn.push_back(start + on_circle.y * ahead + side * (1 - on_circle.x) * turned_left(ahead));
  }
  return turn;
}

Polyline with_end_turned_in(Polyline track, const Region& region, double clearance, double width) {
  const double before = distance_to_outline(region, track.back());
  if (before >= clearance) return track;
  const Vec2 ahead = heading_at_end(track, width / 4);
  Polyline best;
  double best_room = before + width / 4;
  // In a corner, a quarter turn leads to the next wall, and it takes more.
  for (int chords = quarter_chords; chords < 2 * quarter_chords && best.empty();
       chords += quarter_chords / 2) {
    for (const double side : {1.0, -1.0}) {
      Polyline turn = turn_from(track.back(), (width / 2) * ahead, side, chords);
      const double room = distance_to_outline(region, turn.back());
      if (room <= best_room || !contains(region, turn)) continue;
      best_room = room;
      best = std::move(turn);
    }
  }
  extend(track, best);
  return track;
}

Polyline open_ring(Vec2 middle, double length, double width) {
  const double radius = std::max(width / 2, length / (2 * pi * fullest_ring));
  const double step = 2 * std::asin(length / ring_chords / (2 * radius));
  Polyline ring;
  for (int chord = 0; chord <= ring_chords; ++chord) ring.push_back(middle + radius * heading(chord * step));
  return ring;
}

}  // namespace

Polyline untangled(const Polyline& track, double pitch) {
  Polyline kept;
  std::vector<double> stations;
  for (const Vec2 point : subdivided(track, knot_step_pitches * pitch)) {
    const double station = kept.empty() ? 0 : stations.back() + distance(kept.back(), point);
    // Going back to the oldest place that makes a knot also undoes a long spur, one step at a time.
    auto place =
        std::ranges::lower_bound(stations, station - longest_knot_pitches * pitch) - stations.begin();
    for (; place < std::ssize(kept) && station - stations[place] > shortest_knot_pitches * pitch; ++place) {
      if (distance(kept[place], point) >= knot_gap_pitches * pitch) continue;
      kept.resize(place + 1);
      stations.resize(place + 1);
    }
    stations.push_back(kept.empty() ? 0 : stations.back() + distance(kept.back(), point));
    kept.push_back(point);
  }
  return simplified(kept, shape_tolerance);
}

Polyline with_round_corners(const Polyline& track, double length) {
  return track.size() > 2 ? simplified(smoothed(track, length), shape_tolerance) : track;
}

Polyline with_ends_turned_in(Polyline track, const Region& region, double clearance, double width) {
  if (length_of(track) < width) return track;
  track = with_end_turned_in(reversed(std::move(track)), region, clearance, width);
  return with_end_turned_in(reversed(std::move(track)), region, clearance, width);
}

Polyline lengthened_to(const Polyline& track, double length, double width, const Region& room) {
  length += shape_tolerance;
  const double own = length_of(track);
  const Vec2 middle = point_at(track, stations_of(track), own / 2);
  const Vec2 chord = track.back() - track.front();
  Tracks ways;
  for (const double ahead : {0.5, 0.25, 0.75, 0.0, 1.0}) {
    Polyline longer{track.front() +
                    ((1 - ahead) * (length - own)) * heading_at_end(reversed(track), width / 2)};
    extend(longer, track);
    extend(longer, {track.back() + (ahead * (length - own)) * heading_at_end(track, width / 2)});
    ways.push_back(std::move(longer));
  }
  // A spot has no direction of its own, so any may serve. It is best in the middle of the bead.
  for (const double ahead : {0.5, 0.25, 0.05}) {
    for (int step = 0; step < 2 * pass_directions; ++step) {
      const Vec2 pass = length * heading(std::atan2(chord.y, chord.x) + step * pi / pass_directions);
      ways.push_back({middle - ahead * pass, middle + (1 - ahead) * pass});
    }
    if (ahead == 0.5) ways.push_back(open_ring(middle, length, width));
  }
  // The pass through the middle of a spot is better than one that only ends there.
  if (own < width) std::rotate(ways.begin() + 1, ways.begin() + 5, ways.end());
  const auto fit = std::ranges::find_if(ways, [&](const Polyline& way) { return contains(room, way); });
  return fit != ways.end() ? *fit : track;
}

}  // namespace arcmend
