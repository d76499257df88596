#include "ui/model/bead_picking.h"

namespace arcmend {
namespace {

/// mm. Paths are drawn this far over the tip.
constexpr double drawn_lift = 1;

/// The least distance of the bead from the ray, where it faces the eye.
double gap_of(const Bead& bead, const Chart& chart, const Frame& eye) {
  double gap = infinity;
  std::optional<Vec2> before;
  for (const WeldPoint& point : bead.centre_line().points) {
    const Vec2 seen = eye.to_local(chart.to_space(point.at + Vec3{0, 0, drawn_lift})).xy();
    const double own =
        norm(mix(before.value_or(seen), seen, nearest_fraction({}, before.value_or(seen), seen)));
    if (own < gap && dot(chart.up(point.at), eye.z) < 0) gap = own;
    before = seen;
  }
  return gap;
}

}  // namespace

std::optional<std::size_t> bead_along(const Axis& ray, int layer, const Survey& survey,
                                      const Repair& repair) {
  const Frame eye = Frame::facing(ray.point, ray.direction);
  const std::vector<Bead>& beads = repair.plan.beads;
  std::optional<std::size_t> found;
  double least = repair.wires.base.shape(repair.settings.weld).width / 2;
  for (std::size_t k = beads.size(); k-- > 0;) {
    if (found && beads[k].layer != beads[*found].layer) break;
    const double gap =
        beads[k].layer > layer ? infinity : gap_of(beads[k], *survey.faces[beads[k].face].chart, eye);
    if (gap < least) std::tie(found, least) = std::pair(k, gap);
  }
  return found;
}

}  // namespace arcmend
