#include "finish/rescan.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/reference/alignment.h"
#include "damage/reference/registration.h"
#include "finish/workpiece.h"
#include "geometry/axis.h"
#include "geometry/planar/field_filters.h"
#include "scan/scan_repair.h"

namespace arcmend {
namespace {

/// mm. A thinner predicted deposit does not count as weld. Empirical.
constexpr double least_weld = 0.03;
/// mm. How far under the worn surface a point may lie and still belong to that face. Empirical.
constexpr float depth_margin = 2;
/// The real weld is taken to be at most this many times as high as predicted. A single point may be
/// `height_margin` mm higher still. Empirical.
constexpr double greatest_metal_share = 2;
constexpr double height_margin = 4;
/// mm. How far above a face's highest point its new surface is looked for. Empirical.
constexpr double headroom = 60;
/// mm. A point counts as parent metal only if it is this far from the weld. Empirical.
constexpr double weld_margin = 2.5;
/// mm. A point that is farther from the expected surface does not fit it. Empirical.
constexpr double fair_miss = 0.5;
/// From 0 to 1. If the first pose fits worse than this, the scan is of another part. Empirical.
constexpr double hopeless_misfit = 0.85;
/// The share of the parent metal's points that must fit in the end. Empirical.
constexpr double least_parent_share = 0.7;
/// At least one point in this many must lie on parent metal. Empirical.
constexpr std::size_t parent_divisor = 30;
/// A candidate pose is refined on the parent metal only if that has more points than this. Empirical.
constexpr std::size_t fewest_parent_points = 30;
/// A smaller scan is rejected. Empirical.
constexpr double least_area_mm2 = 1;
/// Numbers of sample points: of the expected surface, for the principal axes, of the rescan, for each
/// candidate pose, and for the early rejection. Empirical.
constexpr std::size_t distance_samples = 120'000;
constexpr std::size_t axis_samples = 4000;
constexpr std::size_t rescan_samples = 12'000;
constexpr std::size_t candidate_samples = 1500;
constexpr std::size_t rejection_samples = 200;
/// Two poses differ if their unit X and Y axes are this far apart in total. Empirical.
constexpr double least_turn = 0.5;
/// Another pose is a rival if its misfit is under this many times the best, plus `rival_margin`. Empirical.
constexpr double rival_ratio = 1.15;
constexpr double rival_margin = 0.005;
/// mm. The points that store a pose are this far apart, so that rounding them hardly rotates it.
constexpr double lever = 1e6;
/// mm. The initial search distance of ICP: for a candidate pose, for refining one, and for the final fit.
/// Empirical.
constexpr double coarse_reach = 6;
constexpr double refining_reach = 2;
constexpr double final_reach = 1;

/// The measured and the predicted height above the worn surface, at a point over the weld.
struct Rise {
  double found = 0;
  double expected = 0;
};

class Expectation {
 public:
  Expectation(const Mesh& first, const Survey& survey, const std::vector<HeightField>& expected)
      : first_(first), survey_(survey), expected_(expected) {}

  std::optional<Rise> rise_at(Vec3 point) const {
    for (std::size_t k = 0; k < expected_.size(); ++k) {
      const Vec3 place = survey_.faces[k].chart->to_chart(point);
      const double worn = height_at(survey_.faces[k].worn, place.xy());
      const Rise rise{place.z - worn,
                      expected_[k].size() > 0 ? height_at(expected_[k], place.xy()) - worn : 0};
      if (rise.expected > least_weld && rise.found > -depth_margin &&
          rise.found < greatest_metal_share * rise.expected + height_margin)
        return rise;
    }
    return std::nullopt;
  }

  /// The part as expected with this share of the predicted metal. Any worn surface that remains in the mesh
  /// is under the weld, where no point of the rescan comes near it.
  Mesh mesh(double share) const {
    Mesh whole = first_;
    std::erase_if(whole.triangles, [&](const Triangle& t) {
      return std::ranges::all_of(t, [&](std::uint32_t k) { return rise_at(first_.vertices[k]).has_value(); });
    });
    for (std::size_t k = 0; k < expected_.size(); ++k) {
      const HeightField worn = survey_.faces[k].worn.cropped(expected_[k].grid(), no_metal);
      add_surface(
          whole,
          make_field<float>(worn.grid(),
                            [&](std::size_t n) { return worn[n] + share * (expected_[k][n] - worn[n]); }),
          *survey_.faces[k].chart, make_field<std::uint8_t>(worn.grid(), [&](std::size_t n) {
            return expected_[k][n] > worn[n] + least_weld;
          }));
    }
    return whole;
  }

  /// The rotations under which the part may look much the same, and so may have been scanned.
  std::vector<Frame> near_symmetries() const {
    const Frame own = spread_of(points_of(surfels_of(first_, axis_samples))).frame;
    std::vector<Axis> axes{{own.origin, own.z}, {own.origin, own.x}, {own.origin, own.y}};
    if (!survey_.damages.empty()) {
      const Damage& chief = survey_.damages[0];
      const Frame on_weld = frame_at(*survey_.faces[chief.face].chart, at_height(chief.bounds.centre(), 0));
      axes.push_back({on_weld.origin, on_weld.z});
    }
    std::vector<Frame> turns(1);
    for (const Axis& axis : axes) {
      for (const int quarters : {1, 2, 3}) turns.push_back(axis.turning(quarters * pi / 2));
    }
    return turns;
  }

 private:
  const Mesh& first_;
  const Survey& survey_;
  const std::vector<HeightField>& expected_;
};

struct Fit {
  Frame pose;
  double share = 1;  // Of the expected metal.
  double misfit = 1;
};

Fit fit_of(const Frame& pose, const Surfels& points, const Expectation& expectation,
           const SurfaceDistance& surface_distance) {
  std::vector<Rise> rises;
  double misfit = 0;
  double product = 0;
  double squares = 1e-9;
  for (const Surfel& point : points) {
    const Surfel moved = placed(point, pose);
    if (const std::optional<Rise> rise = expectation.rise_at(moved.at)) {
      rises.push_back(*rise);
      product += rise->found * rise->expected;
      squares += square(rise->expected);
    } else {
      const SurfaceDistance::Reading reading = surface_distance.fine(moved);
      misfit += std::min(1.0, square(reading.miss() / fair_miss));
    }
  }
  const double share = std::clamp(product / squares, 0.0, greatest_metal_share);
  for (const Rise rise : rises)
    misfit += std::min(1.0, square((rise.found - share * rise.expected) / fair_miss));
  return {pose, share, misfit / static_cast<double>(points.size())};
}

Surfels on_parent(Surfels points, const Frame& pose, const Expectation& expectation) {
  std::erase_if(points, [&](const Surfel& point) {
    const Frame here = Frame::facing(pose.to_parent(point.at), pose.turn(point.normal));
    return std::ranges::any_of(std::array<Vec3, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}, [&](Vec3 way) {
      return expectation.rise_at(here.to_parent(weld_margin * way)).has_value();
    });
  });
  return points;
}

/// The candidate poses, the best fit first.
std::vector<Fit> fits_of(const Mesh& later, const Surfels& points, const Expectation& expectation,
                         const Progress& progress) {
  const Mesh reference = expectation.mesh(1);
  const Frame start = likeliest_pose(later, reference, progress);
  const SurfaceDistance surface_distance(reference, distance_samples);
  const std::vector<Frame> turns = expectation.near_symmetries();
  const Surfels few = thinned(points, candidate_samples);
  // Reject a different part early: distance queries are slow far from the surface, and it would need many.
  if (const double misfit =
          fit_of(start, thinned(few, rejection_samples), expectation, surface_distance).misfit;
      misfit > hopeless_misfit)
    throw InputError(ProblemCode::RescanMisfit, {std::round(100 * (1 - misfit))});
  std::vector<Fit> fits(turns.size());
  parallel_for(turns.size(), [&](std::size_t k) {
    progress.check();
    Frame pose = aligned(turns[k].after(start), few, surface_distance, coarse_reach, Precision::Fine).pose;
    if (const Surfels parent = on_parent(few, pose, expectation); parent.size() > fewest_parent_points)
      pose = aligned(pose, parent, surface_distance, refining_reach, Precision::Fine).pose;
    fits[k] = fit_of(pose, few, expectation, surface_distance);
  });
  std::ranges::stable_sort(fits, {}, &Fit::misfit);
  return fits;
}

bool is_ambiguous(const std::vector<Fit>& fits) {
  return std::ranges::any_of(fits, [&](const Fit& other) {
    const bool is_turned =
        distance(other.pose.x, fits[0].pose.x) + distance(other.pose.y, fits[0].pose.y) > least_turn;
    return is_turned && other.misfit < rival_ratio * fits[0].misfit + rival_margin;
  });
}

}  // namespace

Rescan register_rescan(const Mesh& later, const Mesh& first, const Survey& survey,
                       const std::vector<HeightField>& expected, const Progress& progress) {
  progress.report(Stage::FindingDamage, 0);
  if (area_of(later) < least_area_mm2) throw InputError(ProblemCode::RescanMisfit, {0.0});
  const Expectation expectation(first, survey, expected);
  const Surfels points = steadied(surfels_of(later, rescan_samples));
  const std::vector<Fit> fits = fits_of(later, points, expectation, progress);
  progress.report(Stage::FindingDamage, 0.7);
  const SurfaceDistance surface_distance(expectation.mesh(fits[0].share), distance_samples);
  const Frame by_weld = aligned(fits[0].pose, points, surface_distance, refining_reach, Precision::Fine).pose;
  const Surfels parent = on_parent(points, by_weld, expectation);
  if (parent.size() < points.size() / parent_divisor) throw InputError(ProblemCode::RescanMisfit, {0.0});
  const Alignment last = aligned(by_weld, parent, surface_distance, final_reach, Precision::Fine);
  const double share = agreement_of(last.pose, parent, surface_distance, fair_miss, Precision::Fine).on;
  if (share < least_parent_share) throw InputError(ProblemCode::RescanMisfit, {std::round(100 * share)});
  return {last.pose, last.noise, fit_of(last.pose, points, expectation, surface_distance).misfit,
          is_ambiguous(fits), surfaces_in(placed(later, last.pose), survey)};
}

Mesh facing_out(Mesh mesh, const Survey& survey) {
  double outward = enclosed_volume(mesh);
  if (outward == 0 && !survey.faces.empty()) {
    const Face& face = survey.faces[0];
    for (const Triangle& t : mesh.triangles) {
      const Vec3 place = face.chart->to_chart(mesh.vertices[t[0]]);
      if (place.z > face.worn.value_or(place.xy(), no_metal) - depth_margin)
        outward += dot(area_vector(mesh, t), face.chart->up(place));
    }
  }
  if (outward < 0) return inside_out(std::move(mesh));
  return mesh;
}

std::vector<Vec3> points_for(const Frame& pose) {
  std::vector<Vec3> points{pose.origin, pose.to_parent({lever, 0, 0}), pose.to_parent({0, lever, 0})};
  for (Vec3& point : points) point = {rounded(point.x, 3), rounded(point.y, 3), rounded(point.z, 3)};
  return points;
}

Frame pose_from(const std::vector<Vec3>& points) {
  return Frame::facing(points[0], cross(points[1] - points[0], points[2] - points[0]), points[1] - points[0]);
}

std::vector<HeightField> surfaces_in(const Mesh& later, const Survey& survey) {
  std::vector<HeightField> surfaces;
  for (const Face& face : survey.faces) {
    Viewport viewport{face.worn.grid(), infinity, -infinity};
    for (const float height : face.worn.values()) {
      viewport.lowest = std::fmin(viewport.lowest, height - depth_margin);
      viewport.highest = std::fmax(viewport.highest, height + headroom);
    }
    HeightField& surface = surfaces.emplace_back(repaired(view_through(later, *face.chart, viewport)).top);
    for (std::size_t k = 0; k < surface.size(); ++k)
      surface[k] = is_metal(face.worn[k]) ? surface[k] : no_metal;
  }
  return surfaces;
}

}  // namespace arcmend
