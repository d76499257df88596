#include "proof/missing_metal.h"

#include <deque>
#include <functional>

#include "base/append.h"
#include "base/parallel.h"
#include "base/random.h"
#include "proof/buckets.h"

namespace arcmend {
namespace {

/// mm between the rays at a damage that is welded, unless that would make too many on the whole surface.
constexpr double fine_spacing = 2.5;
constexpr double most_fine_probes = 600'000;
/// The same elsewhere.
constexpr double coarse_spacing = 5;
constexpr double most_coarse_probes = 30'000;
/// mm. Rays start this far outside the reference surface, so that they meet sound metal that stands proud.
constexpr double lift = 3;
/// mm. Two surfaces this close are the same one.
constexpr double same_surface = 0.5;
/// mm. A sample this near to a claim's point belongs to it.
constexpr double claim_reach = 1.5 * claim_spacing;
/// Rays cross in a broken edge, and where pieces of the reference surface overlap. In each cube of this many
/// spacings, only those count that come from the same piece as the first, and agree with it within this
/// cosine.
constexpr double overlap_spacings = 2;
constexpr double same_side_cosine = 0.5;
/// By chance, a cube gets samples for up to this many times its volume. Empirical.
constexpr double cube_slack = 1.15;
/// The rays that show which way a scan's triangles face.
constexpr std::size_t winding_probes = 500;

/// A ray from the reference surface into the part.
struct Probe {
  Vec3 at;
  Vec3 normal;
  std::size_t piece = 0;
  double spacing = 0;
  double depth = 0;
};

class ClaimMap {
 public:
  explicit ClaimMap(std::span<const Claim> claims) {
    for (const Claim& claim : claims) {
      for (const Vec3 point : claim.points) {
        points_.add(point, {point, &claim});
        if (claim.is_welded && welded_.at(point).empty()) welded_.add(point, 1);
      }
    }
  }

  bool is_near_weld(Vec3 place) const {
    return welded_.any_near(place, [](int /*mark*/) { return true; });
  }

  const Claim* nearest(Vec3 place) const {
    const Claim* claim = nullptr;
    double least = claim_reach;
    points_.any_near(place, [&](const Entry& entry) {
      if (const double gap = distance(entry.first, place); gap < least)
        std::tie(least, claim) = std::pair(gap, entry.second);
      return least < claim_spacing / 2;
    });
    return claim;
  }

 private:
  using Entry = std::pair<Vec3, const Claim*>;
  Buckets<Entry> points_{claim_reach};
  Buckets<int> welded_{claim_reach};
};

/// Calls `visit(corners, normal times area, piece)` for each triangle.
template <class Visit>
void for_each_triangle(std::span<const Facets> pieces, Visit visit) {
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    const std::span<const Vec3> vertices = pieces[piece].vertices;
    for (const auto& [a, b, c] : pieces[piece].triangles)
      visit(std::array{vertices[a], vertices[b], vertices[c]},
            0.5 * cross(vertices[b] - vertices[a], vertices[c] - vertices[a]), piece);
  }
}

/// One for each `each_mm2` of area. Within a triangle they follow the golden ratio, so that they do not
/// clump.
std::vector<Probe> spread_over(std::span<const Facets> reference, double each_mm2,
                               const std::function<bool(Vec3)>& is_wanted) {
  std::vector<Probe> probes;
  Random random(1);
  double passed = 0;
  int count = 0;
  for_each_triangle(reference, [&](const std::array<Vec3, 3>& corners, Vec3 facet, std::size_t piece) {
    const auto [a, b, c] = corners;
    const double size = norm(facet);
    passed += size;
    for (; (count + 0.5) * each_mm2 < passed; ++count) {
      const double share =
          size > each_mm2 ? 1 - (passed - (count + 0.5) * each_mm2) / size : random.uniform(0, 1);
      const Vec3 at =
          mix(a, mix(b, c, std::fmod(count * std::numbers::phi, 1.0)), std::sqrt(std::max(0.0, share)));
      if (is_wanted(at)) probes.push_back({at, unit(facet), piece, std::sqrt(each_mm2)});
    }
  });
  return probes;
}

std::vector<Probe> probes_of(std::span<const Facets> reference, const ClaimMap& claims) {
  double area_mm2 = 0;
  for_each_triangle(reference, [&](const auto& /*corners*/, Vec3 facet, std::size_t /*piece*/) {
    area_mm2 += norm(facet);
  });
  std::vector<Probe> probes =
      spread_over(reference, std::max(square(fine_spacing), area_mm2 / most_fine_probes),
                  [&](Vec3 at) { return claims.is_near_weld(at); });
  append(probes, spread_over(reference, std::max(square(coarse_spacing), area_mm2 / most_coarse_probes),
                             [&](Vec3 at) { return !claims.is_near_weld(at); }));
  return probes;
}

/// For each scan, whether it is inside out: where it lies on the reference surface, it faces the other way.
std::vector<bool> turned_pieces(std::span<const Probe> probes, const TriangleSearch& metal,
                                std::size_t pieces) {
  std::vector<int> votes(pieces);
  for (std::size_t k = 0; k < probes.size(); k += 1 + probes.size() / winding_probes) {
    if (const auto hit = metal.first_hit(probes[k].at + lift * probes[k].normal, -1 * probes[k].normal,
                                         lift + same_surface))
      votes[hit->piece] += hit->is_front ? 1 : -1;
  }
  std::vector<bool> turned(pieces);
  for (std::size_t k = 0; k < pieces; ++k) turned[k] = votes[k] < 0;
  return turned;
}

struct Sounder {
  const ProofInput& input;
  const TriangleSearch& metal;
  const TriangleSearch& reference;
  std::vector<bool> turned;

  /// Zero if the ray starts in metal, or leaves its piece of the reference surface before it meets any.
  double depth_at(const Probe& probe) const {
    const Vec3 inward = -1 * probe.normal;
    const Vec3 start = probe.at + lift * probe.normal;
    // Most rays end at once, and a short ray is much quicker.
    if (metal.first_hit(start, inward, lift + input.threshold / 2)) return 0;
    const std::optional<RayHit> floor = metal.first_hit(start, inward, right_through);
    if (!floor || floor->is_front == turned[floor->piece]) return 0;
    const double depth = floor->way - lift;
    const auto other =
        reference.first_hit(probe.at + input.threshold / 4 * inward, inward, depth + same_surface);
    if (!other) return depth;
    if (other->is_front) return input.inner_reference_governs ? 0 : depth;
    return other->piece == probe.piece && other->way < depth - same_surface - input.threshold / 4 ? 0 : depth;
  }
};

/// The points of one cube of space.
struct Cube {
  const Probe* first = nullptr;
  double volume_mm3 = 0;
};

/// Rays converge in a round part, so the densest ones may claim no more than each cube holds.
std::vector<MissingPoint> points_along(std::span<const Probe> probes) {
  if (probes.empty()) return {};
  const double finest = std::ranges::min(probes, {}, &Probe::spacing).spacing;
  const double side = overlap_spacings * finest;
  std::deque<Cube> cubes;
  Buckets<Cube*> lattice(side);
  std::vector<MissingPoint> points;
  for (const Probe& probe : probes) {
    const int count = ceil_to_int(probe.depth / probe.spacing);
    for (int n = 0; n < count; ++n) {
      const Vec3 at = probe.at - (n + 0.5) * probe.depth / count * probe.normal;
      if (lattice.at(at).empty()) lattice.add(at, &cubes.emplace_back(Cube{&probe}));
      Cube& cube = *lattice.at(at).front();
      if (cube.first->piece != probe.piece || dot(cube.first->normal, probe.normal) < same_side_cosine)
        continue;
      const double own_mm3 = square(probe.spacing) * probe.depth / count;
      const double room_mm3 =
          probe.spacing == finest ? cube_slack * side * side * side - cube.volume_mm3 : own_mm3;
      const double volume_mm3 = std::clamp(room_mm3, 0.0, own_mm3);
      cube.volume_mm3 += volume_mm3;
      points.push_back({at, volume_mm3, probe.depth, probe.spacing});
    }
  }
  return points;
}

}  // namespace

std::vector<MissingPoint> missing_metal(const ProofInput& input, const TriangleSearch& metal,
                                        const TriangleSearch& reference) {
  const ClaimMap claims(input.claims);
  std::vector<Probe> probes = probes_of(input.reference, claims);
  const Sounder sounder{input, metal, reference, turned_pieces(probes, metal, input.metal.size())};
  parallel_for(probes.size(), [&](std::size_t k) { probes[k].depth = sounder.depth_at(probes[k]); });
  std::vector<MissingPoint> points = points_along(probes);
  parallel_for(points.size(), [&](std::size_t k) { points[k].claim = claims.nearest(points[k].at); });
  return points;
}

}  // namespace arcmend
