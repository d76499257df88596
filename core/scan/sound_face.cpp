#include "scan/sound_face.h"

#include "base/append.h"
#include "base/random.h"
#include "geometry/least_squares.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// About this many cells are sampled. Empirical.
constexpr double face_sample_count = 5000;
/// No surface is fitted to fewer samples. Empirical.
constexpr std::size_t fewest_samples = 30;
/// In mm. The face is fitted once with each as its least inlier tolerance. The loose one keeps a wavy plate
/// in one piece. The tight one keeps broad, shallow wear from being taken for bow.
constexpr std::array least_tolerances{0.25, 0.08};
/// In mm. The upper limit of the inlier tolerance. Empirical.
constexpr double greatest_tolerance = 0.7;
/// The inlier tolerance, in standard deviations of the noise. Empirical.
constexpr double face_inlier_sigmas = 3;
/// The limit on refits of one candidate face. Empirical.
constexpr int most_growth_rounds = 25;
/// The weight, for each sample, of the pull towards a flat face. Empirical.
constexpr double flatness_weight = 2e-5;

/// RANSAC trials for each plane. Empirical.
constexpr int plane_attempts = 300;
/// Each trial is scored on at most this many samples. Empirical.
constexpr std::size_t plane_test_samples = 600;
/// A plane that is tilted more is not a candidate. Empirical.
constexpr double steepest_plane_deg = 25;
/// Candidate faces for each tolerance. Empirical.
constexpr std::size_t most_candidates = 6;
/// The search ends when fewer than one sample in this many is on no candidate. Empirical.
constexpr std::size_t samples_per_unexplained = 25;
/// The border band ends this far inside the outline, as a share of the square root of its area. Empirical.
constexpr double border_depth_share = 0.12;
/// The band starts at its depth over this, to skip the ragged edge. Empirical.
constexpr double border_start_divisor = 4;
/// In mm. The outline is simplified by this much first. Empirical.
constexpr double outline_tolerance = 1;

/// A sample is above the face if its residual is this many times the tolerance. Empirical.
constexpr double above_face_tolerances = 2;
/// The score lost for the share of samples above the face. Empirical.
constexpr double above_share_penalty = 2;
/// The score gained for the share of inliers. Empirical.
constexpr double inlier_share_reward = 0.1;
/// The score lost for noise. Empirical.
constexpr double noise_penalty_per_mm = 2;
/// The most score that noise can cost. Empirical.
constexpr double greatest_noise_penalty = 0.4;

/// In mm. The last fit leaves out samples this near a hollow, where wear fades out. Empirical.
constexpr double hollow_clearance = 6;
/// That fit is skipped unless at least one inlier in this many remains. Empirical.
constexpr std::size_t inliers_per_clear_sample = 2;
/// Cells along the diagonal of the grid on which hollows are marked. Empirical.
constexpr double hollow_grid_cells = 300;
/// In mm. The smallest cell of that grid. Empirical.
constexpr double finest_hollow_cell = 1.0;

using Samples = std::vector<Vec3>;

/// A fit with more noise than this, in mm, loses to one with this many times less, if that has this score and
/// holds this share of the samples. Empirical.
constexpr double least_outdone_noise = 0.1;
constexpr double outdoing_noise_ratio = 4;
constexpr double least_outdoing_score = 0.2;
constexpr double least_outdoing_share = 0.25;

/// A face goes through marked metal if this share of it is within the face's tolerance. The rest allows for
/// a brush that slips over an edge. Empirical.
constexpr double least_marked_share = 0.8;
/// In mm. It may miss that metal by this much more than the closest face does. Empirical.
constexpr double marked_miss_margin = 0.05;
/// Its bow counts only if a plane's noise is this many times its own. Empirical.
constexpr double real_bow_noise_ratio = 1.1;

Samples samples_of(const HeightField& top) {
  const auto cells = static_cast<double>(std::ranges::count_if(top.values(), is_metal));
  const int stride = std::max(1, round_to_int(std::sqrt(cells / face_sample_count)));
  Samples samples;
  for (int j = stride / 2; j < top.grid().rows; j += stride) {
    for (int i = stride / 2; i < top.grid().columns; i += stride) {
      const Cell c{i, j};
      if (is_metal(top[c])) samples.push_back(at_height(top.grid().centre(c), top[c]));
    }
  }
  return samples;
}

double residual(const Quadric& shape, Vec3 sample) { return sample.z - shape.at(sample.xy()); }

Samples near(const Quadric& shape, const Samples& samples, double tolerance) {
  Samples inliers;
  inliers.reserve(samples.size());
  std::ranges::copy_if(samples, std::back_inserter(inliers),
                       [&](Vec3 p) { return std::abs(residual(shape, p)) < tolerance; });
  return inliers;
}

/// Finds by RANSAC the roughly level plane with the most inliers.
std::optional<Quadric> fullest_plane(const Samples& samples, Quadric frame, double tolerance,
                                     Random& random) {
  std::optional<Quadric> best;
  std::size_t most = 0;
  const std::size_t stride = 1 + samples.size() / plane_test_samples;
  const auto pick = [&] { return samples[random.next() % samples.size()]; };
  for (int attempt = 0; attempt < plane_attempts; ++attempt) {
    const std::array<Vec3, 3> p{pick(), pick(), pick()};
    const Vec3 normal = unit(cross(p[1] - p[0], p[2] - p[0]));
    if (std::abs(normal.z) < std::cos(radians(steepest_plane_deg))) continue;
    const Vec2 slope = (-1 / normal.z) * normal.xy();
    frame.terms = {p[0].z + dot(slope, frame.centre - p[0].xy()), slope.x * frame.scale,
                   slope.y * frame.scale};
    std::size_t count = 0;
    for (std::size_t k = 0; k < samples.size(); k += stride)
      count += std::abs(residual(frame, samples[k])) < tolerance;
    if (count <= most) continue;
    most = count;
    best = frame;
  }
  return best;
}

Quadric least_squares(const Samples& samples, Quadric shape) {
  LeastSquares fit(shape.terms.size());
  for (const Vec3 sample : samples) {
    const Vec2 p = (1 / shape.scale) * (sample.xy() - shape.centre);
    fit.add(std::array{1.0, p.x, p.y, p.x * p.x, p.x * p.y, p.y * p.y}, sample.z);
  }
  // A weak pull towards a flat face. It matters only where the samples do not determine the bow.
  for (std::size_t term = 3; term < 6; ++term)
    fit.add(std::array{LeastSquares::Term{term, 1}}, 0,
            flatness_weight * static_cast<double>(samples.size()));
  std::ranges::copy(fit.solve(0), shape.terms.begin());
  return shape;
}

double noise_about(const Quadric& shape, const Samples& samples) {
  std::vector<double> residuals(samples.size());
  std::ranges::transform(samples, residuals.begin(), [&](Vec3 sample) { return residual(shape, sample); });
  return robust_deviation(std::move(residuals));
}

Ring hull_of(const Samples& samples) {
  std::vector<Vec2> places;
  places.reserve(samples.size());
  for (const Vec3 sample : samples) places.push_back(sample.xy());
  return convex_hull(std::move(places));
}

/// Refits a quadric to its inliers repeatedly, starting from a plane, so that it spreads over a bowed face.
SoundFace grown(const Quadric& plane, const Samples& samples, const Ring& hull, double least_tolerance) {
  SoundFace face{.shape = plane, .hull = hull, .tolerance = least_tolerance};
  Samples inliers;
  for (int round = 0; round < most_growth_rounds; ++round) {
    Samples next = near(face.shape, samples, face.tolerance);
    if (next.size() < fewest_samples) return face;
    if (next == inliers) break;
    inliers = std::move(next);
    face.shape = least_squares(inliers, face.shape);
    face.noise = noise_about(face.shape, inliers);
    face.tolerance = std::clamp(face_inlier_sigmas * face.noise, least_tolerance, greatest_tolerance);
  }
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(samples.size());
  };
  const auto above = std::ranges::count_if(
      samples, [&](Vec3 p) { return residual(face.shape, p) > above_face_tolerances * face.tolerance; });
  face.score = signed_area(hull_of(inliers)) / signed_area(hull) - above_share_penalty * share(above) +
               inlier_share_reward * share(inliers.size()) -
               std::min(noise_penalty_per_mm * face.noise, greatest_noise_penalty);
  return face;
}

/// Refits without the samples near hollows. Wear fades out there, within the tolerance, and would pull the
/// face down into a broad hollow.
void refit_clear_of_hollows(SoundFace& face, const Samples& samples) {
  const double tolerance = face.tolerance;
  const Box box = bounds_of(face.hull);
  Mask hollow(
      Grid::covering(box.grown(1), std::max(finest_hollow_cell, norm(box.size()) / hollow_grid_cells)));
  for (const Vec3 p : samples) {
    if (residual(face.shape, p) < -tolerance) hollow[hollow.grid().cell_at(p.xy())] = 1;
  }
  const Field<float> to_hollow = distance_to(hollow);
  Samples clear = near(face.shape, samples, tolerance);
  const std::size_t all = clear.size();
  std::erase_if(clear, [&](Vec3 p) { return to_hollow.value_or(p.xy(), 0) < hollow_clearance; });
  if (clear.size() < std::max(fewest_samples, all / inliers_per_clear_sample)) return;
  face.shape = least_squares(clear, face.shape);
  face.noise = noise_about(face.shape, clear);
}

/// The samples in a band just inside the view's ragged edge, where the metal is most often undamaged.
Samples border_of(const Samples& samples, const Ring& hull) {
  const double depth = border_depth_share * std::sqrt(signed_area(hull));
  const Polyline edge = closed(simplified_ring(hull, outline_tolerance));
  Samples border;
  std::ranges::copy_if(samples, std::back_inserter(border), [&](Vec3 p) {
    const double inside = nearest_on(edge, p.xy()).distance;
    return inside > depth / border_start_divisor && inside < depth;
  });
  return border;
}

/// Grows one face from the view's border, and one from each of its planes, those with the most inliers first.
std::vector<SoundFace> candidate_faces(const Samples& samples, const Ring& hull, double least_tolerance) {
  const Box box = bounds_of(hull);
  const Quadric frame{box.centre(), norm(box.size()) / 2};
  Random random(1);
  std::vector<SoundFace> faces;
  if (const Samples border = border_of(samples, hull); border.size() >= fewest_samples) {
    faces.push_back(grown(least_squares(border, frame), samples, hull, least_tolerance));
  }
  Samples rest = samples;
  while (faces.size() < most_candidates &&
         rest.size() >= std::max(fewest_samples, samples.size() / samples_per_unexplained)) {
    const std::optional<Quadric> plane = fullest_plane(rest, frame, least_tolerance, random);
    if (!plane) break;
    const SoundFace& face = faces.emplace_back(grown(*plane, samples, hull, least_tolerance));
    std::erase_if(rest, [&](Vec3 p) {
      return std::min(std::abs(residual(face.shape, p)), std::abs(residual(*plane, p))) < face.tolerance;
    });
  }
  return faces;
}

void measure_bow(SoundFace& face, const Samples& samples) {
  Quadric bend = face.shape;
  bend.terms[0] = bend.terms[1] = bend.terms[2] = 0;
  double lowest = 0;
  double highest = 0;
  for (const Vec3 sample : samples) {
    lowest = std::min(lowest, bend.at(sample.xy()));
    highest = std::max(highest, bend.at(sample.xy()));
  }
  face.bow = highest - lowest;
}

/// A bowed surface can pass through two flat faces at once, as a rough fit. If much of the scan is far
/// smoother than that, the roughness is not the scanner's.
bool outdoes(const SoundFace& smooth, const SoundFace& rough, const Samples& samples) {
  return rough.noise > least_outdone_noise && outdoing_noise_ratio * smooth.noise < rough.noise &&
         smooth.score > least_outdoing_score &&
         static_cast<double>(near(smooth.shape, samples, smooth.tolerance).size()) >
             least_outdoing_share * static_cast<double>(samples.size());
}

/// The distance from the face within which most of the marked metal lies.
double miss_of(const SoundFace& face, const Samples& marked) {
  std::vector<double> misses(marked.size());
  std::ranges::transform(marked, misses.begin(), [&](Vec3 p) { return std::abs(residual(face.shape, p)); });
  std::ranges::sort(misses);
  return misses[static_cast<std::size_t>(least_marked_share * static_cast<double>(misses.size()))];
}

/// A small patch cannot show a bow, and its noise would bend the face far from it.
void flatten_unless_bowed(SoundFace& face, const Samples& samples) {
  const Samples inliers = near(face.shape, samples, face.tolerance);
  LeastSquares fit(3);
  for (const Vec3 sample : inliers) {
    const Vec2 p = (1 / face.shape.scale) * (sample.xy() - face.shape.centre);
    fit.add(std::array{1.0, p.x, p.y}, sample.z);
  }
  Quadric plane{face.shape.centre, face.shape.scale};
  std::ranges::copy(fit.solve(0), plane.terms.begin());
  if (noise_about(plane, inliers) <= real_bow_noise_ratio * noise_about(face.shape, inliers))
    face.shape = plane;
}

/// The usual candidates, and those that grow from the marked metal: from its plane, and from its own bow.
std::vector<SoundFace> candidates_through(const Samples& marked, const Samples& samples, const Ring& hull) {
  const Box box = bounds_of(hull);
  const Quadric frame{box.centre(), norm(box.size()) / 2};
  Random random(1);
  std::vector<SoundFace> faces;
  for (const double tolerance : least_tolerances) {
    append(faces, candidate_faces(samples, hull, tolerance));
    faces.push_back(grown(least_squares(marked, frame), samples, hull, tolerance));
    if (const std::optional<Quadric> plane = fullest_plane(marked, frame, tolerance, random))
      faces.push_back(grown(*plane, samples, hull, tolerance));
  }
  return faces;
}

}  // namespace

double Quadric::at(Vec2 point) const {
  const Vec2 p = (1 / scale) * (point - centre);
  return terms[0] + p.x * (terms[1] + terms[3] * p.x + terms[4] * p.y) + p.y * (terms[2] + terms[5] * p.y);
}

Vec2 Quadric::slope_at(Vec2 point) const {
  const Vec2 p = (1 / scale) * (point - centre);
  return (1 / scale) *
         Vec2{terms[1] + 2 * terms[3] * p.x + terms[4] * p.y, terms[2] + terms[4] * p.x + 2 * terms[5] * p.y};
}

std::optional<SoundFace> fit_sound_face(const HeightField& top) {
  const Samples samples = samples_of(top);
  const Ring hull = hull_of(samples);
  if (signed_area(hull) <= 0) return std::nullopt;
  std::vector<SoundFace> faces;
  for (const double tolerance : least_tolerances) append(faces, candidate_faces(samples, hull, tolerance));
  std::optional<SoundFace> best;
  for (const SoundFace& face : faces) {
    const bool is_outdone =
        std::ranges::any_of(faces, [&](const SoundFace& other) { return outdoes(other, face, samples); });
    if (!is_outdone && (!best || face.score > best->score)) best = face;
  }
  if (!best) return best;
  refit_clear_of_hollows(*best, samples);
  measure_bow(*best, samples);
  return best;
}

std::optional<SoundFace> fit_face_through(const HeightField& top, const std::vector<Vec3>& marked) {
  Samples samples = samples_of(top);
  const Ring hull = hull_of(samples);
  if (signed_area(hull) <= 0 || marked.size() < fewest_samples) return std::nullopt;
  samples.insert(samples.end(), marked.begin(), marked.end());
  std::vector<SoundFace> faces = candidates_through(marked, samples, hull);
  double least_miss = infinity;
  for (const SoundFace& face : faces) least_miss = std::min(least_miss, miss_of(face, marked));
  const auto misses = [&](const SoundFace& face) {
    return miss_of(face, marked) > std::min(face.tolerance, least_miss + marked_miss_margin);
  };
  std::erase_if(faces, misses);
  if (faces.empty()) return std::nullopt;
  SoundFace best = std::ranges::max(faces, {}, &SoundFace::score);
  SoundFace refitted = best;
  refit_clear_of_hollows(refitted, samples);
  flatten_unless_bowed(refitted, samples);
  if (!misses(refitted)) best = std::move(refitted);
  measure_bow(best, samples);
  best.score = std::max(best.score, 1.0);
  return best;
}

}  // namespace arcmend
