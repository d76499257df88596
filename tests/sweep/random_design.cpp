#include "sweep/random_design.h"

#include "base/append.h"

namespace arcmend {
namespace {

/// A section that is the same on both sides of y = 0, from its right half, bottom first.
Section mirrored(std::vector<Vec2> half, double radius = 0) {
  for (std::size_t k = half.size(); k-- > 0;) half.push_back({-half[k].x, half[k].y});
  return polygon(std::move(half), radius);
}

/// A solid that is turned, from its outline in station and radius, the lowest station first.
Solid turned(std::vector<Vec2> outline, Vec3 origin, Vec3 axis) {
  outline.push_back({outline.back().x, -1000});
  outline.push_back({outline.front().x, -1000});
  std::ranges::reverse(outline);
  return revolved(polygon(std::move(outline)), origin, axis);
}

void add_edges(Design& part, Random& random) {
  const Vec3 half{part.size.x / 2, part.size.y / 2, part.size.z};
  const double width = random.uniform(2, 9);
  const double drop = std::min(width * random.uniform(0.6, 1.2), half.z / 2);
  const auto bevel = [=](double way, double z) {
    return (drop * (way + width) + width * (z - half.z)) / std::hypot(width, drop);
  };
  switch (choice(random, 6)) {
    case 0:
      part.name += " chamfered";
      part.solid = common(part.solid, [=](Vec3 p) {
        return bevel(std::max(std::abs(p.x) - half.x, std::abs(p.y) - half.y), p.z);
      });
      return;
    case 1:
      part.name += " two-chamfers";
      part.solid = common(part.solid, [=](Vec3 p) { return bevel(std::abs(p.y) - half.y, p.z); });
      return;
    case 2:
      part.name += " rounded";
      part.solid = box_between({-half.x, -half.y, 0}, half, drop);
      return;
    default:
      part.corners.push_back({{random.uniform(-0.5, 0.5) * half.x, half.y, half.z}, unit(Vec3{0, 1, 1})});
  }
}

void add_feature(Design& part, Random& random) {
  const Vec3 half{part.size.x / 2, part.size.y / 2, part.size.z};
  const double rise = random.uniform(5, 18);
  const double from = random.uniform(0.2, 0.4) * half.x;
  switch (choice(random, 8)) {
    case 0:
      part.name += " pad";
      part.solid = joined(part.solid,
                          box_between({from, -0.5 * half.y, 1}, {half.x - 12, 0.5 * half.y, half.z + rise}));
      break;
    case 1:
      part.name += " boss";
      part.solid = joined(part.solid, post({0.55 * half.x, 0, 1}, random.uniform(10, 20), half.z + rise));
      break;
    case 2:
      part.name += " step";
      part.solid =
          cut(part.solid, box_between({from, -500, half.z - std::min(rise, half.z / 2)}, {500, 500, 500}));
      part.corners.clear();
      return;
    case 3:
      part.name += " holes";
      for (const Vec2 corner : {Vec2{1, 1}, Vec2{1, -1}, Vec2{-1, 1}, Vec2{-1, -1}})
        part.solid = cut(part.solid,
                         post({corner.x * (half.x - 20), corner.y * (half.y - 20), -1}, rise / 4 + 2, 500));
      return;
    default:
      return;
  }
  part.size.z += rise;
}

Design cuboid(std::string name, Vec3 size, Random& random) {
  Design part{std::move(name), box_between({-size.x / 2, -size.y / 2, 0}, {size.x / 2, size.y / 2, size.z}),
              size};
  add_edges(part, random);
  add_feature(part, random);
  return part;
}

Design plate(Random& random) {
  return cuboid("plate", {random.uniform(130, 200), random.uniform(90, 130), random.uniform(16, 32)}, random);
}

Design block(Random& random) {
  return cuboid("block", {random.uniform(120, 160), random.uniform(70, 100), random.uniform(55, 85)}, random);
}

Design disc(Random& random) {
  const double radius = random.uniform(60, 90);
  const double height = random.uniform(18, 36);
  const double chamfer = chance(random, 0.6) ? random.uniform(2, 8) : 0.01;
  Design part{chamfer > 1 ? "disc chamfered" : "disc",
              turned({{0, radius}, {height - chamfer, radius}, {height, radius - chamfer}}, {}, {0, 0, 1}),
              {2 * radius, 2 * radius, height}};
  if (chance(random, 0.3)) {
    part.name += " hub";
    part.size.z += random.uniform(6, 16);
    part.solid = joined(part.solid, post({0, 0, 1}, 22, part.size.z - 1));
  }
  if (chance(random, 0.4)) {
    part.name += " bored";
    part.solid = cut(part.solid, post({0, 0, -1}, random.uniform(8, 14), 500));
  }
  return part;
}

Design shaft(Random& random) {
  const double radius = random.uniform(30, 55);
  const double half = random.uniform(70, 110);
  const double end = chance(random, 0.5) ? random.uniform(1.5, 5) : 0.01;
  const double at = random.uniform(0.2, 0.5) * half;
  const double less = radius - random.uniform(4, 10);
  const std::array<std::pair<const char*, std::vector<Vec2>>, 5> kinds{
      {{"shaft", {{half - end, radius}, {half, radius - end}}},
       {"shaft stepped", {{at, radius}, {at, less}, {half - end, less}, {half, less - end}}},
       {"shaft grooved", {{at, radius}, {at, less}, {at + 8, less}, {at + 8, radius}, {half, radius}}},
       {"shaft tapered", {{-at, radius}, {half, 0.8 * less}}},
       {"shaft half", {{half, radius}}}}};
  const int kind = choice(random, kinds.size());
  std::vector<Vec2> outline{{-half, radius - end}, {end - half, radius}};
  append(outline, kinds.at(kind).second);
  const double middle = kind == 4 ? 0 : radius;
  return {kinds.at(kind).first,
          common(turned(std::move(outline), {0, 0, middle}, {1, 0, 0}), [](Vec3 p) { return -p.z; }),
          {2 * half, 2 * radius, middle + radius}};
}

Design bar(Random& random) {
  const double length = random.uniform(150, 240);
  const double half = random.uniform(32, 48);
  const double wall = random.uniform(16, 22);
  const double height = random.uniform(55, 80);
  const double station = random.uniform(-0.25, 0.25) * length;
  const Vec3 size{length, 2 * half, height};
  switch (choice(random, 5)) {
    case 0:
      return {"angle",
              extruded(polygon({{-half, 0},
                                {half, 0},
                                {half, wall},
                                {wall - half, wall},
                                {wall - half, height},
                                {-half, height}}),
                       length),
              size,
              {{{station, wall - half, wall}, unit(Vec3{0, 1, 1})}}};
    case 1:
      return {"tee",
              extruded(mirrored({{half + 25, 0}, {half + 25, wall}, {wall / 2, wall}, {wall / 2, height}}),
                       length),
              size + Vec3{0, 50, 0},
              {{{station, wall / 2, wall}, unit(Vec3{0, 1, 1})}}};
    case 2:
      return {"trapezoid", extruded(mirrored({{half + 20, 0}, {0.6 * half, height}}, 3), length),
              size + Vec3{0, 40, 0}};
    case 3: {
      const double side = 1.2 * half;
      const double flats = side * std::numbers::sqrt3;
      return {"hexagon",
              extruded(mirrored({{side / 2, 0}, {side, flats / 2}, {side / 2, flats}}), length),
              {length, 2 * side, flats}};
    }
    default: {
      const double top = height + 30;
      const double corner = random.uniform(9, 14);
      const Solid head = extruded(
          mirrored({{half, top - 36}, {half, top - 2}, {half / 2, top - 0.5}, {half / 6, top}}, corner),
          length);
      const Solid foot =
          extruded(mirrored({{half + 15, 0}, {half + 15, 10}, {9, 20}, {9, top - 10}}), length);
      return {"rail",
              joined(head, foot),
              {length, 2 * half + 30, top},
              {{{station, half - 0.3 * corner, top - 1.5 - 0.3 * corner}, unit(Vec3{0, 1, 1})}}};
    }
  }
}

}  // namespace

Design random_design(Random& random) {
  const std::array makers{plate, plate, plate, block, disc, shaft, shaft, shaft, bar, bar};
  return makers.at(choice(random, makers.size()))(random);
}

}  // namespace arcmend
