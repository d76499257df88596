#include "prepare/cracks.h"

#include "damage/detect/marks.h"
#include "finish/rescan.h"
#include "geometry/planar/field_filters.h"
#include "prepare/depths.h"

namespace arcmend {
namespace {

/// A slanted slit goes this many mm under the floor at its mouth, over this area. Empirical.
constexpr double least_sunk = 2;
constexpr double least_sunk_mm2 = 2;
/// mm. Its roof starts this near to the visible surface, in plan and in height.
constexpr double mouth_band = 1.5;

/// Whether triangles at the surface of a damage face both up and down, as they do at the mouth of a slanted
/// slit. Most scans have none, and need no closer look.
bool has_lip(const Face& face, const Mesh& scan) {
  const Mask near =
      grown(make_field<std::uint8_t>(face.labels.grid(),
                                     [&](std::size_t k) { return face.labels[k] != DamageId::None; }),
            mouth_band);
  std::vector<bool> is_near(scan.vertices.size());
  for (std::size_t k = 0; k < is_near.size(); ++k) {
    const Vec3 at = face.chart->to_chart(scan.vertices[k]);
    is_near[k] = near.value_or(at.xy(), 0) != 0 &&
                 at.z > face.worn.value_or(at.xy(), no_metal) - least_sunk - mouth_band;
  }
  std::array<double, 2> facing_mm2{};
  for (const Triangle& t : scan.triangles) {
    if (!is_near[t[0]] && !is_near[t[1]] && !is_near[t[2]]) continue;
    const double upward_mm2 =
        dot(area_vector(scan, t), face.chart->up(face.chart->to_chart(scan.vertices[t[0]])));
    facing_mm2[upward_mm2 > 0 ? 0 : 1] += std::abs(upward_mm2);
  }
  return std::ranges::min(facing_mm2) > least_sunk_mm2 / 2;
}

/// The damages under the line; none if any of it lies outside them.
std::vector<DamageId> damages_under(const Polyline& line, const Face& face) {
  std::vector<DamageId> ids;
  for (const Vec2 place : subdivided(line, face.labels.grid().cell)) {
    const DamageId id = face.labels.value_or(place, DamageId::None);
    if (id != DamageId::None && std::ranges::count(ids, id) == 0) ids.push_back(id);
    // Past the part's edge there is nothing to label.
    if (id == DamageId::None &&
        is_metal(face.worn.value_or(place, no_metal) + face.nominal.value_or(place, no_metal)))
      return {};
  }
  return ids;
}

std::optional<Crack> located(const Mark& mark, const Survey& survey) {
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    Crack crack{k, line_on(survey.faces[k], mark), mark.radius};
    if (crack.line.size() < mark.points.size()) continue;
    crack.damages = damages_under(crack.line, survey.faces[k]);
    if (!crack.damages.empty()) return crack;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Crack> cracks_of(const Survey& survey, std::span<const Mark> marks) {
  std::vector<Crack> cracks;
  for (const Mark& mark : marks) {
    if (mark.kind != MarkKind::Crack) continue;
    std::optional<Crack> crack = located(mark, survey);
    if (!crack) throw InputError(ProblemCode::CrackOffPart, {static_cast<double>(cracks.size() + 1)});
    cracks.push_back(std::move(*crack));
  }
  return cracks;
}

void note_cracks(Survey& survey, std::span<const Mark> marks) {
  for (const Crack& crack : cracks_of(survey, marks)) {
    const Face& face = survey.faces[crack.face];
    for (const Vec2 place : subdivided(crack.line, face.labels.grid().cell)) {
      const DamageId id = face.labels.value_or(place, DamageId::None);
      if (id == DamageId::None) continue;
      Damage& damage = survey.damages[number_of(id) - 1];
      if (!damage.crack) damage.crack = at_height(place, face.worn.value_or(place, 0));
    }
  }
}

void note_slanted_slits(Survey& survey, const Mesh& scan) {
  for (std::size_t index = 0; index < survey.faces.size(); ++index) {
    const Face& face = survey.faces[index];
    std::vector<Damage> own;
    std::ranges::copy_if(survey.damages, std::back_inserter(own), [&](const Damage& damage) {
      return damage.face == index && damage.can_be_welded();
    });
    if (own.empty() || !has_lip(face, scan)) continue;
    const Mesh outward = facing_out(scan, survey);
    const Depths depths = depths_under(face, own, outward, inside_out(outward));
    const Grid& grid = face.worn.grid();
    std::vector<double> sunk_mm2(survey.damages.size() + 1);
    for (std::size_t k = 0; k < grid.size(); ++k) {
      const int number = number_of(depths.owners[k]);
      if (number == 0 || depths.sunk[k] < least_sunk ||
          std::ranges::count(depths.drilled, depths.owners[k]) > 0)
        continue;
      sunk_mm2[number] += grid.cell_area();
      if (sunk_mm2[number] > least_sunk_mm2)
        survey.damages[number - 1].crack = at_height(grid.centre(k), depths.lowest[k]);
    }
  }
}

}  // namespace arcmend
