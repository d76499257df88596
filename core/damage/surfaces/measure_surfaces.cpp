#include "damage/surfaces/measure_surfaces.h"

#include "base/numbers.h"
#include "damage/chart/measure_clusters.h"
#include "damage/coverage.h"
#include "damage/detect/face_damages.h"
#include "damage/detect/marks.h"
#include "damage/surfaces/audit.h"
#include "damage/surfaces/restoration.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// A part is round if a cone spans this angle, and has this share of the largest surface's area. Empirical.
constexpr double least_part_arc = radians(110);
constexpr double least_round_area_share = 0.5;
/// A smaller hollow that is taken as design is not listed. Empirical.
constexpr double least_listed_mm2 = 100;
/// A hollow is missed if this area and this share of it are in no damage, and this many thresholds deep.
/// Empirical.
constexpr double least_missed_mm2 = 30;
constexpr double least_missed_share = 0.1;
constexpr double sure_depth_thresholds = 1.5;
constexpr int doubt_steps = 3;
constexpr std::size_t noise_points = 10'000;

struct Measurer {
  const SurveyInput& scan;
  const Segmentation& segments;
  const Layout& layout;
  const Relief& relief;

  /// Of the scan about its surfaces, as a standard deviation.
  double noise() const {
    std::vector<double> heights;
    for (const Surfel& point : surfels_of(scan.mesh, noise_points)) {
      const std::optional<SampleId> id = segments.graph.near(point.at);
      if (const auto k = id ? segments.surface_of[*id] : std::nullopt)
        heights.push_back(segments.surfaces[*k].primitive.height_of(point.at));
    }
    return robust_deviation(std::move(heights));
  }

  std::optional<Axis> axis() const {
    std::optional<double> largest_mm2;
    for (std::uint32_t k = 0; k < segments.surfaces.size(); ++k) {
      const MachinedSurface& surface = segments.surfaces[k];
      if (layout.table == k) continue;
      largest_mm2 = largest_mm2.value_or(surface.area_mm2);
      if (surface.arc > least_part_arc && surface.area_mm2 > least_round_area_share * *largest_mm2)
        return surface.primitive.axis();
    }
    return std::nullopt;
  }

  Vec3 middle_of(const SampleIds& patch) const {
    const std::vector<Vec3> points = points_of(segments.graph.some_of(patch, noise_points));
    return std::ranges::min(points, {}, [centre = centre_of(points)](Vec3 p) { return distance(p, centre); });
  }

  RejectedHollow listed(const Hollow& hollow) const {
    const Primitive cover = facing_its_middle(segments.surfaces[hollow.covers[0]].primitive,
                                              segments.graph.some_of(hollow.samples, noise_points))
                                .first;
    RejectedHollow result{hollow.doubt.value_or(HollowKind::Groove), middle_of(hollow.samples)};
    std::vector<Vec2> places;
    for (const SampleId id : hollow.samples) {
      const ScanSample& sample = segments.graph[id];
      const double area_mm2 = sample.area_mm2 * dot(sample.normal, cover.normal_at(sample.at));
      result.area_mm2 += area_mm2;
      result.volume_mm3 -= area_mm2 * cover.height_of(sample.at);
      places.push_back(cover.place_of(sample.at));
    }
    const Ring hull = convex_hull(std::move(places));
    for (std::size_t k = 0; k < hull.size(); ++k) {
      const Vec2 next = hull[(k + 1) % hull.size()];
      const int steps = 1 + floor_to_int(distance(hull[k], next) / (2 * segments.graph.spacing()));
      for (int step = 0; step < steps; ++step)
        result.outline.push_back(cover.point_at(mix(hull[k], next, 1.0 * step / steps)));
    }
    return result;
  }

  void add_doubts(Survey& survey) const {
    for (const Hollow& hollow : layout.hollows) {
      // Closing a hollow beyond its covers can also raise the metal beside it.
      const int steps = hollow.is_beyond ? doubt_steps : 0;
      for (const SampleId id : hollow.doubt ? segments.graph.grown(
                                                  hollow.samples, [](SampleId) { return true; }, steps)
                                            : SampleIds{}) {
        const int number = number_of(damage_at(segments.graph[id], survey));
        if (number > 0 && !survey.damages[number - 1].is_painted && !survey.damages[number - 1].is_cladding)
          survey.damages[number - 1].doubt = hollow.doubt;
      }
    }
  }

  /// The layout's unexplained patches, and the plain dents that closing the hollows did not turn into
  /// damages.
  std::vector<SampleIds> unexplained_by(const Survey& survey) const {
    const SampleGraph& graph = segments.graph;
    std::vector<SampleIds> patches = layout.unexplained;
    const auto add_if_missed = [&](const SampleIds& patch, const SampleGraph::Test& counts) {
      const double missed_mm2 = graph.area_of(patch, [&](SampleId id) {
        return counts(id) && !layout.is_frayed[id] && damage_at(graph[id], survey) == DamageId::None &&
               !is_accounted_for(graph[id].at, survey, scan.settings);
      });
      if (missed_mm2 > std::max(least_missed_mm2, least_missed_share * graph.area_of(patch)))
        patches.push_back(patch);
    };
    for (const Hollow& hollow : layout.hollows) {
      add_if_missed(hollow.samples, [&](SampleId id) {
        return !hollow.doubt && std::ranges::all_of(hollow.covers, [&](std::uint32_t k) {
          return segments.surfaces[k].primitive.height_of(graph[id].at) <
                 -sure_depth_thresholds * survey.threshold;
        });
      });
    }
    for (const SampleIds& dent : relief.dents)
      add_if_missed(dent, [&](SampleId id) { return layout.roles[id] < SampleRole::Hollow; });
    return patches;
  }

  /// The reference surface is a copy of the scan where that fits no surface, so nothing was examined there.
  void report_coverage(Survey& survey) const {
    const SampleGraph& graph = segments.graph;
    const auto is_loose = [&](SampleId id) { return layout.roles[id] == SampleRole::Loose; };
    const SampleIds loose = graph.all_where(
        [&](SampleId id) { return is_loose(id) && std::ranges::all_of(graph.neighbours_of(id), is_loose); });
    std::erase_if(survey.problems, [](const Problem& problem) {
      return problem.code == ProblemCode::PartlyExamined || problem.code == ProblemCode::LittleExamined;
    });
    const double loose_mm2 = graph.area_of(loose);
    add_coverage(survey, {survey.reference, 1 - loose_mm2 / area_of(scan.mesh), loose_mm2,
                          loose.empty() ? Vec3{} : middle_of(loose)});
  }

  Survey survey() const {
    Survey result = measure_clusters(scan, {.kind = Shape::Surfaces,
                                            .mesh = restored(scan.mesh, segments, layout),
                                            .noise = noise(),
                                            .sag = segments.sag,
                                            .axis = axis()});
    if (layout.table) result.area_mm2 -= segments.surfaces[*layout.table].area_mm2;
    add_doubts(result);
    report_coverage(result);
    for (const Hollow& hollow : layout.rejected) {
      RejectedHollow entry = listed(hollow);
      if (entry.area_mm2 < least_listed_mm2) continue;
      result.problems.push_back(design_warning(entry));
      result.rejected.push_back(std::move(entry));
    }
    for (const SampleIds& patch : unexplained_by(result))
      result.problems.push_back({ProblemCode::SurfaceUnexplained,
                                 {rounded(segments.graph.area_of(patch) / 100, 1)},
                                 middle_of(patch)});
    return result;
  }
};

}  // namespace

bool is_accounted_for(Vec3 point, const Survey& survey, const SurveySettings& settings) {
  std::vector<Mark> marks = settings.sound;
  for (const Mark& mark : settings.marks) {
    if (mark.kind == MarkKind::Erase) marks.push_back({MarkKind::Brush, mark.radius, mark.points});
  }
  return is_near_added(point, marks) ||
         std::ranges::any_of(survey.rejected, [&](const RejectedHollow& hollow) {
           return hollow.kind != HollowKind::Table && hollow.kind != HollowKind::Groove &&
                  distance(point, hollow.place) < 2 * std::sqrt(hollow.area_mm2);
         });
}

ScanSurfaces surfaces_of(const SurveyInput& scan) {
  ScanSurfaces surfaces{segmented(scan.mesh, scan.progress)};
  surfaces.layout = layout_of(surfaces.segments, scan);
  surfaces.relief = relief_of(surfaces.segments);
  return surfaces;
}

Survey measure_surfaces(const ScanSurfaces& surfaces, const SurveyInput& scan) {
  return Measurer{scan, surfaces.segments, surfaces.layout, surfaces.relief}.survey();
}

}  // namespace arcmend
