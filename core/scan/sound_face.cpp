#include "scan/sound_face.h"

#include "base/random.h"
#include "geometry/least_squares.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

using Samples = std::vector<Vec3>;

/// The face is sought at both. A loose fit holds a wavy plate together; a tight one keeps broad, shallow wear
/// from passing for bow.
constexpr std::array least_tolerances{0.25, 0.08};
constexpr double greatest_tolerance = 0.7;
constexpr std::size_t fewest_samples = 30;

Samples samples_of(const HeightField& top) {
  const auto cells = static_cast<double>(std::ranges::count_if(top.values(), is_metal));
  const int stride = std::max(1, round_to_int(std::sqrt(cells / 5000)));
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

/// RANSAC for the roughly level plane that holds the most samples.
std::optional<Quadric> fullest_plane(const Samples& samples, Quadric frame, double tolerance,
                                     Random& random) {
  std::optional<Quadric> best;
  std::size_t most = 0;
  const std::size_t stride = 1 + samples.size() / 600;
  const auto pick = [&] { return samples[random.next() % samples.size()]; };
  for (int attempt = 0; attempt < 300; ++attempt) {
    const std::array<Vec3, 3> p{pick(), pick(), pick()};
    const Vec3 normal = unit(cross(p[1] - p[0], p[2] - p[0]));
    if (std::abs(normal.z) < std::cos(radians(25))) continue;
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
  // A faint pull towards flat, which tells only where the samples leave the bow open.
  for (std::size_t term = 3; term < 6; ++term)
    fit.add(std::array{LeastSquares::Term{term, 1}}, 0, 2e-5 * static_cast<double>(samples.size()));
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

/// Lets a plane bend to the samples near it, again and again, so that it spreads over a bowed face.
SoundFace grown(const Quadric& plane, const Samples& samples, const Ring& hull, double least_tolerance) {
  SoundFace face{.shape = plane, .hull = hull, .tolerance = least_tolerance};
  Samples inliers;
  for (int round = 0; round < 25; ++round) {
    Samples next = near(face.shape, samples, face.tolerance);
    if (next.size() < fewest_samples) return face;
    if (next == inliers) break;
    inliers = std::move(next);
    face.shape = least_squares(inliers, face.shape);
    face.noise = noise_about(face.shape, inliers);
    face.tolerance = std::clamp(3 * face.noise, least_tolerance, greatest_tolerance);
  }
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(samples.size());
  };
  const auto above =
      std::ranges::count_if(samples, [&](Vec3 p) { return residual(face.shape, p) > 2 * face.tolerance; });
  face.score = signed_area(hull_of(inliers)) / signed_area(hull) - 2 * share(above) +
               0.1 * share(inliers.size()) - std::min(2 * face.noise, 0.4);
  return face;
}

/// Fits again without the surroundings of what lies below the face. Wear fades out gently there, within the
/// tolerance, and would drag the face down into a broad hollow.
void refit_clear_of_hollows(SoundFace& face, const Samples& samples) {
  constexpr double berth = 6;
  const double tolerance = face.tolerance;
  const Box box = bounds_of(face.hull);
  Mask hollow(Grid::covering(box.grown(1), std::max(1.0, norm(box.size()) / 300)));
  for (const Vec3 p : samples) {
    if (residual(face.shape, p) < -tolerance) hollow[hollow.grid().cell_at(p.xy())] = 1;
  }
  const Field<float> to_hollow = distance_to(hollow);
  Samples clear = near(face.shape, samples, tolerance);
  const std::size_t all = clear.size();
  std::erase_if(clear, [&](Vec3 p) { return to_hollow.value_or(p.xy(), 0) < berth; });
  if (clear.size() < std::max(fewest_samples, all / 2)) return;
  face.shape = least_squares(clear, face.shape);
  face.noise = noise_about(face.shape, clear);
}

/// The samples in a band just inside the view's frayed edge, where sound metal most often is.
Samples border_of(const Samples& samples, const Ring& hull) {
  const double depth = 0.12 * std::sqrt(signed_area(hull));
  const Polyline edge = closed(simplified_ring(hull, 1));
  Samples border;
  std::ranges::copy_if(samples, std::back_inserter(border), [&](Vec3 p) {
    const double inside = nearest_on(edge, p.xy()).distance;
    return inside > depth / 4 && inside < depth;
  });
  return border;
}

/// Grows a face from the view's border, and from each of its planes, the fullest first.
std::vector<SoundFace> candidate_faces(const Samples& samples, const Ring& hull, double least_tolerance) {
  constexpr std::size_t most_candidates = 6;
  const Box box = bounds_of(hull);
  const Quadric frame{box.centre(), norm(box.size()) / 2};
  Random random(1);
  std::vector<SoundFace> faces;
  if (const Samples border = border_of(samples, hull); border.size() >= fewest_samples) {
    faces.push_back(grown(least_squares(border, frame), samples, hull, least_tolerance));
  }
  Samples rest = samples;
  while (faces.size() < most_candidates && rest.size() >= std::max(fewest_samples, samples.size() / 25)) {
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
  std::optional<SoundFace> best;
  for (const double tolerance : least_tolerances) {
    for (const SoundFace& face : candidate_faces(samples, hull, tolerance)) {
      if (!best || face.score > best->score) best = face;
    }
  }
  if (!best) return best;
  refit_clear_of_hollows(*best, samples);
  measure_bow(*best, samples);
  return best;
}

}  // namespace arcmend
