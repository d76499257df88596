#include "robot/path/toolpath.h"

#include "base/invariant.h"
#include "geometry/planar/field_filters.h"
#include "geometry/rotation.h"
#include "robot/path/positioner_turn.h"
#include "robot/path/travel.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// Faces share a work frame if each normal has more than this cosine to their mean. Empirical.
constexpr double least_alike_cosine = 0.7;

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

ArcSetting arc_setting(double current_a, const BeadModel& model) {
  return {std::round(current_a), model.calibration.voltage().at(std::round(current_a))};
}

/// The pose reached by retracting along the torch from a point of a bead to the safe height.
RetractPose retract_over(const WeldPoint& point, const Chart& chart, double safe_height, Nozzle nozzle) {
  const double height = std::min(safe_height, chart.ceiling(point.at.xy()) - nozzle.stick_out);
  const Vec3 torch = torch_at(chart, point.at, point.lean);
  const double way = std::max(0.0, height - point.at.z) * std::hypot(1.0, norm(point.lean));
  return {{chart.to_space(point.at) + way * torch, torch}, &chart, height, point.lean};
}

class Joiner {
 public:
  Joiner(const JoinInput& input, Toolpath& toolpath)
      : survey_(input.survey),
        settings_(input.motion),
        nozzle_(input.nozzle),
        travel_planner_(input.survey, input.motion.clearance, input.nozzle),
        toolpath_(toolpath) {
    for (std::size_t k = 0; k < input.welded.size(); ++k)
      safe_heights_.push_back(std::max(highest_of(survey_.faces[k].worn), highest_of(input.welded[k])) +
                              settings_.clearance);
  }

  void add(const Bead& bead, const BeadModel& model) {
    ARCMEND_REQUIRE(bead.face < survey_.faces.size() && !bead.path.points.empty());
    const Chart& chart = *survey_.faces[bead.face].chart;
    const double safe_height = safe_heights_[bead.face];
    const double crater_a =
        crater_current_a(bead.path.current_a, settings_.crater_current_pct, model.calibration);
    toolpath_.operations.push_back(
        {bead.damage, bead.layer, arc_setting(bead.path.current_a, model), arc_setting(crater_a, model)});
    const std::vector<WeldPoint>& points = bead.path.points;
    travel_to(retract_over(points.front(), chart, safe_height, nozzle_), chart.up(points.front().at));
    for (const WeldPoint& point : points) {
      const bool first = &point == points.data();
      move({chart.to_space(point.at), torch_at(chart, point.at, point.lean)}, chart.up(point.at),
           first ? settings_.approach_speed_m_min : point.speed_m_min,
           first ? MoveKind::Approach : MoveKind::Weld);
      if (first) continue;
      Move& welded = toolpath_.operations.back().moves.back();
      welded.seam_speed_m_min = point.weaving.seam_speed_m_min;
      welded.outputs = point.weaving.outputs;
      if (point.weaving.current_a > 0) welded.arc = arc_setting(point.weaving.current_a, model);
    }
    last_ = retract_over(points.back(), chart, safe_height, nozzle_);
    move(last_->pose, chart.up(points.back().at), settings_.approach_speed_m_min, MoveKind::Lift);
  }

  void finish() {
    if (last_) follow(travel_planner_.way_out(*last_), last_->pose.at);
  }

 private:
  void move(TorchPose pose, Vec3 normal, double speed_m_min, MoveKind kind) {
    toolpath_.operations.back().moves.push_back(
        {pose.at, pose.torch, speed_m_min, kind, MoveShape::Line, normal});
  }

  void follow(const std::optional<Route>& route, Vec3 place) {
    const Operation& operation = toolpath_.operations.back();
    if (!route && toolpath_.problems.empty())
      toolpath_.problems.push_back(
          {ProblemCode::TravelHit, {1.0 * number_of(operation.damage), 1.0 * operation.layer}, place});
    for (const TorchPose pose : route.value_or(Route{}))
      move(pose, pose.torch, settings_.travel_speed_m_min, MoveKind::Travel);
  }

  void travel_to(const RetractPose& retract, Vec3 normal) {
    std::optional<Route> route =
        last_ ? travel_planner_.between(*last_, retract) : travel_planner_.way_out(retract);
    if (route && !last_) std::ranges::reverse(*route);
    follow(route, retract.pose.at);
    move(retract.pose, normal, settings_.travel_speed_m_min, MoveKind::Travel);
  }

  const Survey& survey_;
  const MotionSettings& settings_;
  Nozzle nozzle_;
  TravelPlanner travel_planner_;
  Toolpath& toolpath_;
  std::vector<double> safe_heights_;
  std::optional<RetractPose> last_;
};

/// What the operator is told. It includes the wire's name if the wires have different names.
Phrase wire_label(const Wires& wires, Wire wire) {
  const std::string& name = wires[wire].calibration.wire_name();
  const bool is_distinct =
      !name.empty() && std::ranges::any_of(std::array{Wire::Top, Wire::Butter}, [&](Wire other) {
        return wires[other].calibration.wire_name() != wires.base.calibration.wire_name();
      });
  const Phrase role = std::array{phrase("base wire"), phrase("top wire"), phrase("butter wire")}.at(
      static_cast<std::size_t>(wire));
  return is_distinct ? phrase("Load {0} {1}", role, name) : phrase("Load the {0}", role);
}

}  // namespace

Move on_the_way(const Move& from, Move to, double t) {
  to.set_tool(mix(from.tool(), to.tool(), t));
  to.normal = unit(mix(from.normal, to.normal, t));
  to.axes = between(from.axes, to.axes, t);
  return to;
}

double Toolpath::travel_seconds(std::size_t operation) const {
  const std::vector<Move>& moves = operations[operation].moves;
  Vec3 from = operation > 0 ? operations[operation - 1].moves.back().to : moves.front().to;
  double seconds = 0;
  for (const Move& move : moves) {
    if (move.kind != MoveKind::Weld) seconds += move.seconds_for(distance(from, move.to));
    from = move.to;
  }
  return seconds;
}

bool Toolpath::is_upright(const Operation& operation) const {
  return std::ranges::all_of(operation.moves, [&](const Move& move) {
    return move.is_errand || distance(move.torch, work_frame.z) < 1e-6;
  });
}

bool Toolpath::is_upright() const {
  return std::ranges::all_of(operations, [&](const Operation& operation) { return is_upright(operation); });
}

Frame work_frame_of(const Survey& survey, const Plan& plan) {
  std::vector<Box> boxes(survey.faces.size());
  for (const Bead& bead : plan.beads) {
    for (const WeldPoint& point : bead.path.points) boxes[bead.face].add(point.at.xy());
  }
  std::vector<Frame> frames;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (!boxes[k].empty()) frames.push_back(frame_on(survey.faces[k], boxes[k]));
  }
  if (frames.empty()) return survey.faces.empty() ? Frame{} : survey.oriented(frame_on(survey.faces[0], {}));
  Vec3 up;
  for (const Frame& frame : frames) up = up + frame.z;
  const bool alike =
      std::ranges::all_of(frames, [&](const Frame& f) { return dot(f.z, unit(up)) > least_alike_cosine; });
  return survey.oriented(frames.size() > 1 && alike ? Frame::facing(frames[0].origin, up, frames[0].x)
                                                    : frames[0]);
}

Toolpath make_toolpath(const JoinInput& input, std::size_t first_bead) {
  const std::vector<Bead>& beads = input.plan.beads;
  ARCMEND_REQUIRE(input.welded.size() == input.survey.faces.size() &&
                  std::ranges::is_sorted(beads, {}, &Bead::layer));
  Toolpath toolpath{work_frame_of(input.survey, input.plan)};
  Joiner joiner(input, toolpath);
  Wire loaded = Wire::Base;
  for (std::size_t k = first_bead; k < beads.size(); ++k) {
    joiner.add(beads[k], input.wires[beads[k].wire]);
    Operation& operation = toolpath.operations.back();
    operation.beads_before = k;
    operation.face = beads[k].face;
    operation.bead =
        static_cast<int>(std::ranges::count(std::span(beads).first(k + 1), operation.layer, &Bead::layer));
    operation.pause_after =
        input.motion.layer_pause && k + 1 < beads.size() && beads[k + 1].layer != operation.layer;
    if (std::exchange(loaded, beads[k].wire) != beads[k].wire)
      operation.load_first = wire_label(input.wires, loaded);
  }
  joiner.finish();
  return toolpath;
}

Toolpath mounted(Toolpath toolpath, const Setup& setup, std::span<const double> twists, Turning turning) {
  toolpath.setup = setup;
  ExternalAxes axes;
  for (Operation& operation : toolpath.operations) {
    const bool stands_still = needs_no_turning(operation, setup);
    for (Move& move : operation.moves)
      move.axes = axes = stands_still ? ExternalAxes{axes.g1} : setup.axes_for(move.to, move.normal, axes);
    if (setup.positioner && turning == Turning::OneWay) turn_one_way(operation);
    for (Move& move : operation.moves) {
      const Frame part = setup.part_at(move.axes);
      move.side = part.turn_back(tool_side(part.turn(move.torch), twists[operation.face]));
    }
  }
  return toolpath;
}

}  // namespace arcmend
