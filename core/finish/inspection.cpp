#include "finish/inspection.h"

#include "base/numbers.h"
#include "geometry/field_filters.h"

namespace arcmend {
namespace {

/// A scanner's noise is averaged over about this much.
constexpr double quieting = 0.4;
constexpr double greatest_unseen_share = 0.02;
/// Low spots nearer to each other than twice this are welded as one.
constexpr double gathering = 3;

/// Wherever there was weld, the nominal surface.
std::vector<HeightField> machined(std::vector<HeightField> surfaces, const Survey& survey) {
  for (std::size_t k = 0; k < surfaces.size(); ++k) {
    const HeightField worn = survey.faces[k].worn.cropped(surfaces[k].grid(), no_metal);
    const HeightField nominal = survey.faces[k].nominal.cropped(worn.grid(), no_metal);
    for (std::size_t n = 0; n < worn.size(); ++n)
      surfaces[k][n] = std::min(surfaces[k][n], std::max(worn[n], nominal[n]));
  }
  return surfaces;
}

class Inspector {
 public:
  explicit Inspector(Inspection& inspection) : inspection_(inspection) {}

  void add_face(const Face& face, const HeightField& found, const HeightField& expected,
                const std::vector<DamageId>& damages) {
    const Grid& grid = face.worn.grid();
    const HeightField planned =
        expected.size() > 0 ? expected.cropped(grid, no_metal) : HeightField(grid, no_metal);
    HeightField stock(grid, no_metal);
    HeightField surprise(grid, no_metal);
    grid.for_each([&](Cell c) {
      if (is_metal(found[c]) && planned[c] > face.worn[c]) {
        found_mm3_ += (found[c] - face.worn[c]) * area_at(face, c);
        planned_mm3_ += (planned[c] - face.worn[c]) * area_at(face, c);
      }
      if (std::ranges::count(damages, face.labels[c]) == 0) return;
      const auto slant = static_cast<float>(slant_at(face.nominal, *face.chart, c));
      stock[c] = (found[c] - face.nominal[c]) / slant;
      surprise[c] = (found[c] - planned[c]) / slant;
      ++(is_metal(found[c]) ? seen_ : unseen_);
    });
    add_stock(face, inspection_.against_nominal.emplace_back(blurred(stock, quieting)));
    inspection_.against_plan.push_back(blurred(surprise, quieting));
  }

  void conclude() {
    Inspection& result = inspection_;
    if (seen_ == 0) result.stock = {};
    result.unseen_share = unseen_ / std::max(1.0, seen_ + unseen_);
    if (result.settings.stage == RescanStage::Welded && planned_mm3_ > 0)
      result.metal_ratio = found_mm3_ / planned_mm3_;
    if (result.unseen_share > greatest_unseen_share)
      result.problems.push_back({ProblemCode::RescanIncomplete, {std::round(100 * result.unseen_share)}});
    if (seen_ > 0 && result.stock.low < result.permitted.low)
      result.problems.push_back(
          {ProblemCode::MeasuredLow,
           {rounded(result.stock.low, 2), result.permitted.low, rounded(result.missing_mm3 / 1000, 2)},
           lowest_at_});
    if (result.stock.high > result.permitted.high)
      result.problems.push_back(
          {ProblemCode::MeasuredHigh, {rounded(result.stock.high, 2), result.permitted.high}, highest_at_});
    if (result.rescan.is_ambiguous) result.problems.push_back({ProblemCode::RescanAmbiguous});
  }

 private:
  static double area_at(const Face& face, Cell c) {
    const Vec2 stretch =
        face.chart->stretch(at_height(face.worn.grid().centre(c), (face.worn[c] + face.nominal[c]) / 2));
    return stretch.x * stretch.y * face.worn.grid().cell_area();
  }

  void add_stock(const Face& face, const HeightField& stock) {
    Inspection& result = inspection_;
    stock.grid().for_each([&](Cell c) {
      if (!is_metal(stock[c])) return;
      const auto place = [&] {
        return face.chart->to_space(at_height(stock.grid().centre(c), face.nominal[c] + stock[c]));
      };
      if (stock[c] < result.stock.low) std::tie(result.stock.low, lowest_at_) = std::pair(stock[c], place());
      if (stock[c] > result.stock.high)
        std::tie(result.stock.high, highest_at_) = std::pair(stock[c], place());
      if (stock[c] < result.permitted.low)
        result.missing_mm3 +=
            (result.permitted.low + result.settings.tolerance - stock[c]) * area_at(face, c);
    });
  }

  Inspection& inspection_;
  double found_mm3_ = 0;
  double planned_mm3_ = 0;
  double seen_ = 0;
  double unseen_ = 0;
  Vec3 lowest_at_;
  Vec3 highest_at_;
};

/// Within the damages that were not left out, where the surface found is under the allowance.
Mask low_cells(const Face& face, const HeightField& found, const std::vector<DamageId>& left_out,
               double allowance) {
  const Grid& grid = face.worn.grid();
  const HeightField quiet = blurred(found, quieting);
  const auto is_wanted = [&](std::size_t k) {
    return face.labels[k] != DamageId::None && std::ranges::count(left_out, face.labels[k]) == 0;
  };
  const auto is_low = [&](std::size_t k) { return is_wanted(k) && quiet[k] < face.nominal[k] + allowance; };
  const Field<float> inward = distance_to(inverted(grown(make_field<std::uint8_t>(grid, is_low), gathering)));
  return make_field<std::uint8_t>(grid,
                                  [&](std::size_t k) { return is_wanted(k) && inward[k] > gathering - 1; });
}

Damage low_place(const Patch& patch, const Face& face, double allowance) {
  const Grid& grid = face.worn.grid();
  const std::size_t deepest =
      std::ranges::max(patch, {}, [&](std::size_t k) { return face.nominal[k] - face.worn[k]; });
  Damage damage{.area_mm2 = static_cast<double>(patch.size()) * grid.cell_area(),
                .max_depth = std::max(0.0F, face.nominal[deepest] - face.worn[deepest]),
                .deepest = at_height(grid.centre(deepest), face.worn[deepest]),
                .bounds = bounds_of(patch, grid)};
  damage.goes_round = goes_right_round(damage.bounds, grid);
  for (const std::size_t k : patch)
    damage.volume_mm3 += grid.cell_area() * std::max(0.0, face.nominal[k] + allowance - face.worn[k]);
  return damage;
}

/// What the later scan does not show stays as it was.
void take_surface(Face& face, const HeightField& found) {
  for (std::size_t k = 0; k < face.worn.size(); ++k) {
    if (is_metal(found[k])) face.worn[k] = found[k];
  }
}

}  // namespace

Names names(RescanStage /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"welded", "machined"};
  return words;
}

Inspection inspect(const Mesh& later, const Mesh& first, const Survey& survey, const Prediction& prediction,
                   const InspectSettings& settings, const Progress& progress) {
  const bool is_welded = settings.stage == RescanStage::Welded;
  const std::vector<HeightField> expected =
      is_welded ? prediction.welded : machined(prediction.welded, survey);
  Inspection inspection{.rescan = register_rescan(later, first, survey, expected, progress),
                        .settings = settings,
                        .stock = {infinity, -infinity},
                        .permitted = is_welded ? Range{prediction.allowance - settings.tolerance, infinity}
                                               : Range{-settings.tolerance, settings.tolerance}};
  Inspector inspector(inspection);
  for (std::size_t k = 0; k < survey.faces.size(); ++k)
    inspector.add_face(survey.faces[k], inspection.rescan.surfaces[k], expected[k], prediction.damages);
  inspector.conclude();
  return inspection;
}

Survey still_missing(Survey survey, const std::vector<HeightField>& surfaces,
                     const std::vector<DamageId>& left_out, double allowance) {
  survey.damages.clear();
  survey.teeth.clear();
  for (std::size_t k = 0; k < surfaces.size(); ++k) {
    Face& face = survey.faces[k];
    const Mask low = low_cells(face, surfaces[k], left_out, allowance);
    take_surface(face, surfaces[k]);
    face.labels = Field<DamageId>(low.grid(), DamageId::None);
    for (const Patch& patch : patches_of(low)) {
      Damage& damage = survey.damages.emplace_back(low_place(patch, face, allowance));
      damage.id = static_cast<DamageId>(survey.damages.size());
      damage.face = k;
      for (const std::size_t cell : patch) face.labels[cell] = damage.id;
    }
  }
  survey.problems = {{ProblemCode::TopsUp}};
  return survey;
}

}  // namespace arcmend
