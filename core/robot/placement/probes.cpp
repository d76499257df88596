#include "robot/placement/probes.h"

#include "procedure/position.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// Points that are not probed may be a little worse, so a probe must have this joint margin and this
/// clearance (mm).
constexpr double least_margin = radians(6);
constexpr double spare_room = 2;
/// mm. The outermost points are also probed this far up the torch, for the retract moves. Empirical.
constexpr double usual_lift = 35;
/// About how many evenly spaced points are probed, for each `Probing`. Empirical.
constexpr std::size_t quick_probes = 40;
constexpr std::size_t close_probes = 400;

/// The planner has already checked the wire and the nozzle on the part, and they are checked again after any
/// lean.
std::vector<Encounter> probed_encounters(const PlacementInput& input, const Setup& setup, Range tilts) {
  std::vector<Encounter> encounters = encounters_in(input.cell, setup);
  std::erase_if(encounters, [](const Encounter& own) {
    return own.moving != nullptr &&
           (own.moving->body == Body::Wire ||
            (own.moving->body == Body::Nozzle && own.struck_carrier() == Carrier::Part));
  });
  input.scene.drop_needless(encounters, setup, tilts);
  for (Encounter& own : encounters) own.margin += own.margin > 0 || own.struck == nullptr ? spare_room : 0;
  return encounters;
}

double margin_of(const Arm& arm, const std::optional<Joints>& joints) {
  return joints ? arm.margin(*joints) : 0;
}

}  // namespace

Probes::Probes(const PlacementInput& input, std::size_t face)
    : input_(input), chart_(*input.survey.faces[face].chart) {
  std::vector<WeldPoint> points;
  for (const Bead& bead : input.plan.beads) {
    if (bead.face == face) std::ranges::copy(bead.path.points, std::back_inserter(points));
  }
  if (points.empty()) return;
  for (int k = 0; k < 8; ++k) {
    const Vec2 way = heading(k * pi / 4);
    const WeldPoint outmost =
        std::ranges::max(points, {}, [&](const WeldPoint& p) { return dot(p.at.xy(), way); });
    probes_.push_back({outmost});
    probes_.push_back({outmost, usual_lift});
    if (input.probing == Probing::Close) {
      for (const double share : {-1.0, -0.5, 0.5, 1.0})
        probes_.push_back({outmost, 0, share * greatest_flat_slope});
    }
    probes_.push_back({std::ranges::max(points, {}, [&](const WeldPoint& p) { return dot(p.lean, way); })});
  }
  const std::size_t even_count = input.probing == Probing::Quick ? quick_probes : close_probes;
  for (std::size_t k = 0; k < points.size(); k += 1 + points.size() / even_count)
    probes_.push_back({points[k]});
}

ExternalAxes Probes::axes_at(const WeldPoint& point, const Setup& setup) const {
  return setup.axes_for(chart_.to_space(point.at), chart_.up(point.at), {});
}

std::vector<Encounter> Probes::encounters_in(const Setup& setup) const {
  Range tilts;
  for (const Probe& probe : probes_) {
    const double tilt = axes_at(probe.point, setup).g2;
    tilts = tilts.with(tilt);
  }
  return probed_encounters(input_, setup, tilts);
}

Rating Probes::rate(const Setup& setup, std::span<const Encounter> encounters, TorchAttitude attitude,
                    Until until) const {
  const Arm* arm = input_.cell.arm();
  const double steepest = std::tan(radians(input_.angles.greatest_tilt_deg));
  Rating rating;
  std::optional<Joints> joints;
  for (const auto& [point, lift, stray] : probes_) {
    const Vec2 lean = at_most(point.lean + attitude.lean, steepest);
    ExternalAxes axes = axes_at(point, setup);
    axes.g1 += stray;
    const Frame part = setup.part_at(axes);
    const Vec3 torch = part.turn(torch_at(chart_, point.at, lean));
    const Vec3 side = tool_side(torch, attitude.twist);
    const Frame tool{part.to_parent(chart_.to_space(point.at)) + lift * torch, -1 * torch, cross(torch, side),
                     side};
    const auto is_clear = [&](CellPose pose) {
      setup.place_carriers(axes, pose);
      pose[Carrier::Torch] = tool;
      return !input_.scene.has_contact(encounters, pose, {0, CollisionScene::Detail::Points});
    };
    if (arm == nullptr) {
      if (is_clear({})) continue;
    } else {
      const std::optional<Joints> found = joints ? arm->follow(tool, *joints) : arm->solve(tool);
      if (!found && !joints) return {probes_.size(), 0};
      const double margin = margin_of(*arm, found);
      rating.margin = std::min(rating.margin, margin);
      if (found) joints = found;
      if (found && margin > least_margin && is_clear(input_.cell.pose_at(*found))) continue;
    }
    ++rating.faults;
    if (until == Until::FirstFault) break;
  }
  return rating;
}

}  // namespace arcmend
