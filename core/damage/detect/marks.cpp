#include "damage/detect/marks.h"

#include "geometry/planar/region.h"

namespace arcmend {
namespace {

/// In mm. A point farther than this from a face's surface is on another face.
constexpr double mark_point_tolerance = 3;
/// A point is compared with the heights within this many cells plus this many mm. Empirical.
constexpr double mark_search_cells = 2;
constexpr double mark_search_margin = 1;
/// Half the width of a split's cut. It is wide enough to separate cells that touch at a corner.
constexpr double split_radius_cells = 1.5;
/// Half the width of the damage along a crack.
constexpr double crack_radius_cells = 1.5;
/// Between two points of a crack, a round part may bulge by this share of their distance: over 90° of it.
constexpr double crack_bulge = 0.21;
/// In mm. A merge joins the damages this near to its line. Empirical.
constexpr double merge_radius = 1;

double distance_to_line(Vec3 point, Vec3 from, Vec3 to) {
  const double length_squared = dot(to - from, to - from);
  const double t =
      length_squared > 0 ? std::clamp(dot(point - from, to - from) / length_squared, 0.0, 1.0) : 0;
  return distance(point, mix(from, to, t));
}

/// On a wall the heights of neighbouring cells lie far apart, and a point may be anywhere between them.
bool lies_on(const Face& face, Vec3 place) {
  bool is_above = false;
  bool is_below = false;
  face.worn.grid().for_each_in(
      Box{place.xy(), place.xy()}.grown(mark_search_cells * face.worn.grid().cell + mark_search_margin),
      [&](Cell c) {
        is_above = is_above || place.z > face.worn[c] - mark_point_tolerance;
        is_below = is_below || place.z < face.worn[c] + mark_point_tolerance;
      });
  return is_above && is_below;
}

template <class Visit>
void for_each_under(const Polyline& line, double radius, const Grid& grid, Visit visit) {
  for (std::size_t k = 0; k < line.size(); ++k) {
    const std::array ends{line[k > 0 ? k - 1 : 0], line[k]};
    grid.for_each_in(bounds_of(ends).grown(radius), [&](Cell c) {
      if (distance_to_line(at_height(grid.centre(c), 0), at_height(ends[0], 0), at_height(ends[1], 0)) <=
          radius)
        visit(c);
    });
  }
}

/// Assigns each cut cell to a patch beside it. Cut cells that reach no patch become patches of their own.
void share_out(Mask cuts, std::vector<Patch>& patches) {
  const Grid& grid = cuts.grid();
  std::vector<std::size_t> done(patches.size());
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t n = 0; n < patches.size(); ++n) {
      for (const std::size_t end = patches[n].size(); done[n] < end; ++done[n]) {
        for (const Cell step : all_steps) {
          const Cell next = grid.cell_of(patches[n][done[n]]) + step;
          if (!cuts.value_or(next, 0)) continue;
          cuts[next] = 0;
          patches[n].push_back(grid.index(next));
          grew = true;
        }
      }
    }
  }
  std::ranges::move(patches_of(cuts), std::back_inserter(patches));
}

void merge(std::vector<Patch>& patches, const Mask& stroke) {
  const auto is_apart = [&](const Patch& patch) {
    return std::ranges::none_of(patch, [&](std::size_t k) { return stroke[k]; });
  };
  const auto touched = std::ranges::stable_partition(patches, is_apart);
  if (touched.empty()) return;
  Patch all;
  for (const Patch& patch : touched) all.insert(all.end(), patch.begin(), patch.end());
  patches.erase(touched.begin(), touched.end());
  patches.push_back(std::move(all));
}

}  // namespace

Names names(MarkKind /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"brush", "lasso", "erase",
                                                         "split", "merge", "crack"};
  return words;
}

Polyline line_on(const Face& face, const Mark& mark) {
  Polyline line;
  for (const Vec3 point : mark.points) {
    Vec3 place = face.chart->to_chart(point);
    if (!lies_on(face, place)) continue;
    if (!line.empty()) place.y = face.chart->v_near(place.y, line.back().y);
    line.push_back(place.xy());
  }
  return line;
}

Field<Paint> painted_on(const Face& face, std::span<const Mark> marks) {
  const Grid& grid = face.worn.grid();
  Field<Paint> paint(grid, Paint::None);
  const auto add = [&](Cell c) {
    paint[c] = is_metal(face.worn[c] + face.nominal[c]) ? Paint::Added : Paint::None;
  };
  for (const Mark& mark : marks) {
    const Polyline line = line_on(face, mark);
    if (mark.kind == MarkKind::Brush) for_each_under(line, mark.radius, grid, add);
    if (mark.kind == MarkKind::Erase)
      for_each_under(line, mark.radius, grid, [&](Cell c) { paint[c] = Paint::Erased; });
    if (mark.kind != MarkKind::Lasso || line.size() < 3) continue;
    const Region inside{{line}};
    grid.for_each_in(bounds_of(line), [&](Cell c) {
      if (contains(inside, grid.centre(c))) add(c);
    });
  }
  for (const Mark& mark : marks) {
    if (mark.kind == MarkKind::Crack)
      for_each_under(line_on(face, mark), crack_radius_cells * grid.cell, grid, add);
  }
  return paint;
}

bool is_near_added(Vec3 point, std::span<const Mark> marks) {
  return std::ranges::any_of(marks, [&](const Mark& mark) {
    const bool is_crack = mark.kind == MarkKind::Crack;
    if (mark.kind != MarkKind::Brush && mark.kind != MarkKind::Lasso && !is_crack) return false;
    for (std::size_t k = 0; k < mark.points.size(); ++k) {
      const Vec3 from = mark.points[k > 0 ? k - 1 : 0];
      const double radius =
          is_crack ? mark_point_tolerance + crack_bulge * distance(from, mark.points[k]) : mark.radius;
      if (distance_to_line(point, from, mark.points[k]) < std::max(radius, mark_point_tolerance)) return true;
    }
    return false;
  });
}

std::vector<Patch> marked_patches(const Mask& damaged, const Face& face, std::span<const Mark> marks) {
  const Grid& grid = damaged.grid();
  Mask cuts(grid);
  for (const Mark& mark : marks) {
    if (mark.kind == MarkKind::Split)
      for_each_under(line_on(face, mark), split_radius_cells * grid.cell, grid,
                     [&](Cell c) { cuts[c] = damaged[c]; });
  }
  std::vector<Patch> patches =
      patches_of(make_field<std::uint8_t>(grid, [&](std::size_t k) { return damaged[k] && !cuts[k]; }));
  share_out(std::move(cuts), patches);
  for (const Mark& mark : marks) {
    if (mark.kind != MarkKind::Merge) continue;
    Mask stroke(grid);
    for_each_under(line_on(face, mark), merge_radius, grid, [&](Cell c) { stroke[c] = 1; });
    merge(patches, stroke);
  }
  return patches;
}

}  // namespace arcmend
