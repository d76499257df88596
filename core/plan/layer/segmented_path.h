#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Tracks that are placed on the surface, reduced to few points, and divided into stretches of one speed
/// each.
class SegmentedPath {
 public:
  struct Stretch {
    std::size_t track = 0;
    double length = 0;
    bool starts_on_outline = false;  ///< A crater there would lie on a wall or on the rim.
  };

  /// In `territory`, a cell that belongs to no stretch.
  static constexpr int nobody = -1;

  /// Places the tracks at the task's tip height. Points off the metal and very short tracks are dropped.
  SegmentedPath(const Tracks& tracks, const LayerTask& task, const PlanContext& context);

  const std::vector<Stretch>& stretches() const { return stretches_; }

  /// For each cell of the task's window, the index of the stretch that must fill it, or `nobody`.
  const Field<int>& territory() const { return territory_; }

  /// The beads, with each stretch at the given step of `context.speeds`. A track is one bead, unless the
  /// beads are steady: each change of step then starts a new one.
  /// \pre `speed_steps` has one entry for each stretch.
  std::vector<WeldPath> paths(const std::vector<int>& speed_steps, const PlanContext& context) const;

 private:
  /// A move to `at`.
  struct Node {
    Vec3 at;
    int stretch = 0;
    /// If false, the node lies on a straight move and is kept only for a change of speed.
    bool is_bend = true;
    bool in_corner = false;
  };

  void add_track(const std::vector<Vec3>& points, double corner_reach, const Chart& chart);
  void mark_outline(const LayerTask& task, double width);
  void claim_territory(const LayerTask& task);

  std::vector<std::vector<Node>> tracks_;
  std::vector<Stretch> stretches_;
  Field<int> territory_;
};

}  // namespace arcmend
