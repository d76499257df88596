#include "damage/surfaces/relief.h"

#include <map>

#include "base/numbers.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// Dents or lumps prevail if they have this area, and this many times that of the others. Empirical.
constexpr double least_relief_mm2 = 50;
constexpr double relief_ratio = 3;
/// In mm. A patch's median height or depth is greater. Empirical.
constexpr double least_relief_height = 0.4;
/// A smaller surface may be part of a dent. Empirical.
constexpr double least_large_mm2 = 600;
/// A surface borders a patch if it has this share of the samples round it. Empirical.
constexpr double least_rim_share = 0.15;
/// It has walls if this share of it is steeper than this cosine, 60°. Empirical.
constexpr double greatest_wall_share = 0.2;
constexpr double wall_cosine = 0.5;
/// A patch is free-form if less than this share of it is on machined surfaces, and its normals scatter by
/// this much in their least direction. A hole's, a fillet's and a block's do not. Empirical.
constexpr double greatest_machined_share = 0.6;
constexpr double least_normal_scatter = 0.05;

bool is_free_form(const SampleIds& patch, const Segmentation& scan) {
  const SampleGraph& graph = scan.graph;
  LeastSquares fit(3);
  for (const SampleId id : patch)
    fit.add(std::array{graph[id].normal.x, graph[id].normal.y, graph[id].normal.z}, 0);
  const std::vector<double> least = fit.null_vector();
  std::vector<double> parts(patch.size());
  std::ranges::transform(patch, parts.begin(),
                         [&](SampleId id) { return dot(graph[id].normal, {least[0], least[1], least[2]}); });
  const double machined_mm2 =
      graph.area_of(patch, [&](SampleId id) { return scan.surface_of[id].has_value(); });
  return robust_deviation(std::move(parts)) > least_normal_scatter &&
         machined_mm2 < greatest_machined_share * graph.area_of(patch);
}

std::vector<const Primitive*> borders_in(const SampleIds& rim, const Segmentation& scan) {
  std::map<std::uint32_t, double> counts;
  for (const SampleId id : rim) ++counts[scan.surface_of[id].value_or(0)];
  std::vector<const Primitive*> borders;
  for (const auto& [surface, count] : counts) {
    if (count > least_rim_share * static_cast<double>(rim.size()))
      borders.push_back(&scan.surfaces[surface].primitive);
  }
  return borders;
}

/// Whether the patch is steep to every surface round it, as a boss, a bolt or a hole is.
bool has_walls(const SampleIds& patch, const std::vector<const Primitive*>& borders,
               const SampleGraph& graph) {
  const auto is_wall = [&](SampleId id) {
    return std::ranges::all_of(borders, [&](const Primitive* border) {
      return dot(graph[id].normal, border->normal_at(graph[id].at)) < wall_cosine;
    });
  };
  return graph.area_of(patch, is_wall) > greatest_wall_share * graph.area_of(patch);
}

/// The patch's median height over each of the surfaces.
std::vector<double> heights_over(const std::vector<const Primitive*>& borders, const SampleIds& patch,
                                 const SampleGraph& graph) {
  std::vector<double> medians;
  for (const Primitive* border : borders) {
    std::vector<double> heights(patch.size());
    std::ranges::transform(patch, heights.begin(),
                           [&](SampleId id) { return border->height_of(graph[id].at); });
    medians.push_back(median_of(std::move(heights)));
  }
  return medians;
}

}  // namespace

bool Relief::is_dented() const { return dents_mm2 > std::max(least_relief_mm2, relief_ratio * lumps_mm2); }

bool Relief::is_lumpy() const { return lumps_mm2 > std::max(least_relief_mm2, relief_ratio * dents_mm2); }

Relief relief_of(const Segmentation& scan) {
  const SampleGraph& graph = scan.graph;
  const auto is_on_large = [&](SampleId id) {
    return scan.surface_of[id] && scan.surfaces[scan.surface_of[id].value_or(0)].area_mm2 > least_large_mm2;
  };
  const SampleIds cores = graph.all_where([&](SampleId id) {
    return !is_on_large(id) && std::ranges::none_of(graph.neighbours_of(id), is_on_large);
  });
  Relief relief;
  double largest_mm2 = 0;
  for (const SampleIds& core : graph.patches_of(cores)) {
    const double area_mm2 = graph.area_of(core);
    if (area_mm2 < least_relief_mm2 / 2 || !is_free_form(core, scan)) continue;
    SampleIds rim = graph.grown(core, [](SampleId) { return true; }, 2);
    std::erase_if(rim, std::not_fn(is_on_large));
    const std::vector<const Primitive*> borders = borders_in(rim, scan);
    if (borders.empty() || has_walls(core, borders, graph)) continue;
    const std::vector<double> heights = heights_over(borders, core, graph);
    if (std::ranges::max(heights) < -least_relief_height && graph.curvature_of(core) < rounding_curvature) {
      relief.dents_mm2 += area_mm2;
      relief.dents.push_back(core);
    }
    if (std::ranges::min(heights) < least_relief_height || graph.curvature_of(core) < -rounding_curvature)
      continue;
    relief.lumps_mm2 += area_mm2;
    if (area_mm2 < largest_mm2) continue;
    largest_mm2 = area_mm2;
    const Primitive& under = scan.surfaces[scan.surface_of[rim[0]].value_or(0)].primitive;
    relief.highest =
        graph[std::ranges::max(core, {}, [&](SampleId id) { return under.height_of(graph[id].at); })].at;
    relief.height = under.height_of(relief.highest);
  }
  return relief;
}

}  // namespace arcmend
