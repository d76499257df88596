#include "proof/overlooked.h"

#include "base/numbers.h"
#include "proof/buckets.h"

namespace arcmend {
namespace {

/// mm. A hollow is deep if it passes the survey's threshold by this much. Empirical.
constexpr double least_depth = 1.5;
/// mm. A point nearer to the scan may be on a ray that only runs down a side of the part. Empirical.
constexpr double least_room = 1;
/// A smaller hollow, or one with fewer samples, is not reported. Empirical.
constexpr double least_volume_mm3 = 300;
constexpr std::size_t fewest_points = 4;
/// Samples this many spacings apart are in one hollow.
constexpr double joining_spacings = 3;
/// A hollow that the survey has reported accounts for this many times its volume. Empirical.
constexpr double known_factor = 2;
constexpr std::size_t most_warnings = 5;

using Hollow = std::vector<const MissingPoint*>;

/// The part of a hollow that nothing accounts for.
struct Remainder {
  std::size_t count = 0;
  double volume_mm3 = 0;
  double depth = 0;
  Vec3 place;
};

/// A stroke may be painted on the floor of a hollow, or on its rim.
bool is_erased(const MissingPoint& point, std::span<const Ball> erased) {
  return std::ranges::any_of(
      erased, [&](const Ball& ball) { return distance(ball.centre, point.at) <= ball.radius + point.depth; });
}

double joining_distance(std::span<const MissingPoint> points) {
  return joining_spacings * std::ranges::max(points, {}, &MissingPoint::spacing).spacing;
}

/// The connected groups of points that have a seed among them. Points are joined cube by cube.
template <class IsSeed>
std::vector<Hollow> hollows_of(std::span<const MissingPoint> points, IsSeed is_seed) {
  if (std::ranges::none_of(points, is_seed)) return {};
  Buckets<std::size_t> cubes(joining_distance(points));
  for (std::size_t k = 0; k < points.size(); ++k) cubes.add(points[k].at, k);
  std::vector<bool> is_taken(points.size());
  std::vector<Hollow> hollows;
  for (std::size_t seed = 0; seed < points.size(); ++seed) {
    if (is_taken[seed] || !is_seed(points[seed])) continue;
    Hollow& hollow = hollows.emplace_back();
    const auto take = [&](std::size_t k) {
      if (!is_taken[k]) hollow.push_back(&points[k]);
      is_taken[k] = true;
      return false;
    };
    cubes.any_near(points[seed].at, take);
    for (std::size_t done = 0; done < hollow.size();) {
      const MissingPoint* point = hollow[done++];
      if (&points[cubes.at(point->at).front()] == point) cubes.any_near(point->at, take);
    }
  }
  return hollows;
}

template <class IsLoose>
Remainder remainder_of(const Hollow& hollow, IsLoose is_loose) {
  Remainder remainder;
  for (const MissingPoint* point : hollow) {
    if (!is_loose(*point)) continue;
    ++remainder.count;
    remainder.volume_mm3 += point->volume_mm3;
    if (point->depth > remainder.depth)
      std::tie(remainder.depth, remainder.place) = std::pair(point->depth, point->at);
  }
  return remainder;
}

/// Whether the engineer has already been told of the hollow. A known one has only one place, so it is taken
/// to reach as far from there as a cube of its volume.
bool is_reported(const Hollow& hollow, const Remainder& remainder, std::span<const KnownHollow> known) {
  const auto is_left = [](const MissingPoint* point) {
    return point->claim != nullptr && !point->claim->is_welded;
  };
  if (std::ranges::any_of(hollow, is_left)) return true;
  double volume_mm3 = 0;
  for (const KnownHollow& other : known) {
    const double reach = std::cbrt(other.volume_mm3);
    const auto is_near = [&](const MissingPoint* point) {
      return distance(point->at, other.place) <= reach + joining_spacings * point->spacing;
    };
    if (std::ranges::none_of(hollow, is_near)) continue;
    if (other.is_drilled) return true;
    volume_mm3 += other.volume_mm3;
  }
  return remainder.volume_mm3 <= least_volume_mm3 + known_factor * volume_mm3;
}

}  // namespace

std::vector<Problem> overlooked_hollows(std::span<const MissingPoint> missing, const ProofInput& input,
                                        const TriangleSearch& metal) {
  const auto is_loose = [&](const MissingPoint& point) {
    return point.claim == nullptr && point.depth > least_depth + input.threshold &&
           !is_erased(point, input.erased) && !metal.touches(Ball{point.at, least_room});
  };
  std::vector<Remainder> remainders;
  for (const Hollow& hollow : hollows_of(missing, is_loose)) {
    const Remainder remainder = remainder_of(hollow, is_loose);
    if (remainder.count >= fewest_points && remainder.volume_mm3 > least_volume_mm3 &&
        !is_reported(hollow, remainder, input.hollows))
      remainders.push_back(remainder);
  }
  std::ranges::stable_sort(remainders, std::greater<>{}, &Remainder::volume_mm3);
  remainders.resize(std::min(remainders.size(), most_warnings));
  std::vector<Problem> problems;
  problems.reserve(remainders.size());
  for (const Remainder& remainder : remainders)
    problems.push_back({ProblemCode::HollowOverlooked,
                        {rounded(remainder.volume_mm3 / 1000, 1), rounded(remainder.depth, 1)},
                        remainder.place});
  return problems;
}

double erased_volume(std::span<const MissingPoint> missing, std::span<const Ball> erased) {
  double volume_mm3 = 0;
  for (const MissingPoint& point : missing)
    volume_mm3 += point.claim == nullptr && is_erased(point, erased) ? point.volume_mm3 : 0;
  return volume_mm3;
}

}  // namespace arcmend
