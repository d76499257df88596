#include "damage/surfaces/sunken_patches.h"

#include <numeric>

#include "damage/detect/marks.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// In mm. A narrower plane is no table. Empirical.
constexpr double least_table_width = 50;
/// In mm. What is farther from a plane stands on it, or is its side. Empirical.
constexpr double table_clearance = 3;
/// A part that stands on a table has at least this area. Empirical.
constexpr double least_standing_mm2 = 1500;
/// A plate shows its sides, with this area, in at least this many of eight sectors. A table does not.
/// Empirical.
constexpr double least_side_mm2 = 30;
constexpr int fewest_side_sectors = 7;

/// In mm. A hollow lies this far inside its cover's outline, which leaves out the faces beside it. Empirical.
constexpr double outline_margin = 0.4;
/// It runs out of the cover if it comes within this many spacings of the outline. Empirical.
constexpr double run_out_spacings = 1.5;
/// Cosines between a sample's normal and the cover's: of the part's back, a wall, the floor of a notch and a
/// level floor. Empirical.
constexpr double back_cosine = -0.85;
constexpr double wall_cosine = 0.25;

constexpr double notch_floor_cosine = 0.7;
constexpr double level_cosine = 0.995;
/// In mm. A floor is deeper than the rounded rim of a hole. Empirical.
constexpr double least_floor_depth = 1;
/// A normal with a smaller part along a sweep is on the swept surface. Empirical.
constexpr double swept_tangential = 0.06;

/// A patch is machined, or swept, if this share of its area is. Empirical.
constexpr double least_machined_share = 0.65;

constexpr double least_swept_share = 0.8;
/// It has a floor if that fills this share of its opening, or is this share of its area. Empirical.
constexpr double least_floor_share = 0.3;
constexpr double least_floor_area_share = 0.1;
/// It has at most this many times the area of its cover. Empirical.
constexpr double greatest_hollow_ratio = 5;
/// It has square shoulders if its walls have this many times the area of its slopes, and this area.
/// Empirical.
constexpr double square_wall_ratio = 2;
constexpr double least_shoulder_mm2 = 50;
/// The middle of a turned recess is within this share of the part's radius from its axis. Empirical.
constexpr double greatest_recess_offset = 0.1;
/// A patch runs along or round the whole of a cone if it has this share of its length or its arc. Empirical.
constexpr double whole_length_share = 0.92;
/// A hole goes through if it ends at samples that face away by this cosine. Empirical.
constexpr double through_cosine = -0.7;
/// A slit is narrower than this many mm, and this many times as long. Empirical.
constexpr double widest_slit = 5;
constexpr double slit_aspect = 3;
/// Wear in a machined hollow has at least this area, clear of the edges. Empirical.
constexpr double least_inner_wear_mm2 = 30;
/// A rejected hollow is painted if this share of it is near a stroke. Empirical.
constexpr double least_painted_share = 0.1;

bool bears_the_rest(const MachinedSurface& plane, const SampleGraph& graph) {
  double standing_mm2 = 0;
  std::array<double, 8> sides_mm2{};
  const Vec2 middle = bounds_of(plane.outline).centre();
  for (SampleId id = 0; id < graph.size(); ++id) {
    const double height = plane.primitive.height_of(graph[id].at);
    if (std::abs(height) < table_clearance) continue;
    const bool is_within = plane.beyond(graph[id].at) < -outline_margin;
    if (height > 0 && is_within) standing_mm2 += graph[id].area_mm2;
    if (height < 0 && !is_within)
      sides_mm2[sector_of(plane.primitive.place_of(graph[id].at) - middle, sides_mm2.size())] +=
          graph[id].area_mm2;
  }
  const double sides = std::accumulate(sides_mm2.begin(), sides_mm2.end(), 0.0);
  return standing_mm2 > std::max(least_standing_mm2, sides / 2) &&
         std::ranges::count_if(sides_mm2, [](double area) { return area > least_side_mm2; }) <
             fewest_side_sectors;
}

/// One surface, as the cover of the hollows in it.
struct Cover {
  const Segmentation& scan;
  Layout& layout;
  std::uint32_t index;
  const MachinedSurface& surface;
  const SampleGraph& graph = scan.graph;

  double depth_of(SampleId id) const { return -surface.primitive.height_of(graph[id].at); }
  double facing(SampleId id) const {
    return dot(graph[id].normal, surface.primitive.normal_at(graph[id].at));
  }
  bool is_wall(SampleId id) const { return std::abs(facing(id)) < wall_cosine; }
  bool is_on_another(SampleId id) const { return scan.surface_of[id] && scan.surface_of[id] != index; }
  bool is_machined(SampleId id) const {
    return is_wall(id) || is_on_another(id) ||
           std::ranges::any_of(graph.neighbours_of(id), [&](SampleId other) { return is_on_another(other); });
  }
  bool is_beside(SampleId id, const SampleGraph::Test& test) const {
    return std::ranges::any_of(graph.neighbours_of(id), test);
  }
  double share_of(const SampleIds& patch, const SampleGraph::Test& test) const {
    return graph.area_of(patch, test) / graph.area_of(patch);
  }

  std::vector<SampleIds> patches() const {
    // The rim of a hollow may be level with the surface, and yet too steep to belong to it.
    SampleIds reached = graph.grown(surface.samples, [&](SampleId id) {
      return depth_of(id) > -scan.tolerance && facing(id) > back_cosine &&
             surface.beyond(graph[id].at) < -outline_margin;
    });
    std::erase_if(reached,
                  [&](SampleId id) { return scan.surface_of[id] == index || depth_of(id) < scan.tolerance; });
    return graph.patches_of(reached);
  }

  bool runs_out(const SampleIds& patch) const {
    return std::ranges::any_of(patch, [&](SampleId id) {
      return surface.beyond(graph[id].at) > -run_out_spacings * graph.spacing();
    });
  }

  /// The table, seen through a hole, is not the hole's floor.
  bool has_floor(const SampleIds& patch) const {
    // The walls of a notch may be worn too.
    const double least_facing = runs_out(patch) ? notch_floor_cosine : wall_cosine;
    double floor_mm2 = 0;
    const Primitive unrolled =
        facing_its_middle(surface.primitive, graph.some_of(patch, patch.size() + 1)).first;
    std::vector<Vec2> places;
    for (const SampleId id : patch) {
      places.push_back(unrolled.place_of(graph[id].at));
      const bool is_table =
          layout.table && layout.table != index &&
          scan.surfaces[*layout.table].primitive.height_of(graph[id].at) < least_floor_depth;
      if (facing(id) > least_facing && depth_of(id) > least_floor_depth && !is_table)
        floor_mm2 += facing(id) * graph[id].area_mm2;
    }
    // The floor of a deep pocket in a round part is much smaller than its opening.
    return floor_mm2 > std::min(least_floor_share * signed_area(convex_hull(std::move(places))),
                                least_floor_area_share * graph.area_of(patch));
  }

  /// Whether the patch has one section all along some direction.
  bool is_extruded(const SampleIds& patch) const {
    LeastSquares fit(3);
    for (const SampleId id : patch)
      fit.add(std::array{graph[id].normal.x, graph[id].normal.y, graph[id].normal.z}, 0);
    const std::vector<double> along = fit.null_vector();
    return share_of(patch, [&](SampleId id) {
             return std::abs(dot(graph[id].normal, {along[0], along[1], along[2]})) < swept_tangential;
           }) > least_swept_share;
  }

  /// Whether it is only a line, as the mesh of a cloud leaves round the foot of a part.
  bool is_seam(const SampleIds& patch) const {
    return std::ranges::all_of(patch, [&](SampleId id) {
      return depth_of(id) < table_clearance &&
             is_beside(id, [&](SampleId other) { return depth_of(other) < scan.tolerance; });
    });
  }

  /// Whether it is round and has square steps, and goes on through the part.
  bool is_counterbore(const SampleIds& patch) const {
    const auto is_through = [&](SampleId id) {
      return is_beside(id, [&](SampleId other) { return facing(other) < through_cosine; });
    };
    const Vec3 middle = centre_of(points_of(graph.some_of(patch, patch.size() + 1)));
    return std::ranges::any_of(patch, is_through) && is_boxed(patch) &&
           is_revolved_about({middle, surface.primitive.normal_at(middle)}, patch);
  }

  /// A side face sees a dip in the face beside it as a notch. So of a notch, only the edges are marked.
  void mark_opening(const SampleIds& patch) const {
    const bool is_notch = layout.table != index && runs_out(patch);
    for (const SampleId id : patch) {
      if (is_notch && !is_beside(id, [&](SampleId other) { return scan.surface_of[other].has_value(); }))
        continue;
      layout.roles[id] = std::max(layout.roles[id], SampleRole::Opening);
    }
  }

  bool is_slit(const SampleIds& patch) const {
    const Vec2 extent = extent_on(surface.primitive, graph.some_of(patch, patch.size() + 1));
    return extent.y < widest_slit && extent.x > slit_aspect * widest_slit && !runs_out(patch);
  }

  bool is_revolved_about(const Axis& axis, const SampleIds& patch) const {
    return share_of(patch, [&](SampleId id) {
             return std::abs(axis.parts_of(graph[id].normal, graph[id].at).z) < swept_tangential;
           }) > least_swept_share;
  }

  /// Whether it goes evenly round the cover, which is a cone.
  bool is_waist(const SampleIds& patch) const {
    const double arc = facing_its_middle(surface.primitive, graph.some_of(patch, patch.size() + 1)).second;
    return arc > whole_length_share * surface.arc && is_revolved_about(surface.primitive.axis(), patch);
  }

  /// Whether it is a bore, a recess or a seat in the end face of a turned part.
  bool is_turned_recess(const SampleIds& patch) const {
    const Vec3 middle = centre_of(points_of(graph.some_of(patch, patch.size() + 1)));
    return !surface.primitive.is_round() && layout.table != index &&
           std::ranges::any_of(scan.surfaces, [&](const MachinedSurface& cone) {
             const Axis axis = cone.primitive.axis();
             return cone.arc > pi && cone.primitive.meridian.x > 0 &&
                    std::abs(dot(axis.direction, surface.primitive.frame.z)) > level_cosine &&
                    axis.meridian_of(middle).x < greatest_recess_offset * cone.primitive.radius &&
                    is_revolved_about(axis, patch);
           });
  }

  bool has_square_shoulders(const SampleIds& patch) const {
    const double slopes_mm2 = graph.area_of(
        patch, [&](SampleId id) { return is_on_another(id) && !is_wall(id) && facing(id) < level_cosine; });
    return graph.area_of(patch, [&](SampleId id) { return is_wall(id); }) >
           std::max(least_shoulder_mm2, square_wall_ratio * slopes_mm2);
  }

  /// Whether it has only walls and level floors, as a notch at a corner does.
  bool is_boxed(const SampleIds& patch) const {
    return share_of(patch, [&](SampleId id) { return is_wall(id) || facing(id) > level_cosine; }) >
           least_swept_share;
  }

  /// Whether the patch runs evenly round its cover or out of it. Wear may have run into it.
  bool holds_groove(const SampleIds& patch, bool machined) const {
    SampleIds even = patch;
    std::erase_if(even, [&](SampleId id) { return !is_on_another(id) && !is_wall(id); });
    if (graph.area_of(even) < least_shoulder_mm2) return false;
    if (!surface.primitive.is_round())
      return machined && runs_out(even) && (is_extruded(even) || is_boxed(even));
    Box box;
    for (const SampleId id : even) box.add(surface.primitive.place_of(graph[id].at));
    return is_waist(even) || (machined && is_extruded(even) &&
                              box.size().y > whole_length_share * bounds_of(surface.outline).size().y);
  }

  void accept(Hollow hollow) const {
    for (const SampleId id : hollow.samples)
      layout.roles[id] = hollow.doubt ? SampleRole::Suspect : SampleRole::Hollow;
    layout.hollows.push_back(std::move(hollow));
  }

  /// Wear that runs into a slot or a hole is one patch with it.
  void accept_wear_in(const SampleIds& patch) const {
    SampleIds free = patch;
    std::erase_if(free, [&](SampleId id) { return is_machined(id) || facing(id) < wall_cosine; });
    for (SampleIds& part : graph.patches_of(free)) {
      const double inner_mm2 = graph.area_of(part, [&](SampleId id) {
        return !is_beside(id, [&](SampleId other) { return scan.surface_of[other] || is_machined(other); });
      });
      const bool starts_here = std::ranges::any_of(part, [&](SampleId id) {
        return is_beside(id, [&](SampleId other) { return scan.surface_of[other] == index; });
      });
      if (starts_here && inner_mm2 > least_inner_wear_mm2) accept({std::move(part), {index}});
    }
  }

  void judge(SampleIds patch, std::span<const Mark> marks) const {
    const bool machined =
        share_of(patch, [&](SampleId id) { return is_machined(id); }) > least_machined_share;
    if (graph.area_of(patch) > greatest_hollow_ratio * surface.area_mm2 && runs_out(patch)) return;
    if (layout.table == index && is_seam(patch)) {
      mark_opening(patch);
      return;
    }
    // A hole, or the notch in a face that is not convex.
    if (machined && ((!has_floor(patch) && !is_slit(patch)) || is_counterbore(patch))) {
      mark_opening(patch);
      accept_wear_in(patch);
      return;
    }
    const bool is_groove = holds_groove(patch, machined);
    const bool is_recess = machined && is_turned_recess(patch);
    const bool is_slot = layout.table == index && runs_out(patch);
    const bool is_painted = !marks.empty() && share_of(patch, [&](SampleId id) {
                                                return is_near_added(graph[id].at, marks);
                                              }) > least_painted_share;
    Hollow hollow{.samples = std::move(patch), .covers = {index}, .is_machined = machined};
    if (!is_painted && (is_groove || is_slot || is_recess))
      hollow.doubt = is_slot ? HollowKind::Table : HollowKind::Groove;
    if (!hollow.doubt || (!is_slot && !is_recess && !has_square_shoulders(hollow.samples))) {
      accept(std::move(hollow));
      return;
    }
    mark_opening(hollow.samples);
    if (!is_slot) accept_wear_in(hollow.samples);
    layout.rejected.push_back(std::move(hollow));
  }
};

}  // namespace

std::optional<std::uint32_t> table_in(const Segmentation& scan) {
  std::optional<std::uint32_t> table;
  for (std::uint32_t k = 0; k < scan.surfaces.size() && !table; ++k) {
    const MachinedSurface& surface = scan.surfaces[k];
    if (!surface.primitive.is_round() && surface.width > least_table_width &&
        bears_the_rest(surface, scan.graph))
      table = k;
  }
  return table;
}

void add_sunken_patches(Layout& layout, const Segmentation& scan, std::span<const Mark> marks) {
  for (std::uint32_t k = 0; k < scan.surfaces.size(); ++k) {
    if (!layout.keeps(scan.surfaces[k])) continue;
    const Cover cover{scan, layout, k, scan.surfaces[k]};
    for (SampleIds& patch : cover.patches()) cover.judge(std::move(patch), marks);
  }
}

}  // namespace arcmend
