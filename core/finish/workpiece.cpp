#include "finish/workpiece.h"

#include "base/parallel.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// mm. A thinner deposit does not count as weld. Empirical.
constexpr float least_weld = 0.02F;
/// A face ends up to this many cells short of the part's edge. The nominal surface is carried on so far, or
/// the tool would roll over it too soon, and round the edge off.
constexpr double edge_cells = 3;
/// A facet faces the spindle if its unit normal has more Z than this. Empirical.
constexpr double least_facing = 0.02;
/// mm. A facet is hidden if there is metal more than this above it. Empirical.
constexpr double hiding_height = 3;

/// Fills in the height fields.
/// \pre `piece.to_keep` holds only the parent metal so far.
void set_fields(Workpiece& piece, const Weld& weld, const Frame& frame, const Grid& grid, double threshold) {
  std::array<HeightField, 3> tops;
  parallel_for(tops.size(), [&](std::size_t k) {
    tops[k] = k == 0 ? view_through(piece.to_keep, PlaneChart(), {grid}).top
                     : view_through(k == 1 ? weld.nominal : weld.top, PlaneChart(frame), {grid}).top;
  });
  const HeightField& parent = tops[0];
  const HeightField& nominal = tops[1];
  const HeightField& welded = tops[2];
  piece.kept = make_field<float>(grid, [&](std::size_t k) { return std::fmax(parent[k], nominal[k]); });
  piece.stock = make_field<float>(grid, [&](std::size_t k) { return std::fmax(welded[k], piece.kept[k]); });
  piece.is_rebuilt = make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return is_metal(nominal[k]) && !(nominal[k] < parent[k] + threshold / 2); });
}

void note_hidden(Workpiece& piece, const Mesh& nominal, const Frame& frame) {
  for (const Triangle& t : nominal.triangles) {
    const Vec3 area = frame.turn_back(area_vector(nominal, t));
    const Vec3 at = frame.to_local(nominal.vertices[t[0]]);
    if (area.z > least_facing * norm(area) && !(height_at(piece.kept, at.xy()) > at.z + hiding_height))
      continue;
    piece.out_of_sight_mm2 += norm(area);
    piece.out_of_sight_at = at;
  }
}

}  // namespace

Weld weld_of(const Survey& survey, const std::vector<HeightField>& welded) {
  Weld weld;
  for (std::size_t k = 0; k < welded.size(); ++k) {
    const Face& face = survey.faces[k];
    const HeightField worn = face.worn.cropped(welded[k].grid(), no_metal);
    const Mask covered = make_field<std::uint8_t>(
        worn.grid(), [&](std::size_t n) { return welded[k][n] > worn[n] + least_weld; });
    HeightField nominal = face.nominal.cropped(worn.grid(), no_metal);
    const HeightField beyond = dilated(nominal, edge_cells * worn.grid().cell);
    Mask wanted = grown(covered, edge_cells * worn.grid().cell);
    for (std::size_t n = 0; n < nominal.size(); ++n) {
      wanted[n] = covered[n] || (wanted[n] && !is_metal(worn[n]));
      if (!is_metal(nominal[n])) nominal[n] = beyond[n];
    }
    add_surface(weld.nominal, nominal, *face.chart, wanted);
    add_surface(weld.top, welded[k], *face.chart, covered);
  }
  return weld;
}

double highest_of(const Mesh& mesh, const Frame& frame) {
  double highest = -infinity;
  for (const Vec3 vertex : mesh.vertices) highest = std::max(highest, frame.to_local(vertex).z);
  return highest;
}

void add_near(Mesh& mesh, const Mesh& more, const Frame& frame, const Box& box) {
  std::vector<std::uint32_t> numbers(more.vertices.size(), UINT32_MAX);
  for (Triangle triangle : more.triangles) {
    Box own;
    for (const std::uint32_t k : triangle) own.add(frame.to_local(more.vertices[k]).xy());
    if (own.low.x > box.high.x || own.low.y > box.high.y || own.high.x < box.low.x || own.high.y < box.low.y)
      continue;
    for (std::uint32_t& k : triangle) {
      if (numbers[k] == UINT32_MAX) {
        numbers[k] = static_cast<std::uint32_t>(mesh.vertices.size());
        mesh.vertices.push_back(frame.to_local(more.vertices[k]));
      }
      k = numbers[k];
    }
    mesh.triangles.push_back(triangle);
  }
}

void add_surface(Mesh& mesh, const HeightField& heights, const Chart& chart, const Mask& is_wanted) {
  const Grid& grid = heights.grid();
  Field<std::uint32_t> numbers(grid, UINT32_MAX);
  const auto vertex = [&](Cell c) {
    if (numbers[c] == UINT32_MAX) {
      numbers[c] = static_cast<std::uint32_t>(mesh.vertices.size());
      mesh.vertices.push_back(chart.to_space(at_height(grid.centre(c), heights[c])));
    }
    return numbers[c];
  };
  grid.for_each([&](Cell c) {
    const std::array<Cell, 4> corners{c, c + Cell{1, 0}, c + Cell{1, 1}, c + Cell{0, 1}};
    if (!std::ranges::all_of(corners, [&](Cell p) { return is_metal(heights.value_or(p, no_metal)); }) ||
        std::ranges::none_of(corners, [&](Cell p) { return is_wanted[p]; }))
      return;
    mesh.triangles.push_back({vertex(corners[0]), vertex(corners[1]), vertex(corners[2])});
    mesh.triangles.push_back({vertex(corners[0]), vertex(corners[2]), vertex(corners[3])});
  });
}

Workpiece workpiece_of(const Mesh& scan, const Weld& weld, double threshold, const Frame& work_frame,
                       ToolReach reach) {
  Workpiece piece{.highest = -infinity};
  Box box;
  for (const Vec3 vertex : weld.top.vertices) box.add(work_frame.to_local(vertex).xy());
  if (box.empty()) return piece;
  piece.highest = std::max(highest_of(scan, work_frame), highest_of(weld.top, work_frame));
  box = box.grown(reach.tool);
  add_near(piece.obstacles, scan, work_frame, box.grown(reach.holder));
  add_near(piece.obstacles, weld.top, work_frame, box);
  add_near(piece.to_keep, scan, work_frame, box);
  set_fields(piece, weld, work_frame, Grid::covering(box, working_resolution.cell_over(box.size())),
             threshold);
  add_near(piece.to_keep, weld.nominal, work_frame, box);
  note_hidden(piece, weld.nominal, work_frame);
  return piece;
}

}  // namespace arcmend
