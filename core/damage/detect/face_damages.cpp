#include "damage/detect/face_damages.h"

#include "base/append.h"
#include "base/numbers.h"
#include "damage/detect/hollow_outline.h"

namespace arcmend {
namespace {

/// In mm. The deepest points of the holes on one circle lie this near together in the profile. Empirical.
constexpr double same_circle_of_holes = 30;
/// In mm. A hole shows on another face if that has damage this near in plan. Empirical.
constexpr double same_hole_distance = 4;
/// In mm. A point of a damage's floor shows on another face if that has damage this near in plan, and this
/// near in height. Empirical.
constexpr double same_floor_distance = 1;
constexpr double same_floor_height = 1;
/// One cell in this many is tested along each direction. Empirical.
constexpr int floor_test_stride = 3;
/// A damage is a duplicate if more than one tested cell in this many shows on another face. Empirical.
constexpr int cells_per_shown_cell = 5;

/// Repeated features differ by less than this share of their volume. Empirical.
constexpr double repeat_volume_share = 0.04;
/// In mm. They also lie this near each other in the meridian plane. Empirical.
constexpr double repeat_meridian_distance = 1.5;
/// This many equal hollows on one circle are part of the design. Empirical.
constexpr int fewest_repeats = 3;
/// In mm. Problems of one kind that are closer together are one problem. Empirical.
constexpr double same_problem_distance = 3;

/// `ids` holds each label's new value. A damage that loses its label is not welded, so its nominal surface
/// becomes the worn one.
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
  other.worn.grid().for_each_in(
      Box{place.xy(), place.xy()}.grown(is_hole ? same_hole_distance : same_floor_distance), [&](Cell c) {
        shows = shows || (other.labels[c] != DamageId::None &&
                          (is_hole || std::abs(other.worn[c] - place.z) < same_floor_height));
      });
  return shows;
}

/// Whether a damage is already on one of the `known` faces: its hole shows there, or enough of its floor
/// does.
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
    if (c.i % floor_test_stride != 0 || c.j % floor_test_stride != 0 || face.labels[c] != label) return;
    ++cells;
    shown += shows(at_height(face.worn.grid().centre(c), face.worn[c]), false);
  });
  return cells_per_shown_cell * shown > cells;
}

/// A damage's size, and where it lies on the profile of a round part.
struct Signature {
  double volume_mm3 = 0;
  Vec2 meridian;
  bool is_drilled = false;

  bool is_like(const Signature& other) const {
    // How much of a deep hole shows depends on the direction of its chart, so only its circle is compared.
    if (is_drilled && other.is_drilled) return distance(meridian, other.meridian) < same_circle_of_holes;
    return std::abs(volume_mm3 - other.volume_mm3) < repeat_volume_share * volume_mm3 &&
           distance(meridian, other.meridian) < repeat_meridian_distance;
  }
};

/// Recognises the bolt holes and flutes of a fitted round shape. Wear never repeats so exactly.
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
    if (count < fewest_repeats) return std::nullopt;
    return Problem{
        ProblemCode::RepeatedFeature, {static_cast<double>(count)}, face.chart->to_space(damage.deepest)};
  }

 private:
  static Signature signature_of(const Damage& damage, const Face& face, const Axis& axis) {
    if (damage.doubt == HollowKind::Drilling)
      return {damage.volume_mm3, axis.meridian_of(face.chart->to_space(damage.deepest)), true};
    return {damage.volume_mm3, axis.meridian_of(face.chart->to_space(at_height(damage.bounds.centre(), 0)))};
  }

  std::optional<Axis> axis_;
  std::vector<Signature> all_;
};

/// Two faces may show the same place. Its problem is reported only once.
void add_once(std::vector<Problem>& problems, const Problem& problem) {
  const auto is_same = [&](const Problem& other) {
    return other.code == problem.code &&
           distance(other.place.value_or(Vec3{}), problem.place.value_or(Vec3{})) < same_problem_distance;
  };
  if (std::ranges::none_of(problems, is_same)) problems.push_back(problem);
}

/// Seen from the side, a chamfer is a single even edge, and so in doubt. The view from above has decided it.
bool is_design_edge(const Damage& damage, DamageId label, const Face& face,
                    const std::vector<RejectedHollow>& rejected) {
  return damage.doubt == HollowKind::EvenEdge &&
         std::ranges::any_of(rejected, [&](const RejectedHollow& hollow) {
           const Vec3 place = face.chart->to_chart(hollow.place);
           return hollow.kind == HollowKind::EvenEdge &&
                  face.labels.value_or(place.xy(), DamageId::None) == label &&
                  shows_on(face, hollow.place, false);
         });
}

void add_face(Survey& survey, FaceDamages face_damages, const Repeats& repeats) {
  const std::size_t before = survey.damages.size();
  std::vector<DamageId> ids{DamageId::None};
  for (Damage& damage : face_damages.damages) {
    if (const std::optional<Problem> warning = repeats.warning_for(damage, face_damages.face)) {
      add_once(survey.problems, *warning);
      survey.rejected.push_back({HollowKind::Repeated, warning->place.value_or(Vec3{}), damage.area_mm2,
                                 damage.volume_mm3,
                                 outline_of(static_cast<DamageId>(ids.size()), face_damages.face)});
    } else if (!is_design_edge(damage, static_cast<DamageId>(ids.size()), face_damages.face,
                               survey.rejected) &&
               !is_known(damage, static_cast<DamageId>(ids.size()), face_damages.face, survey.faces)) {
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

Problem design_warning(const RejectedHollow& hollow) {
  return {ProblemCode::DesignFeature,
          {rounded(hollow.volume_mm3 / 1000, 1), reason_for(hollow.kind)},
          hollow.place};
}

void gather(Survey& survey, std::vector<FaceDamages> faces) {
  std::ranges::stable_sort(faces, std::greater<>{}, &FaceDamages::lost_mm3);
  const Repeats repeats(survey, faces);
  for (const FaceDamages& face_damages : faces) append(survey.rejected, face_damages.rejected);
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
