#include "plan/torch/taught_passes.h"

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "plan/path/seam.h"

namespace arcmend {
namespace {

/// The direction of a taught line is measured over this many mm on each side of a point. Empirical.
constexpr double direction_span = 1;

/// The smallest radius in mm of an offset pass on the inside of a curve. Empirical.
constexpr double least_bend_radius = 0.5;

/// The surface is blurred over this many mm to remove its ripple. Empirical.
constexpr double ripple_blur = 1;

/// How far in mm a straight move may depart from a curved chart. Empirical.
constexpr double greatest_taught_sag = 0.2;

/// Metal this many mm above the seam is a wall. It is more than the height of a neighbouring bead.
constexpr double wall_height = 3.5;

/// A weave stops this many mm short of a wall. Empirical.
constexpr double taught_wall_gap = 0.5;

PlanSettings settings_for(const TaughtBead& bead, PlanSettings settings) {
  settings.weld = {bead.current_a.value_or(settings.weld.current_a),
                   bead.speed_m_min.value_or(settings.weld.speed_m_min)};
  settings.speed_range_m_min = {settings.weld.speed_m_min, settings.weld.speed_m_min};
  if (bead.weave || bead.amplitude) settings.weave.measured_width.reset();
  settings.weave.pattern = bead.weave.value_or(settings.weave.pattern);
  settings.weave.amplitude = bead.amplitude.value_or(settings.weave.amplitude);
  settings.torch.push_deg = bead.push_deg.value_or(settings.torch.push_deg);
  settings.torch.work_deg = bead.work_deg.value_or(settings.torch.work_deg);
  return settings;
}

Polyline beside(const TaughtLine& line, double offset, const Chart& chart) {
  WeldPath path;
  for (const Vec3 point : line.points) path.points.push_back({point});
  const Seam seam(path, chart);
  Polyline pass;
  for (const double station : seam.stations())
    pass.push_back(seam.at(station).at.xy() + offset * seam.left_at(station, direction_span));
  return pass;
}

Polyline checked_pass(const TaughtPasses& taught_passes, const TaughtLine& line, double offset,
                      const Face& face) {
  const WeaveSettings& weave = taught_passes.settings.weave;
  const double bend = std::abs(line.radius) - (line.radius > 0 ? offset : -offset);
  if (bend < least_bend_radius) throw InputError(ProblemCode::TaughtPastCentre, {1.0 * taught_passes.number});
  if (const double across = weave.amplitude * cycle_of(weave).breadth(); across > 2 * bend)
    throw InputError(ProblemCode::WeaveWiderThanBend,
                     {across, 1.0 * taught_passes.number, rounded(2 * bend, 1)});
  Polyline pass = beside(line, offset, *face.chart);
  if (!std::ranges::all_of(pass, [&](Vec2 place) { return is_metal(height_at(face.worn, place)); }))
    throw InputError(ProblemCode::TaughtOffPart, {1.0 * taught_passes.number});
  return pass;
}

}  // namespace

std::vector<TaughtPasses> taught_passes_of(const Survey& survey, const BeadModel& model,
                                           const PlanSettings& settings) {
  std::vector<TaughtPasses> all_taught;
  for (const TaughtBead& bead : settings.taught) {
    const int number = static_cast<int>(all_taught.size()) + 1;
    const TaughtLine line = line_of(bead, number, survey);
    const PlanSettings own = settings_for(bead, settings);
    TaughtPasses taught_passes{number, bead, own, SpeedTable(model, own), line.face};
    const double pitch = bead.pitch.value_or(taught_passes.speeds.nominal().pitch);
    for (int layer = 0; layer < bead.layers; ++layer) {
      std::vector<Polyline> passes;
      for (const double offset : bead.offsets_in(layer))
        passes.push_back(checked_pass(taught_passes, line, offset * pitch, survey.faces[line.face]));
      taught_passes.layers.push_back(std::move(passes));
    }
    all_taught.push_back(std::move(taught_passes));
  }
  return all_taught;
}

WeldPath seam_on(const HeightField& surface, const Polyline& pass, const TaughtPasses& taught_passes,
                 const Chart& chart) {
  const PlanSettings& settings = taught_passes.settings;
  const Grid window =
      surface.grid().window_round(bounds_of(pass).grown(taught_passes.speeds.nominal().width));
  const HeightField ground = blurred(surface.cropped(window, no_metal), ripple_blur);
  std::vector<Vec3> points;
  points.reserve(pass.size());
  for (const Vec2 place : pass) points.push_back(at_height(place, height_at(ground, place)));
  WeldPath seam{settings.weld.current_a, {}, taught_passes.speeds.spread()};
  for (const Vec3 point : bent(reduced(points, settings.tolerance), chart, greatest_taught_sag))
    seam.points.push_back({point, settings.weld.speed_m_min});
  return seam;
}

WeaveBed bed_on(const HeightField& surface, const Chart& chart) {
  return {
      chart,
      [&surface](Vec3 seam, Vec2 place) { return surface.value_or(place, no_metal) < seam.z + wall_height; },
      taught_wall_gap};
}

}  // namespace arcmend
