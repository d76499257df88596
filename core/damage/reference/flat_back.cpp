#include "damage/reference/flat_back.h"

namespace arcmend {
namespace {

/// The samples of the scan, and how many of them are tried as a point of the back.
constexpr std::size_t back_samples = 4000;
constexpr std::size_t back_trials = 40;
/// The back has at least this share of the scan's area. Empirical.
constexpr double least_back_share = 0.04;
/// A smaller share of the scan beyond it is only debris. Empirical.
constexpr double greatest_beyond_share = 0.003;
/// A point is on it if its normal agrees within this cosine, and its place within this many mm. Empirical.
constexpr double back_cosine = 0.9;
constexpr double back_tolerance = 0.6;

}  // namespace

bool is_on(const Surfel& flat_back, const Surfel& point) {
  return dot(point.normal, flat_back.normal) > back_cosine &&
         std::abs(dot(point.at - flat_back.at, flat_back.normal)) < back_tolerance;
}

std::optional<Surfel> flat_back_of(const Mesh& scan, const Axis& axis) {
  const Surfels surfels = surfels_of(scan, back_samples);
  // A normal that runs round the axis cannot be a turned surface's.
  Surfels tangential = surfels;
  std::erase_if(tangential, [&](const Surfel& point) {
    return !(std::abs(axis.parts_of(point.normal, point.at).z) > back_cosine);
  });
  if (tangential.empty()) return std::nullopt;
  // The walls of a pocket run round the axis too, but are smaller.
  const auto alike = [&](const Surfel& one) {
    return std::ranges::count_if(tangential, [&](const Surfel& other) { return is_on(one, other); });
  };
  const Surfel commonest = std::ranges::max(thinned(tangential, back_trials), {}, alike);
  std::erase_if(tangential, [&](const Surfel& point) { return !is_on(commonest, point); });
  if (static_cast<double>(tangential.size()) < least_back_share * back_samples) return std::nullopt;
  Vec3 sum;
  for (const Surfel& point : tangential) sum = sum + point.normal;
  const Surfel back{centre_of(points_of(tangential)), unit(sum)};
  const auto beyond = std::ranges::count_if(
      surfels, [&](const Surfel& point) { return dot(point.at - back.at, back.normal) > back_tolerance; });
  const bool is_outermost = static_cast<double>(beyond) < greatest_beyond_share * back_samples;
  return is_outermost ? std::optional(back) : std::nullopt;
}

}  // namespace arcmend
