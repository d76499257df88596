#include "robot/check/motion_sweep.h"

#include <map>

#include "base/parallel.h"

namespace arcmend {
namespace {

/// Samples. It bounds the memory of a sweep, and shares the work among the cores. Empirical.
constexpr std::size_t longest_stretch = 256;
constexpr std::size_t stretches_at_once = 32;
/// Joint angles that agree to this many radians are one solution, found twice.
constexpr double same_angle = 1e-6;
/// mm. It covers a step that is straight in one frame and curved in the other.
constexpr double shield_slack = 4;
/// Shields pay for themselves in a motion with more stretches than this. Empirical.
constexpr std::size_t fewest_shielded_stretches = 8;

/// The first and last sample of what is swept in one go.
struct Stretch {
  std::size_t first = 0;
  std::size_t last = 0;
};

bool is_same_pose(const TrajectorySample& a, const TrajectorySample& b) {
  const auto is_near = [](double x, double y) { return std::abs(x - y) < same_angle; };
  return a.tool.origin == b.tool.origin && a.tool.x == b.tool.x && a.tool.z == b.tool.z &&
         turn_between(a.axes, b.axes) == 0 && std::ranges::equal(a.joints, b.joints, is_near);
}

/// For each sample, whether the way to it is also a step of `clear`.
std::vector<bool> shared_steps(std::span<const TrajectorySample> samples,
                               std::span<const TrajectorySample> clear) {
  std::vector<bool> is_shared(samples.size());
  std::size_t next = 0;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    while (next < clear.size() && clear[next].operation < samples[k].operation) ++next;
    if (next == clear.size() || clear[next].operation != samples[k].operation ||
        clear[next].kind != samples[k].kind || !is_same_pose(clear[next], samples[k]))
      continue;
    is_shared[k] = k > 0 && next > 0 && is_same_pose(clear[next - 1], samples[k - 1]);
    ++next;
  }
  return is_shared;
}

/// No stretch spans a pose that is out of reach, or a step that is shared.
std::vector<Stretch> stretches_of(std::span<const TrajectorySample> samples,
                                  const std::vector<bool>& is_shared, const WeldCell& cell) {
  const auto is_lost = [&](std::size_t k) { return cell.arm() != nullptr && !samples[k].is_reached; };
  std::vector<Stretch> all;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    if (is_lost(k) || is_shared[k]) continue;
    if (all.empty() || all.back().last + 1 != k || k - all.back().first > longest_stretch)
      all.push_back({k == 0 || is_lost(k - 1) ? k : k - 1});
    all.back().last = k;
  }
  return all;
}

/// Seen from a turning part the whole arm swings round, so it takes many tests to clear. A shield is the
/// cylinder in which the part turns. That stands still, and what stays clear of it needs no other test.
class Shields {
 public:
  Shields() = default;
  Shields(std::span<const Encounter> encounters, const Setup& setup, const CollisionScene& scene) {
    for (const Encounter& encounter : encounters) {
      const Carrier struck = encounter.struck_carrier();
      if ((struck != Carrier::Part && struck != Carrier::Faceplate) || encounter.moving->body <= Body::Nozzle)
        continue;
      if (!pieces_.contains(encounter.struck)) {
        const Rod hull = grown(scene.turning_hull(encounter.struck, setup), shield_slack);
        pieces_.emplace(encounter.struck, piece_of(Body::Part, hull, Carrier::Cradle));
      }
      encounters_.push_back({encounter.moving, &pieces_.at(encounter.struck), encounter.margin});
      shielded_.push_back(&encounter - encounters.data());
    }
  }

  /// Those of the encounters that the shields do not clear along these steps.
  std::vector<Encounter> left_of(std::span<const Encounter> encounters, std::span<const SweepStep> steps,
                                 const CollisionScene& scene, const Progress& progress) const {
    std::vector<bool> is_clear(encounters.size());
    for (const std::size_t k : shielded_) is_clear[k] = true;
    for (const Collision& collision : collisions_along(steps, encounters_, scene, progress))
      is_clear[shielded_[collision.encounter - encounters_.data()]] = false;
    std::vector<Encounter> left;
    for (std::size_t k = 0; k < encounters.size(); ++k) {
      if (!is_clear[k]) left.push_back(encounters[k]);
    }
    return left;
  }

 private:
  std::map<const Piece*, Piece> pieces_;
  std::vector<Encounter> encounters_;
  std::vector<std::size_t> shielded_;  // For each of those, the index of the encounter that it stands for.
};

SweepStep step_of(const TrajectorySample& sample, const Toolpath& toolpath, const WeldCell& cell) {
  SweepStep step{cell.pose_at(sample.joints),
                 toolpath.is_dry ? 0 : toolpath.operations[sample.operation].beads_before,
                 sample.kind != MoveKind::Travel};
  toolpath.setup.place_carriers(sample.axes, step.pose);
  step.pose[Carrier::Torch] = step.pose[Carrier::Part].after(sample.tool);
  return step;
}

Range tilts_of(std::span<const TrajectorySample> samples) {
  Range tilts;
  for (const TrajectorySample& sample : samples) tilts = tilts.with(sample.axes.g2);
  return tilts;
}

}  // namespace

std::vector<Collision> collisions_of(std::span<const TrajectorySample> samples,
                                     std::span<const TrajectorySample> clear, const Toolpath& toolpath,
                                     const WeldCell& cell, const CollisionScene& scene,
                                     const Progress& progress) {
  const std::vector<Stretch> stretches = stretches_of(samples, shared_steps(samples, clear), cell);
  if (stretches.empty()) return {};
  const Setup& setup = toolpath.setup;
  std::vector<Encounter> encounters = encounters_in(cell, setup);
  scene.drop_needless(encounters, setup, tilts_of(samples));
  const Shields shields = setup.positioner && stretches.size() > fewest_shielded_stretches
                              ? Shields(encounters, setup, scene)
                              : Shields();
  const auto sweep = [&](Stretch stretch) {
    std::vector<SweepStep> steps;
    for (std::size_t k = stretch.first; k <= stretch.last; ++k)
      steps.push_back(step_of(samples[k], toolpath, cell));
    std::vector<Collision> found =
        collisions_along(steps, shields.left_of(encounters, steps, scene, progress), scene, progress);
    for (Collision& collision : found) {
      collision.step += stretch.first;
      collision.encounter = nullptr;
    }
    return found;
  };
  std::vector<Collision> all = sweep({stretches[0].first, stretches[0].first});
  // After a touch the plan has failed, and bodies that stay entangled are slow to sweep. So the batches start
  // small.
  for (std::size_t first = 0;
       first < stretches.size() && std::ranges::count(all, 0, &Collision::margin) == 0;) {
    std::vector<std::vector<Collision>> found(
        std::min(std::clamp(first, stretches_at_once / 4, stretches_at_once), stretches.size() - first));
    parallel_for(found.size(), [&](std::size_t k) { found[k] = sweep(stretches[first + k]); });
    for (std::vector<Collision>& more : found) append(all, std::move(more));
    first += found.size();
  }
  return all;
}

}  // namespace arcmend
