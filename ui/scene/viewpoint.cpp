#include "ui/scene/viewpoint.h"

#include "geometry/mesh/surfels.h"

namespace arcmend {

Frame upright_frame(const ScannedPart& part, DamageId damage) {
  const Survey& survey = part.survey;
  if (damage != DamageId::None)
    return survey.oriented(
        frame_at(*survey.face_of(damage).chart, at_height(survey.damage(damage).deepest.xy(), 0)));
  if (!survey.faces.empty())
    return survey.oriented(
        frame_at(*survey.faces[0].chart, at_height(survey.faces[0].worn.grid().bounds().centre(), 0)));
  const Frame spread = spread_of(part.mesh.vertices).frame;
  Vec3 outward;
  for (const Triangle& triangle : part.mesh.triangles) outward = outward + area_vector(part.mesh, triangle);
  return dot(outward, spread.z) < 0 ? Frame::facing(spread.origin, -1 * spread.z, spread.x) : spread;
}

Vec3 eye_for(Viewpoint viewpoint, const ScannedPart& part, const Mesh& mesh, DamageId damage) {
  constexpr std::array<Vec3, 4> eyes{{{0.22, -0.72, 1}, {0, -1e-3, 1}, {0, -1, 0.12}, {1, 0, 0.12}}};
  if (viewpoint != Viewpoint::Oblique || damage == DamageId::None)
    return eyes[static_cast<std::size_t>(viewpoint)];
  const Frame frame = upright_frame(part, damage);
  for (const Vec3 eye :
       {eyes[0], Vec3{1, -0.2, 1}, Vec3{-1, -0.2, 1}, Vec3{1, -0.1, 0.45}, Vec3{-1, -0.1, 0.45}}) {
    if (!first_hit(mesh, frame.to_parent({0, 0, 5}), frame.turn(eye))) return eye;
  }
  return eyes[0];
}

}  // namespace arcmend
