#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Tracks laid on the ground, reduced to few points and cut into stretches of one speed each.
class SegmentedPath {
 public:
  struct Stretch {
    std::size_t track = 0;
    double length = 0;
  };

  static constexpr int nobody = -1;

  SegmentedPath(const Tracks& tracks, const LayerTask& task, const PlanContext& context);

  const std::vector<Stretch>& stretches() const { return stretches_; }

  /// For each cell of the task's window, the stretch that answers for it.
  const Field<int>& territory() const { return territory_; }

  /// The beads with each stretch at its rung of the ladder.
  std::vector<WeldPath> paths(const std::vector<int>& speed_steps, const PlanContext& context) const;

 private:
  /// A move to `at`.
  struct Node {
    Vec3 at;
    int stretch = 0;
    bool is_bend = true;  ///< Otherwise it lies on a straight move, and is kept only for a change of speed.
    bool in_corner = false;
  };

  void add_track(const std::vector<Vec3>& points, double corner_reach, const Chart& chart);
  void claim_territory(const LayerTask& task);

  std::vector<std::vector<Node>> tracks_;
  std::vector<Stretch> stretches_;
  Field<int> territory_;
};

}  // namespace arcmend
