#include "simulate/temperature.h"

#include <tuple>
#include <utility>

namespace arcmend {
namespace {

/// The heat capacity of steel, in J/(mm³·K).
constexpr double capacity_j_mm3_k = 4.082e-3;
/// The standard deviation of a new puff along the surface, in mm. It has none in depth.
constexpr double arc_spread = 3;
/// A puff counts as at least this old, since it starts with no depth.
constexpr double least_age_s = 0.25;
/// Two puffs are merged if they lie within this share of their spread, and of their age. Empirical.
constexpr double merge_spread_share = 0.5;
constexpr double merge_age_share = 0.15;
constexpr std::size_t puffs_between_merges = 24;
/// A term of a sum is left out if its exponent is below minus this.
constexpr double least_exponent = 9;
/// A wait grows by this share of itself at each step, so it is at most that much too long.
constexpr double wait_step_share = 0.015;

/// The most steps of a wait between two looks at the temperature.
constexpr int longest_stride = 8;

double bell(double offset, double variance) {
  const double exponent = square(offset) / (2 * variance);
  return exponent < least_exponent ? std::exp(-exponent) : 0;
}

/// One side of a box.
struct Span {
  double low = 0;
  double length = 0;
  bool wraps = false;

  double step() const { return (wraps ? 2 : 1) * pi / length; }

  BoxCoordinate coordinate_of(double place) const {
    const double x = wraps ? place : std::clamp(place - low, 0.0, length);
    return {x, heading(step() * x)};
  }
};

/// The density of a puff along one side, over what it will be when it has spread evenly. A narrow puff takes
/// its nearest images, and a wide one the first terms of the same sum as a Fourier series.
class Spread {
 public:
  Spread(const Span& span, const BoxCoordinate& source, double variance)
      : span_(span),
        source_(source),
        variance_(variance),
        is_narrow_(16 * variance < square(span.length)),
        factor_(is_narrow_ ? span.length / std::sqrt(2 * pi * variance)
                           : std::exp(-square(span.step()) * variance / 2)) {}

  double at(const BoxCoordinate& place) const {
    if (is_narrow_) return factor_ * images_at(place.x);
    // Each term follows from those before it, with no more calls of exp or cos.
    const Vec2 first =
        span_.wraps ? Vec2{dot(place.phase, source_.phase), 1} : Vec2{place.phase.x, source_.phase.x};
    Vec2 before{1, 1};
    Vec2 cosines = first;
    double sum = 1;
    double weight = factor_;
    for (double decay = factor_; weight > std::exp(-least_exponent); weight *= decay) {
      sum += 2 * weight * cosines.x * cosines.y;
      before = std::exchange(cosines, Vec2{2 * first.x * cosines.x, 2 * first.y * cosines.y} - before);
      decay *= square(factor_);
    }
    return sum;
  }

 private:
  double images_at(double x) const {
    const double from = source_.x;
    const double length = span_.length;
    if (!span_.wraps)
      return bell(x - from, variance_) + (bell(x + from, variance_) + bell(2 * length - x - from, variance_));
    const double gap = std::abs(x - from - length * floor_to_int((x - from) / length + 0.5));
    return bell(gap, variance_) + bell(length - gap, variance_);
  }

  const Span& span_;
  BoxCoordinate source_;
  double variance_;
  bool is_narrow_;
  double factor_;
};

constexpr BoxCoordinate on_the_face{0, {1, 0}};

std::array<Span, 3> spans_of(const HeatBox& box) {
  return {{{box.face.low.x, box.face.size().x},
           {box.face.low.y, box.face.size().y, box.wraps},
           {0, box.thickness}}};
}

}  // namespace

TemperatureModel::TemperatureModel(std::vector<HeatBox> boxes, HeatBalance mean, double conductivity)
    : boxes_(std::move(boxes)), mean_(mean), diffusivity_(conductivity / capacity_j_mm3_k) {}

double TemperatureModel::spread_of(const Puff& puff) const {
  return 2 * diffusivity_ * std::max(least_age_s, now_s_ - puff.made_s);
}

void TemperatureModel::burn(std::size_t face, Vec2 place, double heat_j, double seconds) {
  ARCMEND_REQUIRE(face < boxes_.size());
  if (heat_j > 0)
    puffs_.push_back({face,
                      place,
                      {square(arc_spread), square(arc_spread)},
                      now_s_ + seconds / 2,
                      seconds,
                      heat_j,
                      in_box(face, place)});
  now_s_ += seconds;
  mean_.pass(seconds, heat_j);
  if (puffs_.size() > merged_count_ + puffs_between_merges) merge_old_puffs();
}

void TemperatureModel::pass(double seconds) {
  now_s_ += seconds;
  mean_.pass(seconds);
}

// A merged puff keeps the heat, the centre and the variance of the two. So the count of puffs grows only with
// the square root of the time.
void TemperatureModel::merge_old_puffs() {
  std::vector<Puff> kept;
  for (const Puff& puff : puffs_) {
    const HeatBox& box = boxes_[puff.face];
    if (spread_of(puff) > square(std::max({box.face.size().x, box.face.size().y, box.thickness}))) continue;
    const double age_s = now_s_ - puff.made_s;
    if (kept.empty() || kept.back().face != puff.face || age_s < own_heat_s) {
      kept.push_back(puff);
      continue;
    }
    const Puff& older = kept.back();
    const double share = puff.heat_j / (puff.heat_j + older.heat_j);
    const Vec2 step = puff.at - older.at;
    const Puff both{puff.face,
                    mix(older.at, puff.at, share),
                    mix(older.variance, puff.variance, share) +
                        share * (1 - share) * Vec2{square(step.x), square(step.y)},
                    std::lerp(older.made_s, puff.made_s, share),
                    puff.made_s - older.made_s + (puff.span_s + older.span_s) / 2,
                    puff.heat_j + older.heat_j};
    if (both.span_s < merge_age_share * age_s &&
        dot(step, step) < square(merge_spread_share) * spread_of(puff)) {
      kept.back() = both;
      kept.back().in_box = in_box(both.face, both.at);
    } else {
      kept.push_back(puff);
    }
  }
  puffs_ = std::move(kept);
  merged_count_ = puffs_.size();
}

std::array<BoxCoordinate, 2> TemperatureModel::in_box(std::size_t face, Vec2 place) const {
  const auto [along, across, down] = spans_of(boxes_[face]);
  return {along.coordinate_of(place.x), across.coordinate_of(place.y)};
}

std::vector<double> TemperatureModel::celsius_at(std::size_t face, std::span<const Vec2> places,
                                                 double ignored_s) const {
  const auto [along, across, down] = spans_of(boxes_[face]);
  std::vector<std::array<BoxCoordinate, 2>> points(places.size());
  std::ranges::transform(places, points.begin(), [&](Vec2 place) { return in_box(face, place); });
  std::vector<double> celsius(places.size());
  double level = mean_.temperature_c();
  for (const Puff& puff : puffs_) {
    if (puff.face != face) continue;
    level -= mean_rise_of(puff);
    if (now_s_ - puff.made_s < ignored_s) continue;
    const double spread = spread_of(puff);
    const Spread lengthwise(along, puff.in_box[0], puff.variance.x + spread);
    // These cost the most, and a young puff seldom reaches a place.
    std::optional<Spread> crosswise;
    double peak = 0;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double density = lengthwise.at(points[k][0]);
      if (density <= 0) continue;
      if (!crosswise) {
        crosswise.emplace(across, puff.in_box[1], puff.variance.y + spread);
        peak = mean_rise_of(puff) * Spread(down, on_the_face, spread).at(on_the_face);
      }
      celsius[k] += peak * density * crosswise->at(points[k][1]);
    }
  }
  for (double& own : celsius) own = std::max(level + own, mean_.shop_c());
  return celsius;
}

double TemperatureModel::celsius_at(std::size_t face, Vec2 place, double ignored_s) const {
  return celsius_at(face, std::span(&place, 1), ignored_s)[0];
}

Field<float> TemperatureModel::map_of(std::size_t face, const Grid& grid) const {
  const auto [along, across, down] = spans_of(boxes_[face]);
  Field<float> map(grid);
  double level = mean_.temperature_c();
  std::vector<std::array<BoxCoordinate, 2>> diagonal(std::max(grid.columns, grid.rows));
  for (int k = 0; k < std::ssize(diagonal); ++k) diagonal[k] = in_box(face, grid.centre(Cell{k, k}));
  std::vector<float> columns(grid.columns);
  for (const Puff& puff : puffs_) {
    if (puff.face != face) continue;
    const double spread = spread_of(puff);
    level -= mean_rise_of(puff);
    const double peak = mean_rise_of(puff) * Spread(down, on_the_face, spread).at(on_the_face);
    const Spread lengthwise(along, puff.in_box[0], puff.variance.x + spread);
    const Spread crosswise(across, puff.in_box[1], puff.variance.y + spread);
    for (int i = 0; i < grid.columns; ++i)
      columns[i] = static_cast<float>(peak * lengthwise.at(diagonal[i][0]));
    for (int j = 0; j < grid.rows; ++j) {
      const auto row = static_cast<float>(crosswise.at(diagonal[j][1]));
      for (int i = 0; i < grid.columns && row > 0; ++i) map[Cell{i, j}] += row * columns[i];
    }
  }
  return make_field<float>(grid, [&](std::size_t k) { return std::max(level + map[k], mean_.shop_c()); });
}

double TemperatureModel::cool(std::size_t face, std::span<const Vec2> places, double limit_c) {
  ARCMEND_REQUIRE(limit_c > mean_.shop_c() && !places.empty());
  double waited_s = 0;
  while (true) {
    const std::vector<double> temperatures = celsius_at(face, places, 0);
    const auto hottest = std::ranges::max_element(temperatures);
    if (*hottest <= limit_c) return waited_s;
    const Vec2 place = places[hottest - temperatures.begin()];
    const auto take_step = [&] {
      const double step_s = 1 + std::floor(wait_step_share * waited_s);
      pass(step_s);
      waited_s += step_s;
    };
    // Strides are taken while they leave the place too hot. The last one is taken back, and tried in halves.
    for (int stride = longest_stride; stride > 0;) {
      const std::tuple before(mean_, now_s_, waited_s);
      for (int step = 0; step < stride; ++step) take_step();
      if (celsius_at(face, place) > limit_c) continue;
      std::tie(mean_, now_s_, waited_s) = before;
      stride /= 2;
    }
    take_step();
  }
}

}  // namespace arcmend
