#include "plan/torch/taught_passes.h"

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "plan/path/seam.h"

namespace arcmend {
namespace {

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
    pass.push_back(seam.at(station).at.xy() + offset * seam.left_at(station, 1));
  return pass;
}

Polyline checked_pass(const Lesson& lesson, const TaughtLine& line, double offset, const Face& face) {
  const WeaveSettings& weave = lesson.settings.weave;
  const double bend = std::abs(line.radius) - (line.radius > 0 ? offset : -offset);
  if (bend < 0.5) throw InputError(ProblemCode::TaughtPastCentre, {1.0 * lesson.number});
  if (const double across = weave.amplitude * cycle_of(weave).breadth(); across > 2 * bend)
    throw InputError(ProblemCode::WeaveWiderThanBend, {across, 1.0 * lesson.number, rounded(2 * bend, 1)});
  Polyline pass = beside(line, offset, *face.chart);
  if (!std::ranges::all_of(pass, [&](Vec2 place) { return is_metal(height_at(face.worn, place)); }))
    throw InputError(ProblemCode::TaughtOffPart, {1.0 * lesson.number});
  return pass;
}

}  // namespace

std::vector<Lesson> lessons_of(const Survey& survey, const BeadModel& model, const PlanSettings& settings) {
  std::vector<Lesson> lessons;
  for (const TaughtBead& bead : settings.taught) {
    const int number = static_cast<int>(lessons.size()) + 1;
    const TaughtLine line = line_of(bead, number, survey);
    const PlanSettings own = settings_for(bead, settings);
    Lesson lesson{number, bead, own, SpeedLadder(model, own), line.face};
    const double pitch = bead.pitch.value_or(lesson.speeds.nominal().pitch);
    for (int layer = 0; layer < bead.layers; ++layer) {
      std::vector<Polyline> passes;
      for (const double offset : bead.offsets_in(layer))
        passes.push_back(checked_pass(lesson, line, offset * pitch, survey.faces[line.face]));
      lesson.layers.push_back(std::move(passes));
    }
    lessons.push_back(std::move(lesson));
  }
  return lessons;
}

WeldPath seam_on(const HeightField& surface, const Polyline& pass, const Lesson& lesson, const Chart& chart) {
  constexpr double greatest_sag = 0.2;
  const PlanSettings& settings = lesson.settings;
  const Grid window = surface.grid().window_round(bounds_of(pass).grown(lesson.speeds.nominal().width));
  const HeightField ground = blurred(surface.cropped(window, no_metal), 1);
  std::vector<Vec3> points;
  points.reserve(pass.size());
  for (const Vec2 place : pass) points.push_back(at_height(place, height_at(ground, place)));
  WeldPath seam{settings.weld.current_a, {}, lesson.speeds.spread()};
  for (const Vec3 point : bent(reduced(points, settings.tolerance), chart, greatest_sag))
    seam.points.push_back({point, settings.weld.speed_m_min});
  return seam;
}

WeaveBed bed_on(const HeightField& surface, const Chart& chart) {
  constexpr double wall_height = 3.5;  // More than the bead beside it.
  return {
      chart,
      [&surface](Vec3 seam, Vec2 place) { return surface.value_or(place, no_metal) < seam.z + wall_height; },
      0.5};
}

}  // namespace arcmend
