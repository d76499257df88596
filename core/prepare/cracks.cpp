#include "prepare/cracks.h"

#include "damage/detect/marks.h"

namespace arcmend {
namespace {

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

}  // namespace arcmend
