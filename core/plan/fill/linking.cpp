#include "plan/fill/linking.h"

#include <optional>

namespace arcmend {
namespace {

/// The longest link from a track to a ring, in pitches. Empirical.
constexpr double longest_link_pitches = 1.7;

/// A ramp is sampled this many times in a pitch. Empirical.
constexpr double ramp_samples_per_pitch = 3;

/// The pull of the inner track on a ramp falls to zero at `blend_reach_pitches`, over the last
/// `blend_fade_pitches`. Empirical.
constexpr double blend_reach_pitches = 2.2;
constexpr double blend_fade_pitches = 0.7;

/// A ring follows the inner track if it is everywhere within this many pitches of it. Empirical.
constexpr double hugging_pitches = 1.9;

/// An open inner track longer than this many pitches cannot start a spiral. Empirical.
constexpr double long_pass_pitches = 2;

/// The length of a slanted link in pitches, on a ring with another after it and on the last ring. Empirical.
constexpr double slant_pitches = 2.5;
constexpr double last_slant_pitches = 1.5;

/// The last ring continues past its start for this share of its ramp, until the ramp has nearly joined it.
constexpr double closing_ramp_share = 0.7;
/// With open rings it stops sooner, because the bead then turns in and adds its crater's metal. Empirical.
constexpr double open_closing_share = 0.35;

/// On a small ring, these lengths are limited to the perimeter divided by the number: the gap left in the
/// first ring, a slanted link, and half the gap cut for a splice. Empirical.
constexpr double first_gap_divisor = 5;
constexpr double slant_divisor = 4;
constexpr double splice_gap_divisor = 8;

/// The least and greatest number of places on a ring at which a splice is tried. Empirical.
constexpr int least_splice_tries = 6;
constexpr int most_splice_tries = 24;

/// A later splice replaces an earlier one only if it is this many mm shorter. Empirical.
constexpr double least_splice_gain = 0.1;

/// A sliver at least this many pitches long is worth an arc start. Empirical.
constexpr double worth_a_start_pitches = 8;

double perimeter_of(const Ring& ring) { return length_of(closed(ring)); }

/// Goes once round `ring` from `station`. The track starts on `inner` and moves out to the ring over the
/// length `ramp`.
Polyline blended_lap(const Ring& ring, double station, const Polyline& inner, double ramp, double pitch) {
  Polyline lap = subdivided(walk(ring, station, ramp), pitch / ramp_samples_per_pitch);
  const std::vector<double> stations = stations_of(lap);
  for (std::size_t k = 0; k < lap.size(); ++k) {
    const Nearest foot = nearest_on(inner, lap[k]);
    const double closeness =
        std::clamp((blend_reach_pitches - foot.distance / pitch) / blend_fade_pitches, 0.0, 1.0);
    lap[k] = mix(lap[k], foot.point, closeness * (1 - stations[k] / stations.back()));
  }
  extend(lap, walk(ring, station + ramp, perimeter_of(ring) - ramp));
  return lap;
}

/// Whether a ring runs beside `inner` all the way round, and passes each part of it only once. Otherwise a
/// spiral between them would lay metal twice.
bool hugs(const Ring& ring, const Polyline& inner, double pitch) {
  const bool inner_is_long_pass =
      inner.front() != inner.back() && length_of(inner) > long_pass_pitches * pitch;
  return !inner_is_long_pass && std::ranges::all_of(ring, [&](Vec2 p) {
    return nearest_on(inner, p).distance < hugging_pitches * pitch;
  });
}

class RingLinker {
 public:
  RingLinker(std::vector<Ring> rings, const Region& region, const FillSpec& spec, Link link)
      : rings_(std::move(rings)), region_(region), spec_(spec), link_(link) {}

  bool done() const { return rings_.empty(); }

  /// One bead that begins with `start`, or on the innermost ring left if that is empty.
  Polyline chain(Polyline start) {
    Polyline track = std::move(start);
    Polyline inner = track;
    if (track.empty()) {
      const Ring first = take(0);
      const double station = station_at_phase(first, spec_.phase);
      track = walk(first, station,
                   perimeter_of(first) - std::min(spec_.pitch, perimeter_of(first) / first_gap_divisor));
      if (!entry_from(track.back())) return lap_of(first, station, spec_.pitch);
      inner = closed(first);
    }
    for (std::optional<Entry> entry = entry_from(track.back()); entry;) {
      const Ring ring = take(entry->ring);
      const double station = entry->station;
      entry = entry_from(walk(ring, station, 0).front());
      extend(track, lap(ring, station, inner, track.back(), entry.has_value()));
      inner = closed(ring);
    }
    return track;
  }

  /// Splices in every ring that can be reached from the track, or from rings spliced in before it.
  void splice_into(Polyline& track) {
    for (std::size_t k = 0; k < rings_.size();) {
      if (!splice(rings_[k], track)) {
        ++k;
        continue;
      }
      take(k);
      k = 0;
    }
  }

 private:
  struct Entry {
    std::size_t ring;
    double station;
  };

  Ring take(std::size_t k) {
    Ring ring = std::move(rings_[k]);
    rings_.erase(rings_.begin() + static_cast<std::ptrdiff_t>(k));

    return ring;
  }

  std::optional<Entry> entry_from(Vec2 point) const {
    for (std::size_t k = 0; k < rings_.size(); ++k) {
      const Nearest foot = nearest_on(closed(rings_[k]), point);
      if (foot.distance < longest_link_pitches * spec_.pitch && contains(region_, point, foot.point))
        return Entry{k, foot.station};
    }
    return std::nullopt;
  }

  /// Each ramp runs a pitch outside the one before it, so the crossing makes neither a gap nor a ridge.
  Polyline lap(const Ring& ring, double station, const Polyline& inner, Vec2 from, bool goes_on) const {
    const double perimeter = perimeter_of(ring);
    const double slant =
        std::min(perimeter / slant_divisor, (goes_on ? slant_pitches : last_slant_pitches) * spec_.pitch);
    const double ramp = link_ == Link::Blend && hugs(ring, inner, spec_.pitch) ? perimeter : slant;
    Polyline blend{from};
    extend(blend, blended_lap(ring, station, inner, ramp, spec_.pitch));
    if (!goes_on)
      extend(blend,
             walk(ring, station, (spec_.keeps_rings_open ? open_closing_share : closing_ramp_share) * ramp));
    return contains(region_, blend) ? blend : lap_of(ring, station, spec_.pitch);
  }

  /// Cuts a gap of up to one pitch in the track and in the ring beside it, and joins the loose ends.
  bool splice(const Ring& ring, Polyline& track) const {
    const double perimeter = perimeter_of(ring);
    const double half = std::min(spec_.pitch / 2, perimeter / splice_gap_divisor);
    const int tries = std::clamp(ceil_to_int(perimeter / spec_.pitch), least_splice_tries, most_splice_tries);
    const Polyline lap = closed(ring);
    const std::vector<double> ring_stations = stations_of(lap);
    const std::vector<double> stations = stations_of(track);
    double shortest = 2 * longest_link_pitches * spec_.pitch;
    std::optional<std::pair<double, double>> best;  // Stations on the ring and on the track.
    bool best_backwards = false;
    const auto on_ring = [&](double s) {
      return point_at(lap, ring_stations, std::fmod(s + perimeter, perimeter));
    };
    for (int n = 0; n < tries; ++n) {
      const double station = std::fmod(spec_.phase + 1.0 * n / tries, 1.0) * perimeter;
      const double foot = nearest_on(track, on_ring(station)).station;
      const Vec2 leave = point_at(track, stations, foot - half);
      const Vec2 rejoin = point_at(track, stations, foot + half);
      for (const double sense : {1.0, -1.0}) {
        const Vec2 enter = on_ring(station + sense * half);
        const Vec2 exit = on_ring(station - sense * half);
        const double length = distance(leave, enter) + distance(exit, rejoin);
        if (length > shortest - least_splice_gain || !contains(region_, leave, enter) ||
            !contains(region_, exit, rejoin))
          continue;
        shortest = length;
        best = {station, foot};
        best_backwards = sense < 0;
      }
    }
    if (!best) return false;
    const Polyline loop = walk(ring, best->first + half, perimeter - 2 * half);
    Polyline spliced = slice(track, 0, best->second - half);
    extend(spliced, best_backwards ? reversed(loop) : loop);
    extend(spliced, slice(track, best->second + half, stations.back()));
    track = std::move(spliced);
    return true;
  }

  std::vector<Ring> rings_;
  const Region& region_;
  const FillSpec& spec_;
  Link link_;
};

/// Joins b to a if two of their ends are near. The longer keeps its direction.
std::optional<Polyline> join(Polyline a, Polyline b, const Region& region, double gap) {
  if (length_of(a) < length_of(b)) std::swap(a, b);
  const auto near = [&](Vec2 p, Vec2 q) { return distance(p, q) < gap && contains(region, p, q); };
  for (Polyline other : {b, reversed(b)}) {
    if (near(other.back(), a.front())) {
      extend(other, a);
      return other;
    }
    if (near(a.back(), other.front())) {
      extend(a, other);
      return a;
    }
  }
  return std::nullopt;
}

}  // namespace

Tracks linked_rings(const Nest& nest, const Region& region, const FillSpec& spec, Link link) {
  // A long sliver starts a bead. A short one is not worth an arc start, so its outline becomes a small ring.
  const double worth_a_start = worth_a_start_pitches * spec.pitch;
  Tracks starts;
  std::vector<Ring> rings = nest.rings;
  for (const Region& sliver : nest.slivers) {
    if (starts.empty() || perimeter_of(sliver) > 2 * worth_a_start || nest.rings.empty() ||
        spec.keeps_rings_open) {
      const Tracks lines = joined_end_to_end(passes_along(sliver, spec), region, spec.pitch);
      starts.insert(starts.end(), lines.begin(), lines.end());
    } else {
      rings.push_back(sliver.rings.front());
    }
  }
  RingLinker linker(std::move(rings), region, spec, link);
  Tracks tracks;
  for (const Polyline& start : starts) tracks.push_back(linker.chain(start));
  for (Polyline& track : tracks) linker.splice_into(track);
  while (!linker.done()) {
    tracks.push_back(linker.chain({}));
    linker.splice_into(tracks.back());
  }
  return tracks;
}

void add_ring(Tracks& tracks, const Ring& ring, const Region& region, const FillSpec& spec) {
  for (std::size_t k = tracks.size(); k-- > 0;) {
    Polyline& track = tracks[k];
    const Nearest foot = nearest_on(closed(ring), track.back());
    if (foot.distance > longest_link_pitches * spec.pitch || !contains(region, track.back(), foot.point))
      continue;
    extend(track, lap_of(ring, foot.station, spec.pitch));
    return;
  }
  tracks.push_back(lap_of(ring, station_at_phase(ring, spec.phase), spec.pitch));
}

Tracks joined_end_to_end(Tracks tracks, const Region& region, double gap) {
  const auto ends_near = [&](const Polyline& a, const Polyline& b) {
    return std::min({distance(a.front(), b.front()), distance(a.front(), b.back()),
                     distance(a.back(), b.front()), distance(a.back(), b.back())}) < gap;
  };
  for (std::size_t a = 0; a < tracks.size(); ++a) {
    for (std::size_t b = a + 1; b < tracks.size(); ++b) {
      if (!ends_near(tracks[a], tracks[b])) continue;
      if (std::optional<Polyline> both = join(tracks[a], tracks[b], region, gap)) {
        tracks[a] = std::move(*both);
        tracks.erase(tracks.begin() + static_cast<std::ptrdiff_t>(b));
        b = a;
      }
    }
  }
  return tracks;
}

Tracks ordered_for_travel(Tracks tracks) {
  for (std::ptrdiff_t k = 1; k < std::ssize(tracks); ++k) {
    const auto next = tracks.begin() + k;
    const Vec2 from = std::prev(next)->back();
    std::iter_swap(next, std::ranges::min_element(next, tracks.end(), {}, [&](const Polyline& track) {
                     return distance(from, track.front());
                   }));
  }
  return tracks;
}

}  // namespace arcmend
