#include "robot/toolpath.h"

#include "geometry/field_filters.h"
#include "robot/arc_fit.h"
#include "robot/travel.h"
#include "simulate/torch_watch.h"

namespace arcmend {
namespace {

/// Beyond this from straight down, the pool runs.
constexpr double greatest_tilt_at_rest_deg = 60;

double highest_of(const HeightField& field) {
  double highest = -infinity;
  for (const float height : field.values()) highest = std::fmax(highest, height);
  return highest;
}

Frame frame_on(const Face& face, const Box& beads) {
  const Vec2 middle = beads.empty() ? face.nominal.grid().bounds().centre() : beads.centre();
  const double height = height_at(face.nominal, middle);
  return frame_at(*face.chart, at_height(middle, is_metal(height) ? height : 0));
}

/// On the first face to be welded. If the others face much the same way, it leans to suit them all.
Frame work_frame_of(const Survey& survey, const Plan& plan) {
  std::vector<Box> boxes(survey.faces.size());
  for (const Bead& bead : plan.beads) {
    for (const WeldPoint& point : bead.path.points) boxes[survey.damage(bead.damage).face].add(point.at.xy());
  }
  std::vector<Frame> frames;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (!boxes[k].empty()) frames.push_back(frame_on(survey.faces[k], boxes[k]));
  }
  if (frames.empty()) return survey.faces.empty() ? Frame{} : frame_on(survey.faces[0], {});
  Vec3 up;
  for (const Frame& frame : frames) up = up + frame.z;
  const bool alike = std::ranges::all_of(frames, [&](const Frame& f) { return dot(f.z, unit(up)) > 0.7; });
  return frames.size() > 1 && alike ? Frame::facing(frames[0].origin, up, frames[0].x) : frames[0];
}

ArcSetting arc_setting(double current_a, const BeadModel& model) {
  return {std::round(current_a), model.calibration.voltage().at(std::round(current_a))};
}

/// Up the torch from a point of a bead, to the safe height.
Perch perch_over(const WeldPoint& point, const Chart& chart, double safe_height) {
  const double height = std::min(safe_height, chart.ceiling(point.at.xy()) - stick_out);
  const Vec3 torch = torch_at(chart, point.at, point.lean);
  const double way = std::max(0.0, height - point.at.z) * std::hypot(1.0, norm(point.lean));
  return {{chart.to_space(point.at) + way * torch, torch}, &chart, height};
}

class Joiner {
 public:
  Joiner(const Survey& survey, const std::vector<HeightField>& welded, const MotionSettings& settings,
         Toolpath& toolpath)
      : survey_(survey), settings_(settings), navigator_(survey, settings.clearance), toolpath_(toolpath) {
    for (std::size_t k = 0; k < welded.size(); ++k)
      safe_heights_.push_back(std::max(highest_of(survey.faces[k].worn), highest_of(welded[k])) +
                              settings.clearance);
  }

  void add(const Bead& bead, const BeadModel& model) {
    const Chart& chart = *survey_.face_of(bead.damage).chart;
    const double safe_height = safe_heights_[survey_.damage(bead.damage).face];
    const double crater_a = std::max(bead.path.current_a * settings_.crater_current_pct / 100,
                                     model.calibration.currents_a().low);
    toolpath_.operations.push_back(
        {bead.damage, bead.layer, arc_setting(bead.path.current_a, model), arc_setting(crater_a, model)});
    const std::vector<WeldPoint>& points = bead.path.points;
    travel_to(perch_over(points.front(), chart, safe_height));
    for (const WeldPoint& point : points) {
      const bool first = &point == points.data();
      move({chart.to_space(point.at), torch_at(chart, point.at, point.lean)},
           first ? settings_.approach_speed_m_min : point.speed_m_min,
           first ? MoveKind::Approach : MoveKind::Weld);
    }
    last_ = perch_over(points.back(), chart, safe_height);
    move(last_->pose, settings_.approach_speed_m_min, MoveKind::Lift);
  }

  void finish() {
    if (last_) follow(navigator_.way_out(*last_), last_->pose.at);
  }

 private:
  void move(TorchPose pose, double speed_m_min, MoveKind kind) {
    toolpath_.operations.back().moves.push_back({pose.at, pose.torch, speed_m_min, kind});
  }

  void follow(const std::optional<Route>& route, Vec3 place) {
    const Operation& operation = toolpath_.operations.back();
    if (!route && toolpath_.problems.empty())
      toolpath_.problems.push_back(
          {ProblemCode::TravelHit, {1.0 * number_of(operation.damage), 1.0 * operation.layer}, place});
    for (const TorchPose pose : route.value_or(Route{}))
      move(pose, settings_.travel_speed_m_min, MoveKind::Travel);
  }

  void travel_to(const Perch& perch) {
    std::optional<Route> route = last_ ? navigator_.between(*last_, perch) : navigator_.way_out(perch);
    if (route && !last_) std::ranges::reverse(*route);
    follow(route, perch.pose.at);
    move(perch.pose, settings_.travel_speed_m_min, MoveKind::Travel);
  }

  const Survey& survey_;
  const MotionSettings& settings_;
  Navigator navigator_;
  Toolpath& toolpath_;
  std::vector<double> safe_heights_;
  std::optional<Perch> last_;
};

void report_tilts(Toolpath& toolpath) {
  double greatest = 0;
  std::optional<Problem> out_of_position;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      const double tilt =
          std::ceil(degrees(std::acos(std::clamp(dot(move.torch, toolpath.work_frame.z), -1.0, 1.0))));
      if (move.kind != MoveKind::Weld || tilt <= greatest) continue;
      greatest = tilt;
      if (tilt > greatest_tilt_at_rest_deg)
        out_of_position = {ProblemCode::NeedsPositioner, {1.0 * number_of(operation.damage), tilt}, move.to};
    }
  }
  if (out_of_position) toolpath.problems.push_back(*out_of_position);
  if (!toolpath.is_upright()) toolpath.problems.push_back({ProblemCode::TorchTilts, {greatest}});
}

}  // namespace

bool Toolpath::is_upright(const Operation& operation) const {
  return std::ranges::all_of(operation.moves,
                             [&](const Move& move) { return distance(move.torch, work_frame.z) < 1e-6; });
}

bool Toolpath::is_upright() const {
  return std::ranges::all_of(operations, [&](const Operation& operation) { return is_upright(operation); });
}

Toolpath make_toolpath(const Survey& survey, const Plan& plan, const std::vector<HeightField>& welded,
                       const Wires& wires, const MotionSettings& settings, Tolerance tolerance) {
  Toolpath toolpath{work_frame_of(survey, plan)};
  toolpath.part_to_robot = toolpath.work_frame.inverse();
  toolpath.part_to_robot.origin = toolpath.part_to_robot.origin + settings.place;
  Joiner joiner(survey, welded, settings, toolpath);
  for (const Bead& bead : plan.beads) joiner.add(bead, wires[bead.wire]);
  joiner.finish();
  Wire loaded = Wire::Base;
  for (std::size_t k = 0; k < plan.beads.size(); ++k) {
    Operation& operation = toolpath.operations[k];
    operation.pause_after =
        settings.layer_pause && k + 1 < plan.beads.size() && plan.beads[k + 1].layer != operation.layer;
    if (std::exchange(loaded, plan.beads[k].wire) != plan.beads[k].wire) operation.load_first = loaded;
    if (settings.fit_arcs && toolpath.is_upright(operation))
      operation.moves = with_arcs(operation.moves, toolpath.work_frame, tolerance);
  }
  report_tilts(toolpath);
  return toolpath;
}

}  // namespace arcmend
