#include "job/last_check/claims.h"

namespace arcmend {
namespace {

/// A gap reaches this many times the square root of its area from its place, which may be on its rim.
constexpr double gap_reach = 1.5;
/// On one line of a stroke, however long it is.
constexpr int most_erase_steps = 1000;

/// Columns from the worn surface up to the nominal one.
std::vector<Vec3> points_in(const Damage& damage, const Face& face) {
  const Grid& grid = face.worn.grid();
  const int stride = std::max(1, floor_to_int(claim_spacing / grid.cell));
  std::vector<Vec3> points{face.chart->to_space(damage.deepest)};
  grid.for_each_in(damage.bounds, [&](Cell c) {
    if (c.i % stride != 0 || c.j % stride != 0 || face.labels[c] != damage.id || !is_metal(face.worn[c]))
      return;
    const double depth = std::fmax(0, face.nominal[c] - face.worn[c]);
    const int steps = std::max(1, ceil_to_int(depth / claim_spacing));
    for (int step = 0; step < steps; ++step)
      points.push_back(
          face.chart->to_space(at_height(grid.centre(c), face.worn[c] + depth * (step + 0.5) / steps)));
  });
  return points;
}

}  // namespace

std::vector<Claim> claims_of(const Survey& survey, const PlanSettings& settings, const Cladding& cladding) {
  std::vector<Claim> claims;
  claims.reserve(survey.damages.size());
  for (const Damage& damage : survey.damages) {
    const Face& face = survey.faces[damage.face];
    claims.push_back({number_of(damage.id), settings.welds(damage), damage.area_mm2,
                      settings.allowance + (cladding.is_wanted() ? cladding.thickness : 0),
                      face.chart->up(damage.deepest), points_in(damage, face)});
  }
  return claims;
}

std::vector<Ball> erased_by(std::span<const Mark> marks) {
  std::vector<Ball> balls;
  for (const Mark& mark : marks) {
    for (std::size_t k = 0; mark.kind == MarkKind::Erase && k < mark.points.size(); ++k) {
      const Vec3 from = mark.points[k > 0 ? k - 1 : 0];
      const int steps =
          std::clamp(ceil_to_int(distance(from, mark.points[k]) / claim_spacing), 1, most_erase_steps);
      for (int step = 1; step <= steps; ++step)
        balls.push_back({mix(from, mark.points[k], 1.0 * step / steps), mark.radius});
    }
  }
  return balls;
}

std::vector<Ball> gaps_in(const Survey& survey) {
  std::vector<Ball> gaps;
  for (const Problem& problem : survey.problems) {
    if (problem.code == ProblemCode::GapBridged && problem.place)
      gaps.push_back({*problem.place, gap_reach * std::sqrt(std::get<double>(problem.figures[0]))});
  }
  return gaps;
}

}  // namespace arcmend
