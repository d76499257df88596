#include "plan/heat/part_heat.h"

namespace arcmend {
namespace {

/// mm. The thickness assumed for a part whose scan is open. The name of its `MassSource` quotes this value.
constexpr double assumed_thickness = 25;
/// About how many points of the scan are used to measure its extent. Empirical.
constexpr std::size_t outline_points = 1000;
/// The least side of a box in mm, for a face that is seen edge-on.
constexpr double least_side = 5;
/// Each step brings the thickness nearer from below.
constexpr int thickness_steps = 20;

/// The cooling area of the part, modelled as a square plate of its thickness.
double surface_m2(PartBulk bulk) {
  const double area_mm2 = bulk.mass_kg / steel_kg_mm3 / bulk.thickness;
  return (2 * area_mm2 + 4 * std::sqrt(area_mm2) * bulk.thickness) * 1e-6;
}

/// The thickness of a closed scan. A plate has its face's area. Another shape is taken as the square plate
/// with its volume and its whole surface, of which `area_mm2` is half.
double thickness_of(const Survey& survey, double area_mm2) {
  const double volume_mm3 = survey.part_volume_mm3;
  double thickness = volume_mm3 / area_mm2;
  const double cube = std::max(thickness, std::cbrt(volume_mm3));
  for (int step = 0; step < thickness_steps && survey.shape != Shape::Plane; ++step) {
    const double face_mm2 = area_mm2 - 2 * std::sqrt(volume_mm3 * thickness);
    thickness = face_mm2 > volume_mm3 / cube ? volume_mm3 / face_mm2 : cube;
  }
  return thickness;
}

/// The part's extent in a face's chart. A plate's own grid leaves out the table under it.
Box extent_of(const Face& face, const Survey& survey) {
  Box box = face.worn.grid().bounds();
  const std::vector<Vec3>& points = survey.collision_points;
  for (std::size_t k = 0; survey.shape != Shape::Plane && k < points.size();
       k += 1 + points.size() / outline_points)
    box.add(face.chart->to_chart(points[k]).xy());
  if (const double period = face.chart->period(); period > 0)
    return {{box.low.x, -period / 2}, {box.high.x, period / 2}};
  return box;
}

/// The extent is scaled about the face's middle until a box of the part's thickness has the part's volume. A
/// round part that was scanned whole keeps its extent instead, since it has no one thickness.
HeatBox box_under(const Face& face, const Survey& survey, PartBulk bulk, bool keeps_extent) {
  const double volume_mm3 = bulk.mass_kg / steel_kg_mm3;
  const bool wraps = face.chart->period() > 0;
  Box box = extent_of(face, survey);
  const double growth =
      keeps_extent ? 1 : volume_mm3 / bulk.thickness / std::max(1.0, box.size().x * box.size().y);
  const Vec2 scale = wraps ? Vec2{growth, 1} : Vec2{std::sqrt(growth), std::sqrt(growth)};
  const Vec2 middle = face.worn.grid().bounds().centre();
  const auto scaled = [&](Vec2 p) {
    return middle + Vec2{scale.x * (p - middle).x, scale.y * (p - middle).y};
  };
  box = {scaled(box.low), scaled(box.high)};
  box.add(box.low + Vec2{least_side, least_side});
  return {box, volume_mm3 / (box.size().x * box.size().y), wraps};
}

}  // namespace

Names names(MassSource /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"given", "closed-scan", "assumed-25-mm-thick",
                                                         "given-thickness"};
  return words;
}

PartBulk bulk_of(const Survey& survey, const HeatSettings& settings) {
  const double area_mm2 = std::max(survey.area_mm2, square(least_side));
  PartBulk bulk{area_mm2 * settings.thickness.value_or(assumed_thickness) * steel_kg_mm3,
                settings.thickness ? MassSource::GivenThickness : MassSource::AssumedThickness};
  if (survey.part_volume_mm3 > 0) bulk = {survey.part_volume_mm3 * steel_kg_mm3, MassSource::ClosedScan};
  if (settings.part_mass_kg) bulk = {*settings.part_mass_kg, MassSource::Given};
  const double volume_mm3 = bulk.mass_kg / steel_kg_mm3;
  // The mass of a part that is only partly scanned says little about its thickness.
  bulk.thickness = settings.thickness.value_or(survey.part_volume_mm3 > 0
                                                   ? thickness_of(survey, area_mm2)
                                                   : std::min(volume_mm3 / area_mm2, assumed_thickness));
  return bulk;
}

TemperatureModel temperature_model_of(const Survey& survey, const HeatSettings& settings, double start_c) {
  const PartBulk bulk = bulk_of(survey, settings);
  const bool is_whole = bulk.source == MassSource::ClosedScan && !settings.thickness;
  std::vector<HeatBox> boxes;
  boxes.reserve(survey.faces.size());
  for (const Face& face : survey.faces)
    boxes.push_back(box_under(face, survey, bulk, is_whole && !face.chart->is_flat()));
  return {std::move(boxes),
          {bulk.mass_kg, surface_m2(bulk), start_c, settings.shop_c},
          settings.base_steel().conductivity()};
}

}  // namespace arcmend
