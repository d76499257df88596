#include "finish/cutter.h"

#include <array>

namespace arcmend {
namespace {

/// The halvings that find where a bull-nose cutter touches an edge.
constexpr int contact_halvings = 26;

/// Where the cutter touches an endless line, measured along it from the point that is nearest to the axis.
/// `half` is half of the line's length under the cutter.
double contact_along(const Cutter& cutter, double aside, double half, double slope) {
  if (cutter.flat_radius() == 0) return slope * half / std::sqrt(1 + square(slope));
  if (cutter.corner == 0) return std::copysign(half, slope);
  // The cutter's section is convex, so it is as steep as the line at only one place.
  double low = 0;
  double high = half;
  for (int k = 0; k < contact_halvings; ++k) {
    const double along = (low + high) / 2;
    const double reach = norm(Vec2{along, aside});
    const double out = std::max(0.0, reach - cutter.flat_radius());
    const bool is_steeper =
        square(out * along) > square(slope * reach) * (square(cutter.corner) - square(out));
    (is_steeper ? high : low) = along;
  }
  return std::copysign(low, slope);
}

}  // namespace

Names names(CutterKind /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"ball", "flat-end", "bull-nose"};
  return words;
}

CutterKind Cutter::kind() const {
  if (corner == 0) return CutterKind::Flat;
  return corner < radius ? CutterKind::BullNose : CutterKind::Ball;
}

double Cutter::tip_on_edge(Vec2 place, Vec3 from, Vec3 to) const {
  const Vec2 run = (to - from).xy();
  const Vec2 offset = place - from.xy();
  const double length = norm(run);
  if (length < 1e-9)
    return norm(offset) < radius ? std::max(from.z, to.z) - rise_at(norm(offset)) : -infinity;
  const double aside = cross(run, offset) / length;
  if (std::abs(aside) >= radius) return -infinity;
  const double half = std::sqrt(square(radius) - square(aside));
  const double along = dot(run, offset) / length;
  if (along + half < 0 || along - half > length) return -infinity;
  const double slope = (to.z - from.z) / length;
  const double touch = std::clamp(along + contact_along(*this, aside, half, slope), 0.0, length);
  return from.z + slope * touch - rise_at(norm(Vec2{touch - along, aside}));
}

}  // namespace arcmend
