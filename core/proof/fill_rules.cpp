#include "proof/fill_rules.h"

#include "base/numbers.h"
#include "proof/buckets.h"

namespace arcmend {
namespace {

/// Metal runs this many bead widths from the middle of its bead, and this many mm more are allowed for the
/// gaps between stations and the tip's height. Empirical.
constexpr double reach_widths = 0.75;
constexpr double reach_slack = 1;
/// A damage may have this much missing metal out of reach, plus this share: a few stray samples. Empirical.
constexpr double most_bare_mm3 = 50;
constexpr double most_bare_share = 1e-4;
/// The beads hold at least this share of the missing metal. The rest is for the error of sampling.
constexpr double least_laid_share = 0.8;

/// Stock may exceed what is wanted by this many bead heights, because layers are whole, plus this many mm.
/// Empirical.
constexpr double spare_heights = 2;
constexpr double spare_stock = 2;
/// mm. Beads run this far past a damage's outline, to form its shoulder. Empirical.
constexpr double shoulder = 10;
/// The missing metal may be this much more than its samples show. Empirical.
constexpr double sampling_factor = 1.3;
/// A damage stands too high if more than this share of its points, or of its stations, do. Empirical.
constexpr double most_high_share = 0.05;
/// At most this many of each are tested.
constexpr std::size_t most_height_tests = 600;

double in_cm3(double volume_mm3) { return rounded(volume_mm3 / 1000, 2); }
Vec3 middle_of(const Balance& balance) { return balance.claim->points[balance.claim->points.size() / 2]; }
double reach_of(const TipStation& station) { return reach_widths * station.stroke->width + reach_slack; }

Buckets<const TipStation*> sorted_into_buckets(std::span<const TipStation> stations) {
  double reach = reach_slack;
  for (const TipStation& station : stations) reach = std::max(reach, reach_of(station));
  Buckets<const TipStation*> beads(reach);
  for (const TipStation& station : stations) beads.add(station.raised(0.5), &station);
  return beads;
}

std::optional<Problem> bare_metal_in(const Balance& balance, const Buckets<const TipStation*>& beads) {
  std::vector<Vec3> bare;
  double volume_mm3 = 0;
  for (const MissingPoint* point : balance.missing) {
    const auto fills = [&](const TipStation* station) {
      return distance(station->raised(0.5), point->at) <= reach_of(*station);
    };
    if (beads.any_near(point->at, fills)) continue;
    bare.push_back(point->at);
    volume_mm3 += point->volume_mm3;
  }
  if (volume_mm3 <= most_bare_mm3 + most_bare_share * balance.missing_mm3) return std::nullopt;
  return Problem{ProblemCode::MetalLeftMissing,
                 {1.0 * balance.claim->damage, in_cm3(volume_mm3)},
                 bare[bare.size() / 2]};
}

double most_stock(const Balance& balance) {
  return balance.claim->wanted_stock + spare_heights * balance.bead_height + spare_stock;
}

/// The damage is taken as a disc. A long narrow one has more shoulder, but far less stock than the most.
double most_metal_mm3(const Balance& balance) {
  const double radius = std::sqrt(balance.claim->area_mm2 / pi) + shoulder + balance.claim->wanted_stock;
  return sampling_factor * balance.missing_mm3 + pi * square(radius) * most_stock(balance);
}

/// How far a place is over the reference surface. Nothing if that is at most `limit`, or if it is under
/// another piece of the surface.
std::optional<double> height_over(const TriangleSearch& reference, Vec3 place, Vec3 up, double limit) {
  const std::optional<RayHit> below = reference.first_hit(place, -1 * up, right_through);
  if (!below || !below->is_front || below->way <= limit || reference.touches(Ball{place, limit}))
    return std::nullopt;
  const std::optional<RayHit> above = reference.first_hit(place, up, right_through);
  return above && !above->is_front ? std::nullopt : std::optional(below->way);
}

/// `pose_of(k)` gives a place and its direction of build.
template <class PoseOf>
std::optional<Problem> too_high(std::size_t count, PoseOf pose_of, const Balance& balance,
                                const TriangleSearch& reference) {
  const std::size_t stride = 1 + count / most_height_tests;
  std::vector<std::pair<double, Vec3>> high;
  for (std::size_t k = 0; k < count; k += stride) {
    const auto [place, up] = pose_of(k);
    if (const auto height = height_over(reference, place, up, most_stock(balance)))
      high.emplace_back(*height, place);
  }
  if (static_cast<double>(high.size() * stride) <= most_high_share * static_cast<double>(count))
    return std::nullopt;
  const auto [height, place] = std::ranges::max(high, {}, &std::pair<double, Vec3>::first);
  return Problem{ProblemCode::WeldAboveShape,
                 {1.0 * balance.claim->damage, std::round(height), balance.claim->wanted_stock},
                 place};
}

/// An area that already stands high may get no bead at all, so its own points are tested too.
std::optional<Problem> weld_above_shape(const Balance& balance, const TriangleSearch& reference) {
  const auto tip = [&](std::size_t k) {
    return std::pair(balance.stations[k]->tip, balance.stations[k]->stroke->up);
  };
  const auto point = [&](std::size_t k) { return std::pair(balance.claim->points[k], balance.claim->up); };
  const std::optional<Problem> beads = too_high(balance.stations.size(), tip, balance, reference);
  return beads ? beads : too_high(balance.claim->points.size(), point, balance, reference);
}

}  // namespace

std::vector<Balance> balances_of(std::span<const Claim> claims, std::span<const MissingPoint> missing,
                                 std::span<const TipStation> stations) {
  std::vector<Balance> balances;
  std::unordered_map<int, std::size_t> numbers;
  for (const Claim& claim : claims) {
    if (!claim.is_welded || claim.points.empty()) continue;
    numbers[claim.damage] = balances.size();
    balances.push_back({&claim});
  }
  for (const MissingPoint& point : missing) {
    if (point.claim == nullptr || !point.claim->is_welded) continue;
    Balance& balance = balances[numbers.at(point.claim->damage)];
    balance.missing.push_back(&point);
    balance.missing_mm3 += point.volume_mm3;
  }
  for (const TipStation& station : stations) {
    const auto number = numbers.find(station.stroke->damage);
    if (number == numbers.end()) continue;
    Balance& balance = balances[number->second];
    balance.stations.push_back(&station);
    balance.laid_mm3 += station.length * station.stroke->section_mm2;
    balance.bead_height = std::max(balance.bead_height, station.stroke->height);
  }
  return balances;
}

std::vector<Problem> shortfalls(std::span<const Balance> balances, std::span<const TipStation> stations) {
  const Buckets<const TipStation*> beads = sorted_into_buckets(stations);
  std::vector<Problem> problems;
  for (const Balance& balance : balances) {
    if (const std::optional<Problem> bare = bare_metal_in(balance, beads)) problems.push_back(*bare);
  }
  if (!problems.empty() || balances.empty()) return problems;
  double missing_mm3 = 0;
  double laid_mm3 = 0;
  for (const Balance& balance : balances) missing_mm3 += balance.missing_mm3;
  for (const TipStation& station : stations) laid_mm3 += station.length * station.stroke->section_mm2;
  if (laid_mm3 + most_bare_mm3 >= least_laid_share * missing_mm3) return {};
  const auto lack_of = [](const Balance& balance) { return balance.missing_mm3 - balance.laid_mm3; };
  return {{ProblemCode::TooLittleMetal,
           {in_cm3(laid_mm3), in_cm3(missing_mm3)},
           middle_of(*std::ranges::max_element(balances, {}, lack_of))}};
}

std::vector<Problem> excesses(std::span<const Balance> balances, const TriangleSearch& reference) {
  std::vector<Problem> problems;
  for (const Balance& balance : balances) {
    if (const std::optional<Problem> high = weld_above_shape(balance, reference)) {
      problems.push_back(*high);
    } else if (balance.laid_mm3 > most_metal_mm3(balance)) {
      problems.push_back(
          {ProblemCode::TooMuchMetal,
           {1.0 * balance.claim->damage, in_cm3(balance.laid_mm3), in_cm3(balance.missing_mm3)},
           middle_of(balance)});
    }
  }
  return problems;
}

}  // namespace arcmend
