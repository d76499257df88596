#include "plan/path/weaving.h"

#include <utility>
#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// A leg of a weave shorter than this many mm is dropped. Empirical.
constexpr double shortest_move = 0.02;

/// The room beside the seam is tested at this step, in mm. Empirical.
constexpr double room_test_step = 0.25;

/// A weave stops this many mm short of the edge of its region. Empirical.
constexpr double region_wall_gap = 0.5;

/// The slowest speed in m/min that a move may have: one step of the controller.
constexpr double slowest_speed_m_min = 0.01;

/// Two moves are in line if the cosine of the turn between them exceeds this. The turn is then under 1°.
constexpr double straight_cosine = 0.9999;

/// A turn of 60° or more, given here as its cosine, is taken to bring the torch to rest.
constexpr double sharp_turn_cosine = 0.5;

/// How far to shift a cycle along the seam, in advances, so that its metal is centred on its own length of
/// seam.
double lead_of(const WeaveCycle& cycle, const WeaveSettings& weave) {
  const std::vector<double> lengths = leg_lengths(cycle, weave);
  const std::vector<double> speeds = leg_speeds(cycle, lengths, 1);
  double middle = 0;
  for (std::size_t k = 0; k < lengths.size(); ++k)
    middle += lengths[k] / speeds[k] * ((k > 0 ? cycle.legs[k - 1].to.x : 0) + cycle.legs[k].to.x) / 2;
  return 0.5 - middle;
}

class Weaver {
 public:
  Weaver(const WeldPath& seam, const WeaveSettings& weave, const WeaveBed& bed)
      : seam_(seam, bed.chart),
        weave_(weave),
        bed_(bed),
        cycle_(cycle_of(weave)),
        lead_(lead_of(cycle_, weave)),
        path_{seam.current_a} {}

  WeldPath run() && {
    const std::vector<double> ends = cycle_ends();
    path_.points.push_back({place_at(lead_ * ends[1], 0), 0, seam_.at(0).lean});
    for (std::size_t k = 1; k < ends.size(); ++k)
      add_cycle(ends[k - 1], ends[k], cycle_.alternates && k % 2 == 0 ? -1 : 1);
    if (path_.points.size() < 2) return {};
    path_.points[0].speed_m_min = path_.points[1].speed_m_min;
    path_.points[0].weaving = path_.points[1].weaving;
    return std::move(path_);
  }

 private:
  Swing swing_at(double station) const { return bed_.swing ? bed_.swing(station) : Swing{}; }

  std::vector<double> cycle_ends() const {
    const int steps = bed_.swing ? ceil_to_int(seam_.length()) : 1;
    const double step = seam_.length() / steps;
    std::vector<double> phases{0};
    for (int k = 0; k < steps; ++k)
      phases.push_back(phases.back() + step * swing_at((k + 0.5) * step).frequency / weave_.advance);
    const int count = std::max(1, round_to_int(phases.back()));
    std::vector<double> ends{0};
    for (int n = 1, k = 0; n <= count; ++n) {
      const double phase = phases.back() * n / count;
      while (k + 1 < steps && phases[k + 1] < phase) ++k;
      ends.push_back(step * (k + (phase - phases[k]) / (phases[k + 1] - phases[k])));
    }
    return ends;
  }

  /// How far the wire may swing from `at`, up to `most`. `way` is the chart vector for one millimetre of
  /// swing.
  double room_from(Vec3 at, Vec2 way, double most) const {
    for (int k = 1; bed_.has_room && (k - 1) * room_test_step < most + bed_.wall_gap; ++k) {
      if (!bed_.has_room(at, at.xy() + k * room_test_step * way))
        return std::clamp((k - 1) * room_test_step - bed_.wall_gap, 0.0, most);
    }
    return most;
  }

  double reach_from(Vec3 at, Vec2 way, double half) const {
    if (!weave_.follows_groove) return room_from(at, way, half);
    const double room = room_from(at, way, 2 * half);
    const bool is_groove = room < 2 * half && room_from(at, -1 * way, 2 * half) < 2 * half;
    return is_groove ? room : std::min(room, half);
  }

  Vec3 place_at(double station, double across) const {
    const Vec3 at = seam_.at(station).at;
    if (std::abs(across) < 1e-9) return at;
    const Vec2 way = std::copysign(1.0, across) * seam_.left_at(station, weave_.amplitude / 2);
    const Vec2 tilt = heading(radians(weave_.tilt_deg));
    double rise = std::copysign(1.0, across) * tilt.y / tilt.x;
    if (bed_.guide != nullptr && bed_.guide->size() > 0) {
      const double slope = height_at(*bed_.guide, at.xy() + way) - height_at(*bed_.guide, at.xy());
      rise += is_metal(slope) ? slope : 0;
    }
    const double half = swing_at(station).amplitude * weave_.amplitude / 2 / std::hypot(1.0, rise);
    return at + std::abs(across) * reach_from(at, way, half) * at_height(way, rise);
  }

  void add_cycle(double from, double to, double hand) {
    std::vector<Vec3> places;
    std::vector<double> lengths;
    Vec3 last = bed_.chart.to_space(path_.points.back().at);
    for (const WeaveLeg& leg : cycle_.legs) {
      const Vec3 next = bed_.chart.to_space(
          places.emplace_back(place_at(std::lerp(from, to, leg.to.x + lead_), hand * leg.to.y)));
      lengths.push_back(distance(std::exchange(last, next), next));
    }
    const double seam_speed = seam_.at((from + to) / 2).speed_m_min;
    const double seconds = (to - from) * 0.06 / seam_speed;
    const std::vector<double> speeds = leg_speeds(cycle_, lengths, seconds);
    double elapsed = 0;
    for (std::size_t k = 0; k < places.size(); ++k) {
      if (lengths[k] < shortest_move) continue;
      elapsed += lengths[k] / speeds[k];
      // The lean follows time and not position, so that the torch does not rock during a switchback.
      add({places[k],
           std::max(slowest_speed_m_min, rounded(0.06 * speeds[k], 2)),
           seam_.at(std::lerp(from, to, elapsed / seconds)).lean,
           {seam_speed, cycle_.legs[k].current_a, cycle_.legs[k].outputs}});
    }
  }

  /// Adds a point. The previous point is dropped if it only divides a straight move across the seam.
  void add(const WeldPoint& point) {
    std::vector<WeldPoint>& points = path_.points;
    const WeldPoint& last = points.back();
    if (points.size() > 1 && last.speed_m_min == point.speed_m_min && last.weaving == point.weaving) {
      const Vec3 in = last.at - points[points.size() - 2].at;
      if (dot(unit(in), unit(point.at - last.at)) > straight_cosine && norm(in) < weave_.amplitude)
        points.pop_back();
    }
    points.push_back(point);
  }

  Seam seam_;
  const WeaveSettings& weave_;
  const WeaveBed& bed_;
  WeaveCycle cycle_;
  double lead_;
  WeldPath path_;
};

}  // namespace

WeaveBed bed_within(const Region& region, const HeightField& ground, const Chart& chart) {
  Mask room = ground.grid().wraps ? Mask(ground.grid(), 1) : rasterised(region, ground.grid());
  for (std::size_t k = 0; k < room.size(); ++k) room[k] = room[k] && is_metal(ground[k]);
  return {chart, [room = std::move(room)](Vec3 /*seam*/, Vec2 place) { return room.value_or(place, 0) != 0; },
          region_wall_gap};
}

WeldPath woven(const WeldPath& seam, const WeaveSettings& weave, const WeaveBed& bed) {
  if (!weave.is_on()) return seam;
  WeldPath path = Weaver(seam, weave, bed).run();
  return path.points.empty() ? WeldPath{seam.current_a, seam.points} : path;
}

double acceleration_needed(const WeaveSettings& weave, double seam_speed_m_min) {
  const WeaveCycle cycle = cycle_of(weave);
  const std::vector<double> lengths = leg_lengths(cycle, weave);
  const std::vector<double> speeds = leg_speeds(cycle, lengths, weave.advance * 0.06 / seam_speed_m_min);
  const std::size_t count = lengths.size();
  const auto heading_of = [&](std::size_t k) {
    const Vec2 step = cycle.legs[k % count].to - (k % count > 0 ? cycle.legs[k % count - 1].to : Vec2{});
    const double hand = cycle.alternates && k / count % 2 == 1 ? -1 : 1;
    return unit(Vec2{step.x * weave.advance, hand * step.y * weave.amplitude / 2});
  };
  double needed = 0;
  double length = 0;
  double seconds = infinity;  // The first run has no known start.
  for (std::size_t k = 0; k < 3 * count; ++k) {
    length += lengths[k % count];
    seconds += lengths[k % count] / speeds[k % count];
    if (dot(heading_of(k), heading_of(k + 1)) > sharp_turn_cosine) continue;
    needed = std::max(needed, 4 * length / square(seconds));
    length = seconds = 0;
  }
  return needed;
}

}  // namespace arcmend
