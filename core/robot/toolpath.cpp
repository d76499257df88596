#include "robot/toolpath.h"

#include "geometry/field_filters.h"
#include "robot/arc_fit.h"

namespace arcmend {
namespace {

double highest_of(const HeightField& field) {
  double highest = -infinity;
  for (const float height : field.values()) highest = std::fmax(highest, height);
  return highest;
}

Frame work_frame_of(const Survey& survey, const Plan& plan) {
  Box box;
  for (const Bead& bead : plan.beads) {
    for (const WeldPoint& point : bead.path.points) box.add(point.at.xy());
  }
  const Vec2 middle = box.empty() ? survey.nominal.grid().bounds().centre() : box.centre();
  const double height = height_at(survey.nominal, middle);
  return frame_at(*survey.chart, at_height(middle, is_metal(height) ? height : 0));
}

ArcSetting arc_setting(double current_a, const BeadModel& model) {
  return {std::round(current_a), model.calibration.voltage().at(std::round(current_a))};
}

Operation operation_for(const Bead& bead, const Chart& chart, double safe_height, const BeadModel& model,
                        const MotionSettings& settings) {
  const double crater_a =
      std::max(bead.path.current_a * settings.crater_current_pct / 100, model.calibration.currents_a().low);
  Operation operation{bead.damage, bead.layer, arc_setting(bead.path.current_a, model),
                      arc_setting(crater_a, model)};
  const auto add = [&](Vec3 at, double speed, MoveKind kind) {
    operation.moves.push_back({chart.to_space(at), chart.up(at), speed, kind});
  };
  const std::vector<WeldPoint>& points = bead.path.points;
  add(at_height(points.front().at.xy(), safe_height), settings.travel_speed_m_min, MoveKind::Travel);
  add(points.front().at, settings.approach_speed_m_min, MoveKind::Approach);
  for (const WeldPoint& point : std::span(points).subspan(1))
    add(point.at, point.speed_m_min, MoveKind::Weld);
  add(at_height(points.back().at.xy(), safe_height), settings.approach_speed_m_min, MoveKind::Lift);
  return operation;
}

}  // namespace

Toolpath make_toolpath(const Survey& survey, const Plan& plan, const HeightField& welded,
                       const BeadModel& model, const MotionSettings& settings, Tolerance tolerance) {
  Toolpath toolpath{work_frame_of(survey, plan)};
  toolpath.part_to_robot = toolpath.work_frame.inverse();
  toolpath.part_to_robot.origin = toolpath.part_to_robot.origin + settings.place;
  const double safe_height = std::max(highest_of(survey.worn), highest_of(welded)) + settings.clearance;
  for (std::size_t k = 0; k < plan.beads.size(); ++k) {
    Operation operation = operation_for(plan.beads[k], *survey.chart, safe_height, model, settings);
    operation.pause_after =
        settings.layer_pause && k + 1 < plan.beads.size() && plan.beads[k + 1].layer != operation.layer;
    if (settings.fit_arcs) operation.moves = with_arcs(operation.moves, toolpath.work_frame, tolerance);
    toolpath.operations.push_back(std::move(operation));
  }
  return toolpath;
}

}  // namespace arcmend
