#pragma once

#include "base/range.h"
#include "cell/piece.h"
#include "geometry/axis.h"

namespace arcmend {

enum class PositionerKind { Chuck, Turntable, TwoAxis };

Names names(PositionerKind /*tag*/);

/// The positioner's angles. G1 turns the part, and G2 tilts it with its faceplate.
struct ExternalAxes {
  double g1 = 0;
  double g2 = 0;
};

inline ExternalAxes between(ExternalAxes from, ExternalAxes to, double t) {
  return {std::lerp(from.g1, to.g1, t), std::lerp(from.g2, to.g2, t)};
}

/// The greater of the two axes' turns.
inline double turn_between(ExternalAxes from, ExternalAxes to) {
  return std::max(std::abs(to.g1 - from.g1), std::abs(to.g2 - from.g2));
}

/// What an axis of a positioner can do.
struct Drive {
  std::optional<Range> travel;  ///< Unset: endless.
  double speed_rad_s = 0;
};

/// Where a positioner stands, in the robot's frame and with its axes at zero.
struct Positioner {
  PositionerKind kind{};
  Axis turn;  ///< Through the middle of its face. G1 is right-handed about it.
  std::optional<Axis> tilt;
  Frame face;    ///< Its z points out of the face. A chuck's x is up, and a tilt axis runs along y.
  Vec3 station;  ///< Of a turntable or two axes: the level direction to which each point is turned for
                 ///< welding.

  /// The motions of the cradle and of the faceplate, from zero.
  Frame cradle_at(ExternalAxes axes) const;
  Frame faceplate_at(ExternalAxes axes) const;

  /// The angles, nearest to `before`, that bring a point with this normal into position. Both are given with
  /// the axes at zero.
  ExternalAxes axes_for(Vec3 point, Vec3 normal, ExternalAxes before) const;

  Positioner shifted(Vec3 shift) const;
};

/// A chuck whose face is at the axis's point.
Positioner chuck_at(const Axis& axis);

/// A kind of positioner, in the frame of its face.
struct PositionerModel {
  PositionerKind kind{};
  Vec3 turn_axis{0, 0, 1};
  std::optional<Axis> tilt_axis;
  Drive turn;
  Drive tilt;
  std::vector<Piece> pieces;

  Positioner standing_at(const Frame& face, Vec3 station) const;
};

/// The built-in shapes round a chuck or faceplate of this diameter. Both axes have that top speed.
PositionerModel usual_positioner(PositionerKind kind, double diameter, double speed_rad_s);

/// A live centre in its quill and housing, seen from the part's end with Z away from the chuck and X up.
std::vector<Piece> usual_tailstock();

/// The rotation about `axis` that brings `normal` closest to straight up. Whole turns are added to keep it
/// nearest to `before`. If the axis is upright, the normal is turned to face the robot.
double turn_to_top(const Axis& axis, Vec3 normal, double before);

}  // namespace arcmend
