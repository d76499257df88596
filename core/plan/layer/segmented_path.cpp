#include "plan/layer/segmented_path.h"

#include "base/processors.h"
#include "geometry/planar/field_filters.h"
#include "plan/path/restart.h"

namespace arcmend {
namespace {

/// The controller gets at most one change of speed in this length, in mm.
constexpr double shortest_stretch = 10;

/// The surface's height is sampled along a track at this step, in mm. Empirical.
constexpr double sample_step = 1.5;

/// How far in mm a straight move may depart from a curved chart. Empirical.
constexpr double greatest_sag = 0.2;

/// A track shorter than this many mm is dropped. Empirical.
constexpr double shortest_track = 0.05;

/// A track that has lost its ends over the part's edge is dropped if it is under this share of the shortest
/// bead.
constexpr double least_bead_share = 0.95;
/// A turn of at least this many degrees is a corner, where the corner speed applies. Empirical.
constexpr double corner_turn_deg = 45;

/// A stretch is responsible for cells up to this many pitches away. Empirical.
constexpr double territory_reach_pitches = 1.1;

std::vector<Vec3> on_ground(const Polyline& track, const LayerTask& task) {
  std::vector<Vec3> points;
  for (const Vec2 place : subdivided(track, sample_step)) {
    const double height = height_at(task.tip_height, place);
    if (is_metal(height)) points.push_back(at_height(place, height));
  }
  return points;
}

double length_in_space(const std::vector<Vec3>& points, const Chart& chart) {
  double length = 0;
  for (std::size_t k = 1; k < points.size(); ++k)
    length += distance(chart.to_space(points[k - 1]), chart.to_space(points[k]));
  return length;
}

/// The stations at which stretches end. A bend is preferred, because the program has a point there anyway.
std::vector<double> stretch_ends(const std::vector<double>& bends) {
  std::vector<double> ends;
  double last = 0;
  while (bends.back() - last >= 2 * shortest_stretch) {
    const double bend = *std::ranges::lower_bound(bends, last + shortest_stretch);
    const bool bend_is_near = bend < last + 2 * shortest_stretch && bend <= bends.back() - shortest_stretch;
    last = bend_is_near ? bend : last + shortest_stretch;
    ends.push_back(last);
  }
  ends.push_back(bends.back());
  return ends;
}

std::vector<Range> corner_zones(const Polyline& line, const std::vector<double>& stations, double reach) {
  std::vector<Range> zones;
  for (std::size_t k = 1; reach > 0 && k + 1 < line.size(); ++k) {
    const Vec2 in = unit(line[k] - point_at(line, stations, stations[k] - reach));
    const Vec2 out = unit(point_at(line, stations, stations[k] + reach) - line[k]);
    if (dot(in, out) > std::cos(radians(corner_turn_deg))) continue;
    const Range zone{std::max(0.0, stations[k] - reach), std::min(stations.back(), stations[k] + reach)};
    if (zones.empty() || zones.back().high < zone.low) zones.push_back(zone);
    zones.back().high = zone.high;
  }
  return zones;
}

/// Assigns each cell to the owner of the nearest added place, if one is within reach.
struct Claims {
  Claims(const Grid& grid, double greatest_gap, int nobody)
      : owners(grid, nobody), gaps(grid, static_cast<float>(square(greatest_gap))), reach(greatest_gap) {}

  FOR_EACH_PROCESSOR void add(Vec2 place, int owner) {
    const Grid& grid = owners.grid();
    const Box box = Box{place, place}.grown(reach);
    const auto [first, last] = grid.cells_between(grid.in_cells(box.low), grid.in_cells(box.high));
    const int count = last.i - first.i + 1;
    if (count <= 0) return;
    column_gaps.resize(count);
    for (int i = 0; i < count; ++i)
      column_gaps[i] = static_cast<float>(square(grid.centre(first + Cell{i, 0}).x - place.x));
    for (int j = first.j; j <= last.j; ++j) {
      const Cell start{first.i, j};
      const auto row_gap = static_cast<float>(square(grid.centre(start).y - place.y));
      float* nearest = &gaps[start];
      int* owned = &owners[start];
      for (int i = 0; i < count; ++i) {
        const float gap = row_gap + column_gaps[i];
        const int before = owned[i];
        owned[i] = gap < nearest[i] ? owner : before;
        nearest[i] = std::min(nearest[i], gap);
      }
    }
  }

  Field<int> owners;
  Field<float> gaps;  ///< The squared distance to the nearest place.
  double reach;
  std::vector<float> column_gaps;
};

}  // namespace

SegmentedPath::SegmentedPath(const Tracks& tracks, const LayerTask& task, const PlanContext& context) {
  const PlanSettings& settings = context.settings;
  for (const Polyline& track : tracks) {
    const std::vector<Vec3> points = bent(reduced(on_ground(track, task), settings.tolerance), context.chart,
                                          std::min(greatest_sag, settings.tolerance.height));
    if (points.size() >= 2 &&
        length_in_space(points, context.chart) >= least_bead_share * settings.shortest_bead)
      add_track(points, settings.corner_speed_factor == 1 ? 0 : task.pitch / 2, context.chart);
  }
  claim_territory(task);
  if (settings.is_steady()) mark_outline(task, context.speeds.nominal().width);
}

void SegmentedPath::mark_outline(const LayerTask& task, double width) {
  for (const std::vector<Node>& nodes : tracks_) {
    for (std::size_t k = 1; k < nodes.size(); ++k) {
      if (nodes[k].stretch != nodes[k - 1].stretch)
        stretches_[nodes[k].stretch].starts_on_outline =
            distance_to_outline(task.region, nodes[k - 1].at.xy()) < outline_widths * width;
    }
  }
}

void SegmentedPath::add_track(const std::vector<Vec3>& points, double corner_reach, const Chart& chart) {
  Polyline line;
  for (const Vec3 point : points) line.push_back(point.xy());
  const std::vector<double> bends = stations_of(line);
  if (bends.back() < shortest_track) return;
  const std::vector<double> ends = stretch_ends(bends);
  const std::vector<Range> corners = corner_zones(line, bends, corner_reach);
  std::vector<double> stations = bends;
  stations.insert(stations.end(), ends.begin(), ends.end());
  for (const Range zone : corners) stations.insert(stations.end(), {zone.low, zone.high});
  std::ranges::sort(stations);
  stations.erase(std::ranges::unique(stations).begin(), stations.end());

  const auto first_stretch = static_cast<int>(stretches_.size());
  stretches_.resize(stretches_.size() + ends.size(), {tracks_.size(), 0});
  std::vector<Node> nodes{{points.front(), first_stretch}};
  for (std::size_t k = 1; k < stations.size(); ++k) {
    const auto bend = std::ranges::lower_bound(bends, stations[k]) - bends.begin();
    const double middle = (stations[k - 1] + stations[k]) / 2;
    const Node node{mix(points[bend - 1], points[bend],
                        (stations[k] - bends[bend - 1]) / (bends[bend] - bends[bend - 1])),
                    first_stretch + static_cast<int>(std::ranges::lower_bound(ends, middle) - ends.begin()),
                    stations[k] == bends[bend],
                    std::ranges::any_of(corners, [&](Range zone) { return zone.holds(middle); })};
    stretches_[node.stretch].length += distance(chart.to_space(nodes.back().at), chart.to_space(node.at));
    nodes.push_back(node);
  }
  tracks_.push_back(std::move(nodes));
}

void SegmentedPath::claim_territory(const LayerTask& task) {
  const Grid& grid = task.ground.grid();

  Claims claims(grid, territory_reach_pitches * task.pitch, nobody);
  for (const std::vector<Node>& nodes : tracks_) {
    for (std::size_t k = 1; k < nodes.size(); ++k) {
      const int count = std::max(1, round_to_int(distance(nodes[k - 1].at, nodes[k].at) / (task.pitch / 2)));
      for (int n = 0; n < count; ++n)
        claims.add(mix(nodes[k - 1].at, nodes[k].at, (n + 0.5) / count).xy(), nodes[k].stretch);
    }
  }
  territory_ = std::move(claims.owners);
  // The outermost bead is responsible for half a pitch beyond its track, and for any cell of the region or of
  // the damage under a cap.
  const Mask inside = rasterised(task.region, grid);
  for (std::size_t k = 0; k < inside.size(); ++k) {
    const bool needs_metal = inside[k] || claims.gaps[k] < square(task.pitch / 2) ||
                             (task.required.size() > 0 && is_metal(task.required[k]));
    if (!needs_metal || !is_metal(task.ground[k])) territory_[k] = nobody;
  }
}

std::vector<WeldPath> SegmentedPath::paths(const std::vector<int>& speed_steps,
                                           const PlanContext& context) const {
  ARCMEND_REQUIRE(speed_steps.size() == stretches_.size());
  const auto speed_to = [&](const Node& node) {
    const double speed = context.speeds[speed_steps[node.stretch]].speed_m_min;
    return node.in_corner ? context.speeds.nearest_speed(speed * context.settings.corner_speed_factor)
                          : speed;
  };
  std::vector<WeldPath> result;
  for (const std::vector<Node>& nodes : tracks_) {
    for (std::size_t first = 0, k = 1; k < nodes.size(); first = k - 1) {
      WeldPath path{
          context.settings.weld.current_a, {{nodes[first].at, speed_to(nodes[k])}}, context.speeds.spread()};
      for (bool ends = false; !ends; ++k) {
        ends = k + 1 == nodes.size() || (context.settings.is_steady() &&
                                         speed_steps[nodes[k].stretch] != speed_steps[nodes[k + 1].stretch]);
        const double speed = speed_to(nodes[k]);
        if (ends || nodes[k].is_bend || speed != speed_to(nodes[k + 1]))
          path.points.push_back({nodes[k].at, speed});
      }
      result.push_back(first > 0 ? restarted(result.back(), path, 0, context.chart) : std::move(path));
    }
  }
  return result;
}

}  // namespace arcmend
