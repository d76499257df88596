#include "robot/check/collision_sweep.h"

#include <map>

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// mm. A stretch in which nothing moves further counts as one instant.
constexpr double resolution = 0.25;
/// mm. Where something moves further, only hulls are tested, since an exact test would seldom clear it.
/// Empirical.
constexpr double hull_reach = 40;

/// The farthest that any point of the sphere is moved from one pose to the other.
double displacement(const Sphere& sphere, const Frame& from, const Frame& to) {
  const auto squared = [](Vec3 v) { return dot(v, v); };
  const double chord =
      std::sqrt((squared(to.x - from.x) + squared(to.y - from.y) + squared(to.z - from.z)) / 2);
  return distance(from.to_parent(sphere.centre), to.to_parent(sphere.centre)) + chord * sphere.radius;
}

/// Sweeps one piece past the things of one carrier.
class PieceSweep {
 public:
  /// `poses` are those of the piece's carrier, seen from the other one.
  PieceSweep(std::span<const SweepStep> steps, const std::vector<Frame>& poses, const Piece* piece,
             const CollisionScene& scene, std::vector<Collision>& found)
      : steps_(steps), poses_(poses), piece_(piece), scene_(scene), sphere_(scene.sphere()), found_(found) {
    if (piece != nullptr)
      sphere_ = {piece->place.to_parent(piece->solid->sphere().centre), piece->solid->sphere().radius};
  }

  void run(std::span<const Encounter> encounters) {
    std::vector<Watch> watches;
    for (const Encounter& encounter : encounters) watches.push_back({encounter, &encounter});
    std::vector<Watch*> open(watches.size());
    std::ranges::transform(watches, open.begin(), [](Watch& watch) { return &watch; });
    search(open, 0, static_cast<double>(steps_.size() - 1));
  }

 private:
  struct Watch {
    Encounter encounter;
    const Encounter* given = nullptr;
    bool is_hit = false;
  };

  Frame pose_at(double time) const {
    const auto step = static_cast<std::size_t>(time);
    const double share = time - std::floor(time);
    return share == 0 ? poses_[step] : mix(poses_[step], poses_[step + 1], share);
  }

  double reach_of(const Frame& middle, double from, double to) const {
    double reach =
        std::max(displacement(sphere_, middle, pose_at(from)), displacement(sphere_, middle, pose_at(to)));
    for (int k = floor_to_int(from) + 1; k < to; ++k)
      reach = std::max(reach, displacement(sphere_, middle, poses_[k]));
    return reach;
  }

  bool is_excused(double from, double to) const {
    const auto last = steps_.begin() + ceil_to_int(to);
    return piece_ != nullptr && piece_->body == Body::Wire &&
           std::all_of(std::min(last, steps_.begin() + floor_to_int(from) + 1), last + 1,
                       [](const SweepStep& step) { return step.wire_may_touch; });
  }

  void search(std::vector<Watch*> open, double from, double to) {
    if (is_excused(from, to)) return;
    const double middle = to - from > 1 ? std::floor((from + to) / 2) : (from + to) / 2;
    const Frame pose = pose_at(middle);
    const double reach = reach_of(pose, from, to);
    const auto step = static_cast<std::size_t>(std::ceil(to));
    const auto detail =
        reach > hull_reach ? CollisionScene::Detail::Hulls : CollisionScene::Detail::Triangles;
    std::erase_if(open, [&](const Watch* watch) {
      Encounter wider = watch->encounter;
      wider.margin += reach;
      return watch->is_hit || !scene_.contact(wider, pose, {}, {steps_[step].beads_laid, detail});
    });
    if (open.empty()) return;
    if (to - from <= 1 && !(reach > resolution)) {
      for (Watch* watch : open) look(*watch, pose, step);
      return;
    }
    search(open, from, middle);
    search(std::move(open), middle, to);
  }

  /// After a near miss, only a touch is looked for.
  void look(Watch& watch, const Frame& pose, std::size_t step) {
    Encounter& encounter = watch.encounter;
    while (!watch.is_hit) {
      const std::optional<Body> body = scene_.contact(encounter, pose, {}, {steps_[step].beads_laid});
      if (!body) return;
      found_.push_back({step, piece_ != nullptr ? piece_->title() : phrase(name_of(Body::Part)),
                        encounter.struck != nullptr ? encounter.struck->title() : phrase(name_of(*body)),
                        std::max(0.0, encounter.margin)});
      found_.back().encounter = watch.given;
      watch.is_hit = encounter.margin <= 0;
      encounter.margin = 0;
    }
  }

  std::span<const SweepStep> steps_;
  const std::vector<Frame>& poses_;
  const Piece* piece_;  // Null for the scanned part.
  const CollisionScene& scene_;
  Sphere sphere_;  // Round the piece, in its carrier's frame.
  std::vector<Collision>& found_;
};

}  // namespace

std::vector<Collision> collisions_along(std::span<const SweepStep> steps,
                                        std::span<const Encounter> encounters, const CollisionScene& scene,
                                        const Progress& progress) {
  std::vector<Collision> found;
  std::map<std::pair<Carrier, Carrier>, std::vector<Frame>> poses;
  while (!encounters.empty() && !steps.empty()) {
    progress.check();
    const Encounter& first = encounters[0];
    const auto [own, other] = std::pair(first.moving_carrier(), first.struck_carrier());
    const auto end = std::ranges::find_if(encounters, [&](const Encounter& next) {
      return next.moving != first.moving || next.struck_carrier() != first.struck_carrier();
    });
    std::vector<Frame>& seen = poses[{own, other}];
    for (std::size_t k = seen.size(); k < steps.size(); ++k)
      seen.push_back(steps[k].pose[other].inverse().after(steps[k].pose[own]));
    PieceSweep(steps, seen, first.moving, scene, found).run({encounters.begin(), end});
    encounters = {end, encounters.end()};
  }
  std::ranges::stable_sort(found, {}, &Collision::step);
  return found;
}

}  // namespace arcmend
