#include "cell/cell.h"

#include "cell/arm_pieces.h"
#include "cell/urdf/urdf_positioner.h"
#include "geometry/rotation.h"
#include "io/fingerprint.h"

namespace arcmend {
namespace {

/// mm. Links that are this near at rest are one joint's housing, and never part.
constexpr double housing_gap = 1;
/// mm. Links that are this near at rest were built so. Empirical.
constexpr double built_close = 6;
/// A chuck whose axis has a greater cosine to the vertical is a turntable.
constexpr double turntable_cosine = 0.9999;

/// The number of joints between the floor and a piece. Levers count as the upper arm.
int depth_of(const Piece& piece) {
  if (piece.carrier >= Carrier::FirstLever) return static_cast<int>(Carrier::Link2);
  return static_cast<int>(std::min(piece.carrier, Carrier::Link6));
}

/// Pieces that are built close together keep half of their gap at rest, if that is less than the safety
/// distance. The closest need only not touch.
double margin_to_keep(double safety_distance, const std::function<bool(double)>& is_within) {
  constexpr int halvings = 8;
  Range gap{built_close, 2 * safety_distance};
  if (is_within(gap.low)) return 0;
  if (!is_within(gap.high)) return safety_distance;
  for (int k = 0; k < halvings; ++k) {
    const double middle = (gap.low + gap.high) / 2;
    (is_within(middle) ? gap.high : gap.low) = middle;
  }
  return std::floor(gap.low / 2);
}

/// Only several of a kind need numbers.
std::vector<Piece> numbered(std::vector<Piece> pieces) {
  for (std::size_t k = 0; pieces.size() > 1 && k < pieces.size(); ++k) {
    if (pieces[k].name.empty()) pieces[k].name = std::to_string(k + 1);
  }
  return pieces;
}

}  // namespace

WeldCell::WeldCell(CellSettings settings, Nozzle nozzle)
    : settings_(std::move(settings)), straight_torch_(straight_torch_of(settings_, nozzle)) {
  const Frame tool = frame_from_angles(settings_.tool_tip, {0, settings_.tool_angle_deg, 0});
  pieces_ = torch_pieces(settings_, nozzle, tool);
  if (const std::optional<Robot> robot = load_robot(settings_.robot, settings_.post)) {
    append(pieces_, arm_pieces(*robot));
    arm_.emplace(*robot, tool);
    add_self_pairs(*robot);
  }
  if (settings_.post && settings_.post != make())
    throw InputError(ProblemCode::PostNotForRobot, {brand_of(*settings_.post)});
  add_furniture();
  add_positioners();
}

/// Neighbouring links are kept apart by their joint's limits.
void WeldCell::add_self_pairs(const Robot& robot) {
  Joints rest{};
  std::ranges::transform(robot.joints, rest.begin(), &Joint::zero);
  const CellPose pose = pose_at(rest);
  for (std::size_t outer = 0; outer < pieces_.size(); ++outer) {
    for (std::size_t inner = 0; inner < pieces_.size(); ++inner) {
      const Piece& a = pieces_[outer];
      const Piece& b = pieces_[inner];
      if (depth_of(a) < depth_of(b) + 2 || a.carrier >= Carrier::FirstLever) continue;
      const Frame relative = pose[b.carrier].after(b.place).inverse().after(pose[a.carrier].after(a.place));
      const auto is_within = [&](double margin) {
        return distance(b.solid->box(), relative.to_parent(a.solid->sphere().centre)) <
                   a.solid->sphere().radius + margin &&
               a.solid->is_within(relative, *b.solid, margin);
      };
      const bool may_be_joined = a.carrier != Carrier::Torch || b.carrier == Carrier::Link4;
      if (may_be_joined && is_within(housing_gap)) continue;
      self_pairs_.push_back({outer, inner, margin_to_keep(settings_.safety_distance, is_within)});
    }
  }
}

void WeldCell::add_furniture() {
  const auto add = [&](Piece piece, Handle handle) {
    furniture_.emplace_back(std::move(piece)).handle = handle;
  };
  for (std::size_t k = 0; k < settings_.fixtures.size(); ++k)
    add(piece_of(Body::Fixture, settings_.fixtures[k]), {Handle::Kind::FixtureBox, k});
  for (std::size_t k = 0; k < settings_.fixture_shapes.size(); ++k)
    add(piece_from(Body::Fixture, settings_.fixture_shapes[k]), {Handle::Kind::FixtureShape, k});
  furniture_ = numbered(std::move(furniture_));
  for (const Block& table : settings_.table) add(piece_of(Body::Table, table), {Handle::Kind::Table});
  for (const GivenShape& shape : settings_.tailstock_shapes)
    tailstock_.push_back(piece_from(Body::Tailstock, shape));
  if (settings_.has_tailstock && tailstock_.empty()) tailstock_ = usual_tailstock();
}

void WeldCell::add_positioners() {
  using enum PositionerKind;
  for (const PositionerKind kind : {Chuck, Turntable, TwoAxis})
    positioners_.push_back(
        usual_positioner(kind, settings_.chuck_diameter, radians(settings_.positioner_speed_deg_s)));
  positioner_kind_ = settings_.positioner_kind;
  if (!settings_.positioner_file.empty()) {
    PositionerModel own = positioner_from(load_urdf(settings_.positioner_file));
    if (positioner_kind_.value_or(own.kind) != own.kind)
      throw InputError(ProblemCode::PositionerOfOtherKind,
                       {settings_.positioner_file.string(), phrase(name_of(own.kind))});
    positioner_kind_ = own.kind;
    positioners_[static_cast<std::size_t>(*positioner_kind_)] = std::move(own);
  }
  const bool is_described = settings_.positioner_at || !tailstock_.empty() ||
                            settings_.positioner_axis != CellSettings{}.positioner_axis;
  if (!positioner_kind_ && is_described)
    positioner_kind_ = unit(settings_.positioner_axis).z > turntable_cosine ? Turntable : Chuck;
  if (const std::optional<double> travel_deg = settings_.positioner_travel_deg) {
    for (PositionerModel& model : positioners_)
      model.turn.travel = {-radians(*travel_deg), radians(*travel_deg)};
  }
}

CellPose WeldCell::pose_at(const Joints& joints) const {
  CellPose pose;
  if (!arm_) return pose;
  const Posture posture = arm_->posture(joints);
  for (std::size_t k = 0; k < joint_count; ++k) pose[link_carrier(k)] = posture.joints[k];
  pose[Carrier::Torch] = posture.tool;
  const Robot& robot = arm_->robot();
  for (std::size_t k = 0; k < robot.levers.size(); ++k) {
    const auto& [parent, axis, joint, ratio] = robot.levers[k];
    pose[lever_carrier(k)] =
        pose[parent].after(axis.turning(ratio * (joints[joint] - robot.joints[joint].zero)));
  }
  return pose;
}

std::string WeldCell::fingerprint() const {
  std::string text = is_robot_word(settings_.robot) ? "" : fingerprint_of_file(settings_.robot);
  if (!settings_.positioner_file.empty()) text += fingerprint_of_file(settings_.positioner_file);
  for (const std::vector<Piece>* pieces :
       {&pieces_, &furniture_, &tailstock_,
        &positioner(positioner_kind_.value_or(PositionerKind::Chuck)).pieces}) {
    for (const Piece& piece : *pieces) {
      const std::vector<Vec3>& vertices = piece.solid->mesh().vertices;
      text += fingerprint_of_text(
          {reinterpret_cast<const char*>(vertices.data()), vertices.size() * sizeof(Vec3)});
    }
  }
  return fingerprint_of_text(text);
}

void require_cell_files(CellSettings settings) {
  // These may disagree with a file while the user changes one thing at a time.
  settings.post.reset();
  settings.positioner_kind.reset();
  const WeldCell cell(std::move(settings), {});
}

}  // namespace arcmend
