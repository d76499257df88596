#include "damage/model/survey.h"

#include "base/numbers.h"
#include "damage/chart/measure_clusters.h"
#include "damage/corrugation.h"
#include "damage/out_of_round.h"
#include "damage/reference/axis_finder.h"
#include "damage/reference/registration.h"
#include "damage/reference/undersize.h"
#include "damage/shape_choice.h"
#include "damage/sound/marked_shape.h"
#include "geometry/mesh/facets.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The cosine of 5°. Picked points are less accurate than a fitted face, so their plane replaces it only if
/// it is tilted by more than this.
constexpr double same_plane_cosine = 0.996;
/// A surface with a smaller slant factor, under 8°, counts as level. Empirical.
constexpr double least_counted_slant = 1.01;
/// The slant factor of a surface at 60°. Steeper ones get no more. Empirical.
constexpr double greatest_slant = 2.0;

/// A scan whose triangles face out of the metal. It is copied only if they have to be flipped.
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

/// In mm. A fit with a smaller residual is never doubted. Empirical.
constexpr double least_poor_residual = 0.3;
/// A fit is poor if its residual is this many times the scan's own noise. Empirical.
constexpr double poor_residual_ratio = 5;
constexpr std::size_t noise_samples = 30'000;

/// The scatter between neighbouring points, which no choice of shape affects.
double local_noise_of(const Mesh& scan) {
  const std::vector<Vec3> points = points_of(surfels_of(scan, noise_samples));
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  std::vector<double> scatters;
  for (std::size_t k = 0; k < points.size(); k += Neighbours::count)
    scatters.push_back(spread_of(neighbours.points_near(points[k])).deviation.z);
  return median_of(std::move(scatters));
}

/// A failure if the residual of a fitted shape is far more than the scanner can have caused.
std::optional<Problem> poor_fit_of(const Survey& survey, const Mesh& scan) {
  if (survey.noise < least_poor_residual || survey.noise < facet_sag(scan)) return std::nullopt;
  const double noise = local_noise_of(scan);
  if (survey.noise < poor_residual_ratio * noise) return std::nullopt;
  return Problem{ProblemCode::PoorFit, {rounded(survey.noise, 2), rounded(noise, 2)}};
}

Survey completed(Survey survey, const Mesh& scan, const SurveySettings& settings) {
  if (settings.cladding.is_wanted() && std::ranges::none_of(survey.damages, &Damage::is_cladding))
    throw InputError(settings.cladding.band.empty() ? ProblemCode::CladOffPart : ProblemCode::CladNotRound,
                     {});
  survey.orientation = settings.orientation;
  survey.collision_meshes = {std::make_shared<const TriangleTree>(scan)};
  return survey;
}

}  // namespace

Names names(Shape /*tag*/) {
  static constexpr std::array<std::string_view, 8> words{"plane",      "cylinder",  "bore",     "cone",
                                                         "revolution", "free-form", "surfaces", "nominal"};
  return words;
}

Names names(Undersize /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"keep", "weld"};
  return words;
}

Frame Survey::oriented(const Frame& frame) const {
  if (orientation.size() < 2) return frame;
  const Vec3 along = orientation[1] - orientation[0];
  const Vec3 normal = orientation.size() > 2 ? unit(cross(along, orientation[2] - orientation[0])) : Vec3{};
  const double rise = dot(normal, frame.z);
  const bool tilts = norm(normal) > 0 && std::abs(rise) < same_plane_cosine;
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
  const SurveyInput input{outward.mesh(), outward.volume_mm3(), settings, progress};
  std::optional<Survey> survey = survey_fitted(input);
  if (!settings.sound.empty()) survey = survey_through_marks(std::move(survey), input);
  if (!survey && settings.shape)
    throw InputError(ProblemCode::ShapeMisfit, {std::string(name_of(*settings.shape))});
  if (!survey) throw InputError(ProblemCode::NoSoundFace, {});
  if (const auto poor = settings.shape ? std::nullopt : poor_fit_of(*survey, scan))
    survey->problems.push_back(*poor);
  doubt_corrugations(*survey, input);
  if (const auto runout = out_of_round_in(*survey, input)) survey->problems.push_back(*runout);
  if (survey->shape == Shape::Plane &&
      std::ranges::any_of(settings.build_directions,
                          [](const BuildDirection& asked) { return asked.direction.has_value(); }))
    throw InputError(ProblemCode::PlateHasOneDirection, {});
  progress.report(Stage::FindingDamage, 1);
  return completed(std::move(*survey), scan, settings);
}

Survey survey_against(const Mesh& scan, const Mesh& nominal, const SurveySettings& settings,
                      const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  const OutwardScan outward(scan, settings.flip);
  ReferenceShape shape{Shape::Nominal, OutwardScan(nominal, false).mesh()};
  const Registration registration = register_nominal(outward.mesh(), shape.mesh, progress);
  shape.mesh = placed(std::move(shape.mesh), registration.nominal_to_scan);
  shape.noise = registration.residual;
  shape.sag = std::max(facet_sag(scan), facet_sag(nominal));
  if (const std::optional<FoundAxis> axis = find_axis(shape.mesh)) shape.axis = axis->axis;
  progress.report(Stage::FindingDamage, 0.5);
  const SurveyInput input{outward.mesh(), outward.volume_mm3(), settings, progress};
  if (settings.undersize == Undersize::Keep) allow_for_undersize(shape, input);
  Survey survey = measure_clusters(input, shape);
  if (misses_marks(survey, input)) throw InputError(ProblemCode::SoundMisfit, {});
  survey.registration = registration;
  progress.report(Stage::FindingDamage, 1);
  return completed(std::move(survey), scan, settings);
}

double slant_at(const HeightField& nominal, const Chart& chart, Cell cell) {
  const Vec2 slope = slope_at(nominal, chart, cell);
  const double slant = std::sqrt(1 + dot(slope, slope));
  return slant > least_counted_slant ? std::min(slant, greatest_slant) : 1;
}

}  // namespace arcmend
