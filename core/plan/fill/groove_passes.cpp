#include "plan/fill/groove_passes.h"

#include <utility>

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/morphology.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// mm. The passes are tested against the region at this step.
constexpr double pass_step = 0.5;
/// A pass ends where it is this share of the wall distance from the outline. Empirical.
constexpr double end_share = 0.15;
/// A groove gets a second pass once the two would be this many pitches apart. Empirical.
constexpr double least_span_pitches = 0.4;

/// mm. The root is what lies within this height of the deepest place within this reach. Empirical.
constexpr double root_height = 0.8;
constexpr double root_reach = 3;

/// The centre line without its ends, which bend into a corner, and then run straight out of the region.
Polyline middle_of(const Region& piece, double half_width, double bead_width) {
  const Polyline line = centre_lines(piece, bead_width).front();
  const double trim = std::min(half_width, length_of(line) / 4);
  Polyline middle = smoothed(slice(line, trim, length_of(line) - trim), bead_width / 2);
  if (middle.size() < 2 || length_of(middle) < pass_step) return {};
  for (int end = 0; end < 2; ++end) {
    const Vec2 before =
        slice(middle, std::max(0.0, length_of(middle) - bead_width), length_of(middle)).front();
    middle.push_back(middle.back() + (2 * half_width + trim) * unit(middle.back() - before));
    middle = reversed(std::move(middle));
  }
  return subdivided(middle, pass_step);
}

/// The parts of the line, moved to its left, that lie in `room`.
void add_pass(Tracks& tracks, const Polyline& middle, double shift, const Region& room) {
  bool is_inside = false;
  for (std::size_t k = 0; k < middle.size(); ++k) {
    const Vec2 along =
        unit(middle[std::min(k + 4, middle.size() - 1)] - middle[k - std::min<std::size_t>(k, 4)]);
    const Vec2 place = middle[k] + shift * turned_left(along);
    const bool was_inside = std::exchange(is_inside, contains(room, place));
    if (is_inside && !was_inside) tracks.emplace_back();
    if (is_inside) tracks.back().push_back(place);
  }
}

}  // namespace

Tracks groove_passes(const Region& piece, const FillSpec& spec) {
  const double half_width = inradius_of(piece);
  const Polyline middle = middle_of(piece, half_width, spec.width);
  const double span = 2 * (half_width - spec.wall_distance);
  const int gaps =
      span < least_span_pitches * spec.pitch ? 0 : std::max(1, round_to_int(span / spec.pitch_across(span)));
  const Region room = offset(piece, -end_share * std::min(spec.wall_distance, half_width));
  Tracks tracks;
  for (int k = 0; k <= gaps; ++k) {
    const int place = k % 2 == 0 ? k / 2 : gaps - k / 2;
    add_pass(tracks, middle, gaps == 0 ? 0 : span * (1.0 * place / gaps - 0.5), room);
  }
  std::erase_if(tracks, [](const Polyline& track) { return track.size() < 2; });
  return tracks;
}

Region groove_root(const HeightField& depths, double least_depth) {
  const HeightField deepest = dilated(depths, root_reach);
  const auto is_root = make_field<float>(depths.grid(), [&](std::size_t k) {
    return depths[k] > std::max(least_depth, deepest[k] - root_height);
  });
  return offset(tidied(region_above(is_root, 0.5), pass_step, pass_step / 5), pass_step);
}

}  // namespace arcmend
