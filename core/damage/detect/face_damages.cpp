#include "damage/detect/face_damages.h"

namespace arcmend {
namespace {

/// `ids` holds each label's new value. A damage that loses its label is to stay as it is.
void relabel(Face& face, const std::vector<DamageId>& ids) {
  for (std::size_t k = 0; k < face.labels.size(); ++k) {
    const DamageId id = ids[number_of(face.labels[k])];
    if (id == DamageId::None && face.labels[k] != id) face.nominal[k] = face.worn[k];
    face.labels[k] = id;
  }
}

bool shows_on(const Face& other, Vec3 point, bool is_hole) {
  const Vec3 place = other.chart->to_chart(point);
  bool shows = false;
  other.worn.grid().for_each_in(Box{place.xy(), place.xy()}.grown(is_hole ? 4 : 1), [&](Cell c) {
    shows =
        shows || (other.labels[c] != DamageId::None && (is_hole || std::abs(other.worn[c] - place.z) < 1));
  });
  return shows;
}

/// By its hole, or by a fifth of its floor.
bool is_known(const Damage& damage, DamageId label, const Face& face, const std::vector<Face>& known) {
  const auto shows = [&](Vec3 place, bool is_hole) {
    return std::ranges::any_of(
        known, [&](const Face& other) { return shows_on(other, face.chart->to_space(place), is_hole); });
  };
  if (known.empty()) return false;
  if (damage.hole && shows(*damage.hole, true)) return true;
  int cells = 0;
  int shown = 0;
  face.worn.grid().for_each_in(damage.bounds, [&](Cell c) {
    if (c.i % 3 != 0 || c.j % 3 != 0 || face.labels[c] != label) return;
    ++cells;
    shown += shows(at_height(face.worn.grid().centre(c), face.worn[c]), false);
  });
  return 5 * shown > cells;
}

/// A damage's size, and where it lies on the profile of a round part.
struct Signature {
  double volume_mm3 = 0;
  Vec2 meridian;

  bool is_like(const Signature& other) const {
    return std::abs(volume_mm3 - other.volume_mm3) < 0.04 * volume_mm3 &&
           distance(meridian, other.meridian) < 1.5;
  }
};

/// Tells the bolt holes and flutes of a fitted round shape from wear, which never repeats so exactly.
class Repeats {
 public:
  Repeats(const Survey& survey, const std::vector<FaceDamages>& faces)
      : axis_(survey.shape == Shape::Nominal ? std::nullopt : survey.axis) {
    for (const FaceDamages& face_damages : faces) {
      for (const Damage& damage : face_damages.damages) {
        if (axis_) all_.push_back(signature_of(damage, face_damages.face, *axis_));
      }
    }
  }

  std::optional<Problem> warning_for(const Damage& damage, const Face& face) const {
    if (!axis_ || damage.is_painted || damage.is_cladding) return std::nullopt;
    const Signature own = signature_of(damage, face, *axis_);
    const auto count = std::ranges::count_if(all_, [&](const Signature& s) { return own.is_like(s); });
    if (count < 3) return std::nullopt;
    return Problem{
        ProblemCode::RepeatedFeature, {static_cast<double>(count)}, face.chart->to_space(damage.deepest)};
  }

 private:
  static Signature signature_of(const Damage& damage, const Face& face, const Axis& axis) {
    return {damage.volume_mm3, axis.meridian_of(face.chart->to_space(at_height(damage.bounds.centre(), 0)))};
  }

  std::optional<Axis> axis_;
  std::vector<Signature> all_;
};

/// Two faces may show the same place. It is named only once.
void add_once(std::vector<Problem>& problems, const Problem& problem) {
  constexpr double same_place = 3;
  const auto is_same = [&](const Problem& other) {
    return other.code == problem.code &&
           distance(other.place.value_or(Vec3{}), problem.place.value_or(Vec3{})) < same_place;
  };
  if (std::ranges::none_of(problems, is_same)) problems.push_back(problem);
}

void add_face(Survey& survey, FaceDamages face_damages, const Repeats& repeats) {
  const std::size_t before = survey.damages.size();
  std::vector<DamageId> ids{DamageId::None};
  for (Damage& damage : face_damages.damages) {
    if (const std::optional<Problem> warning = repeats.warning_for(damage, face_damages.face)) {
      add_once(survey.problems, *warning);
    } else if (!is_known(damage, static_cast<DamageId>(ids.size()), face_damages.face, survey.faces)) {
      damage.face = survey.faces.size();
      damage.id = static_cast<DamageId>(survey.damages.size() + 1);
      survey.damages.push_back(damage);
    }
    ids.push_back(damage.id);
  }
  if (survey.damages.size() == before && !survey.faces.empty() && !face_damages.is_watched) return;
  relabel(face_damages.face, ids);
  survey.faces.push_back(std::move(face_damages.face));
}

}  // namespace

double FaceDamages::lost_mm3() const {
  double volume = 0;
  for (const Damage& damage : damages) volume += damage.volume_mm3;
  return volume;
}

void gather(Survey& survey, std::vector<FaceDamages> faces) {
  std::ranges::stable_sort(faces, std::greater<>{}, &FaceDamages::lost_mm3);
  const Repeats repeats(survey, faces);
  for (FaceDamages& face_damages : faces) {
    for (const Problem& problem : face_damages.problems) add_once(survey.problems, problem);
    if (face_damages.face.chart) add_face(survey, std::move(face_damages), repeats);
  }
  std::ranges::stable_sort(survey.damages, std::greater<>{}, &Damage::volume_mm3);
  std::vector<DamageId> ids(survey.damages.size() + 1);
  for (std::size_t k = 0; k < survey.damages.size(); ++k) {
    Damage& damage = survey.damages[k];
    damage.id = ids[number_of(damage.id)] = static_cast<DamageId>(k + 1);
  }
  for (Face& face : survey.faces) relabel(face, ids);
}

}  // namespace arcmend
