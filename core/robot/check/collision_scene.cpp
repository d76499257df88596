#include "robot/check/collision_scene.h"

#include "geometry/box.h"
#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

/// mm. The nozzle is shrunk by this to allow for scan noise, which the planner's own nozzle check does not
/// see.
constexpr double grazing = 0.5;
/// mm. A mesh is only a surface, so a point of the weld is found in a layer of this depth.
constexpr double least_skin = 1;
/// mm. Something that is this near to the part at rest holds it.
constexpr double support_gap = 2;
/// mm. The part and its weld may reach this far beyond its sample points. Empirical.
constexpr double outline_slack = 15;
constexpr int outline_discs = 8;
constexpr double tilt_step = radians(2);

std::vector<PointTree::Point> staged(std::span<const Vec3> collision_points,
                                     const std::vector<std::vector<Vec3>>& crests) {
  std::vector<PointTree::Point> points;
  for (const Vec3 point : collision_points) points.push_back({point, 0});
  for (std::size_t k = 0; k < crests.size(); ++k) {
    for (const Vec3 point : crests[k]) points.push_back({point, k + 1});
  }
  return points;
}

/// The straight part of the torch must go down into the damage, so the safety distance does not hold for it
/// there.
double margin_between(const Piece& moving, Body struck, const WeldCell& cell) {
  if (moving.body == Body::Wire) return 0;
  if (struck == Body::Part && moving.body == Body::Nozzle) return -grazing;
  return struck == Body::Part && &moving == &cell.pieces()[2] ? 0 : cell.settings().safety_distance;
}

/// The base stands on the floor or the table.
bool may_strike(const Piece& moving, const Piece& struck) {
  if (moving.carrier == Carrier::Room) return struck.carrier != Carrier::Room;
  return moving.body != Body::Base || (struck.body != Body::Table && struck.body != Body::Floor);
}

/// Whether a turning part can swing into it.
bool is_in_the_way(const Piece& piece) {
  return (piece.carrier == Carrier::Room || piece.carrier == Carrier::Cradle) &&
         piece.body != Body::Tailstock;
}

/// Whether a rod that goes with the cradle misses a piece at every tilt in the range.
bool stays_clear(const Rod& envelope, const Piece& piece, const Positioner& positioner, Range tilts) {
  const bool swings = positioner.tilt && piece.carrier == Carrier::Room;
  const Vec3 pivot = positioner.tilt.value_or(Axis{}).point;
  const double arm = std::max(distance(envelope.from, pivot), distance(envelope.to, pivot)) + envelope.radius;
  const int steps = swings ? ceil_to_int((tilts.high - tilts.low) / tilt_step) : 0;
  const RigidSolid solid(envelope);
  for (int k = 0; k <= steps; ++k) {
    const Frame cradle = swings ? positioner.cradle_at({0, tilts.low + k * tilt_step}) : Frame{};
    if (solid.is_within(piece.place.inverse().after(cradle), *piece.solid, swings ? arm * tilt_step / 2 : 0))
      return false;
  }
  return true;
}

/// A stack of discs that holds the points, however they turn about the face's axis. The end that is held has
/// nothing beyond it, so it gets no slack.
std::vector<Rod> envelope_of(std::span<const Vec3> points, const Frame& pose, const Frame& face, int count,
                             double slack) {
  if (points.empty()) return {};
  const Frame seen = face.inverse().after(pose);
  Range heights{infinity, -infinity};
  for (const Vec3 point : points) heights = heights.with(seen.to_parent(point).z);
  const double step = (heights.high - heights.low + least_skin) / count;
  std::vector<Rod> discs;
  discs.reserve(count);
  for (int k = 0; k < count; ++k)
    discs.push_back({face.to_parent({0, 0, heights.low + std::max(0.0, k * step - slack)}),
                     face.to_parent({0, 0, heights.low + (k + 1) * step + slack}), slack});
  for (const Vec3 point : points) {
    const Vec3 at = seen.to_parent(point);
    Rod& disc = discs[floor_to_int((at.z - heights.low) / step)];
    disc.radius = std::max(disc.radius, norm(at.xy()) + slack);
  }
  return discs;
}

/// Only a closed surface has an inside, which tells rubbing from running into it.
bool is_closed(const Mesh& mesh) {
  MeshBuilder builder(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles)
    builder.add({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
  return enclosed_volume(std::move(builder).finish()) != 0;
}

void add_turning_part(const Setup& setup, std::vector<Encounter>& encounters) {
  std::vector<const Piece*> turning{nullptr};
  for (const Piece& piece : setup.obstacles) {
    if (piece.carrier == Carrier::Part || piece.carrier == Carrier::Faceplate) turning.push_back(&piece);
  }
  for (const Piece* own : turning) {
    for (const Piece& other : setup.obstacles) {
      const bool is_one_machine =
          own != nullptr && own->body == Body::Positioner && other.body == Body::Positioner;
      if (is_in_the_way(other) && !is_one_machine) encounters.push_back({own, &other});
    }
  }
}

}  // namespace

std::vector<Encounter> encounters_in(const WeldCell& cell, const Setup& setup) {
  const std::vector<Piece>& pieces = cell.pieces();
  std::vector<Encounter> encounters;
  for (const Piece& piece : pieces) {
    encounters.push_back({&piece, nullptr, margin_between(piece, Body::Part, cell)});
    for (const Piece& obstacle : setup.obstacles) {
      if (may_strike(piece, obstacle))
        encounters.push_back({&piece, &obstacle, margin_between(piece, obstacle.body, cell)});
    }
  }
  for (const auto& [outer, inner, margin] : cell.self_pairs())
    encounters.push_back({&pieces[outer], &pieces[inner], margin});
  if (setup.positioner) add_turning_part(setup, encounters);
  return encounters;
}

CollisionScene::CollisionScene(std::span<const Vec3> collision_points,
                               const std::vector<std::vector<Vec3>>& crests,
                               std::vector<std::shared_ptr<const TriangleTree>> meshes)
    : metal_(staged(collision_points, crests)), meshes_(std::move(meshes)) {
  if (collision_points.empty()) return;
  const Block box = block_round(collision_points);
  sphere_ = {box.centre(), norm(box.size()) / 2};
  outline_.assign(collision_points.begin(), collision_points.end());
}

/// `carrier` is the piece's, in the scan's frame.
std::optional<Body> CollisionScene::metal_near(const Piece& piece, const Frame& carrier, double margin,
                                               Extent extent) const {
  const RigidSolid& solid = *piece.solid;
  const Frame pose = carrier.after(piece.place);
  const auto is_inside = [&](const Sphere& sphere) {
    const Vec3 centre = pose.to_local(sphere.centre);
    return sphere.radius > 0 ? distance(solid.box(), centre) <= sphere.radius
                             : solid.encloses({centre, -margin});
  };
  if (margin < 0 && !solid.is_rod())
    return metal_.find(is_inside, extent.beads_laid) ? std::optional(Body::Part) : std::nullopt;
  const auto may_reach = [&](const Sphere& sphere) {
    return solid.may_reach({pose.to_local(sphere.centre), sphere.radius + std::max(margin, least_skin)});
  };
  const bool is_rod = solid.is_rod() || extent.detail == Detail::Hulls;
  const Rod hull = solid.hull_at(pose, solid.is_rod() ? margin : std::max(margin, least_skin));
  const std::optional<PointTree::Point> point =
      is_rod ? metal_.inside(hull, extent.beads_laid) : metal_.find(may_reach, extent.beads_laid);
  if (point) return point->stage == 0 ? Body::Part : Body::Weld;
  const auto is_hit = [&](const auto& mesh) {
    return is_rod ? mesh->meets(hull) : solid.is_within(pose, *mesh, margin);
  };
  return extent.detail != Detail::Points && std::ranges::any_of(meshes_, is_hit) ? std::optional(Body::Part)
                                                                                 : std::nullopt;
}

std::optional<Body> CollisionScene::contact(const Encounter& encounter, const Frame& moving,
                                            const Frame& struck, Extent extent) const {
  const auto [own, other, margin] = encounter;
  if (other == nullptr) return metal_near(*own, struck.inverse().after(moving), margin, extent);
  if (own == nullptr)
    return metal_near(*other, moving.inverse().after(struck), margin, extent) ? std::optional(other->body)
                                                                              : std::nullopt;
  const Sphere& sphere = own->solid->sphere();
  const Vec3 centre =
      other->place.to_local(struck.to_local(moving.to_parent(own->place.to_parent(sphere.centre))));
  if (distance(other->solid->box(), centre) > sphere.radius + margin) return std::nullopt;
  const Frame pose = struck.after(other->place).inverse().after(moving.after(own->place));
  const bool is_near = extent.detail == Detail::Hulls ? own->solid->may_be_within(pose, *other->solid, margin)
                                                      : own->solid->is_within(pose, *other->solid, margin);
  return is_near ? std::optional(other->body) : std::nullopt;
}

bool CollisionScene::has_contact(std::span<const Encounter> encounters, const CellPose& pose,
                                 Extent extent) const {
  return std::ranges::any_of(encounters, [&](const Encounter& encounter) {
    return contact(encounter, pose[encounter.moving_carrier()], pose[encounter.struck_carrier()], extent)
        .has_value();
  });
}

Rod CollisionScene::turning_hull(const Piece* piece, const Setup& setup) const {
  CellPose rest;
  setup.place_carriers({}, rest);
  const Axis turn = setup.positioner.value_or(Positioner{}).turn;
  const Frame pose = piece != nullptr ? rest[piece->carrier].after(piece->place) : setup.part_to_robot;
  Box meridian;
  const auto add = [&](Vec3 point) { meridian.add(turn.meridian_of(pose.to_parent(point))); };
  const auto add_mesh = [&](const Mesh& mesh) {
    std::ranges::for_each(mesh.vertices, add);
    return false;
  };
  if (piece != nullptr) {
    add_mesh(piece->solid->mesh());
  } else {
    for (const PointTree::Point& point : metal_.points()) add(point.at);
    for (const auto& mesh : meshes_) mesh->any_patch([](const Sphere& /*sphere*/) { return true; }, add_mesh);
  }
  if (meridian.empty()) meridian.add(Vec2{});
  return {turn.point + meridian.low.y * turn.direction,
          turn.point + (meridian.high.y + least_skin) * turn.direction, meridian.high.x};
}

void CollisionScene::drop_needless(std::vector<Encounter>& encounters, const Setup& setup,
                                   Range tilts) const {
  if (!setup.positioner) return;
  CellPose rest;
  setup.place_carriers({}, rest);
  const Positioner& positioner = *setup.positioner;
  const std::vector<Rod> part =
      envelope_of(outline_, setup.part_to_robot, positioner.face, outline_discs, outline_slack);
  const auto is_needless = [&](Encounter& encounter) {
    const Carrier carrier = encounter.moving_carrier();
    if (carrier != Carrier::Part && carrier != Carrier::Faceplate) return false;
    const Piece* piece = encounter.moving;
    const std::vector<Rod> envelope =
        piece != nullptr ? envelope_of(piece->solid->mesh().vertices, rest[carrier].after(piece->place),
                                       positioner.face, 1, least_skin)
                         : part;
    if (std::ranges::all_of(envelope, [&](const Rod& disc) {
          return stays_clear(disc, *encounter.struck, positioner, tilts);
        }))
      return true;
    const Encounter wider{piece, encounter.struck, support_gap};
    const bool swings = positioner.tilt && encounter.struck->carrier == Carrier::Room;
    if (swings || !has_contact({&wider, 1}, rest, {})) return false;
    // A rest may touch the scanned part, which must still not run into it.
    if (is_closed(encounter.struck->solid->mesh())) encounter.margin = -grazing;
    return piece != nullptr || encounter.struck->body == Body::Positioner;
  };
  std::vector<Encounter> needed;
  for (Encounter encounter : encounters) {
    if (!is_needless(encounter)) needed.push_back(encounter);
  }
  encounters = std::move(needed);
}

}  // namespace arcmend
