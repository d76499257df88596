#include "finish/surface_follower.h"

#include "base/parallel.h"

namespace arcmend {
namespace {

/// mm. A shorter move is not divided again, but treated as a vertical wall. Empirical.
constexpr double shortest_step = 0.004;
/// mm. A sharper edge is sampled as if it had this radius. Its path has kinks, which the division of a move
/// then finds.
constexpr double sharp_edge_radius = 1;
/// A move up a slope is divided until it is at most this many steps long in space. A longer one can hide a
/// ledge although its middle is on the path.
constexpr double steep_steps = 1.2;
/// The points of a line that one parallel task follows. Empirical.
constexpr std::size_t points_in_a_task = 500;

class Sampler {
 public:
  Sampler(const DropCutter& cutter, double floor, double sag, double step)
      : cutter_(cutter), floor_(floor), sag_(sag), step_(step) {}

  Vec3 tip_at(Vec2 place) const { return at_height(place, cutter_.tip_at(place, floor_)); }

  /// Appends the tip positions after `from`, up to `to`. At a vertical wall the tip rises before it advances,
  /// and advances before it descends.
  void add_way(Vec3 from, Vec3 to, std::vector<Vec3>& tips) const {
    if (distance(from.xy(), to.xy()) < shortest_step) {
      tips.push_back(from.z < to.z ? at_height(from.xy(), to.z) : at_height(to.xy(), from.z));
    } else if (const Vec3 middle = tip_at(mix(from, to, 0.5).xy());
               std::abs(middle.z - (from.z + to.z) / 2) > sag_ || distance(from, to) > steep_steps * step_) {
      add_way(from, middle, tips);
      add_way(middle, to, tips);
      return;
    } else {
      tips.push_back(middle);
    }
    tips.push_back(to);
  }

 private:
  const DropCutter& cutter_;
  double floor_;
  double sag_;
  double step_;
};

std::vector<Vec3> thinned(const std::vector<Vec3>& tips, Leeway leeway) {
  const auto straying = [&](std::size_t first, std::size_t k, std::size_t last) {
    const Vec3 chord = tips[last] - tips[first];
    const double t =
        std::clamp(dot(tips[k] - tips[first], chord) / std::max(dot(chord, chord), 1e-12), 0.0, 1.0);
    const Vec3 off = tips[first] + t * chord - tips[k];
    return std::max(norm(off.xy()) / leeway.under, off.z > 0 ? off.z / leeway.over : -off.z / leeway.under);
  };
  std::vector<Vec3> kept;
  for (const std::size_t k : indices_to_keep(0, tips.size() - 1, farthest_by(straying)))
    kept.push_back(tips[k]);
  return kept;
}

}  // namespace

std::vector<Vec3> on_surface(const Polyline& line, const DropCutter& cutter, double floor, Leeway leeway,
                             const Progress& progress) {
  // The tip's path is never more sharply convex than the cutter's edge, so samples at half this step cannot
  // miss a gouge.
  const double roundness = std::max(cutter.cutter().corner, sharp_edge_radius);
  const double step = 2 * std::sqrt(8 * roundness * leeway.under);
  const Polyline places = subdivided(line, step);
  const Sampler sampler(cutter, floor, std::min(leeway.under, leeway.over), step);
  std::vector<std::vector<Vec3>> parts((places.size() + points_in_a_task - 2) / points_in_a_task);
  parallel_for(parts.size(), [&](std::size_t part) {
    progress.check();
    std::vector<Vec3> tips{sampler.tip_at(places[part * points_in_a_task])};
    for (std::size_t k = part * points_in_a_task + 1; k <= (part + 1) * points_in_a_task && k < places.size();
         ++k)
      sampler.add_way(tips.back(), sampler.tip_at(places[k]), tips);
    parts[part] = thinned(tips, leeway);
  });
  std::vector<Vec3> tips{sampler.tip_at(places[0])};
  for (const std::vector<Vec3>& part : parts) tips.insert(tips.end(), part.begin() + 1, part.end());
  return tips;
}

}  // namespace arcmend
