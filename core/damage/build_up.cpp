#include "damage/build_up.h"

#include "base/numbers.h"
#include "damage/detect/damage_finder.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// Rise over run, 50°. Free-standing walls slump in the simulation, but hold at this slope.
constexpr double skirt_slope = 1.2;
/// In mm. The plate extends this far beyond the skirt. Empirical.
constexpr double plate_margin = 25;
/// In mm. Empirical.
constexpr double plate_thickness = 20;
/// Less fill under overhangs gets no warning. Empirical.
constexpr double least_overhang_mm3 = 100;
/// A triangle overhangs if the cosine between its normal and straight down is at least this. Empirical.
constexpr double least_overhang_cosine = 0.1;
/// In mm. A lower triangle rests on the plate. Empirical.
constexpr double least_overhang_height = 0.5;
/// In mm, between collision points on the plate's top. Empirical.
constexpr double least_plate_point_spacing = 1.5;
/// The same spacing in cells, if that is more. Empirical.
constexpr double plate_point_spacing_cells = 5;
/// The underside gets one point in this many along each direction. Empirical.
constexpr int underside_point_stride = 4;

/// The frame on top of the plate, under the centre of the solid.
Frame base_of(const Mesh& solid, UpAxis axis) {
  constexpr std::array<Vec3, 7> ups{
      {{}, {0, 0, 1}, {0, 0, -1}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}}};
  Frame frame = Frame::facing({}, ups[static_cast<std::size_t>(axis)]);
  Box box;
  double lowest = infinity;
  for (const Vec3 vertex : solid.vertices) {
    box.add(frame.to_local(vertex).xy());
    lowest = std::min(lowest, frame.to_local(vertex).z);
  }
  frame.origin = frame.to_parent(at_height(box.centre(), lowest));
  return frame;
}

Grid grid_for(const Mesh& solid, const Frame& base) {
  Box box;
  for (const Vec3 vertex : solid.vertices) {
    const Vec3 place = base.to_local(vertex);
    box.add(Box{place.xy(), place.xy()}.grown(place.z / skirt_slope + plate_margin));
  }
  return Grid::covering(box, working_resolution.cell_over(box.size()));
}

HeightField with_skirt(const HeightField& top) {
  const Grid& grid = top.grid();
  HeightField skirt = make_field<float>(grid, [&](std::size_t k) { return std::fmax(top[k], 0); });
  // The neighbourhood is 5 × 5 cells, so that a round boss gets a round skirt.
  const auto spread_to = [&](std::size_t k) {
    for (int n = 0; n < 25; ++n) {
      const Cell step{n % 5 - 2, n / 5 - 2};
      const double fall = skirt_slope * grid.cell * std::sqrt(step.i * step.i + step.j * step.j);
      skirt[k] = std::max(skirt[k], skirt.value_or(grid.cell_of(k) + step, 0) - static_cast<float>(fall));
    }
  };
  for (std::size_t k = 0; k < skirt.size(); ++k) spread_to(k);
  for (std::size_t k = skirt.size(); k-- > 0;) spread_to(k);
  return skirt;
}

Mesh plate_under(const Grid& grid, const Frame& base) {
  const Box box = grid.bounds();
  Mesh plate;
  for (int k = 0; k < 8; ++k)
    plate.vertices.push_back(
        base.to_parent({k % 2 == 0 ? box.low.x : box.high.x, k / 2 % 2 == 0 ? box.low.y : box.high.y,
                        k < 4 ? -plate_thickness : 0}));
  constexpr std::array<std::array<std::uint32_t, 4>, 6> sides{
      {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
  for (const auto& corners : sides) add_polygon(plate, corners);
  return plate;
}

double volume_under(const HeightField& heights) {
  double sum = 0;
  for (const float height : heights.values()) sum += std::fmax(height, 0);
  return sum * heights.grid().cell_area();
}

/// A warning if much metal is needed under the triangles that face down from above the plate.
std::optional<Problem> overhang_of(const Mesh& solid, const Frame& base) {
  double area_mm2 = 0;
  double volume_mm3 = 0;
  double broadest = 0;
  Vec3 place;
  for (const Triangle& t : solid.triangles) {
    const Vec3 middle = (1.0 / 3) * (solid.vertices[t[0]] + solid.vertices[t[1]] + solid.vertices[t[2]]);
    const double shadow = -dot(area_vector(solid, t), base.z);
    const double height = base.to_local(middle).z;
    if (shadow < least_overhang_cosine * norm(area_vector(solid, t)) || height < least_overhang_height)
      continue;
    area_mm2 += shadow;
    volume_mm3 += shadow * height;
    if (shadow > broadest) std::tie(broadest, place) = std::pair(shadow, middle);
  }
  if (volume_mm3 < least_overhang_mm3) return std::nullopt;
  return Problem{ProblemCode::Overhang, {rounded(area_mm2 / 100, 1)}, place};
}

std::vector<Vec3> points_on(const Grid& grid, const Frame& base) {
  std::vector<Vec3> points;
  const Grid sparse = Grid::covering(
      grid.bounds(), std::max(least_plate_point_spacing, plate_point_spacing_cells * grid.cell));
  sparse.for_each([&](Cell c) { points.push_back(base.to_parent(at_height(sparse.centre(c), 0))); });
  sparse.for_each([&](Cell c) {
    if (c.i % underside_point_stride == 0 && c.j % underside_point_stride == 0)
      points.push_back(base.to_parent(at_height(sparse.centre(c), -plate_thickness)));
  });
  return points;
}

}  // namespace

Names names(UpAxis /*tag*/) {
  static constexpr std::array<std::string_view, 7> words{"off",     "z", "minus-z", "x",
                                                         "minus-x", "y", "minus-y"};
  return words;
}

BuildUp build_up(const Mesh& solid, const SurveySettings& settings, const Progress& progress) {
  const double volume_mm3 = enclosed_volume(solid);
  if (volume_mm3 == 0) throw InputError(ProblemCode::SolidNotClosed, {});
  if (volume_mm3 < 0) return build_up(inside_out(solid), settings, progress);
  progress.report(Stage::FindingDamage, 0);
  const Frame base = base_of(solid, settings.build);
  const Grid grid = grid_for(solid, base);
  Face face{std::make_shared<PlaneChart>(base), HeightField(grid)};
  face.nominal = with_skirt(view_through(solid, *face.chart, {grid}).top);
  const double extra_mm3 = std::max(0.0, volume_under(face.nominal) - volume_mm3);

  BuildUp built{plate_under(grid, base)};
  Survey& survey = built.survey;
  survey.threshold = threshold_for(settings, 0);
  survey.area_mm2 = static_cast<double>(grid.size()) * grid.cell_area();
  survey.part_volume_mm3 = survey.area_mm2 * plate_thickness;
  survey.collision_points = points_on(grid, base);
  survey.collision_meshes = {std::make_shared<const TriangleTree>(built.plate)};
  survey.orientation = settings.orientation;
  survey.is_built = true;
  survey.reference = {std::make_shared<const Mesh>(solid)};
  survey.examined_share = 1;
  gather(survey,
         {find_damages(
             std::move(face), {built.plate, survey.part_volume_mm3, settings, progress},
             {.threshold = survey.threshold, .outside = Mask(grid), .to_clad = false, .is_fitted = false})});
  const Vec2 size = grid.bounds().size();
  survey.problems.push_back(
      {ProblemCode::BuiltOnPlate,
       {std::ceil(size.x), std::ceil(size.y), plate_thickness, rounded(extra_mm3 / 1000, 1)}});
  if (const std::optional<Problem> overhang = overhang_of(solid, base)) survey.problems.push_back(*overhang);
  return built;
}

}  // namespace arcmend
