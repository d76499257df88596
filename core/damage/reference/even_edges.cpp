#include "damage/reference/even_edges.h"

#include "base/numbers.h"
#include "base/range.h"
#include "geometry/planar/mask_hull.h"
#include "geometry/planar/region.h"

namespace arcmend {
namespace {

/// Metal within this share of the threshold from the reference surface is undamaged. Empirical.
constexpr double sound_threshold_share = 0.35;
/// In mm. The outline of the undamaged metal is straightened by this much, and a shorter side is a corner.
/// Empirical.
constexpr double side_tolerance = 1.5;
constexpr double shortest_side = 20;
/// In mm. A section has one depth for each step of this length away from its side.
constexpr double section_step = 0.5;
/// In mm. A narrower strip is only the scatter of the part's side. Empirical.
constexpr double narrowest_strip = 1.5;
/// A cell follows the section if it does so when shifted by this many mm, to within these shares of the
/// threshold and of its depth. Empirical.
constexpr double section_shift = 1;
constexpr double section_threshold_share = 0.6;
constexpr double section_depth_share = 0.05;
/// This share of a strip's deep cells must follow its section. The rest may be dents. Empirical.
constexpr double least_even_share = 0.7;
/// A strip fills this share of the rectangle on its side. A broken corner is a triangle, and fills half.
constexpr double least_strip_fill = 0.72;
/// A machined edge is more exact than that: this share of its deeper half follows the section when shifted by
/// this many mm, to within this share of the threshold. Empirical.
constexpr double least_exact_share = 0.85;
constexpr double exact_shift = 0.6;
constexpr double exact_threshold_share = 0.3;
/// Mirrored strips face apart within this cosine, and agree in width and depth within this share. Empirical.
constexpr double mirror_cosine = -0.95;
constexpr double mirror_tolerance = 0.25;
/// Depth over width, 14°. Both edges of a plate can wear more gently than that. Empirical.
constexpr double least_design_slope = 0.25;

struct StripCell {
  std::size_t index = 0;
  double to_side = 0;  // From the side's line. Beyond a corner, it is less than
  double to_hull = 0;  // the distance from the undamaged metal.
};

/// The metal beyond one straight side of the undamaged metal.
struct Strip {
  Vec2 start;
  Vec2 outward;
  double length = 0;
  std::vector<StripCell> cells;
  std::vector<double> section;  // The median depth at each step.

  double width() const { return section_step * static_cast<double>(section.size()); }
  double depth_at(double way) const {
    return section[std::clamp(floor_to_int(way / section_step), 0, static_cast<int>(section.size()) - 1)];
  }

  /// The depths that a cell can have and still follow the section.
  Range depths_near(const StripCell& cell, double threshold) const {
    const double low = depth_at(cell.to_side - section_shift);
    // Past the end of the section, the strip runs into the part's side, which may have any depth.
    const double high =
        cell.to_hull + section_shift > width() ? infinity : depth_at(cell.to_hull + section_shift);
    const double tolerance = section_threshold_share * threshold + section_depth_share * std::abs(low);
    return {low - tolerance, high + tolerance};
  }
};

std::vector<double> section_of(const Strip& strip, const HeightField& depth) {
  std::vector<std::vector<double>> steps;
  for (const StripCell& cell : strip.cells) {
    const auto step = static_cast<std::size_t>(std::max(0.0, cell.to_side) / section_step);
    if (step >= steps.size()) steps.resize(step + 1);
    steps[step].push_back(depth[cell.index]);
  }
  std::vector<double> section;
  double last = 0;
  for (std::vector<double>& step : steps) {
    if (!step.empty()) last = median_of(std::move(step));
    section.push_back(last);
  }
  return section;
}

std::vector<Strip> sides_of(const Ring& hull) {
  const Ring outline = simplified_ring(hull, side_tolerance);
  std::vector<Strip> strips;
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Vec2 along = outline[(k + 1) % outline.size()] - outline[k];
    if (norm(along) < shortest_side) continue;
    // The hull's longest edge along this side gives a truer line than the side's own ends.
    Strip strip{outline[k], -1 * turned_left(unit(along)), norm(along)};
    double longest = strip.length / 3;
    for (std::size_t n = 0; n < hull.size(); ++n) {
      const Vec2 edge = hull[(n + 1) % hull.size()] - hull[n];
      if (norm(edge) < longest || dot(unit(edge), unit(along)) < -mirror_cosine) continue;
      longest = norm(edge);
      strip.start = hull[n];
      strip.outward = -1 * turned_left(unit(edge));
    }
    strips.push_back(strip);
  }
  return strips;
}

/// None unless some metal beyond the hull is deep enough to be damage.
std::vector<Strip> strips_beyond(const Ring& hull, const HeightField& depth, double threshold) {
  const Grid& grid = depth.grid();
  const Mask inside = rasterised({{hull}}, grid);
  double deep_mm2 = 0;
  for (std::size_t k = 0; k < grid.size(); ++k)
    deep_mm2 += !inside[k] && depth[k] > threshold ? grid.cell_area() : 0;
  std::vector<Strip> strips = sides_of(hull);
  if (strips.empty() || deep_mm2 < shortest_side * narrowest_strip) return {};
  const Field<float> to_hull = distance_to(inside);
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (inside[k] || !is_metal(depth[k])) continue;
    const auto beyond = [&](const Strip& strip) { return dot(grid.centre(k) - strip.start, strip.outward); };
    Strip& strip = *std::ranges::max_element(strips, {}, beyond);
    strip.cells.push_back({k, beyond(strip), std::max<double>(beyond(strip), to_hull[k])});
  }
  for (Strip& strip : strips) strip.section = section_of(strip, depth);
  return strips;
}

bool is_even(const Strip& strip, const HeightField& depth, double threshold) {
  const double area_mm2 = static_cast<double>(strip.cells.size()) * depth.grid().cell_area();
  if (strip.width() < narrowest_strip ||
      area_mm2 < least_strip_fill * strip.length * (strip.width() - section_shift))
    return false;
  double deep = 0;
  double following = 0;
  for (const StripCell& cell : strip.cells) {
    if (strip.depth_at(cell.to_side) < threshold || cell.to_side + section_shift > strip.width()) continue;
    ++deep;
    following += strip.depths_near(cell, threshold).holds(depth[cell.index]) ? 1 : 0;
  }
  return deep > 0 && following >= least_even_share * deep;
}

bool is_exact(const Strip& strip, const HeightField& depth, double threshold) {
  const double tolerance = exact_threshold_share * threshold;
  const double half_depth = strip.depth_at(strip.width() - section_shift) / 2;
  double deep = 0;
  double following = 0;
  for (const StripCell& cell : strip.cells) {
    if (strip.depth_at(cell.to_side) < half_depth || cell.to_hull + section_shift > strip.width()) continue;
    ++deep;
    const Range depths{strip.depth_at(cell.to_side - exact_shift) - tolerance,
                       strip.depth_at(cell.to_hull + exact_shift) + tolerance};
    following += depths.holds(depth[cell.index]) ? 1 : 0;
  }
  return following >= least_exact_share * deep;
}

bool mirrors(const Strip& strip, const Strip& other) {
  const double width = std::min(strip.width(), other.width()) - section_shift;
  const double depth = strip.depth_at(width);
  return dot(strip.outward, other.outward) < mirror_cosine && depth > least_design_slope * width &&
         std::abs(strip.width() - other.width()) < section_shift + mirror_tolerance * width &&
         std::abs(other.depth_at(width) - depth) < mirror_tolerance * depth;
}

}  // namespace

std::vector<EvenEdge> even_edges_of(const HeightField& depth, double threshold) {
  const Grid& grid = depth.grid();
  const Ring hull = hull_of(make_field<std::uint8_t>(
      grid, [&](std::size_t k) { return std::abs(depth[k]) < sound_threshold_share * threshold; }));
  if (hull.size() < 3) return {};
  std::vector<Strip> strips = strips_beyond(hull, depth, threshold);
  std::erase_if(strips, [&](const Strip& strip) { return !is_even(strip, depth, threshold); });
  std::vector<EvenEdge> edges;
  for (const Strip& strip : strips) {
    EvenEdge& edge = edges.emplace_back();
    edge.is_mirrored =
        is_exact(strip, depth, threshold) && std::ranges::any_of(strips, [&](const Strip& other) {
          return mirrors(strip, other) && is_exact(other, depth, threshold);
        });
    for (const StripCell& cell : strip.cells) {
      const bool is_dented = depth[cell.index] > strip.depths_near(cell, threshold).high;
      edge.cells.push_back(cell.index);
      edge.depths.push_back(is_dented ? static_cast<float>(strip.depth_at(cell.to_hull)) : depth[cell.index]);
    }
  }
  return edges;
}

}  // namespace arcmend
