#include "damage/detect/design_edges.h"

#include "damage/detect/hollow_outline.h"
#include "damage/detect/marks.h"
#include "damage/reference/even_edges.h"

namespace arcmend {
namespace {

/// A damage with more than this share of its area on a doubtful edge is in doubt. Empirical.
constexpr double least_edge_share = 0.05;

RejectedHollow lower_to(const EvenEdge& edge, const Field<Paint>& paint, Face& face) {
  const Grid& grid = face.worn.grid();
  Vec2 centre;
  for (const std::size_t k : edge.cells)
    centre = centre + (1.0 / static_cast<double>(edge.cells.size())) * grid.centre(k);
  const std::size_t middle =
      std::ranges::min(edge.cells, {}, [&](std::size_t k) { return distance(grid.centre(k), centre); });
  RejectedHollow hollow{HollowKind::EvenEdge,
                        face.chart->to_space(at_height(grid.centre(middle), face.worn[middle]))};
  for (std::size_t n = 0; n < edge.cells.size(); ++n) {
    if (paint[edge.cells[n]] == Paint::Added) continue;
    face.nominal[edge.cells[n]] -= edge.depths[n];
    hollow.area_mm2 += grid.cell_area();
    hollow.volume_mm3 += grid.cell_area() * edge.depths[n];
  }
  hollow.outline = outline_of(edge.cells, face.worn, *face.chart);
  return hollow;
}

}  // namespace

EdgeVerdicts follow_design_edges(Face& face, const Mask& inner, double threshold,
                                 std::span<const Mark> marks) {
  const Grid& grid = face.worn.grid();
  if (grid.wraps) return {};
  const auto depth = make_field<float>(grid, [&](std::size_t k) { return face.nominal[k] - face.worn[k]; });
  std::vector<EvenEdge> edges = even_edges_of(depth, threshold);
  std::erase_if(edges, [&](const EvenEdge& edge) {
    return std::ranges::none_of(edge.cells, [&](std::size_t k) { return inner[k] && depth[k] > threshold; });
  });
  if (edges.empty()) return {};
  const Field<Paint> paint = painted_on(face, marks);
  EdgeVerdicts verdicts;
  for (const EvenEdge& edge : edges) {
    if (!edge.is_mirrored) {
      verdicts.doubtful.push_back(edge.cells);
    } else if (const RejectedHollow hollow = lower_to(edge, paint, face); hollow.area_mm2 > 0) {
      verdicts.designed.push_back(hollow);
    }
  }
  return verdicts;
}

void doubt_even_edges(std::vector<Damage>& damages, const Face& face, const std::vector<Patch>& edges) {
  std::vector<double> on_edge_mm2(damages.size() + 1);
  for (const Patch& edge : edges) {
    for (const std::size_t k : edge) on_edge_mm2[number_of(face.labels[k])] += face.worn.grid().cell_area();
  }
  for (std::size_t k = 0; k < damages.size(); ++k) {
    Damage& damage = damages[k];
    if (!damage.is_painted && !damage.is_cladding && on_edge_mm2[k + 1] > least_edge_share * damage.area_mm2)
      damage.doubt = HollowKind::EvenEdge;
  }
}

}  // namespace arcmend
