#include "damage/shape_choice.h"

#include "damage/chart/measure_clusters.h"
#include "damage/plate_survey.h"
#include "damage/reference/axis_finder.h"
#include "damage/reference/free_form.h"
#include "damage/reference/revolution.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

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

/// Whether the plate's outline is far from a circle about the axis. Such a plate was not turned, even if a
/// round post on it has more area.
bool is_unturned(const Survey& plate, const Axis& axis) {
  constexpr double least_round_share = 0.85;  // Of the circle round it. A hexagon fills 0.83.
  const Face& face = plate.faces[0];
  const Grid& grid = face.worn.grid();
  const Mask outside = outside_of(face.worn);
  double radius = 0;
  double area_mm2 = 0;
  for (std::size_t k = 0; k < outside.size(); ++k) {
    if (outside[k]) continue;
    radius = std::max(radius, axis.meridian_of(face.chart->to_space(at_height(grid.centre(k), 0))).x);
    area_mm2 += grid.cell_area();
  }
  const bool is_across_axis = std::abs(dot(face.chart->up({}), axis.direction)) > std::cos(radians(10));
  return is_across_axis && area_mm2 < least_round_share * pi * square(radius);
}

/// Whether some damage lies on a round surface, or on a side that no view along the axis shows.
bool has_wear_round(const Survey& survey, const Axis& axis) {
  return std::ranges::any_of(survey.damages, [&](const Damage& damage) {
    const Chart& chart = *survey.faces[damage.face].chart;
    return !chart.is_flat() || std::abs(dot(chart.up({}), axis.direction)) < std::cos(radians(10));
  });
}

/// Whether the plate shows every damage that the round shape does, and no step that was read as damage.
bool explains(const Survey& plate, const Survey& round) {
  const auto is_on_plate = [&](const Damage& damage) {
    return std::ranges::any_of(plate.faces, [&](const Face& face) {
      const Vec3 place = face.chart->to_chart(round.place_of(damage));
      return face.labels.value_or(place.xy(), DamageId::None) != DamageId::None &&
             std::abs(height_at(face.worn, place.xy()) - place.z) < 2;
    });
  };
  return damaged_share(plate) < 0.5 && std::ranges::all_of(round.damages, is_on_plate);
}

class ShapeChoice {
 public:
  explicit ShapeChoice(const SurveyInput& scan) : scan_(scan), axis_(find_axis(scan.mesh)) {}

  std::optional<Survey> survey() const {
    const std::optional<Shape> asked = scan_.settings.shape;
    if (asked == Shape::Plane) return as_plate();
    if (asked == Shape::FreeForm) return against(fit_free_form(scan_.mesh, scan_.progress));
    if (asked) return against(revolution());
    return axis_ && axis_->is_turned ? turned_part(axis_->axis) : other_part();
  }

 private:
  /// The shoulder of a turned part, seen from its end, is no wear.
  std::optional<Survey> as_plate() const {
    std::optional<Survey> plate = survey_plate(scan_);
    if (!plate || !axis_ || !axis_->is_turned) return plate;
    const auto is_step = [&](const Damage& damage) {
      const Vec3 middle = plate->faces[damage.face].chart->to_space(at_height(damage.bounds.centre(), 0));
      return damage.has_steep_walls && damage.area_mm2 > 0.2 * plate->area_mm2 &&
             axis_->axis.meridian_of(middle).x < 1;
    };
    if (std::ranges::any_of(plate->damages, is_step)) return std::nullopt;
    return plate;
  }

  std::optional<ReferenceShape> revolution() const {
    const auto profile =
        axis_ ? fit_profile(scan_.mesh, axis_->axis, scan_.settings.shape, scan_.progress) : std::nullopt;
    return profile ? std::optional(shape_of(*profile)) : std::nullopt;
  }

  std::optional<Survey> against(const std::optional<ReferenceShape>& shape) const {
    if (!shape) return std::nullopt;
    Survey survey = measure_clusters(scan_, *shape);
    return hides_its_wear(survey) ? std::nullopt : std::optional(std::move(survey));
  }

  /// A free form can follow anything, so it wins only by a clearly smaller residual.
  std::optional<ReferenceShape> curved_shape() const {
    constexpr double faint_noise = 0.05;
    std::optional<ReferenceShape> round = revolution();
    if (round && (round->noise < faint_noise || scan_.volume_mm3 > 0) && round->sound_share > 0.8)
      return round;
    std::optional<ReferenceShape> free = fit_free_form(scan_.mesh, scan_.progress);
    if (!round || !free) return round ? round : free;
    const bool explains_more = free->sound_share > round->sound_share + 0.03;
    const bool fits_closer = 2 * free->noise < round->noise && free->sound_share > round->sound_share - 0.1;
    return explains_more || fits_closer ? free : round;
  }

  /// Wear in the middle of a disc's face is as round as the disc, and shows only if it is read as a plate.
  std::optional<Survey> turned_part(const Axis& axis) const {
    std::optional<Survey> curved = against(curved_shape());
    if (curved && has_wear_round(*curved, axis)) return curved;
    std::optional<Survey> plate = survey_plate(scan_);
    if (!curved || !plate) return curved ? curved : plate;
    if (is_unturned(*plate, axis) && explains(*plate, *curved)) return plate;
    if (!curved->damages.empty()) return curved;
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

  SurveyInput scan_;
  std::optional<FoundAxis> axis_;
};

}  // namespace

std::optional<Survey> survey_fitted(const SurveyInput& scan) { return ShapeChoice(scan).survey(); }

}  // namespace arcmend
