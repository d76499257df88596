#include "damage/reference/free_form.h"

#include "damage/reference/face_directions.h"
#include "damage/reference/spline.h"
#include "geometry/least_squares.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "scan/sound_face.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

constexpr Resolution overview{.finest_cell = 1, .most_cells = 40'000};
constexpr double steepest_slope = 1.5;
constexpr double least_sound_share = 0.55;
constexpr double greatest_noise = 0.5;

/// Wear fades out gently, and its rim would drag the surface down into it.
constexpr double wide_berth = 7;

/// A flank that curls away looks like a hollow too, and only this near to it can the sheet learn to follow.
constexpr double narrow_berth = 4;

struct Sheet {
  Spline shape;
  HeightField residual;
  double noise = 0;
  std::size_t support = 0;  ///< How many samples of sound metal it goes through.
};

Mask sound_cells(const HeightField& residual, double noise, double berth) {
  const HeightField smooth = blurred(residual, 1.5);
  const auto is_hollow = [&](std::size_t k) { return smooth[k] < -std::max(0.15, 2.2 * noise); };
  const Mask near_hollow = grown(make_field<std::uint8_t>(residual.grid(), is_hollow), berth);
  return make_field<std::uint8_t>(residual.grid(), [&](std::size_t k) {
    return !near_hollow[k] && residual[k] < std::max(0.3, 3.5 * noise);
  });
}

Sheet sheet_through(const HeightField& top, const Mask& sound, double stiffness) {
  const Grid& grid = top.grid();
  std::vector<Vec3> samples;
  grid.for_each([&](Cell c) {
    if (c.i % 2 == 0 && c.j % 2 == 0 && sound[c]) samples.push_back(at_height(grid.centre(c), top[c]));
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

/// What a bowed plane takes for sound, if one spans the view; else everything.
Mask first_guess(const HeightField& top) {
  const std::optional<SoundFace> face = fit_sound_face(top);
  if (!face || face->score < 0.7) return metal_of(top);
  return sound_cells(
      make_field<float>(top.grid(),
                        [&](std::size_t k) { return top[k] - face->shape.at(top.grid().centre(k)); }),
      face->noise, wide_berth);
}

/// Refits until the sound metal stops changing: a sheet that follows the part further takes in more of it.
Sheet settled(Sheet sheet, const HeightField& top, double stiffness, const Progress& progress) {
  const double berth = stiffness < 0.01 ? narrow_berth : wide_berth;
  for (int round = 0; round < 10; ++round) {
    progress.check();
    const std::size_t before = sheet.support;
    sheet = sheet_through(top, sound_cells(sheet.residual, sheet.noise, berth), stiffness);
    if (round > 1 && sheet.support == before) break;
  }
  return sheet;
}

/// A supple sheet can sag into wear, so it must fit clearly closer, or clearly more metal as closely.
bool is_worth_its_suppleness(const Sheet& supple, const Sheet& stiff) {
  const bool closer = stiff.noise > 0.15 || supple.noise < 0.8 * stiff.noise - 0.005;
  const bool wider = static_cast<double>(supple.support) > 1.04 * static_cast<double>(stiff.support);
  return closer || (wider && supple.noise < 1.1 * stiff.noise + 0.005);
}

Sheet fitted_sheet(const HeightField& top, const Progress& progress) {
  Sheet best = sheet_through(top, first_guess(top), 100);
  for (const double stiffness : {100.0, 1.0}) best = settled(std::move(best), top, stiffness, progress);
  for (const double stiffness : {3e-2, 1e-3, 1e-4, 1e-5}) {
    Sheet sheet = settled(best, top, stiffness, progress);
    sheet = sheet_through(top, sound_cells(sheet.residual, sheet.noise, wide_berth), stiffness);
    if (is_worth_its_suppleness(sheet, best)) best = std::move(sheet);
  }
  return best;
}

/// Without the flanks, which are another side's to explain.
HeightField gentle_part(const HeightField& top) {
  const PlaneChart level;
  return make_field<float>(top.grid(), [&](std::size_t k) {
    return norm(slope_at(top, level, top.grid().cell_of(k))) < steepest_slope ? top[k] : no_metal;
  });
}

/// The sheet wherever the view has metal, or a hole in it.
HeightField heights_of(const Sheet& sheet) {
  const Grid& grid = sheet.residual.grid();
  const Mask covered = grown(inverted(outside_of(sheet.residual)), 2.1 * grid.cell);
  return make_field<float>(
      grid, [&](std::size_t k) { return covered[k] ? sheet.shape.at(grid.centre(k)) : no_metal; });
}

/// An open scan has one side, which all its triangles share. A closed one has two.
std::vector<Vec3> sides_of(const Mesh& scan) {
  Vec3 sum;
  for (const Triangle& triangle : scan.triangles) sum = sum + area_vector(scan, triangle);
  if (norm(sum) > 0.3 * area_of(scan)) return {unit(sum)};
  const std::vector<Vec3> axes = face_axes(scan);
  return axes.empty() ? axes : std::vector{axes[0], -1 * axes[0]};
}

}  // namespace

std::optional<ReferenceShape> fit_free_form(const Mesh& scan, const Progress& progress) {
  ReferenceShape shape{Shape::FreeForm};
  const double area_mm2 = area_of(scan);
  for (const Vec3 side : sides_of(scan)) {
    const Frame frame = Frame::facing(scan.vertices[scan.triangles[0][0]], side);
    const PlaneChart chart(frame);
    const HeightField top = gentle_part(top_view(scan, chart, overview).top);
    const Grid& grid = top.grid();
    if (std::min(grid.columns, grid.rows) * grid.cell < narrowest_face) return std::nullopt;
    const Sheet sheet = fitted_sheet(top, progress);
    shape.noise = std::max(shape.noise, sheet.noise);
    grid.for_each([&](Cell c) {
      if (std::abs(sheet.residual[c]) < std::max(0.3, 3 * sheet.noise))
        shape.sound_share += grid.cell_area() * std::hypot(1.0, norm(slope_at(top, chart, c))) / area_mm2;
    });
    add_height_field(shape.mesh, heights_of(sheet), frame);
  }
  if (shape.sound_share < least_sound_share || shape.noise > greatest_noise) return std::nullopt;
  return shape;
}

}  // namespace arcmend
