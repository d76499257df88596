#include "damage/surfaces/segmentation.h"

#include "base/append.h"
#include "damage/surfaces/round_candidates.h"
#include "geometry/mesh/facets.h"

namespace arcmend {
namespace {

/// A sample is on a surface within this many standard deviations of the scatter, but at least this many mm,
/// and if its normal agrees within this cosine, 15°. Empirical.
constexpr double surface_sigmas = 4;
constexpr double least_surface_tolerance = 0.15;
constexpr double surface_cosine = 0.966;
/// A smaller surface is not kept, nor one that is narrower than this many spacings, as the samples along a
/// sharp edge are. Empirical.
constexpr double least_surface_mm2 = 80;
constexpr double least_surface_spacings = 1.4;
/// Most of its normals agree within this share of the tolerance over the spacing. Empirical.
constexpr double normal_slope_share = 0.55;
/// A cone fills this share of its length times its width. Empirical.
constexpr double least_cone_fill = 0.25;
/// A plane starts from a sample whose neighbours' normals agree within this cosine, 25°. Empirical.
constexpr double seed_cosine = 0.9;
/// Growth ends when a round adds less than this share. Empirical.
constexpr double least_growth = 0.01;
constexpr int most_growth_rounds = 10;
constexpr std::size_t fit_samples = 1200;
/// In mm. A narrower plane is too narrow to show a bow. Empirical.
constexpr double least_bowed_width = 30;
/// Each search for round surfaces uses this many of the samples that are left. Empirical.
constexpr std::size_t round_samples = 3000;
constexpr int most_round_searches = 4;
/// A candidate's points lie within this many tolerances of it. Empirical.
constexpr double candidate_tolerances = 2;
/// Two surfaces are one if a common primitive holds this share of each. Empirical.
constexpr double least_merged_share = 0.9;
/// That is tried if the smaller lies within this many tolerances of the larger. Empirical.
constexpr double merge_tolerances = 4;
/// A cone with no wider gap goes all the way round. Empirical.
constexpr double widest_closed_gap = radians(20);
/// In mm. An outline is simplified by this much.
constexpr double outline_tolerance = 0.2;

bool lies_on(const Primitive& primitive, const Surfel& point, double tolerance) {
  return std::abs(primitive.height_of(point.at)) < tolerance &&
         dot(primitive.normal_at(point.at), point.normal) > surface_cosine;
}

class Grower {
 public:
  Grower(const SampleGraph& graph, double tolerance)
      : graph_(graph), tolerance_(tolerance), is_taken_(graph.size()) {}

  std::vector<MachinedSurface> surfaces() && { return std::move(surfaces_); }

  void find_planes(const Progress& progress) {
    std::vector<bool> is_tried(graph_.size());
    for (SampleId seed = 0; seed < graph_.size(); ++seed) {
      if (is_tried[seed] || !is_smooth_and_free(seed)) continue;
      progress.check();
      MachinedSurface plane = grown({.frame = Frame::facing(graph_[seed].at, graph_[seed].normal)}, {seed});
      for (const SampleId id : plane.samples) is_tried[id] = true;
      if (is_machined(plane)) take(bowed(std::move(plane)));
    }
  }

  /// Returns whether it found any.
  bool find_rounds() {
    const SampleIds rest = graph_.all_where([&](SampleId id) { return !is_taken_[id] && is_smooth(id); });
    const std::size_t stride = 1 + rest.size() / round_samples;
    const std::size_t before = surfaces_.size();
    for (const RoundCandidate& candidate :
         round_candidates(graph_.some_of(rest, round_samples), candidate_tolerances * tolerance_,
                          graph_.spacing() * std::sqrt(static_cast<double>(stride)))) {
      SampleIds seeds;
      for (const std::size_t k : candidate.points) {
        if (!is_taken_[rest[k * stride]]) seeds.push_back(rest[k * stride]);
      }
      if (2 * seeds.size() < candidate.points.size()) continue;
      MachinedSurface cone = grown(refitted(candidate.primitive, graph_.some_of(seeds, fit_samples)), seeds);
      if (is_machined(cone)) take(std::move(cone));
    }
    return surfaces_.size() > before;
  }

 private:
  bool is_smooth(SampleId id) const {
    return std::ranges::all_of(graph_.neighbours_of(id), [&](SampleId other) {
      return dot(graph_[other].normal, graph_[id].normal) > seed_cosine;
    });
  }

  bool is_smooth_and_free(SampleId id) const {
    return !is_taken_[id] && is_smooth(id) &&
           std::ranges::none_of(graph_.neighbours_of(id), [&](SampleId other) { return is_taken_[other]; });
  }

  MachinedSurface grown(Primitive primitive, SampleIds samples) const {
    for (int round = 0; round < most_growth_rounds; ++round) {
      const auto fits = [&](SampleId id) {
        return !is_taken_[id] && lies_on(primitive, graph_[id], tolerance_);
      };
      const auto before = static_cast<double>(samples.size());
      std::erase_if(samples, std::not_fn(fits));
      samples = graph_.grown(std::move(samples), fits);
      if (samples.empty()) break;
      primitive = refitted(primitive, graph_.some_of(samples, fit_samples));
      if (static_cast<double>(samples.size()) < (1 + least_growth) * before) break;
    }
    return {primitive, std::move(samples)};
  }

  bool is_machined(const MachinedSurface& surface) const {
    if (graph_.area_of(surface.samples) < least_surface_mm2) return false;
    const Surfels points = graph_.some_of(surface.samples, fit_samples);
    const Primitive primitive = facing_its_middle(surface.primitive, points).first;
    const Vec2 extent = extent_on(primitive, points);
    // Scraps of unrelated corners can lie on one cone.
    if (primitive.is_round() && graph_.area_of(surface.samples) < least_cone_fill * extent.x * extent.y)
      return false;
    return extent.y > least_surface_spacings * graph_.spacing() && normals_agree(primitive, points) &&
           !bends_away(primitive, points, tolerance_);
  }

  /// A ring round a hollow lies in a plane too, but slopes across it.
  bool normals_agree(const Primitive& primitive, const Surfels& points) const {
    const auto count = std::ranges::count_if(points, [&](const Surfel& p) {
      return distance(p.normal, primitive.normal_at(p.at)) <
             normal_slope_share * tolerance_ / graph_.spacing();
    });
    return 2 * count > std::ssize(points);
  }

  MachinedSurface bowed(MachinedSurface plane) const {
    const Surfels points = graph_.some_of(plane.samples, fit_samples);
    if (extent_on(plane.primitive, points).y < least_bowed_width) return plane;
    Primitive start = plane.primitive;
    start.kind = Primitive::Kind::BowedPlane;
    MachinedSurface wider = grown(refitted(start, points), plane.samples);
    MachinedSurface flattened = wider;
    flattened.primitive.bow = {};
    return is_machined(flattened) ? wider : plane;
  }

  void take(MachinedSurface surface) {
    for (const SampleId id : surface.samples) is_taken_[id] = true;
    surfaces_.push_back(std::move(surface));
  }

  const SampleGraph& graph_;
  double tolerance_;
  std::vector<bool> is_taken_;
  std::vector<MachinedSurface> surfaces_;
};

bool holds_most(const Primitive& primitive, const Surfels& points, double tolerance) {
  const auto count =
      std::ranges::count_if(points, [&](const Surfel& p) { return lies_on(primitive, p, tolerance); });
  return static_cast<double>(count) > least_merged_share * static_cast<double>(points.size());
}

bool absorb(MachinedSurface& large, const MachinedSurface& small, const SampleGraph& graph,
            double tolerance) {
  const Surfels theirs = graph.some_of(small.samples, fit_samples / 4);
  if (!holds_most(large.primitive, theirs, merge_tolerances * tolerance)) return false;
  const Surfels own = graph.some_of(large.samples, fit_samples);
  Surfels both = own;
  append(both, theirs);
  const Primitive common = refitted(large.primitive, both);
  if (!holds_most(common, own, tolerance) || !holds_most(common, theirs, tolerance)) return false;
  append(large.samples, small.samples);
  large.primitive = refitted(common, graph.some_of(large.samples, fit_samples));
  return true;
}

std::vector<MachinedSurface> merged(std::vector<MachinedSurface> pieces, const SampleGraph& graph,
                                    double tolerance) {
  std::ranges::stable_sort(pieces, std::greater<>{},
                           [](const MachinedSurface& piece) { return piece.samples.size(); });
  std::vector<MachinedSurface> surfaces;
  for (MachinedSurface& piece : pieces) {
    if (std::ranges::none_of(surfaces,
                             [&](MachinedSurface& large) { return absorb(large, piece, graph, tolerance); }))
      surfaces.push_back(std::move(piece));
  }
  return surfaces;
}

void measure(MachinedSurface& surface, const SampleGraph& graph) {
  const Surfels points = graph.some_of(surface.samples, surface.samples.size() + 1);
  std::tie(surface.primitive, surface.arc) = facing_its_middle(surface.primitive, points);
  surface.area_mm2 = graph.area_of(surface.samples);
  surface.width = extent_on(surface.primitive, points).y;
  std::vector<Vec2> places;
  for (const Surfel& point : points) {
    places.push_back(surface.primitive.place_of(point.at));
    if (surface.arc < 2 * pi - widest_closed_gap) continue;
    // The outline of a closed cone reaches well past its seam.
    places.back().x = 2 * pi * surface.primitive.radius;
    places.push_back({-places.back().x, places.back().y});
  }
  surface.outline = simplified_ring(convex_hull(std::move(places)), outline_tolerance);
}

}  // namespace

double MachinedSurface::beyond(Vec3 point) const {
  const Vec2 place = primitive.place_of(point);
  double farthest = -infinity;
  for (std::size_t k = 0, before = outline.size() - 1; k < outline.size(); before = k++)
    farthest = std::max(farthest, cross(place - outline[before], unit(outline[k] - outline[before])));
  return farthest;
}

Segmentation segmented(const Mesh& scan, const Progress& progress) {
  Segmentation result{.graph = SampleGraph(scan), .sag = facet_sag(scan)};
  const SampleGraph& graph = result.graph;
  result.tolerance = std::max(least_surface_tolerance, surface_sigmas * graph.scatter()) + result.sag;
  Grower grower(graph, result.tolerance);
  grower.find_planes(progress);
  for (int search = 0; search < most_round_searches && grower.find_rounds(); ++search) progress.check();
  result.surfaces = merged(std::move(grower).surfaces(), graph, result.tolerance);
  for (MachinedSurface& surface : result.surfaces) measure(surface, graph);
  std::erase_if(result.surfaces, [](const MachinedSurface& surface) { return surface.outline.size() < 3; });
  std::ranges::stable_sort(result.surfaces, std::greater<>{}, &MachinedSurface::area_mm2);
  result.surface_of.resize(graph.size());
  const double area_mm2 = area_of(scan);
  for (std::uint32_t k = 0; k < result.surfaces.size(); ++k) {
    for (const SampleId id : result.surfaces[k].samples) result.surface_of[id] = k;
    result.machined_share += result.surfaces[k].area_mm2 / area_mm2;
  }
  return result;
}

}  // namespace arcmend
