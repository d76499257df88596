#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// Decides when and where one damage gets a core of heavy beads. The skin layers leave the core's region open
/// for `layer_ratio` layers, and then one core layer fills it.
///
/// Levels are counted from the top: the cap is level 1. If skin and core is off, no core ever starts.
class CoreSchedule {
 public:
  /// \pre `contexts` outlives the schedule, which keeps a reference to it.
  explicit CoreSchedule(const PlanContexts& contexts) : contexts_(contexts) {}

  /// Whether a core starts at this level. The last core ends directly under the top skin.
  bool starts_at(int level) const;

  /// The level at which the last core starts.
  int last_start_level() const;

  /// Starts a core inside `layer`, where it has skin under it, room for skin over it, and one bead of skin
  /// round it. Its region is empty if there is no such place. `last_start_depth` is the nominal thickness of
  /// all layers from `last_start_level()` up.
  /// \pre `starts_at(level)`, and `worn` and `deficit` share one grid.
  void start(int level, const Region& layer, const HeightField& surface, const HeightField& worn,
             const HeightField& deficit, double last_start_depth);

  /// The region that the skin layers must leave open; empty if no core is waiting.
  const Region& open_region() const { return open_region_; }

  /// The level at which the latest core started.
  int start_level() const { return start_level_; }

  /// Whether a core is waiting and the skin round it is complete.
  bool is_due(int layers_left) const;

  /// Returns the open region for welding, and leaves none open.
  Region take() { return std::exchange(open_region_, {}); }

 private:
  const PlanSettings& settings() const { return contexts_.base.settings; }
  int layers_over_core() const;

  const PlanContexts& contexts_;
  Region open_region_;
  int start_level_ = 0;
};

}  // namespace arcmend
