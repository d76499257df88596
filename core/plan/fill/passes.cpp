#include "plan/fill/passes.h"

#include <optional>
#include <utility>

#include "geometry/planar/region_algebra.h"
#include "plan/fill/rings.h"

namespace arcmend {
namespace {

/// The outermost lines lie this many mm inside the outline. A line exactly on it would be cut into fragments.
constexpr double outline_inset = 0.25;

/// A zigzag's diagonal may pass this many mm outside the core. Empirical.
constexpr double diagonal_margin = 0.2;

/// A track no longer than this many pitches is dropped. Empirical.
constexpr double shortest_track_pitches = 0.3;

/// Where a line meets the outline. Ends 2k and 2k + 1 are the start and finish of pass k.
struct End {
  int line = 0;
  double along = 0;
  Vec2 point;
  std::size_t ring = 0;
  double station = 0;
};

std::vector<double> line_offsets(const Region& core, Vec2 across, const FillSpec& spec) {
  double low = infinity;
  double high = -infinity;
  for (const Vec2 point : core.rings.front()) {
    low = std::min(low, dot(point, across) + outline_inset);
    high = std::max(high, dot(point, across) - outline_inset);
  }
  const double pitch = spec.pitch_across(high - low);
  const int gaps = std::max(0, floor_to_int((high - low) / pitch + 1e-6));
  std::vector<double> offsets;
  for (int k = 0; k <= gaps; ++k) offsets.push_back((low + high) / 2 + (k - gaps / 2.0) * pitch);
  return offsets;
}

std::vector<End> ends_of_passes(const Region& core, const FillSpec& spec) {
  const Vec2 along = heading(spec.angle);
  const Vec2 across = turned_left(along);
  const std::vector<double> offsets = line_offsets(core, across, spec);
  std::vector<End> ends;
  for (std::size_t r = 0; r < core.rings.size(); ++r) {
    const Polyline lap = closed(core.rings[r]);
    const std::vector<double> stations = stations_of(lap);
    for (std::size_t k = 1; k < lap.size(); ++k) {
      const double from = dot(lap[k - 1], across);
      const double to = dot(lap[k], across);
      auto line = std::ranges::lower_bound(offsets, std::min(from, to));
      for (; line != offsets.end() && *line < std::max(from, to); ++line) {
        const double t = (*line - from) / (to - from);
        const Vec2 point = mix(lap[k - 1], lap[k], t);
        ends.push_back({static_cast<int>(line - offsets.begin()), dot(point, along), point, r,
                        std::lerp(stations[k - 1], stations[k], t)});
      }
    }
  }
  std::ranges::stable_sort(ends, {}, [](const End& end) { return std::pair(end.line, end.along); });
  return ends;
}

/// Chains passes into beads.
class Chainer {
 public:
  Chainer(const Region& core, const FillSpec& spec)
      : core_(core),
        roomy_(offset(core, diagonal_margin)),
        spec_(spec),
        ends_(ends_of_passes(core, spec)),
        used_(ends_.size() / 2) {}

  Tracks chain(Pattern pattern) {
    Tracks tracks;
    for (std::size_t pass = 0; pass < used_.size(); ++pass) {
      if (used_[pass]) continue;
      Polyline track;
      for (std::optional<std::size_t> start = first_end(pass, pattern); start;) {
        const std::size_t first = std::exchange(start, std::nullopt).value_or(0);
        const std::size_t finish = first ^ 1;
        used_[first / 2] = true;
        extend(track, {ends_[first].point, ends_[finish].point});
        if (pattern == Pattern::Serpentine) start = turn_along_outline(finish, track);
        if (pattern == Pattern::Zigzag) start = diagonal_from(finish);
      }
      if (length_of(track) > shortest_track_pitches * spec_.pitch) tracks.push_back(std::move(track));
    }
    return tracks;
  }

 private:
  std::size_t first_end(std::size_t pass, Pattern pattern) const {
    return 2 * pass + (pattern == Pattern::Serpentine && spec_.phase >= 0.5 ? 1 : 0);
  }

  /// The next end along the outline, forward (+1) or back (-1), and its distance along the outline.
  std::pair<std::size_t, double> neighbour(std::size_t from, double sense) const {
    const double perimeter = length_of(closed(core_.rings[ends_[from].ring]));
    std::pair<std::size_t, double> nearest{from, infinity};
    for (std::size_t k = 0; k < ends_.size(); ++k) {
      if (k == from || ends_[k].ring != ends_[from].ring) continue;
      const double gap = std::fmod(sense * (ends_[k].station - ends_[from].station) + perimeter, perimeter);
      if (gap < nearest.second) nearest = {k, gap};
    }
    return nearest;
  }

  std::optional<std::size_t> turn_along_outline(std::size_t from, Polyline& track) const {
    std::optional<std::size_t> best;
    Polyline best_way;
    for (const double sense : {1.0, -1.0}) {
      const auto [next, gap] = neighbour(from, sense);
      if (used_[next / 2] || (best && ends_[*best].line > ends_[next].line)) continue;
      const Ring& ring = core_.rings[ends_[from].ring];
      best_way =
          sense > 0 ? walk(ring, ends_[from].station, gap) : reversed(walk(ring, ends_[next].station, gap));
      best = next;
    }
    extend(track, best_way);
    return best;
  }

  std::optional<std::size_t> diagonal_from(std::size_t from) const {
    for (std::size_t k = from + 1; k < ends_.size() && ends_[k].line <= ends_[from].line + 1; k += 2) {
      if (ends_[k].line > ends_[from].line && !used_[k / 2] &&
          contains(roomy_, ends_[from].point, ends_[k].point))
        return k;
    }
    return std::nullopt;
  }

  const Region& core_;
  Region roomy_;
  const FillSpec& spec_;
  std::vector<End> ends_;
  std::vector<bool> used_;
};

}  // namespace

Tracks parallel_passes(const Region& core, Pattern pattern, const FillSpec& spec) {
  ARCMEND_REQUIRE(is_unframed(pattern));
  Tracks tracks;
  if (!is_thin(core, spec.pitch)) tracks = Chainer(core, spec).chain(pattern);
  return tracks.empty() ? passes_along(core, spec) : tracks;
}

}  // namespace arcmend
