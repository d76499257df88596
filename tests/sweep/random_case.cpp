#include "sweep/random_case.h"

#include "sweep/random_design.h"
#include "sweep/scan_faults.h"

namespace arcmend {
namespace {

constexpr double table_margin = 70;

/// The surface is worn back by up to `depth` within an ellipsoid.
struct Hollow {
  Frame frame;
  Vec3 reach;
  double depth = 0;
  double floor = 0;  // 1 gives a dish; more flattens its floor and steepens its sides.

  double depth_at(Vec3 point) const {
    const Vec3 p = frame.to_local(point);
    const double far = square(p.x / reach.x) + square(p.y / reach.y) +
                       square(std::max(0.0, std::abs(p.z) - depth) / reach.z);
    return far < 1 ? depth * (1 - std::pow(far, floor)) : 0;
  }
};

Frame random_pose_near(Vec3 origin, Random& random) {
  return Frame::facing(origin, {random.normal(1), random.normal(1), random.normal(1)},
                       {random.normal(1), random.normal(1), random.normal(1)});
}

Hollow hollow_at(const Surfel& place, double widest, Random& random) {
  const double across = random.uniform(8, widest);
  return {Frame::facing(place.at, place.normal),
          {across * random.uniform(1, 1.6), across, 8},
          std::min(random.uniform(2.2, 6), across / 3),
          random.uniform(1, 2)};
}

/// Whether the hollow lies on one smooth surface, with room for a torch over it.
bool is_in_the_open(const Hollow& hollow, const Solid& design) {
  for (int k = 0; k < 24; ++k) {
    const Vec2 way = heading(k * pi / 12);
    const Vec3 rim = hollow.frame.to_parent({(hollow.reach.x + 7) * way.x, (hollow.reach.y + 7) * way.y, 0});
    const std::optional<Vec3> hit = hit_on(design, rim + 60 * hollow.frame.z, -1 * hollow.frame.z, 70);
    if (!hit || dot(*hit - rim, hollow.frame.z) > 1 || dot(normal_of(design, *hit), hollow.frame.z) < 0.75)
      return false;
  }
  for (int k = 0; k < 121; ++k) {
    const int row = k / 11;
    const Vec3 under = hollow.frame.to_parent(
        {(k % 11 - 5) * (hollow.reach.x + 4) / 5, (row - 5) * (hollow.reach.y + 4) / 5, -hollow.depth - 8});
    if (design(under) > -1) return false;
  }
  return true;
}

std::optional<Hollow> on_a_face(const Design& design, Vec3 side, Random& random) {
  for (int attempt = 0; attempt < 200; ++attempt) {
    const Vec3 aim{random.uniform(-0.5, 0.5) * design.size.x, random.uniform(-0.5, 0.5) * design.size.y,
                   random.uniform(0, 1) * design.size.z};
    const std::optional<Vec3> hit = hit_on(design.solid, aim + 200 * side, -1 * side, 300);
    if (!hit || dot(normal_of(design.solid, *hit), side) < 0.7) continue;
    const Hollow hollow = hollow_at({*hit, normal_of(design.solid, *hit)}, 22, random);
    if (is_in_the_open(hollow, design.solid)) return hollow;
  }
  return std::nullopt;
}

std::vector<Hollow> random_wear(const Design& design, Random& random, std::string& name) {
  std::vector<Hollow> hollows;
  const int count = chance(random, 0.08) ? 0 : 1 + choice(random, 3);
  for (int k = 0; k < count; ++k) {
    const bool is_corner = k == 0 && !design.corners.empty() && chance(random, 0.4);
    const bool is_side = !is_corner && design.size.z > 50 && chance(random, 0.2);
    const std::optional<Hollow> hollow =
        is_corner ? hollow_at(design.corners[0], 16, random)
                  : on_a_face(design, is_side ? unit(Vec3{0, 1, 0.6}) : Vec3{0, 0, 1}, random);
    const auto is_near = [&](const Hollow& other) {
      return distance(other.frame.origin, hollow->frame.origin) < other.reach.x + hollow->reach.x + 4;
    };
    if (!hollow || std::ranges::any_of(hollows, is_near)) continue;
    hollows.push_back(*hollow);
    name += ", worn";
    if (is_corner) name += " corner";
    if (is_side) name += " side";
  }
  return hollows;
}

void add_truth(const Hollow& hollow, const Solid& design, SweepCase& truth) {
  constexpr int samples = 60'000;
  const Vec3 reach = hollow.reach + Vec3{0, 0, hollow.depth};
  Random random(1);
  for (int k = 0; k < samples; ++k) {
    const Vec3 p =
        hollow.frame.to_parent({random.uniform(-reach.x, reach.x), random.uniform(-reach.y, reach.y),
                                random.uniform(-reach.z, reach.z)});
    if (design(p) >= 0 || design(p) + hollow.depth_at(p) < 0) continue;
    truth.lost_mm3 += 8 * reach.x * reach.y * reach.z / samples;
    truth.missing.push_back(p);
    if (hollow.depth_at(p) > 1) truth.deep.push_back(p);
  }
}

Solid surroundings(const Design& design, Random& random, std::string& name) {
  const Vec2 part = 0.5 * design.size.xy();
  const Vec2 half = part + Vec2{random.uniform(15, table_margin), random.uniform(15, table_margin)};
  Solid table = box_between(at_height(-1 * half, -40), at_height(half, 0));
  name += ", table";
  if (chance(random, 0.35)) {
    name += " slotted";
    const double pitch = random.uniform(60, 100);
    table = cut(table,
                [=](Vec3 p) { return std::max(std::abs(std::remainder(p.y - 20, pitch)) - 7, -12 - p.z); });
  }
  if (half.x > part.x + 35 && chance(random, 0.6)) {
    name += ", stop";
    const double gap = chance(random, 0.5) ? 0 : 6;
    table = joined(table, box_between({part.x + gap, -18, -1}, {part.x + 30, 18, random.uniform(8, 14)}));
  }
  // The table goes on beyond the scan, so its sides are cut off with what does not show.
  return table;
}

}  // namespace

SweepCase random_case(std::uint64_t seed) {
  Random random(seed);
  const Design design = random_design(random);
  SweepCase result{design.name};
  const bool is_open = chance(random, 0.65);
  const std::vector<Hollow> hollows = random_wear(design, random, result.name);
  result.scene = [solid = design.solid, hollows](Vec3 p) {
    double room = solid(p);
    for (const Hollow& hollow : hollows) room += hollow.depth_at(p);
    return room;
  };
  for (const Hollow& hollow : hollows) add_truth(hollow, design.solid, result);
  result.name += is_open ? ", open" : ", closed";
  if (is_open && chance(random, 0.65))
    result.scene = joined(result.scene, surroundings(design, random, result.name));
  result.scan = surface_of(result.scene, norm(design.size) + table_margin, random.uniform(0.8, 1.3),
                           random_pose_near({}, random));
  if (is_open) keep_what_shows(result.scan, result.scene);
  spoil(result.scan, is_open, !hollows.empty(), random, result.name);
  result.pose = random_pose_near({random.normal(300), random.normal(300), random.normal(300)}, random);
  result.scan = placed(std::move(result.scan), result.pose);
  return result;
}

}  // namespace arcmend
