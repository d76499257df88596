#include "damage/detect/undercut.h"

#include "damage/chart/hidden_volume.h"
#include "damage/chart/wall_roughness.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

/// Measured in plan. Less is a burr or the scatter of a steep wall, and melts into the first bead.
constexpr double least_overhang_mm2 = 25;
/// This much of the roof, in plan, must lie under a lip. The scatter of a steep wall adds up to a large roof,
/// but hides nothing. Empirical.
constexpr double least_lip_mm2 = 3;
/// A triangle is a roof if its unit normal points down by more than this. Empirical.
constexpr double least_downward = 0.04;
/// A roof that points down by less is nearly a wall, and counts only under a deep lip. Empirical.
constexpr double least_plain_downward = 0.25;
/// A triangle whose unit normal points up by more than this is neither a wall nor a roof. Empirical.
constexpr double greatest_wall_upward = 0.7;
/// Triangles are searched within this many mm of the damages, plus this many times their own size. Empirical.
constexpr double undercut_search_margin = 5;
constexpr double undercut_search_sizes = 2;

/// The density of samples on the roofs, and the limit on their number. Empirical.
constexpr double roof_samples_per_mm2 = 4;
constexpr double most_roof_samples = 1e5;
/// The most rays that are cast on one face. Empirical.
constexpr std::size_t most_eaves_tested = 300;
/// In mm. A damage's floor is looked for at these distances in plan from a roof. Empirical.
constexpr std::array eave_reaches{1.0, 2.5, 5.0};
/// In mm. The floor must be this far below the roof. Empirical.
constexpr double least_eave_height = 1;
/// In mm. The ray ends this far below the roof. Empirical.
constexpr double open_air_drop = 0.5;
/// In mm. The ray starts this far off the roof, so that it does not hit the roof itself. Empirical.
constexpr double ray_start_offset = 0.3;
/// In mm. A roof this near a spanned opening is its rim, and is ignored. Empirical.
constexpr double spanned_opening_radius = 12;

/// The scan's steep and downward-facing triangles near the damages.
struct NearbyTriangles {
  Mesh all;
  Mesh roofs;  // Those that face down.
};

void add_triangle(Mesh& to, const Mesh& from, const Triangle& triangle) {
  const auto first = static_cast<std::uint32_t>(to.vertices.size());
  for (const std::uint32_t vertex : triangle) to.vertices.push_back(from.vertices[vertex]);
  to.triangles.push_back({first, first + 1, first + 2});
}

double lowest_floor_of(const Face& face) {
  double lowest = infinity;
  for (std::size_t k = 0; k < face.worn.size(); ++k) {
    if (face.labels[k] != DamageId::None) lowest = std::min<double>(lowest, face.worn[k]);
  }
  return lowest;
}

NearbyTriangles surroundings_of(const std::vector<Damage>& damages, const Face& face, const Mesh& scan) {
  const Chart& chart = *face.chart;
  const double lowest = lowest_floor_of(face);
  Box box;
  for (const Damage& damage : damages) box.add(damage.bounds.grown(undercut_search_margin));
  NearbyTriangles near;
  for (const Triangle& t : scan.triangles) {
    const Vec3 corner = scan.vertices[t[0]];
    const Vec3 place = chart.to_chart(corner);
    const double upward = dot(unit(area_vector(scan, t)), chart.up(place));
    const double size =
        std::max(distance(corner, scan.vertices[t[1]]), distance(corner, scan.vertices[t[2]]));
    if (upward > greatest_wall_upward || place.z + size < lowest ||
        (chart.period() == 0 && !box.grown(undercut_search_sizes * size).holds(place.xy())))
      continue;
    add_triangle(near.all, scan, t);
    const auto is_high = [&](std::uint32_t vertex) {
      return chart.to_chart(scan.vertices[vertex]).z > lowest;
    };
    if (upward < -least_downward && std::ranges::any_of(t, is_high)) add_triangle(near.roofs, scan, t);
  }
  return near;
}

/// A point of a roof, and the open air over a damage's floor beside it.
struct Eave {
  Surfel roof;
  Vec3 open_air;
  DamageId damage{};
};

std::optional<Eave> eave_at(const Surfel& point, const Face& face) {
  const Vec3 roof = face.chart->to_chart(point.at);
  if (dot(point.normal, face.chart->up(roof)) > -least_plain_downward &&
      !is_covered(roof, least_deep_lip, face.worn))
    return std::nullopt;
  for (const double reach : eave_reaches) {
    for (int k = 0; k < 8; ++k) {
      const Vec2 place = roof.xy() + reach * heading(k * pi / 4);
      const DamageId id = face.labels.value_or(place, DamageId::None);
      if (id != DamageId::None && face.worn.value_or(place, no_metal) < roof.z - least_eave_height)
        return Eave{point, face.chart->to_space(at_height(place, roof.z - open_air_drop)), id};
    }
  }
  return std::nullopt;
}

std::vector<Eave> eaves_among(const Surfels& roofs, const Face& face, const std::vector<Vec3>& spanned) {
  std::vector<Eave> eaves;
  for (const Surfel& point : roofs) {
    if (std::ranges::any_of(
            spanned, [&](Vec3 opening) { return distance(opening, point.at) < spanned_opening_radius; }))
      continue;
    if (const std::optional<Eave> eave = eave_at(point, face)) eaves.push_back(*eave);
  }
  return eaves;
}

/// Whether the roof opens on to the damage. A groove or a drilling beside the damage has a roof too, but is
/// separated from it by a wall.
bool is_open(const Eave& eave, const Mesh& walls) {
  const Vec3 from = eave.roof.at + ray_start_offset * eave.roof.normal;
  const std::optional<Vec3> hit = first_hit(walls, from, eave.open_air - from);
  return !hit || distance(*hit, from) > distance(eave.open_air, from);
}

/// The roof over one damage, measured in plan.
struct Overhang {
  double area_mm2 = 0;
  double under_lip_mm2 = 0;
  double under_deep_lip_mm2 = 0;
  Vec3 place;

  void add(Vec3 roof, double more_mm2, const HeightField& worn) {
    area_mm2 += more_mm2;
    if (!is_covered(roof, melting_lip, worn)) return;
    under_lip_mm2 += more_mm2;
    if (is_covered(roof, least_deep_lip, worn)) under_deep_lip_mm2 += more_mm2;
    place = roof;
  }

  bool is_undercut(DamageId label, const Face& face, const Mesh& scan) const {
    if (area_mm2 < least_overhang_mm2 || under_lip_mm2 < least_lip_mm2) return false;
    return under_deep_lip_mm2 >= least_lip_mm2 || wall_roughness(label, face, scan) < melting_lip;
  }
};

}  // namespace

void mark_undercuts(std::vector<Damage>& damages, const Face& face, const Mesh& scan,
                    const std::vector<Vec3>& spanned) {
  if (damages.empty()) return;
  const NearbyTriangles near = surroundings_of(damages, face, scan);
  const double area_mm2 = area_of(near.roofs);
  if (area_mm2 < least_overhang_mm2) return;
  const Surfels points = surfels_of(
      near.roofs, static_cast<std::size_t>(std::min(roof_samples_per_mm2 * area_mm2, most_roof_samples)));
  const std::vector<Eave> eaves = eaves_among(points, face, spanned);
  const std::size_t stride = 1 + eaves.size() / most_eaves_tested;
  const double each_mm2 = area_mm2 * static_cast<double>(stride) / static_cast<double>(points.size());
  std::vector<Overhang> overhangs(damages.size());
  for (std::size_t k = 0; k < eaves.size(); k += stride) {
    if (!is_open(eaves[k], near.all)) continue;
    const Vec3 roof = face.chart->to_chart(eaves[k].roof.at);
    overhangs[number_of(eaves[k].damage) - 1].add(
        roof, -dot(eaves[k].roof.normal, face.chart->up(roof)) * each_mm2, face.worn);
  }
  for (std::size_t k = 0; k < damages.size(); ++k) {
    if (overhangs[k].is_undercut(static_cast<DamageId>(k + 1), face, scan))
      damages[k].undercut = overhangs[k].place;
  }
}

}  // namespace arcmend
