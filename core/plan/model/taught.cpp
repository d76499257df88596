#include "plan/model/taught.h"

#include "geometry/axis.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The distance in mm between the points of a taught line. Empirical.
constexpr double taught_step = 1;

/// A taught line shorter than this many mm is refused. Empirical.
constexpr double shortest_taught = 2;

/// A line longer than this many mm gets no more points, only longer steps.
constexpr double longest_sampled = 20'000;

/// How far in mm a taught point may lie from the part. Empirical.
constexpr double greatest_miss = 5;

/// In mm. Where the pitch is not yet known, a footprint allows half of this for each pass. Empirical.
constexpr double broadest_usual_pitch = 15;

int steps_for(double length) {
  return ceil_to_int(std::clamp(length, taught_step, longest_sampled) / taught_step);
}

std::vector<Vec3> turning(Vec3 start, const Axis& axis, double angle) {
  const int steps = steps_for(std::abs(angle) * axis.meridian_of(start).x);
  std::vector<Vec3> points;
  for (int k = 0; k <= steps; ++k) points.push_back(axis.turning(angle * k / steps).to_parent(start));
  return points;
}

/// Points along the bead, in the scan's frame. `up` is the axis direction of a sweep. An arc through three
/// collinear points becomes a line.
std::vector<Vec3> in_space(const TaughtBead& bead, Vec3 up) {
  const Vec3 start = bead.points.front();
  const Vec3 end = bead.points.back();
  if (bead.shape == TaughtShape::Sweep) return turning(start, {end, up}, radians(bead.sweep_deg));
  if (const std::optional<Axis> axis = axis_through(start, bead.points[1], end))
    return turning(start, *axis, axis->angle_from(start, end));
  const int steps = steps_for(distance(start, end));
  std::vector<Vec3> points;
  for (int k = 0; k <= steps; ++k) points.push_back(mix(start, end, 1.0 * k / steps));
  return points;
}

/// How far a point lies below the worn surface, or above both the worn and the nominal surface.
double miss_of(Vec3 point, const Face& face) {
  const Vec3 place = face.chart->to_chart(point);
  const double worn = height_at(face.worn, place.xy());
  if (!is_metal(worn)) return infinity;
  return std::max({0.0, worn - place.z, place.z - std::fmax(worn, height_at(face.nominal, place.xy()))});
}

double miss_of(const TaughtBead& bead, const Face& face) {
  if (bead.shape == TaughtShape::Sweep) return miss_of(bead.points[0], face);  // Its centre may be a hole.
  double miss = 0;
  for (const Vec3 point : bead.points) miss = std::max(miss, miss_of(point, face));
  return miss;
}

double radius_of(const std::vector<Vec3>& line) {
  const Vec2 first = line[0].xy();
  const Vec2 second = line[line.size() / 3].xy();
  const Vec2 third = line[2 * line.size() / 3].xy();
  const double turn = cross(second - first, third - first);
  if (std::abs(turn) < 1e-6) return infinity;
  return distance(first, second) * distance(second, third) * distance(first, third) / (2 * turn);
}

}  // namespace

Names names(TaughtShape /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"line", "arc", "sweep"};
  return words;
}

Names names(TaughtOrder /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"before", "after"};
  return words;
}

std::vector<double> TaughtBead::offsets_in(int layer) const {
  std::vector<double> offsets(passes + layer * widening);
  for (std::size_t k = 0; k < offsets.size(); ++k)
    offsets[k] = static_cast<double>(k) - layer * widening / 2.0;
  return offsets;
}

std::vector<Mark> footprints_of(const std::vector<TaughtBead>& beads) {
  std::vector<Mark> marks;
  for (const TaughtBead& bead : beads) {
    const double beside = greatest_miss + bead.offsets_in(bead.layers - 1).back() *
                                              std::abs(bead.pitch.value_or(broadest_usual_pitch / 2));
    if (bead.shape == TaughtShape::Sweep) {
      marks.push_back({MarkKind::Brush, beside + distance(bead.points[0], bead.points[1]), {bead.points[1]}});
    } else {
      marks.push_back({MarkKind::Brush, beside, in_space(bead, {})});
    }
  }
  return marks;
}

TaughtLine line_of(const TaughtBead& bead, int number, const Survey& survey) {
  const auto face =
      std::ranges::min_element(survey.faces, {}, [&](const Face& each) { return miss_of(bead, each); });
  if (face == survey.faces.end() || miss_of(bead, *face) > greatest_miss)
    throw InputError(ProblemCode::TaughtOffPart, {1.0 * number});
  const Chart& chart = *face->chart;
  TaughtLine line{static_cast<std::size_t>(face - survey.faces.begin())};
  double length = 0;
  for (const Vec3 point : in_space(bead, chart.up(chart.to_chart(bead.points.back())))) {
    Vec3 place = chart.to_chart(point);
    const Vec3 last = line.points.empty() ? place : line.points.back();
    place.y = chart.v_near(place.y, last.y);
    place.z = last.z;
    length += distance(last, place);
    line.points.push_back(place);
  }
  if (length < shortest_taught) throw InputError(ProblemCode::TaughtTooShort, {1.0 * number});
  line.radius = radius_of(line.points);
  return line;
}

}  // namespace arcmend
