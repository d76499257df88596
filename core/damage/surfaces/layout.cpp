#include "damage/surfaces/layout.h"

#include <numeric>

#include "base/append.h"
#include "base/numbers.h"
#include "damage/detect/marks.h"
#include "damage/surfaces/lone_bevels.h"
#include "damage/surfaces/sunken_patches.h"
#include "damage/surfaces/warped_surfaces.h"
#include "scan/cleanup/topology.h"

namespace arcmend {
namespace {

/// A hollow spreads this many steps over loose samples, as it must under an inside corner. Empirical.
constexpr int hollow_spread_steps = 6;
/// The surfaces within this many steps of a patch are beside it. Empirical.
constexpr int beside_steps = 3;
/// A loose patch is looked at if this area of it is clear of every surface. Empirical.
constexpr double least_loose_mm2 = 25;
/// It is unexplained if this area lies one step deeper in it, and not on the scan's ragged edge, where
/// samples have fewer neighbours than this. Empirical.
constexpr double least_unexplained_mm2 = 50;
constexpr std::size_t fewest_inner_neighbours = 8;
/// In mm. A hollow in two parallel surfaces this far apart may have worn away the step between them, if it
/// has this share of the upper one's area. Empirical.
constexpr double least_level_gap = 2;
constexpr double greatest_level_share = 0.5;
constexpr double parallel_cosine = 0.99;

/// A patch is revolved if this share of its normals have a smaller tangential part than this. Empirical.
constexpr double least_revolved_share = 0.9;
constexpr double revolved_tangential = 0.08;
constexpr double least_revolved_arc = radians(110);
/// A hollow in the table is in doubt unless it has this share of the scan, and nothing on it is worn. It is
/// then a plate with a pad. Empirical.
constexpr double least_plate_share = 0.7;
/// A hollow on a part counts as wear from this area. Empirical.
constexpr double least_worn_mm2 = 40;
/// A surface floats in wear if this share of its border does, and it has less than this share of the largest
/// surface's area. Empirical.
constexpr double least_floating_border = 0.45;
constexpr double greatest_floating_share = 0.2;
/// A surface that meets another at a smaller cosine is its side. Empirical.
constexpr double side_cosine = 0.5;
/// A scan curls within this many steps of its border. Empirical.
constexpr int frayed_steps = 3;
constexpr std::size_t patch_samples = 500;

std::vector<bool> frayed_samples(const SurveyInput& input, const SampleGraph& graph) {
  std::vector<bool> is_frayed(graph.size());
  if (input.volume_mm3 > 0) return is_frayed;
  const Stars stars(input.mesh);
  for (std::size_t k = 0; k < input.mesh.vertices.size(); ++k) {
    if (!is_on_border(input.mesh, stars, k)) continue;
    if (const std::optional<SampleId> id = graph.near(input.mesh.vertices[k])) is_frayed[*id] = true;
  }
  const SampleIds border = graph.all_where([&](SampleId id) { return is_frayed[id]; });
  // A mesh of loose triangles is border all over.
  if (2 * border.size() > graph.size()) return std::vector<bool>(graph.size());
  for (const SampleId id : graph.grown(border, [](SampleId) { return true; }, frayed_steps))
    is_frayed[id] = true;
  return is_frayed;
}

bool is_amid_loose(SampleId id, const Layout& layout, const SampleGraph& graph) {
  return layout.roles[id] == SampleRole::Loose &&
         std::ranges::none_of(graph.neighbours_of(id),
                              [&](SampleId other) { return layout.roles[other] == SampleRole::Design; });
}

bool is_deep_in_loose(SampleId id, const Layout& layout, const SampleGraph& graph) {
  return std::ranges::all_of(graph.neighbours_of(id), [&](SampleId other) {
    return graph.neighbours_of(other).size() >= fewest_inner_neighbours &&
           is_amid_loose(other, layout, graph);
  });
}

bool spans_two_levels(const Hollow& hollow, const Segmentation& scan) {
  const Vec3 middle = centre_of(points_of(scan.graph.some_of(hollow.samples, patch_samples)));
  return std::ranges::any_of(hollow.covers, [&](std::uint32_t one) {
    return std::ranges::any_of(hollow.covers, [&](std::uint32_t other) {
      const Primitive& a = scan.surfaces[one].primitive;
      const Primitive& b = scan.surfaces[other].primitive;
      return !a.is_round() && !b.is_round() && dot(a.frame.z, b.frame.z) > parallel_cosine &&
             a.height_of(middle) - b.height_of(middle) > least_level_gap &&
             scan.graph.area_of(hollow.samples) > greatest_level_share * scan.surfaces[other].area_mm2;
    });
  });
}

/// The surfaces of the design that lie beside a patch.
std::vector<std::uint32_t> surfaces_beside(const SampleIds& patch, const Layout& layout,
                                           const Segmentation& scan) {
  std::vector<std::uint32_t> beside;
  for (const SampleId id : scan.graph.grown(patch, [](SampleId) { return true; }, beside_steps)) {
    if (layout.roles[id] == SampleRole::Design) beside.push_back(scan.surface_of[id].value_or(0));
  }
  std::ranges::sort(beside);
  beside.erase(std::ranges::unique(beside).begin(), beside.end());
  std::erase_if(beside, [&](std::uint32_t k) { return !layout.keeps(scan.surfaces[k]); });
  return beside;
}

/// What is left of a surface that lies mostly in a hollow is only that hollow's rim.
void let_loose(const MachinedSurface& surface, Layout& layout) {
  for (const SampleId id : surface.samples)
    layout.roles[id] = layout.roles[id] == SampleRole::Design ? SampleRole::Loose : layout.roles[id];
}

/// Makes one hollow of those that touch, with all their covers.
void join_hollows(Layout& layout, const Segmentation& scan) {
  const SampleGraph& graph = scan.graph;
  SampleIds sunken;
  for (const Hollow& piece : layout.hollows) {
    const auto spreads_to = [&](SampleId id) { return is_amid_loose(id, layout, graph); };
    append(sunken, graph.area_of(piece.samples) > least_loose_mm2
                       ? graph.grown(piece.samples, spreads_to, hollow_spread_steps)
                       : piece.samples);
  }
  std::vector<Hollow> joined;
  std::vector<std::size_t> numbers(graph.size());
  for (SampleIds& patch : graph.patches_of(sunken)) {
    for (const SampleId id : patch) numbers[id] = joined.size();
    joined.push_back({.samples = std::move(patch), .is_machined = true});
  }
  for (const Hollow& piece : layout.hollows) {
    Hollow& whole = joined[numbers[piece.samples[0]]];
    if (std::ranges::count(whole.covers, piece.covers[0]) == 0) whole.covers.push_back(piece.covers[0]);
    if (piece.doubt) whole.doubt = piece.doubt;
    whole.is_machined = whole.is_machined && piece.is_machined;
  }
  std::erase_if(joined, [](const Hollow& hollow) { return hollow.covers.empty(); });
  for (Hollow& hollow : joined) {
    if (!hollow.doubt && spans_two_levels(hollow, scan)) hollow.doubt = HollowKind::Beyond;
    for (const SampleId id : hollow.samples)
      layout.roles[id] = hollow.doubt ? SampleRole::Suspect : SampleRole::Hollow;
  }
  layout.hollows = std::move(joined);
}

/// A patch of wear can fit a cone by chance. Unlike a machined surface, it does not end at edges.
void let_floating_surfaces_loose(Layout& layout, const Segmentation& scan) {
  const SampleGraph& graph = scan.graph;
  std::vector<bool> is_by_wear(graph.size());
  const SampleIds worn = graph.all_where([&](SampleId id) {
    return layout.roles[id] == SampleRole::Hollow ||
           (is_amid_loose(id, layout, graph) && is_deep_in_loose(id, layout, graph));
  });
  for (const SampleId id : graph.grown(worn, [](SampleId) { return true; }, beside_steps))
    is_by_wear[id] = true;
  for (std::uint32_t k = 0; k < scan.surfaces.size(); ++k) {
    const MachinedSurface& surface = scan.surfaces[k];
    const auto is_its_hollow = [&](const Hollow& hollow) {
      return hollow.covers[0] == k && graph.area_of(hollow.samples) > least_loose_mm2;
    };
    if (surface.area_mm2 > greatest_floating_share * scan.surfaces[0].area_mm2 ||
        std::ranges::any_of(layout.hollows, is_its_hollow))
      continue;
    SampleIds border = surface.samples;
    std::erase_if(border, [&](SampleId id) {
      return std::ranges::all_of(graph.neighbours_of(id),
                                 [&](SampleId other) { return scan.surface_of[other] == k; });
    });
    if (graph.area_of(border, [&](SampleId id) { return is_by_wear[id]; }) >
        least_floating_border * graph.area_of(border))
      let_loose(surface, layout);
  }
}

bool is_marked_sound(const Surfels& points, const SurveySettings& settings) {
  return std::ranges::any_of(points, [&](const Surfel& p) { return is_near_added(p.at, settings.sound); });
}

void add_suspect(Hollow hollow, Layout& layout) {
  for (const SampleId id : hollow.samples) layout.roles[id] = SampleRole::Suspect;
  layout.hollows.push_back(std::move(hollow));
}

void add_warped(const WarpedSurface& warped, const Contacts& contacts, Layout& layout,
                const Segmentation& scan, const SurveySettings& settings) {
  const SampleIds& samples = scan.surfaces[warped.surface].samples;
  if (is_marked_sound(scan.graph.some_of(samples, patch_samples), settings)) return;
  layout.warped.push_back(samples);
  if (!warped.origin) {
    for (const SampleId id : samples) layout.roles[id] = SampleRole::Suspect;
    layout.unexplained.push_back(samples);
    return;
  }
  Hollow hollow{samples, {*warped.origin}, HollowKind::Beyond, true, true};
  for (const auto& [pair, contact] : contacts) {
    const bool is_side = contact.convexity > 0 && contact.cosine_sum < side_cosine * contact.count;
    if (pair.first == warped.surface && is_side) hollow.covers.push_back(pair.second);
  }
  add_suspect(std::move(hollow), layout);
}

bool is_revolved_with(const MachinedSurface& surface, const Surfels& points) {
  const auto count = std::ranges::count_if(points, [&](const Surfel& p) {
    return std::abs(surface.primitive.axis().parts_of(p.normal, p.at).z) < revolved_tangential;
  });
  return surface.arc > least_revolved_arc &&
         static_cast<double>(count) > least_revolved_share * static_cast<double>(points.size());
}

double median_height(const Surfels& points, const Primitive& primitive) {
  std::vector<double> heights(points.size());
  std::ranges::transform(points, heights.begin(), [&](const Surfel& p) { return primitive.height_of(p.at); });
  return median_of(std::move(heights));
}

/// A patch that is on no surface and under none is a rounding, a lump, a broken corner, or not understood.
void judge_loose_patch(const SampleIds& core, Layout& layout, const Segmentation& scan,
                       const SurveySettings& settings) {
  const SampleGraph& graph = scan.graph;
  if (graph.area_of(core, [&](SampleId id) { return !layout.is_frayed[id]; }) < least_loose_mm2) return;
  const SampleIds patch =
      graph.grown(core, [&](SampleId id) { return layout.roles[id] == SampleRole::Loose; }, 1);
  const Surfels points = graph.some_of(patch, patch_samples);
  if (is_marked_sound(points, settings)) return;
  const std::vector<std::uint32_t> beside = surfaces_beside(patch, layout, scan);
  std::vector<std::uint32_t> above = beside;
  std::erase_if(above, [&](std::uint32_t k) {
    return layout.table == k || median_height(points, scan.surfaces[k].primitive) > -scan.tolerance;
  });
  if (above.empty() || graph.curvature_of(core) > rounding_curvature ||
      std::ranges::any_of(beside,
                          [&](std::uint32_t k) { return is_revolved_with(scan.surfaces[k], points); }))
    return;
  const Vec3 outward = unit(std::accumulate(points.begin(), points.end(), Vec3{},
                                            [](Vec3 sum, const Surfel& p) { return sum + p.normal; }));
  const auto is_lid = [&](std::uint32_t k) {
    return dot(scan.surfaces[k].primitive.normal_at(points[0].at), outward) > side_cosine;
  };
  if (above.size() == beside.size() && std::ranges::any_of(above, is_lid)) {
    add_suspect({patch, above, HollowKind::Beyond, true}, layout);
  } else if (graph.area_of(core, [&](SampleId id) { return is_deep_in_loose(id, layout, graph); }) >
             least_unexplained_mm2) {
    for (const SampleId id : patch) layout.roles[id] = SampleRole::Suspect;
    layout.unexplained.push_back(patch);
  }
}

/// The walls and floors of a table's slots are no part of the job.
void ignore_what_lies_under_table(Layout& layout, const Segmentation& scan) {
  if (!layout.table) return;
  const Primitive& table = scan.surfaces[*layout.table].primitive;
  const auto drop_if_under = [&](const SampleIds& patch) {
    if (median_height(scan.graph.some_of(patch, patch_samples), table) > -scan.tolerance) return false;
    for (const SampleId id : patch) layout.roles[id] = SampleRole::Opening;
    return true;
  };
  std::erase_if(layout.unexplained, drop_if_under);
  std::erase_if(layout.hollows, [&](const Hollow& hollow) {
    return hollow.covers[0] != layout.table && drop_if_under(hollow.samples);
  });
}

void doubt_hollows_in_table(Layout& layout, const Segmentation& scan) {
  if (!layout.table) return;
  const auto is_in_table = [&](const Hollow& hollow) { return hollow.covers[0] == layout.table; };
  const bool is_part_worn = std::ranges::any_of(layout.hollows, [&](const Hollow& hollow) {
    return !is_in_table(hollow) && scan.graph.area_of(hollow.samples) > least_worn_mm2;
  });
  const double whole_mm2 = scan.graph.area_of(
      scan.graph.all_where([&](SampleId id) { return layout.roles[id] == SampleRole::Design; }));
  if (!is_part_worn && scan.surfaces[*layout.table].area_mm2 > least_plate_share * whole_mm2) return;
  for (Hollow& hollow : layout.hollows) {
    if (is_in_table(hollow)) hollow.doubt = HollowKind::Table;
  }
}

}  // namespace

Layout layout_of(const Segmentation& scan, const SurveyInput& input) {
  Layout layout{.roles = std::vector<SampleRole>(scan.graph.size()),
                .is_frayed = frayed_samples(input, scan.graph)};
  std::ranges::transform(scan.surface_of, layout.roles.begin(),
                         [](auto surface) { return surface ? SampleRole::Design : SampleRole::Loose; });
  if (input.volume_mm3 == 0) layout.table = table_in(scan);
  add_sunken_patches(layout, scan, input.settings.marks);
  std::erase_if(layout.hollows,
                [&](const Hollow& hollow) { return !layout.keeps(scan.surfaces[hollow.covers[0]]); });
  for (const MachinedSurface& surface : scan.surfaces) {
    if (!layout.keeps(surface)) let_loose(surface, layout);
  }
  join_hollows(layout, scan);
  let_floating_surfaces_loose(layout, scan);
  const Contacts contacts = contacts_in(layout, scan);
  for (const WarpedSurface& warped : warped_surfaces(contacts, layout, scan))
    add_warped(warped, contacts, layout, scan, input.settings);
  for (Hollow& bevel : lone_bevels(contacts_in(layout, scan), layout, scan))
    add_suspect(std::move(bevel), layout);
  const SampleIds cores =
      scan.graph.all_where([&](SampleId id) { return is_amid_loose(id, layout, scan.graph); });
  for (const SampleIds& core : scan.graph.patches_of(cores))
    judge_loose_patch(core, layout, scan, input.settings);
  ignore_what_lies_under_table(layout, scan);
  doubt_hollows_in_table(layout, scan);
  return layout;
}

}  // namespace arcmend
