#include "damage/threads.h"

#include <complex>
#include <map>

#include "base/numbers.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

constexpr std::size_t scan_samples = 30'000;
/// A length is judged on this many samples at most, and at least. Empirical.
constexpr std::size_t most_samples = 400;
constexpr std::size_t fewest_samples = 100;
/// In mm. Lengths start at this step along the axis, and are two steps long.
constexpr double length_step = 12;
/// In mm. They take in the wall within this distance of the damage's radius.
constexpr double radial_reach = 6;
/// In mm. A finer thread is too shallow to be damage.
constexpr double least_pitch = 1;
/// Any slope matches less than this many turns of some helix.
constexpr double fewest_turns = 2;
/// A helix must explain this share of the radius's variance, and be this many mm high. Empirical.
constexpr double least_helical_share = 0.4;
constexpr double least_amplitude = 0.1;

struct WallPoint {
  double radius = 0;
  double station = 0;
  double angle = 0;
};

/// Looks for a peak in the Fourier transform of the radius, along helices of either hand.
bool is_threaded(const std::vector<WallPoint>& points) {
  if (points.size() < fewest_samples) return false;
  const auto count = static_cast<double>(points.size());
  double mean = 0;
  double variance = 0;
  for (const WallPoint& point : points) mean += point.radius / count;
  for (const WallPoint& point : points) variance += square(point.radius - mean) / count;
  const double least = std::max(least_amplitude, std::sqrt(2 * least_helical_share * variance));
  // A peak is one turn per length wide, so it is tried at a quarter of that.
  const double spacing = 1 / (8 * length_step);
  const auto [first, last] = std::ranges::minmax(points, {}, &WallPoint::station);
  const double span = std::max(least_pitch, last.station - first.station);
  for (int k = ceil_to_int(fewest_turns / span / spacing); k * spacing <= 1 / least_pitch; ++k) {
    for (const int hand : {-1, 1}) {
      std::complex<double> sum;
      for (const WallPoint& point : points)
        sum += (point.radius - mean) *
               std::polar(1.0, 2 * pi * k * spacing * point.station + hand * point.angle);
      if (2 * std::abs(sum) / count > least) return true;
    }
  }
  return false;
}

/// Judges each length of a wall once, however many damages lie in it.
class ThreadFinder {
 public:
  ThreadFinder(const Mesh& scan, const Axis& axis) : axis_(axis) {
    const Frame frame = axis.frame();
    for (const Surfel& surfel : surfels_of(scan, scan_samples)) {
      const Vec3 local = frame.to_local(surfel.at);
      points_.push_back({norm(local.xy()), local.z, std::atan2(local.y, local.x)});
    }
  }

  /// A place is in two lengths. Those beside them count too, as a thread's first turn is often damage by
  /// itself.
  bool has_thread_at(Vec3 place) {
    const Vec2 at = axis_.meridian_of(place);
    const int own = floor_to_int(at.y / length_step);
    return std::ranges::any_of(std::array{own - 2, own - 1, own, own + 1}, [&](int start) {
      const auto [entry, is_new] = judged_.try_emplace({start, floor_to_int(at.x)});
      if (is_new) entry->second = is_threaded(points_in(start * length_step, std::floor(at.x)));
      return entry->second;
    });
  }

 private:
  std::vector<WallPoint> points_in(double start, double radius) const {
    std::vector<WallPoint> all;
    std::ranges::copy_if(points_, std::back_inserter(all), [&](const WallPoint& point) {
      return std::abs(point.station - start - length_step) < length_step &&
             std::abs(point.radius - radius) < radial_reach;
    });
    return thinned(all, most_samples);
  }

  Axis axis_;
  std::vector<WallPoint> points_;
  std::map<std::pair<int, int>, bool> judged_;
};

}  // namespace

void doubt_threads(Survey& survey, const SurveyInput& scan) {
  if (!survey.axis) return;
  std::optional<ThreadFinder> finder;
  for (Damage& damage : survey.damages) {
    if (damage.doubt || damage.is_painted || damage.is_cladding || survey.faces[damage.face].chart->is_flat())
      continue;
    if (!finder) finder.emplace(scan.mesh, *survey.axis);
    if (finder->has_thread_at(survey.place_of(damage))) damage.doubt = HollowKind::Thread;
  }
}

}  // namespace arcmend
