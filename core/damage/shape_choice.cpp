#include "damage/shape_choice.h"

#include "damage/chart/measure_clusters.h"
#include "damage/plate_survey.h"
#include "damage/reference/axis_finder.h"
#include "damage/reference/flat_back.h"
#include "damage/reference/free_form.h"
#include "damage/reference/revolution.h"
#include "damage/surface_survey.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// A damage this near to a cell without metal is at the face's edge. Empirical.
constexpr int dish_edge_cells = 3;
/// A shape is rejected if its hidden wear exceeds this share of the area, and also this many times the
/// damaged area. Empirical.
constexpr double least_hidden_share = 0.02;
constexpr double least_hidden_ratio = 2;
/// A turned plate fills at least this share of the circle around it. A hexagon fills 0.83.
constexpr double least_round_share = 0.85;
/// A face is perpendicular to the axis if its normal is within this angle of it. Empirical.
constexpr double across_axis_deg = 10;

/// In mm. A damage shows on a plate if its deepest point is this near the plate's worn surface. Empirical.
constexpr double same_damage_height = 2;
/// A plate with a greater damaged share of its area has a step that was taken for damage. Empirical.
constexpr double greatest_explained_damage_share = 0.5;
/// A turned step covers more than this share of the plate's area. Empirical.
constexpr double least_step_share = 0.2;
/// In mm. The centre of a turned step is this near the axis. Empirical.
constexpr double greatest_step_offset = 1;
/// If this share of a plate's area is damaged, curved shapes are tried too. Empirical.
constexpr double doubtful_plate_damage_share = 0.85;
/// A curved shape then wins if it divides the lost volume by more than this. Empirical.
constexpr double curved_loss_divisor = 2;

/// In mm. A surface of revolution with less noise fits closely. Empirical.
constexpr double close_revolution_noise = 0.05;
/// No free form is tried if more than this share of the scan lies on a surface of revolution, and the fit is
/// close or the scan is closed. Empirical.
constexpr double sure_revolution_share = 0.8;
/// A free form wins if the share of the scan that lies on it is greater by this much. Empirical.
constexpr double free_form_share_lead = 0.03;
/// It also wins if its noise is this many times less, and its share is less by under this much. Empirical.
constexpr double free_form_noise_ratio = 2;
constexpr double free_form_share_lag = 0.1;

/// Whether a damage is clear of its face's edge and has sloping sides, unlike a turned step, chamfer or
/// recess.
bool is_dished(const Damage& damage, const Face& face) {
  bool at_edge = false;
  face.worn.grid().for_each_in(damage.bounds, [&](Cell c) {
    const auto is_off = [&](Cell step) {
      return !is_metal(
          face.worn.value_or(c + Cell{dish_edge_cells * step.i, dish_edge_cells * step.j}, no_metal));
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

/// Whether most of the missing metal is hidden from view. If so, the fitted shape is not the part's shape.
bool hides_its_wear(const Survey& survey) {
  const auto hidden = std::ranges::find(survey.problems, ProblemCode::WearOutOfSight, &Problem::code);
  if (hidden == survey.problems.end() || survey.damages.empty()) return false;
  const double hidden_share = 100 * std::get<double>(hidden->figures[0]) / survey.area_mm2;
  return hidden_share > std::max(least_hidden_share, least_hidden_ratio * damaged_share(survey));
}

/// Whether the plate's outline is far from a circle about the axis. Such a plate was not turned, even if a
/// round post on it has more area.
bool is_unturned(const Survey& plate, const Axis& axis) {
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
  const bool is_across_axis =
      std::abs(dot(face.chart->up({}), axis.direction)) > std::cos(radians(across_axis_deg));
  return is_across_axis && area_mm2 < least_round_share * pi * square(radius);
}

/// Whether some damage lies on a round surface, or on a side that no view along the axis shows.
bool has_wear_round(const Survey& survey, const Axis& axis) {
  return std::ranges::any_of(survey.damages, [&](const Damage& damage) {
    const Chart& chart = *survey.faces[damage.face].chart;
    return !chart.is_flat() ||
           std::abs(dot(chart.up({}), axis.direction)) < std::cos(radians(across_axis_deg));
  });
}

/// Whether the plate survey finds every damage that the round survey does, and takes no step for damage.
bool explains(const Survey& plate, const Survey& round) {
  const auto is_on_plate = [&](const Damage& damage) {
    return std::ranges::any_of(plate.faces, [&](const Face& face) {
      const Vec3 place = face.chart->to_chart(round.place_of(damage));
      return face.labels.value_or(place.xy(), DamageId::None) != DamageId::None &&
             std::abs(height_at(face.worn, place.xy()) - place.z) < same_damage_height;
    });
  };
  return damaged_share(plate) < greatest_explained_damage_share &&
         std::ranges::all_of(round.damages, is_on_plate);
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
  /// Surveys the scan as a plate, unless the shoulder of a turned part, seen from its end, is taken for wear.
  std::optional<Survey> as_plate() const {
    std::optional<Survey> plate = survey_plate(scan_);
    if (!plate || !axis_ || !axis_->is_turned) return plate;
    const auto is_step = [&](const Damage& damage) {
      const Vec3 middle = plate->faces[damage.face].chart->to_space(at_height(damage.bounds.centre(), 0));
      return damage.has_steep_walls && damage.area_mm2 > least_step_share * plate->area_mm2 &&
             axis_->axis.meridian_of(middle).x < greatest_step_offset;
    };
    if (std::ranges::any_of(plate->damages, is_step)) return std::nullopt;
    return plate;
  }

  std::optional<ReferenceShape> revolution() const {
    const auto profile =
        axis_ ? fit_profile(scan_.mesh, axis_->axis, scan_.settings.shape, scan_.progress) : std::nullopt;
    if (!profile) return std::nullopt;
    ReferenceShape shape = shape_of(*profile);
    shape.flat_back = flat_back_of(scan_.mesh, profile->axis);
    return shape;
  }

  std::optional<Survey> against(const std::optional<ReferenceShape>& shape) const {
    if (!shape) return std::nullopt;
    Survey survey = measure_clusters(scan_, *shape);
    return hides_its_wear(survey) ? std::nullopt : std::optional(std::move(survey));
  }

  /// The better of a surface of revolution and a free form. A free form can follow any surface, so it wins
  /// only with a clearly smaller residual or more inliers.
  std::optional<ReferenceShape> curved_shape() const {
    std::optional<ReferenceShape> round = revolution();
    if (round && (round->noise < close_revolution_noise || scan_.volume_mm3 > 0) &&
        round->sound_share > sure_revolution_share)
      return round;
    std::optional<ReferenceShape> free = fit_free_form(scan_.mesh, scan_.progress);
    if (!round || !free) return round ? round : free;
    const bool explains_more = free->sound_share > round->sound_share + free_form_share_lead;
    const bool fits_closer = free_form_noise_ratio * free->noise < round->noise &&
                             free->sound_share > round->sound_share - free_form_share_lag;
    return explains_more || fits_closer ? free : round;
  }

  /// Wear in the centre of a disc's face is itself round, so only a survey as a plate finds it.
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

  /// A piece of a bore also fits a plate, as one large hollow between two edges.
  std::optional<Survey> other_part() const {
    std::optional<Survey> plate = survey_plate(scan_);
    if (!plate) return against(curved_shape());
    if (damaged_share(*plate) < doubtful_plate_damage_share) return plate;
    std::optional<Survey> curved = against(curved_shape());
    return curved && curved->lost_mm3() < plate->lost_mm3() / curved_loss_divisor ? curved : plate;
  }

  SurveyInput scan_;
  std::optional<FoundAxis> axis_;
};

}  // namespace

std::optional<Survey> survey_fitted(const SurveyInput& scan) {
  if (scan.settings.shape == Shape::Surfaces) return survey_surfaces(scan);
  const auto survey_simply = [&] { return ShapeChoice(scan).survey(); };
  return scan.settings.shape || !scan.settings.cleans_up ? survey_simply()
                                                         : checked_by_surfaces(survey_simply, scan);
}

}  // namespace arcmend
