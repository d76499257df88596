#include "damage/survey.h"

#include "damage/axis_finder.h"
#include "damage/close_look.h"
#include "damage/free_form.h"
#include "damage/plate_survey.h"
#include "damage/registration.h"
#include "damage/revolution.h"
#include "damage/undersize.h"
#include "geometry/facets.h"
#include "geometry/field_filters.h"

namespace arcmend {
namespace {

/// A scan whose triangles face out of the metal. It is copied only if it has to be turned over.
class OutwardScan {
 public:
  OutwardScan(const Mesh& scan, bool flip) : scan_(scan), volume_mm3_(enclosed_volume(scan)) {
    if (volume_mm3_ == 0 ? flip : volume_mm3_ < 0) turned_ = inside_out(scan);
  }

  const Mesh& mesh() const { return turned_ ? *turned_ : scan_; }
  double volume_mm3() const { return std::abs(volume_mm3_); }

 private:
  const Mesh& scan_;
  double volume_mm3_;
  std::optional<Mesh> turned_;
};

/// Whether it lies within its face and has sloping sides, unlike a turned step, chamfer or recess.
bool is_dished(const Damage& damage, const Face& face) {
  bool at_edge = false;
  face.worn.grid().for_each_in(damage.bounds, [&](Cell c) {
    const auto is_off = [&](Cell step) {
      return !is_metal(face.worn.value_or(c + Cell{3 * step.i, 3 * step.j}, no_metal));
    };
    at_edge = at_edge || (face.labels[c] == damage.id && std::ranges::any_of(side_steps, is_off));
  });
  return !at_edge && damage.can_be_welded() && !damage.has_steep_walls;
}

double damaged_share(const Survey& survey) {
  double area_mm2 = 0;
  for (const Damage& damage : survey.damages) area_mm2 += damage.area_mm2;
  return area_mm2 / survey.area_mm2;
}

/// If most of what is missing from a fitted shape cannot even be seen, the part never had that shape.
bool hides_its_wear(const Survey& survey) {
  const auto hidden = std::ranges::find(survey.problems, ProblemCode::WearOutOfSight, &Problem::code);
  if (hidden == survey.problems.end() || survey.damages.empty()) return false;
  const double hidden_share = 100 * std::get<double>(hidden->figures[0]) / survey.area_mm2;
  return hidden_share > std::max(0.02, 2 * damaged_share(survey));
}

/// Tries the shapes, from the simplest that the scan's normals allow.
class ShapeChoice {
 public:
  ShapeChoice(const OutwardScan& scan, const SurveySettings& settings, const Progress& progress)
      : scan_{scan.mesh(), scan.volume_mm3(), settings, progress}, axis_(find_axis(scan.mesh())) {}

  std::optional<Survey> survey() const {
    const std::optional<Shape> asked = scan_.settings.shape;
    if (asked == Shape::Plane) return as_plate();
    if (asked == Shape::FreeForm) return against(fit_free_form(scan_.mesh, scan_.progress));
    if (asked) return against(revolution());
    return axis_ && axis_->is_turned ? turned_part() : other_part();
  }

 private:
  /// The shoulder of a turned part, seen from its end, is no wear.
  std::optional<Survey> as_plate() const {
    std::optional<Survey> plate = survey_plate(scan_);
    if (!plate || !axis_ || !axis_->is_turned) return plate;
    const auto is_step = [&](const Damage& damage) {
      return damage.has_steep_walls && damage.area_mm2 > 0.2 * plate->area_mm2 &&
             axis_->axis
                     .meridian_of(
                         plate->faces[damage.face].chart->to_space(at_height(damage.bounds.centre(), 0)))
                     .x < 1;
    };
    return std::ranges::any_of(plate->damages, is_step) ? std::nullopt : plate;
  }

  std::optional<SoundShape> revolution() const {
    const auto profile =
        axis_ ? fit_profile(scan_.mesh, axis_->axis, scan_.settings.shape, scan_.progress) : std::nullopt;
    return profile ? std::optional(shape_of(*profile)) : std::nullopt;
  }

  std::optional<Survey> against(const std::optional<SoundShape>& shape) const {
    if (!shape) return std::nullopt;
    Survey survey = look_closely(scan_, *shape);
    return hides_its_wear(survey) ? std::nullopt : std::optional(std::move(survey));
  }

  /// A free form can follow anything, so it wins only by a clearly smaller residual.
  std::optional<SoundShape> curved_shape() const {
    constexpr double faint_noise = 0.05;
    std::optional<SoundShape> round = revolution();
    if (round && (round->noise < faint_noise || scan_.volume_mm3 > 0) && round->sound_share > 0.8)
      return round;
    std::optional<SoundShape> free = fit_free_form(scan_.mesh, scan_.progress);
    if (!round || !free) return round ? round : free;
    const bool explains_more = free->sound_share > round->sound_share + 0.03;
    const bool fits_closer = 2 * free->noise < round->noise && free->sound_share > round->sound_share - 0.1;
    return explains_more || fits_closer ? free : round;
  }

  /// Wear in the middle of a disc's face is as round as the disc, and shows only if it is read as a plate.
  std::optional<Survey> turned_part() const {
    std::optional<Survey> curved = against(curved_shape());
    if (curved && !curved->damages.empty()) return curved;
    std::optional<Survey> plate = survey_plate(scan_);
    if (!curved || !plate) return curved ? curved : plate;
    if (plate->damages.empty()) return scan_.volume_mm3 == 0 ? plate : curved;
    const auto is_wear = [&](const Damage& damage) { return is_dished(damage, plate->faces[damage.face]); };
    return std::ranges::all_of(plate->damages, is_wear) ? plate : curved;
  }

  /// A piece of a bore, read as a plate, is one great hollow between two edges.
  std::optional<Survey> other_part() const {
    std::optional<Survey> plate = survey_plate(scan_);
    if (!plate) return against(curved_shape());
    if (damaged_share(*plate) < 0.85) return plate;
    std::optional<Survey> curved = against(curved_shape());
    return curved && curved->lost_mm3() < plate->lost_mm3() / 2 ? curved : plate;
  }

  Examination scan_;
  std::optional<FoundAxis> axis_;
};

Survey checked(Survey survey, const SurveySettings& settings) {
  if (settings.cladding.is_wanted() && std::ranges::none_of(survey.damages, &Damage::is_cladding))
    throw InputError(settings.cladding.band.empty() ? ProblemCode::CladOffPart : ProblemCode::CladNotRound,
                     {});
  survey.orientation = settings.orientation;
  return survey;
}

}  // namespace

Names names(Shape /*tag*/) {
  static constexpr std::array<std::string_view, 7> words{"plane",      "cylinder",  "bore",   "cone",
                                                         "revolution", "free-form", "nominal"};
  return words;
}

Names names(Undersize /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"keep", "weld"};
  return words;
}

Frame Survey::oriented(const Frame& frame) const {
  // Picked points are rougher than a fitted face, so they overrule it only if they clearly mean another
  // plane.
  constexpr double same_plane = 0.996;
  if (orientation.size() < 2) return frame;
  const Vec3 along = orientation[1] - orientation[0];
  const Vec3 normal = orientation.size() > 2 ? unit(cross(along, orientation[2] - orientation[0])) : Vec3{};
  const double rise = dot(normal, frame.z);
  const bool tilts = norm(normal) > 0 && std::abs(rise) < same_plane;
  return Frame::facing(frame.origin, tilts ? std::copysign(1.0, rise) * normal : frame.z, along);
}

double Survey::lost_mm3() const {
  double volume = 0;
  for (const Damage& damage : damages) volume += damage.volume_mm3;
  return volume;
}

Survey survey_part(const Mesh& scan, const SurveySettings& settings, const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  const OutwardScan outward(scan, settings.flip);
  std::optional<Survey> survey = ShapeChoice(outward, settings, progress).survey();
  if (!survey && settings.shape)
    throw InputError(ProblemCode::ShapeMisfit, {std::string(name_of(*settings.shape))});
  if (!survey) throw InputError(ProblemCode::NoSoundFace, {});
  progress.report(Stage::FindingDamage, 1);
  return checked(std::move(*survey), settings);
}

Survey survey_against(const Mesh& scan, const Mesh& nominal, const SurveySettings& settings,
                      const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  const OutwardScan outward(scan, settings.flip);
  SoundShape shape{Shape::Nominal, OutwardScan(nominal, false).mesh()};
  const Registration registration = register_nominal(outward.mesh(), shape.mesh, progress);
  shape.mesh = placed(std::move(shape.mesh), registration.nominal_to_scan);
  shape.noise = registration.residual;
  shape.sag = std::max(facet_sag(scan), facet_sag(nominal));
  if (const std::optional<FoundAxis> axis = find_axis(shape.mesh)) shape.axis = axis->axis;
  progress.report(Stage::FindingDamage, 0.5);
  const Examination examination{outward.mesh(), outward.volume_mm3(), settings, progress};
  if (settings.undersize == Undersize::Keep) allow_for_undersize(shape, examination);
  Survey survey = look_closely(examination, shape);
  survey.registration = registration;
  progress.report(Stage::FindingDamage, 1);
  return checked(std::move(survey), settings);
}

double slant_at(const HeightField& nominal, const Chart& chart, Cell cell) {
  const double slant = std::hypot(1.0, norm(slope_at(nominal, chart, cell)));
  return slant > 1.01 ? std::min(slant, 2.0) : 1;
}

}  // namespace arcmend
