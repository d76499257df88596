#include "damage/reference/free_form.h"

#include "damage/reference/face_directions.h"
#include "damage/reference/spline.h"
#include "geometry/least_squares.h"
#include "geometry/mesh/height_field_mesh.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "scan/sound_face.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// For the view that the sheet is fitted to. Empirical.
constexpr Resolution overview_resolution{.finest_cell = 1, .most_cells = 40'000};
/// Rise over run, 56°. Steeper cells are flanks, and are left out. Empirical.
constexpr double steepest_slope = 1.5;
/// A scan has one side if the sum of its area vectors exceeds this share of its area. Empirical.
constexpr double one_sided_share = 0.3;
/// One cell in this many is sampled along each direction. Empirical.
constexpr int sheet_sample_stride = 2;
/// The fitted sheet extends this far beyond the scan's edge. Empirical.
constexpr double sheet_margin_cells = 2.1;

/// In mm. Residuals are blurred with this standard deviation before hollows are found. Empirical.
constexpr double residual_blur = 1.5;
/// A hollow is deeper than this many mm, and than this many standard deviations of the noise. Empirical.
constexpr double least_hollow_depth = 0.15;
constexpr double hollow_sigmas = 2.2;
/// A bump is higher than this many mm, and than this many standard deviations of the noise. Empirical.
constexpr double least_bump_height = 0.3;
constexpr double bump_sigmas = 3.5;
/// In mm. Cells this near a hollow are left out, as wear fades out gently and its rim would pull the sheet
/// down.
constexpr double wide_hollow_clearance = 7;
/// In mm. The same for a flexible sheet. A flank that curves away also looks like a hollow, and the sheet can
/// follow it only from cells this near.
constexpr double narrow_hollow_clearance = 4;
/// A sheet with less stiffness is flexible. Empirical.
constexpr double flexible_stiffness = 0.01;

/// The least `SoundFace::score` of a bowed plane that is used as the first guess. Empirical.
constexpr double least_guess_score = 0.7;
/// The stiffness of the first fit, which is almost a quadric.
constexpr double first_stiffness = 100;
/// The sheet is always refitted at each of these in turn. Empirical.
constexpr std::array base_stiffnesses{100.0, 1.0};
/// Each of these is then tried, and kept only if it fits clearly better. Empirical.
constexpr std::array trial_stiffnesses{3e-2, 1e-3, 1e-4, 1e-5};
/// The limit on refits at one stiffness. Empirical.
constexpr int most_sheet_rounds = 10;

/// In mm. A sheet with more noise is always replaced by a more flexible one. Empirical.
constexpr double poor_sheet_noise = 0.15;
/// A more flexible sheet fits more closely if it has less than this share of the noise. Empirical.
constexpr double closer_noise_ratio = 0.8;
/// It also wins with this many times the inliers, and up to this many times the noise. Empirical.
constexpr double wider_support_ratio = 1.04;
constexpr double similar_noise_ratio = 1.1;
/// In mm. A smaller difference in noise does not count. Empirical.
constexpr double sheet_noise_margin = 0.005;

/// A cell is on the sheet within this many mm, or this many standard deviations of the noise. Empirical.
constexpr double least_sheet_tolerance = 0.3;
constexpr double sheet_inlier_sigmas = 3;
/// The fit is refused if a smaller share of the scan lies on it. Empirical.
constexpr double least_free_form_share = 0.55;
/// In mm. The fit is refused if it has more noise. Empirical.
constexpr double greatest_free_form_noise = 0.5;
/// The least share is divided by this if metal is marked as undamaged. Empirical.
constexpr double marked_share_divisor = 4;
/// In mm. Each sample of marked metal stands for the cells this near it. Empirical.
constexpr double marked_sample_radius = 1.5;

struct Sheet {
  Spline shape;
  HeightField residual;
  double noise = 0;
  std::size_t support = 0;  ///< The number of undamaged samples that it was fitted to.
};

Mask sound_cells(const HeightField& residual, double noise, double berth) {
  const HeightField smooth = blurred(residual, residual_blur);
  const auto is_hollow = [&](std::size_t k) {
    return smooth[k] < -std::max(least_hollow_depth, hollow_sigmas * noise);
  };
  const Mask near_hollow = grown(make_field<std::uint8_t>(residual.grid(), is_hollow), berth);
  return make_field<std::uint8_t>(residual.grid(), [&](std::size_t k) {
    return !near_hollow[k] && residual[k] < std::max(least_bump_height, bump_sigmas * noise);
  });
}

Sheet sheet_through(const HeightField& top, const Mask& sound, double stiffness) {
  const Grid& grid = top.grid();
  std::vector<Vec3> samples;
  grid.for_each([&](Cell c) {
    if (c.i % sheet_sample_stride == 0 && c.j % sheet_sample_stride == 0 && sound[c])
      samples.push_back(at_height(grid.centre(c), top[c]));
  });
  Sheet sheet{Spline(grid.bounds(), samples, stiffness)};
  sheet.residual =
      make_field<float>(grid, [&](std::size_t k) { return top[k] - sheet.shape.at(grid.centre(k)); });
  std::vector<double> residuals(samples.size());
  std::ranges::transform(samples, residuals.begin(), [&](Vec3 p) { return p.z - sheet.shape.at(p.xy()); });
  sheet.noise = robust_deviation(std::move(residuals));
  sheet.support = samples.size();
  return sheet;
}

/// The undamaged cells according to a bowed plane, if one spans the view. Otherwise, all the cells with
/// metal.
Mask first_guess(const HeightField& top) {
  const std::optional<SoundFace> face = fit_sound_face(top);
  if (!face || face->score < least_guess_score) return metal_of(top);
  return sound_cells(
      make_field<float>(top.grid(),
                        [&](std::size_t k) { return top[k] - face->shape.at(top.grid().centre(k)); }),
      face->noise, wide_hollow_clearance);
}

/// Refits until the number of inliers stops changing. Each fit follows the part further, and so gains
/// inliers.
Sheet settled(Sheet sheet, const HeightField& top, double stiffness, const Progress& progress) {
  const double berth = stiffness < flexible_stiffness ? narrow_hollow_clearance : wide_hollow_clearance;
  for (int round = 0; round < most_sheet_rounds; ++round) {
    progress.check();
    const std::size_t before = sheet.support;
    sheet = sheet_through(top, sound_cells(sheet.residual, sheet.noise, berth), stiffness);
    if (round > 1 && sheet.support == before) break;
  }
  return sheet;
}

/// A flexible sheet can sag into wear. So it must have a clearly smaller residual, or clearly more inliers
/// with about the same residual.
bool is_worth_its_suppleness(const Sheet& supple, const Sheet& stiff) {
  const bool closer =
      stiff.noise > poor_sheet_noise || supple.noise < closer_noise_ratio * stiff.noise - sheet_noise_margin;
  const bool wider =
      static_cast<double>(supple.support) > wider_support_ratio * static_cast<double>(stiff.support);
  return closer || (wider && supple.noise < similar_noise_ratio * stiff.noise + sheet_noise_margin);
}

Sheet fitted_sheet(const HeightField& top, const Progress& progress) {
  Sheet best = sheet_through(top, first_guess(top), first_stiffness);
  for (const double stiffness : base_stiffnesses) best = settled(std::move(best), top, stiffness, progress);
  for (const double stiffness : trial_stiffnesses) {
    Sheet sheet = settled(best, top, stiffness, progress);
    sheet = sheet_through(top, sound_cells(sheet.residual, sheet.noise, wide_hollow_clearance), stiffness);
    if (is_worth_its_suppleness(sheet, best)) best = std::move(sheet);
  }
  return best;
}

/// A sheet through the marked cells that spreads from them. It takes in only cells that lie on it, so it
/// cannot sink into wear however broad that is, and it is as stiff as the marked cells allow.
Sheet sheet_from(const Mask& marked, const HeightField& top, const Progress& progress) {
  double stiffness = first_stiffness;
  Sheet sheet = sheet_through(top, marked, stiffness);
  for (const double trial : trial_stiffnesses) {
    Sheet supple = sheet_through(top, marked, trial);
    if (!is_worth_its_suppleness(supple, sheet)) continue;
    sheet = std::move(supple);
    stiffness = trial;
  }
  for (int round = 0; round < most_sheet_rounds; ++round) {
    progress.check();
    const Mask sound = sound_cells(sheet.residual, sheet.noise, wide_hollow_clearance);
    sheet = sheet_through(
        top, make_field<std::uint8_t>(top.grid(), [&](std::size_t k) { return marked[k] || sound[k]; }),
        stiffness);
  }
  return sheet;
}

Mask marked_cells(const Surfels& marked, const Frame& frame, const HeightField& top) {
  Mask cells(top.grid());
  for (const Surfel& surfel : marked) {
    const Cell cell = top.grid().cell_at(frame.to_local(surfel.at).xy());
    if (dot(surfel.normal, frame.z) > 0 && top.grid().contains(cell)) cells[cell] = 1;
  }
  cells = grown(cells, std::max(marked_sample_radius, top.grid().cell));
  return make_field<std::uint8_t>(top.grid(), [&](std::size_t k) { return cells[k] && is_metal(top[k]); });
}

/// The view without its steep flanks, which belong to another side of the part.
HeightField gentle_part(const HeightField& top) {
  const PlaneChart level;
  return make_field<float>(top.grid(), [&](std::size_t k) {
    return norm(slope_at(top, level, top.grid().cell_of(k))) < steepest_slope ? top[k] : no_metal;
  });
}

/// The sheet's heights wherever the view has metal, or a hole in the metal.
HeightField heights_of(const Sheet& sheet) {
  const Grid& grid = sheet.residual.grid();
  const Mask covered = grown(inverted(outside_of(sheet.residual)), sheet_margin_cells * grid.cell);
  return make_field<float>(
      grid, [&](std::size_t k) { return covered[k] ? sheet.shape.at(grid.centre(k)) : no_metal; });
}

/// An open scan has one side, which all its triangles share. A closed one has two.
std::vector<Vec3> sides_of(const Mesh& scan) {
  Vec3 sum;
  for (const Triangle& triangle : scan.triangles) sum = sum + area_vector(scan, triangle);
  if (norm(sum) > one_sided_share * area_of(scan)) return {unit(sum)};
  const std::vector<Vec3> axes = face_axes(scan);
  return axes.empty() ? axes : std::vector{axes[0], -1 * axes[0]};
}

}  // namespace

std::optional<ReferenceShape> fit_free_form(const Mesh& scan, const Progress& progress,
                                            const Surfels& marked) {
  ReferenceShape shape{Shape::FreeForm};
  const double area_mm2 = area_of(scan);
  for (const Vec3 side : sides_of(scan)) {
    const Frame frame = Frame::facing(scan.vertices[scan.triangles[0][0]], side);
    const PlaneChart chart(frame);
    const HeightField top = gentle_part(top_view(scan, chart, overview_resolution).top);
    const Grid& grid = top.grid();
    if (std::min(grid.columns, grid.rows) * grid.cell < narrowest_face) return std::nullopt;
    const Mask seeds = marked.empty() ? Mask() : marked_cells(marked, frame, top);
    const Sheet sheet = std::ranges::count(seeds.values(), 1) > 0 ? sheet_from(seeds, top, progress)
                                                                  : fitted_sheet(top, progress);
    shape.noise = std::max(shape.noise, sheet.noise);
    grid.for_each([&](Cell c) {
      if (std::abs(sheet.residual[c]) < std::max(least_sheet_tolerance, sheet_inlier_sigmas * sheet.noise))
        shape.sound_share += grid.cell_area() * std::hypot(1.0, norm(slope_at(top, chart, c))) / area_mm2;
    });
    add_height_field(shape.mesh, heights_of(sheet), frame);
  }
  if (shape.sound_share < least_free_form_share / (marked.empty() ? 1 : marked_share_divisor) ||
      shape.noise > greatest_free_form_noise)
    return std::nullopt;
  return shape;
}

}  // namespace arcmend
