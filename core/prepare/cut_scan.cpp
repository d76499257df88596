#include "prepare/cut_scan.h"

#include "base/numbers.h"
#include "finish/rescan.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "prepare/cut_face.h"

namespace arcmend {
namespace {

/// With a misfit (0 to 1) below this, the scan is not tried inside out. Empirical.
constexpr double clear_fit = 0.2;
/// mm. Metal must be this far from where it should be, plus twice the scans' residual, to count. Empirical.
constexpr double least_deviation = 0.2;
/// mm. A cut may lie this far to the side of the design. Empirical.
constexpr double side_tolerance = 1;
/// A smaller area that is too shallow is the scan's noise. Empirical.
constexpr double least_shallow_mm2 = 0.6;
/// mm. What is required this far under the uncut surface is the root of a crack, or lies under an overhang.
constexpr double least_buried = 1.5;
/// mm. A crack has no area, so what is left of it counts as this wide.
constexpr double crack_width = 1;
/// The share of the cavities that the scan may lack.
constexpr double most_unseen_share = 0.02;
/// A cavity is still undercut if this area lies under metal that is this many mm above its floor. Empirical.
constexpr double least_undercut_mm2 = 25;
constexpr double least_undercut_height = 2;
/// mm. The design stays as an obstacle only this far from the cavities.
constexpr double replaced_margin = 5;
constexpr std::size_t collision_point_count = 40'000;

struct Registered {
  Mesh mesh;
  Rescan rescan;
};

/// An open scan may be inside out, so both sides are tried.
Registered registered(const Mesh& later, const Survey& survey, const Progress& progress) {
  const std::vector<HeightField> no_weld(survey.faces.size());
  std::optional<Registered> best;
  for (const bool is_turned : {false, true}) {
    try {
      Mesh mesh = is_turned ? inside_out(later) : later;
      Rescan rescan = register_rescan(mesh, *survey.preparation->prepared, survey, no_weld, progress);
      if (!best || rescan.misfit < best->rescan.misfit)
        best = {placed(std::move(mesh), rescan.pose), std::move(rescan)};
      if (best->rescan.misfit < clear_fit) break;
    } catch (const InputError&) {
      if (is_turned && !best) throw;
    }
  }
  return std::move(best).value_or(Registered{});
}

/// What the comparison finds over all the faces.
struct Tally {
  CutComparison comparison{{infinity, -infinity}};
  double cells = 0;
  double unseen = 0;
  std::vector<Problem> problems;
};

void compare(const Face& face, const UncutFace& uncut, const HeightField& found, double tolerance,
             Tally& tally) {
  const Grid& grid = face.worn.grid();
  HeightField& deviations = tally.comparison.deviations.emplace_back(grid, no_metal);
  if (uncut.worn.size() == 0) return;
  const HeightField smooth = blurred(found, noise_reach);
  const HeightField lowest = eroded(smooth, side_tolerance);
  Range& range = tally.comparison.deviation;
  double shallow_mm2 = 0;
  double shortfall = 0;
  std::size_t worst = 0;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (!(face.worn[k] < uncut.worn[k] - least_cut)) continue;
    ++tally.cells;
    tally.unseen += is_metal(found[k]) ? 0 : 1;
    deviations[k] =
        static_cast<float>((smooth[k] - face.worn[k]) /
                           std::hypot(1.0, norm(slope_at(face.worn, *face.chart, grid.cell_of(k)))));
    range = {std::fmin(range.low, deviations[k]), std::fmax(range.high, deviations[k])};
    // A worn wall may lie a little to the side, but a crack is where it was drawn.
    const bool is_buried = uncut.worn[k] - uncut.required[k] > least_buried;
    const double left = (is_buried ? std::min(found[k], smooth[k]) : lowest[k]) - uncut.required[k];
    if (left > tolerance) shallow_mm2 += is_buried ? grid.cell * crack_width : grid.cell_area();
    if (left > shortfall) std::tie(shortfall, worst) = std::pair(left, k);
  }
  if (shallow_mm2 >= least_shallow_mm2)
    tally.problems.push_back({ProblemCode::CutScanShallow,
                              {1.0 * number_of(face.labels[worst]), rounded(shortfall, 1)},
                              face.chart->to_space(at_height(grid.centre(worst), lowest[worst]))});
}

/// Takes the scanned heights, and spreads each damage over whatever more was cut beside it.
void take_surface(Face& face, const HeightField& found, double tolerance) {
  const Grid& grid = face.worn.grid();
  std::vector<std::size_t> labelled;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (is_metal(found[k])) face.worn[k] = found[k];
    if (face.labels[k] != DamageId::None) labelled.push_back(k);
  }
  for (std::size_t done = 0; done < labelled.size(); ++done) {
    for (const Cell step : all_steps) {
      const Cell c = grid.cell_of(labelled[done]) + step;
      if (!grid.contains(c) || face.labels[c] != DamageId::None ||
          !(face.worn[c] < face.nominal[c] - tolerance))
        continue;
      face.labels[c] = face.labels[labelled[done]];
      labelled.push_back(grid.index(c));
    }
  }
}

void note_undercuts(Survey& survey, std::size_t index, const Mesh& scan, const Mesh& turned) {
  const Face& face = survey.faces[index];
  std::vector<Damage> own;
  std::ranges::copy_if(survey.damages, std::back_inserter(own),
                       [&](const Damage& damage) { return damage.face == index; });
  const Depths depths = depths_under(face, own, scan, turned);
  const HeightField cover = eroded(face.worn, side_tolerance);
  std::vector<double> hidden_mm2(survey.damages.size() + 1);
  for (std::size_t k = 0; k < cover.size(); ++k) {
    const int number = number_of(depths.owners[k]);
    if (number == 0 || !(cover[k] > depths.lowest[k] + least_undercut_height)) continue;
    hidden_mm2[number] += cover.grid().cell_area();
    if (hidden_mm2[number] > least_undercut_mm2)
      survey.damages[number - 1].undercut = at_height(cover.grid().centre(k), depths.roof[k]);
  }
}

/// The designed part away from its cavities. The later scan may show less of the part than the first.
Mesh away_from_cavities(Mesh mesh, const Survey& survey) {
  for (const Face& face : survey.faces) {
    const Mask near =
        grown(make_field<std::uint8_t>(face.labels.grid(),
                                       [&](std::size_t k) { return face.labels[k] != DamageId::None; }),
              replaced_margin);
    const auto is_near = [&](std::uint32_t vertex) {
      const Vec3 at = face.chart->to_chart(mesh.vertices[vertex]);
      return near.value_or(at.xy(), 0) != 0 && at.z > face.worn.value_or(at.xy(), no_metal) - replaced_margin;
    };
    std::erase_if(mesh.triangles, [&](const Triangle& t) { return std::ranges::any_of(t, is_near); });
  }
  return mesh;
}

}  // namespace

ScannedCut with_cut_scan(Survey survey, const Mesh& later, const Progress& progress) {
  auto [mesh, rescan] = registered(later, survey, progress);
  Preparation preparation = *survey.preparation;
  const double tolerance = least_deviation + 2 * rescan.residual;
  const Mesh turned = inside_out(mesh);
  Tally tally;
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    compare(survey.faces[k], preparation.faces[k], rescan.surfaces[k], tolerance, tally);
    take_surface(survey.faces[k], rescan.surfaces[k], tolerance);
    measure_again(survey, k);
    note_undercuts(survey, k, mesh, turned);
  }
  if (tally.unseen > most_unseen_share * tally.cells) {
    tally.problems.push_back(
        {ProblemCode::CutScanIncomplete, {std::round(100 * tally.unseen / tally.cells)}});
  } else {
    const Range range = tally.comparison.deviation;
    tally.problems.push_back(
        {ProblemCode::CutScanned,
         {rounded(std::max(0.0, range.high), 1), rounded(std::max(0.0, -range.low), 1)}});
  }
  if (rescan.is_ambiguous) tally.problems.push_back({ProblemCode::RescanAmbiguous});
  for (Problem& problem : tally.problems) problem.subject = Subject::Preparation;
  append(survey.problems, std::move(tally.problems));
  append(survey.collision_points, points_of(surfels_of(mesh, collision_point_count)));
  survey.collision_meshes.at(0) = std::make_shared<const TriangleTree>(mesh);
  if (const Mesh rest = away_from_cavities(*preparation.prepared, survey); !rest.triangles.empty())
    survey.collision_meshes.push_back(std::make_shared<const TriangleTree>(rest));
  preparation.scanned = std::move(tally.comparison);
  survey.preparation = std::make_shared<const Preparation>(std::move(preparation));
  return {std::move(mesh), std::move(survey)};
}

}  // namespace arcmend
