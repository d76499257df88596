#include "damage/sound/marked_metal.h"

#include "base/append.h"
#include "damage/reference/surface_distance.h"
#include "geometry/planar/field_filters.h"
#include "scan/selection/brushed.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// In mm. A narrower stroke is widened to this.
constexpr double least_brush_radius = 1;
constexpr std::size_t samples_per_stroke = 300;
constexpr std::size_t reference_samples = 200'000;
/// Marked metal is on a surface within this many mm plus this many standard deviations of the noise.
/// Empirical.
constexpr double marked_tolerance = 0.15;
constexpr double marked_sigmas = 3;
/// This share of a stroke must be. The rest allows for a brush that slips over an edge. Empirical.
constexpr double least_held_share = 0.8;

/// A sample shows in a view if it faces the viewer within this cosine, and is this near the top, in mm.
constexpr double least_facing_cosine = 0.8;
constexpr double seen_height = 1;
/// With fewer samples in a view, no stroke is on its face.
constexpr std::size_t fewest_seen_samples = samples_per_stroke / 3;
constexpr Resolution stroke_resolution{.finest_cell = 0.8, .most_cells = 60'000};
/// A face whose bow exceeds this share of its diagonal is not flat. Empirical.
constexpr double greatest_bow_share = 0.06;

double tolerance_for(double noise) { return marked_tolerance + marked_sigmas * noise; }

bool is_most(std::ptrdiff_t count, std::size_t all) {
  return static_cast<double>(count) > least_held_share * static_cast<double>(all);
}

Surfels samples_of(const Mesh& stroke) {
  return area_of(stroke) > 0 ? surfels_of(stroke, samples_per_stroke) : Surfels{};
}

/// The samples that show in a view, in its chart.
std::vector<Vec3> seen_in(const HeightField& top, const Chart& chart, const Surfels& samples) {
  std::vector<Vec3> seen;
  for (const Surfel& sample : samples) {
    const Vec3 place = chart.to_chart(sample.at);
    if (dot(sample.normal, chart.up(place)) > least_facing_cosine &&
        std::abs(height_at(top, place.xy()) - place.z) < seen_height)
      seen.push_back(place);
  }
  return seen;
}

bool lies_on_flat_face(const Surfels& stroke, const SurveyInput& scan) {
  Vec3 outward;
  for (const Surfel& sample : stroke) outward = outward + sample.normal;
  if (norm(outward) < 1) return false;
  const PlaneChart chart(Frame::facing(stroke[0].at, outward));
  const HeightField top = top_view(scan.mesh, chart, stroke_resolution).top;
  const std::optional<SoundFace> face = fit_marked_face(top, chart, scan);
  return face && seen_in(top, chart, stroke).size() >= fewest_seen_samples &&
         face->bow < greatest_bow_share * norm(bounds_of(face->hull).size());
}

bool is_off(const Surfels& stroke, const Face& face, double threshold) {
  const std::vector<Vec3> seen = seen_in(face.worn, *face.chart, stroke);
  const auto count = std::ranges::count_if(
      seen, [&](Vec3 place) { return std::abs(height_at(face.nominal, place.xy()) - place.z) < threshold; });
  return seen.size() >= fewest_seen_samples && !is_most(count, seen.size());
}

}  // namespace

std::vector<Mesh> marked_metal(const SurveyInput& scan) {
  std::vector<Mesh> strokes;
  strokes.reserve(scan.settings.sound.size());
  for (const Mark& mark : scan.settings.sound)
    strokes.push_back(brushed(scan.mesh, mark.points, std::max(mark.radius, least_brush_radius)));
  return strokes;
}

Surfels marked_surfels(const SurveyInput& scan) {
  Surfels surfels;
  for (const Mesh& stroke : marked_metal(scan)) append(surfels, samples_of(stroke));
  return surfels;
}

bool goes_through_marks(const ReferenceShape& shape, const SurveyInput& scan) {
  if (scan.settings.sound.empty()) return true;
  const SurfaceDistance surface(shape.mesh, reference_samples);
  const double tolerance = tolerance_for(shape.noise) + shape.sag;
  return std::ranges::all_of(marked_metal(scan), [&](const Mesh& stroke) {
    const Surfels samples = samples_of(stroke);
    const auto count = std::ranges::count_if(samples, [&](const Surfel& sample) {
      const SurfaceDistance::Reading reading = surface.fine(sample);
      return std::abs(reading.height) < tolerance && reading.beyond < surface.spacing();
    });
    return is_most(count, samples.size());
  });
}

bool goes_through_marks(const Survey& plate, const SurveyInput& scan) {
  return std::ranges::all_of(marked_metal(scan), [&](const Mesh& stroke) {
    const Surfels samples = samples_of(stroke);
    return !samples.empty() && lies_on_flat_face(samples, scan) &&
           std::ranges::none_of(plate.faces,
                                [&](const Face& face) { return is_off(samples, face, plate.threshold); });
  });
}

std::optional<SoundFace> fit_marked_face(const HeightField& top, const Chart& chart,
                                         const SurveyInput& scan) {
  const std::vector<Vec3> marked = seen_in(top, chart, marked_surfels(scan));
  return marked.size() < fewest_seen_samples ? fit_sound_face(top) : fit_face_through(top, marked);
}

}  // namespace arcmend
