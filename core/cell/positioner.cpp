#include "cell/positioner.h"

#include "geometry/mesh/primitives.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// Lengths in mm of the built-in shapes.
constexpr double chuck_length = 90;
constexpr double housing_length = 260;
constexpr double faceplate_thickness = 30;
constexpr double tilt_depth = 150;
constexpr double stand_height = 530;
/// The radius of the positioner's housing, in radii of its chuck. Empirical.
constexpr double housing_radii = 1.3;
/// As is usual for such machines.
constexpr double usual_tilt = radians(135);
/// An axis within about 6° of vertical counts as upright. Empirical.
constexpr double upright_cosine = 0.995;
/// A normal with a smaller component across the axis gives no angle to turn to. Empirical.
constexpr double least_radial_share = 0.1;
/// A normal that leans less than this is flat enough whichever way it is turned.
constexpr double least_aiming_share = 0.2;
/// mm. A point nearer to the axis gives no angle to turn to. Empirical.
constexpr double least_aiming_radius = 5;

Frame turning(const Axis& axis, double angle) {
  Frame turn = rotation(axis.direction, angle);
  turn.origin = axis.point - turn.turn(axis.point);
  return turn;
}

Vec3 across(Vec3 axis, Vec3 v) { return v - dot(v, axis) * axis; }

/// The angle about `axis` from one direction to another, nearest to `before`.
double angle_about(Vec3 axis, Vec3 from, Vec3 to, double before) {
  const double angle = std::atan2(dot(cross(from, to), axis), dot(across(axis, from), across(axis, to)));
  return before + std::remainder(angle - before, 2 * pi);
}

std::vector<Piece> one_axis_pieces(double radius) {
  return {
      piece_of(Body::Positioner, Rod{{}, {0, 0, -chuck_length}, radius}, Carrier::Faceplate),
      piece_of(Body::Positioner,
               Rod{{0, 0, -chuck_length}, {0, 0, -chuck_length - housing_length}, housing_radii * radius})};
}

/// A cradle that hangs between two bearings.
std::vector<Piece> two_axis_pieces(double radius) {
  const double hub = std::min(radius, tilt_depth - 2 * faceplate_thickness);
  const double inner = radius + 2 * faceplate_thickness;
  const double outer = inner + chuck_length;
  std::vector<Piece> pieces{
      piece_of(Body::Positioner, Rod{{}, {0, 0, -faceplate_thickness}, radius}, Carrier::Faceplate),
      piece_of(Body::Positioner, Rod{{0, 0, -faceplate_thickness}, {0, 0, -tilt_depth}, 0.8 * hub},
               Carrier::Cradle, Shade::Dark),
      piece_of(Body::Positioner,
               Block{{-hub, -inner, -tilt_depth - hub}, {hub, inner, -tilt_depth + hub / 2}},
               Carrier::Cradle),
      piece_of(
          Body::Positioner,
          Block{{-2 * hub, -outer, -stand_height - faceplate_thickness}, {2 * hub, outer, -stand_height}},
          Carrier::Room, Shade::Dark)};
  for (const double side : {-1, 1}) {
    const auto bearing = [&](double depth, double size) {
      return Rod{{0, side * inner, -depth}, {0, side * outer, -depth}, size};
    };
    pieces.push_back(piece_of(Body::Positioner, beam_between(bearing(tilt_depth, hub),
                                                             bearing(stand_height - 1.3 * hub, 1.5 * hub))));
  }
  return pieces;
}

}  // namespace

Names names(PositionerKind /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"chuck", "turntable", "two-axis"};
  return words;
}

Frame Positioner::cradle_at(ExternalAxes axes) const { return tilt ? turning(*tilt, axes.g2) : Frame{}; }

Frame Positioner::faceplate_at(ExternalAxes axes) const {
  return tilt ? cradle_at(axes).after(turning(turn, axes.g1)) : turning(turn, axes.g1);
}

/// On a round part, a normal leans along the point's own radius, in or out. Turning the point to the station
/// then lets the tilt level it, with no half turn where the lean changes its sign.
ExternalAxes Positioner::axes_for(Vec3 point, Vec3 normal, ExternalAxes before) const {
  if (kind == PositionerKind::Chuck) return {turn_to_top(turn, normal, before.g1)};
  Vec3 aim = across(turn.direction, point - turn.point);
  const Vec3 lean = across(turn.direction, normal);
  const bool leans = tilt && norm(lean) > least_aiming_share;
  if (leans) aim = dot(lean, aim) < 0 && norm(aim) > least_aiming_radius ? -1 * lean : lean;
  ExternalAxes axes{leans || norm(aim) > least_aiming_radius
                        ? angle_about(turn.direction, aim, station, before.g1)
                        : before.g1};
  if (tilt)
    axes.g2 = angle_about(tilt->direction, rotation(turn.direction, axes.g1).turn(normal), {0, 0, 1}, 0);
  return axes;
}

Positioner Positioner::shifted(Vec3 shift) const {
  Positioner moved = *this;
  moved.turn.point = moved.face.origin = face.origin + shift;
  if (moved.tilt) moved.tilt->point = moved.tilt->point + shift;
  return moved;
}

Positioner chuck_at(const Axis& axis) {
  return {PositionerKind::Chuck, axis, std::nullopt, Frame::facing(axis.point, axis.direction, {0, 0, 1})};
}

Positioner PositionerModel::standing_at(const Frame& face, Vec3 station) const {
  Positioner positioner{kind, {face.origin, face.turn(turn_axis)}, std::nullopt, face, station};
  if (tilt_axis) positioner.tilt = {face.to_parent(tilt_axis->point), face.turn(tilt_axis->direction)};
  return positioner;
}

PositionerModel usual_positioner(PositionerKind kind, double diameter, double speed_rad_s) {
  PositionerModel model{.kind = kind,
                        .turn = {std::nullopt, speed_rad_s},
                        .tilt = {Range{-usual_tilt, usual_tilt}, speed_rad_s}};
  if (kind == PositionerKind::TwoAxis) model.tilt_axis = {{0, 0, -tilt_depth}, {0, 1, 0}};
  model.pieces = model.tilt_axis ? two_axis_pieces(diameter / 2) : one_axis_pieces(diameter / 2);
  return model;
}

std::vector<Piece> usual_tailstock() {
  return {piece_of(Body::Tailstock, tapered({{}, {0, 0, 40}, 5}, 28), Carrier::Room, Shade::Dark),
          piece_of(Body::Tailstock, Rod{{0, 0, 40}, {0, 0, 160}, 35}, Carrier::Room, Shade::Dark),
          piece_of(Body::Tailstock, Block{{-250, -80, 160}, {70, 80, 400}})};
}

double turn_to_top(const Axis& axis, Vec3 normal, double before) {
  if (norm(across(axis.direction, normal)) < least_radial_share) return before;
  return angle_about(axis.direction, normal,
                     std::abs(axis.direction.z) > upright_cosine ? -1 * axis.point : Vec3{0, 0, 1}, before);
}

}  // namespace arcmend
