#include "finish/inspection.h"

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The rescan is incomplete if it misses more than this share of the welded damage. Empirical.
constexpr double greatest_unseen_share = 0.02;

/// The surfaces expected after machining: the weld is cut down to the nominal surface.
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
    HeightField against_plan(grid, no_metal);
    grid.for_each([&](Cell c) {
      if (is_metal(found[c]) && planned[c] > face.worn[c]) {
        found_mm3_ += (found[c] - face.worn[c]) * face.area_at(c);
        planned_mm3_ += (planned[c] - face.worn[c]) * face.area_at(c);
      }
      if (std::ranges::count(damages, face.labels[c]) == 0) return;
      const auto slant = static_cast<float>(slant_at(face.nominal, *face.chart, c));
      stock[c] = (found[c] - face.nominal[c]) / slant;
      against_plan[c] = (found[c] - planned[c]) / slant;
      ++(is_metal(found[c]) ? seen_ : unseen_);
    });
    add_stock(face, inspection_.against_nominal.emplace_back(blurred(stock, noise_reach)));
    inspection_.against_plan.push_back(blurred(against_plan, noise_reach));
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
      result.problems.push_back({ProblemCode::MeasuredLow,
                                 {rounded(result.permitted.low - result.stock.low, 2), result.permitted.low,
                                  rounded(result.missing_mm3 / 1000, 2)},
                                 lowest_at_});
    if (result.stock.high > result.permitted.high)
      result.problems.push_back(
          {ProblemCode::MeasuredHigh, {rounded(result.stock.high, 2), result.permitted.high}, highest_at_});
    if (result.rescan.is_ambiguous) result.problems.push_back({ProblemCode::RescanAmbiguous});
  }

 private:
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
        result.missing_mm3 += (result.permitted.low + result.settings.tolerance - stock[c]) * face.area_at(c);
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

}  // namespace arcmend
