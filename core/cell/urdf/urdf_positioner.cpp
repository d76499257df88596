#include "cell/urdf/urdf_positioner.h"

namespace arcmend {
namespace {

/// For a joint whose file gives no speed. It is low, so that the check errs on the safe side.
constexpr double assumed_turn_rad_s = radians(30);
/// The sine by which an axis may miss being level or upright, and the mm by which the face may miss its axis.
constexpr double axis_tolerance = 0.002;
constexpr double centre_tolerance = 0.5;

Drive drive_of(const UrdfLink& link) {
  return {link.limits, link.speed_rad_s > 0 ? link.speed_rad_s : assumed_turn_rad_s};
}

/// The middle of the face, and the direction out of it.
Axis face_of(const UrdfTree& tree, const std::vector<Frame>& frames, std::size_t last) {
  const std::optional<std::size_t> tool = tree.fixed_to(last, "tool0");
  const std::optional<std::size_t> flange = tree.fixed_to(last, "flange");
  if (!tool && !flange)
    throw urdf_refusal(tree.source, phrase("its last link carries no link called tool0 or flange"));
  const Frame& end = frames[tool.value_or(flange.value_or(0))];
  const Axis face{end.origin, tool ? end.z : end.x};
  const Vec3 axis = frames[last].turn(tree.links[last].axis);
  if (norm(cross(face.direction, axis)) > axis_tolerance ||
      face.meridian_of(frames[last].origin).x > centre_tolerance)
    throw urdf_refusal(tree.source, phrase("its face does not lie on its last axis"));
  return face;
}

}  // namespace

PositionerModel positioner_from(const UrdfTree& tree) {
  const std::vector<std::size_t> chain = tree.chain({1, 2});
  const std::vector<Frame> frames = tree.frames_at(chain, std::array{0.0, 0.0});
  const auto axis_of = [&](std::size_t link) { return frames[link].turn(tree.links[link].axis); };
  const Axis out = face_of(tree, frames, chain.back());
  const bool faces_up = distance(out.direction, {0, 0, 1}) < axis_tolerance;
  PositionerModel model{faces_up ? PositionerKind::Turntable : PositionerKind::Chuck,
                        {0, 0, std::copysign(1.0, dot(axis_of(chain.back()), out.direction))}};
  model.turn = drive_of(tree.links[chain.back()]);
  Frame face = Frame::facing(out.point, out.direction, faces_up ? Vec3{1, 0, 0} : Vec3{0, 0, 1});
  if (chain.size() == 2) {
    if (!faces_up || std::abs(axis_of(chain[0]).z) > axis_tolerance)
      throw urdf_refusal(tree.source,
                         phrase("at zero, its face must look up and its first axis must be level"));
    face = Frame::facing(out.point, out.direction, cross(axis_of(chain[0]), out.direction));
    model.kind = PositionerKind::TwoAxis;
    model.tilt_axis = {face.to_local(frames[chain[0]].origin), {0, 1, 0}};
    model.tilt = drive_of(tree.links[chain[0]]);
  }
  for (std::size_t k = 0; k < tree.links.size(); ++k) {
    const std::size_t mover = tree.mover_of(k);
    const Carrier moving = mover == chain.back() ? Carrier::Faceplate : Carrier::Cradle;
    for (const Mesh& shape : tree.links[k].shapes)
      model.pieces.push_back(piece_of(Body::Positioner, placed(shape, face.inverse().after(frames[k])),
                                      mover == 0 ? Carrier::Room : moving));
  }
  if (model.pieces.empty())
    throw urdf_refusal(tree.source, phrase("its link {0} has no shape, so collisions cannot be checked",
                                           tree.links[chain.back()].name));
  return model;
}

}  // namespace arcmend
