#include "damage/chart/measure_clusters.h"

#include "base/append.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/chart/build_direction.h"
#include "damage/chart/clear_view.h"
#include "damage/chart/cluster_chart.h"
#include "damage/chart/cluster_face.h"
#include "damage/chart/hidden_volume.h"
#include "damage/chart/wall_roughness.h"
#include "damage/coverage.h"
#include "damage/sound/marked_metal.h"

namespace arcmend {
namespace {

/// A scan with more clusters is refused. Empirical.
constexpr std::size_t most_clusters = 400;
/// Another chart is taken if it shows this share more of the missing metal. Empirical.
constexpr double least_visible_gain = 0.015;
/// It must show this share of what the first chart does, or it has lost sight of some of the damage.
/// Empirical.
constexpr double least_visible_kept = 0.95;
/// A direction that is asked for is within this cosine, 75°, of the reference surface's mean normal.
constexpr double least_direction_rise = 0.25;
/// Rough walls can make a lip of this many times their roughness where the part has none. Empirical.
constexpr double false_lip_roughnesses = 5;

/// A cluster, measured on one chart or on one for each of its pieces.
struct Measured {
  std::vector<FaceDamages> faces;
  double hidden_mm3 = 0;

  double visible_mm3() const {
    double volume = -hidden_mm3;
    for (const FaceDamages& face : faces) volume += face.lost_mm3();
    return volume;
  }
  double blocked_mm3() const {
    double volume = 0;
    for (const FaceDamages& face : faces) {
      for (const Damage& damage : face.damages)
        volume += damage.can_be_welded() || damage.doubt == HollowKind::Drilling ? 0 : damage.volume_mm3;
    }
    return volume;
  }
  std::ptrdiff_t doubts() const {
    std::ptrdiff_t count = 0;
    for (const FaceDamages& face : faces)
      count +=
          std::ranges::count_if(face.damages, [](const Damage& damage) { return damage.doubt.has_value(); });
    return count;
  }
  bool is_clear() const { return hidden_mm3 == 0 && blocked_mm3() == 0; }

  bool is_better_than(const Measured& other) const {
    if (visible_mm3() < least_visible_kept * other.visible_mm3() || doubts() > other.doubts()) return false;
    const double gain = visible_mm3() / other.visible_mm3() - 1;
    const double blocked = blocked_mm3() / visible_mm3();
    const double other_blocked = other.blocked_mm3() / other.visible_mm3();
    if (blocked == 0) return other_blocked > 0 || gain > least_visible_gain;
    return other_blocked > 0 && (blocked < least_visible_kept * other_blocked || gain > least_visible_gain);
  }
};

/// An overhang that the roughness of the mesh can explain is not called an undercut. It gets `RoughWalls`,
/// with which no weld of that damage validates.
void name_rough_walls(FaceDamages& found, const DamageCluster& cluster, const Mesh& scan) {
  for (std::size_t k = 0; k < found.damages.size(); ++k) {
    Damage& damage = found.damages[k];
    if (!damage.undercut || damage.doubt == HollowKind::Drilling) continue;
    const auto label = static_cast<DamageId>(k + 1);
    const double roughness = wall_roughness(label, found.face, scan);
    if (roughness < melting_lip ||
        has_lip_wider_than(false_lip_roughnesses * roughness, label, found.face, cluster))
      continue;
    damage.undercut.reset();
    found.problems.push_back(
        {ProblemCode::RoughWalls, {rounded(roughness, 1)}, found.face.chart->to_space(damage.deepest)});
  }
}

/// Measures clusters against one reference surface.
struct ClusterMeasurer {
  const SurveyInput& scan;
  const ReferenceShape& shape;
  double threshold;

  Measured on(std::shared_ptr<const Chart> chart, const DamageCluster& cluster) const {
    Measured result{{measure_on(std::move(chart), cluster, scan, shape, threshold)}};
    if (!result.faces[0].damages.empty())
      result.hidden_mm3 = add_hidden_volumes(result.faces[0], cluster, threshold);
    return result;
  }

  Measured on_own_chart(const DamageCluster& cluster) const {
    return on(with_clear_view(chart_for(cluster, shape.axis), cluster, scan.mesh), cluster);
  }

  /// `own`, unless a plane shows more.
  Measured or_on_plane(Measured own, const DamageCluster& cluster) const {
    if (own.is_clear()) return own;
    const Vec3 clearest = clearest_direction(cluster);
    Measured plane = on(chart_along(clearest, cluster), cluster);
    if (plane.blocked_mm3() > 0) {
      Measured shared = on(chart_along(narrowest_lip_direction(cluster, clearest), cluster), cluster);
      if (shared.blocked_mm3() == 0 && shared.is_better_than(plane)) plane = std::move(shared);
    }
    return plane.is_better_than(own) ? std::move(plane) : std::move(own);
  }

  /// On the reference surface's own chart if that hides nothing. Hollows that no one direction shows get a
  /// chart each.
  Measured in_clearest_way(const DamageCluster& cluster) const {
    Measured own = on_own_chart(cluster);
    if (own.is_clear()) return own;
    const std::vector<DamageCluster> pieces = pieces_of(cluster, own.faces[0]);
    Measured whole = or_on_plane(std::move(own), cluster);
    if (!whole.is_clear() && pieces.size() >= 2) {
      Measured apart;
      for (const DamageCluster& piece : pieces) {
        Measured more = or_on_plane(on_own_chart(piece), piece);
        apart.hidden_mm3 += more.hidden_mm3;
        append(apart.faces, std::move(more.faces));
      }
      if (apart.is_better_than(whole)) {
        for (std::size_t k = 0; k < pieces.size(); ++k)
          name_rough_walls(apart.faces[k], pieces[k], scan.mesh);
        return apart;
      }
    }
    name_rough_walls(whole.faces[0], cluster, scan.mesh);
    return whole;
  }

  Measured as_asked(const BuildDirection& asked, const DamageCluster& cluster) const {
    if (!asked.direction) return on_own_chart(cluster);
    Vec3 outward;
    for (const WearPoint& point : cluster.points) outward = outward + point.foot.normal;
    if (!(dot(unit(outward), unit(*asked.direction)) > least_direction_rise))
      throw InputError(ProblemCode::DirectionFacesAway, {});
    return on(chart_along(*asked.direction, cluster), cluster);
  }
};

std::vector<FaceDamages> faces_of(std::vector<Measured> all) {
  std::vector<FaceDamages> faces;
  for (Measured& measured : all) append(faces, std::move(measured.faces));
  return faces;
}

/// Measures again the clusters whose direction the settings overrule. Damage numbers are those that the
/// survey has with no such setting. Damages that share a cluster share its direction.
void overrule(std::vector<Measured>& all, const std::vector<DamageCluster>& clusters, Survey survey,
              const ClusterMeasurer& measurer) {
  gather(survey, faces_of(all));
  for (const BuildDirection& asked : measurer.scan.settings.build_directions) {
    if (asked.damage && number_of(*asked.damage) > std::ssize(survey.damages))
      throw InputError(ProblemCode::NoSuchDamage,
                       {1.0 * number_of(*asked.damage), static_cast<double>(survey.damages.size())});
    const auto is_meant = [&](const FaceDamages& found) {
      return !found.damages.empty() &&
             (!asked.damage || found.face.chart == survey.face_of(*asked.damage).chart);
    };
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (std::ranges::none_of(all[k].faces, is_meant)) continue;
      all[k] = measurer.as_asked(asked, clusters[k]);
      name_rough_walls(all[k].faces[0], clusters[k], measurer.scan.mesh);
    }
  }
}

}  // namespace

Survey measure_clusters(const SurveyInput& scan, const ReferenceShape& shape) {
  Survey survey{.shape = shape.kind,
                .noise = shape.noise,
                .threshold = threshold_for(scan.settings, shape.noise, shape.sag),
                .axis = shape.axis,
                .diameter = shape.diameter,
                .area_mm2 = area_of(scan.mesh) / (scan.volume_mm3 > 0 ? 2 : 1),
                .part_volume_mm3 = scan.volume_mm3,
                .problems = shape.problems};
  if (!goes_through_marks(shape, scan)) survey.problems.push_back({ProblemCode::SoundMisfit});
  Deviations deviations = deviations_of(scan, shape, survey.threshold);
  if (deviations.clusters.size() > most_clusters)
    throw InputError(ProblemCode::TooManyDamages, {static_cast<double>(deviations.clusters.size())});
  survey.collision_points = std::move(deviations.collision_points);
  if (const std::optional<WearPoint> highest = deviations.highest)
    survey.problems.push_back({ProblemCode::RaisedMetal, {rounded(-highest->depth, 1)}, highest->scanned.at});
  const ClusterMeasurer measurer{scan, shape, survey.threshold};
  std::vector<Measured> all(deviations.clusters.size());
  parallel_for(all.size(), [&](std::size_t k) { all[k] = measurer.in_clearest_way(deviations.clusters[k]); });
  if (!scan.settings.build_directions.empty()) overrule(all, deviations.clusters, survey, measurer);
  gather(survey, faces_of(std::move(all)));
  add_coverage(survey, coverage_of(scan.mesh, shape));
  return survey;
}

}  // namespace arcmend
