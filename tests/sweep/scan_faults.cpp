#include "sweep/scan_faults.h"

#include "base/append.h"
#include "scan/cleanup/topology.h"
#include "sweep/random_design.h"

namespace arcmend {
namespace {

bool is_seen(Vec3 point, const Solid& scene) {
  const Vec3 normal = normal_of(scene, point);
  if (point.z < -0.3 && normal.z < 0.9 && scene(point + 16 * normal + Vec3{0, 0, -1}) > 14.5) return false;
  for (int k = 0; k < 9; ++k) {
    const Vec3 view = k == 0 ? Vec3{0, 0, 1} : unit(at_height(1.4 * heading(k * pi / 4), 1));
    if (dot(normal, view) > 0.25 && !hit_on(scene, point + 0.5 * normal, view, 150)) return true;
  }
  return false;
}

const Triangle& any_triangle(const Mesh& scan, Random& random) {
  return scan.triangles[random.next() % scan.triangles.size()];
}

void add_gaps(Mesh& scan, Random& random, std::string& name) {
  name += ", gaps";
  for (int k = 0; k < 6; ++k) {
    const Vec3 middle = scan.vertices[any_triangle(scan, random)[0]];
    const double radius = random.uniform(1.5, 4);
    std::erase_if(scan.triangles,
                  [&](const Triangle& t) { return distance(scan.vertices[t[0]], middle) < radius; });
  }
  drop_unused_vertices(scan);
}

void add_spikes(Mesh& scan, Random& random, std::string& name) {
  name += ", spikes";
  for (int k = 0; k < 30; ++k) {
    const Triangle& t = any_triangle(scan, random);
    const double height = random.uniform(2, 8) * (k % 2 == 0 ? 1 : -1);
    scan.vertices[t[0]] = scan.vertices[t[0]] + height * unit(area_vector(scan, t));
  }
}

void add_debris(Mesh& scan, Random& random, std::string& name) {
  name += ", debris";
  for (int k = 0; k < 10; ++k) {
    const Triangle& t = any_triangle(scan, random);
    const Vec3 at = scan.vertices[t[0]] + random.uniform(4, 15) * unit(area_vector(scan, t));
    const auto first = static_cast<std::uint32_t>(scan.vertices.size());
    for (const Vec3 corner : {Vec3{1, 1, 1}, Vec3{1, -1, -1}, Vec3{-1, 1, -1}, Vec3{-1, -1, 1}})
      scan.vertices.push_back(at + corner);
    for (const Triangle face : {Triangle{0, 1, 2}, Triangle{0, 3, 1}, Triangle{0, 2, 3}, Triangle{1, 3, 2}})
      scan.triangles.push_back({first + face[0], first + face[1], first + face[2]});
  }
}

void wind_wrongly(Mesh& scan, bool is_open, bool is_worn, Random& random, std::string& name) {
  switch (choice(random, 3)) {
    case 0:
      name += ", flipped faces";
      for (Triangle& t : scan.triangles) {
        if (chance(random, 0.1)) std::swap(t[0], t[1]);
      }
      return;
    case 1:
      if (is_open && !is_worn) return;
      name += ", inside out";
      scan = inside_out(std::move(scan));
      return;
    default:
      name += is_open ? ", two-sided" : ", doubled";
      append(scan.triangles, is_open ? inside_out(scan).triangles : Mesh(scan).triangles);
  }
}

}  // namespace

void keep_what_shows(Mesh& scan, const Solid& scene) {
  std::vector<bool> shows(scan.vertices.size());
  for (std::size_t k = 0; k < shows.size(); ++k) shows[k] = is_seen(scan.vertices[k], scene);
  std::erase_if(scan.triangles,
                [&](const Triangle& t) { return !shows[t[0]] || !shows[t[1]] || !shows[t[2]]; });
  drop_unused_vertices(scan);
}

void spoil(Mesh& scan, bool is_open, bool is_worn, Random& random, std::string& name) {
  const bool is_rough = chance(random, 0.1);
  const double noise = is_rough ? random.uniform(0.1, 0.2) : random.uniform(0.01, 0.07);
  for (Vec3& vertex : scan.vertices)
    vertex = vertex + Vec3{random.normal(noise), random.normal(noise), random.normal(noise)};
  if (is_rough) name += ", rough";
  if (chance(random, 0.2)) add_gaps(scan, random, name);
  if (chance(random, 0.15)) add_spikes(scan, random, name);
  if (chance(random, 0.15)) {
    name += ", cloud";
    scan.triangles.clear();
    return;
  }
  if (chance(random, 0.15)) add_debris(scan, random, name);
  if (chance(random, 0.25)) wind_wrongly(scan, is_open, is_worn, random, name);
}

}  // namespace arcmend
