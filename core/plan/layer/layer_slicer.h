#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// One damage while it is being filled. It says which regions to weld next, from the surface as it stands.
///
/// Layers are counted from the top: the cap covers the whole damage, and each flat fill layer covers what
/// the layers after it could not bring up, so the deepest ground is welded first. A conformal one covers all
/// that the top layers could not, so each is smaller than the one below.
class LayerSlicer {
 public:
  LayerSlicer(const Face& face, const Damage& damage, Layering layering, const PlanContexts& contexts);

  DamageId id() const { return id_; }

  /// The cap included; 0 once the cap has been handed out.
  int layers_left() const { return layers_left_; }

  /// The regions of the next layer, perhaps none. Counts `layers_left` down, unless the ground is still too
  /// low for the layers that would be left.
  std::vector<Region> next_regions(const HeightField& surface);

  /// The wire of the regions last handed out, and of touch-ups once the cap has been.
  Wire wire() const { return wire_; }

  /// The connected pieces of a region of the site's window, each of them once.
  std::vector<Region> parts_of(const Region& region, LayerKind kind) const;

  /// The task for one of the regions last handed out.
  LayerTask task_for(const Region& region, const HeightField& surface) const;

  /// The regions for heavy beads, once the skin round them has been handed out.
  std::vector<Region> take_core();
  LayerTask core_task(const Region& region, const HeightField& surface, const SpeedTable& speeds) const;

  /// The cells that are still below the required height, on the site's window.
  HeightField shortfall(const HeightField& surface) const;

  /// A task for touching up inside `region`.
  LayerTask touch_up_task(const Region& region, const HeightField& surface) const;

 private:
  /// The layers that a task stands for: a core takes the place of several.
  struct Levels {
    int deepest = 0;
    int count = 1;
  };

  void take_window(const Face& face, const Damage& damage);
  void plan_cap(const HeightField& worn);
  Wire wire_of(int level) const;
  const SpeedTable& speeds_of(int level) const { return contexts_[wire_of(level)].speeds; }
  int covering_layers() const;
  double usual_height_of(int layers) const;
  void set_wanted(LayerTask& task, Levels levels) const;
  HeightField deficit_on(const HeightField& surface) const;
  LayerTask make_task(LayerKind kind, const Region& region, const HeightField& surface,
                      const SpeedTable& speeds, Levels levels) const;
  double capacity_of(int layers) const;
  double threshold_for(int layers, const HeightField& deficit) const;
  Region fill_region_for(int layers, const HeightField& deficit) const;
  Region cap_region() const;
  bool starts_core() const;
  Region core_within(const Region& layer, const HeightField& surface, const HeightField& deficit) const;

  const PlanContexts& contexts_;
  const PlanContext& context_;  // The cap's.
  DamageId id_;
  Layering layering_;
  double period_ = 0;    // Set if the site meets itself round the part. Its window is then two periods long.
  HeightField nominal_;  // Raised on slopes, so that the allowance holds square to them.
  HeightField worn_;
  Mask damaged_;
  HeightField required_;  // What the cap must reach; `no_metal` off the damage.
  Mask others_;           // Cells of other damages.
  Region metal_;
  Region room_;   // What a cap may cover.
  Region reach_;  // The cap's region, which no layer exceeds.
  double cap_pitch_ = 0;
  double cap_height_ = 0;
  double aim_ = 0;  // Above nominal, for the mean surface: the allowance and the cap's valleys.
  int layers_left_ = 0;
  int level_ = 0;  // Of the regions last handed out: 1 is the cap.
  int repeats_left_ = 0;
  Wire wire_ = Wire::Base;
  Region core_;  // Left open by the skin layers from `core_level_` up.
  int core_level_ = 0;
  double deepest_deficit_ = 0;  // Before the regions last handed out.
};

/// How far beyond a damage's bounds its beads can leave metal.
double deposit_margin(const SpeedTable& speeds);

/// Everything within `radius` of the set cells, with a smooth outline.
Region surroundings_of(const Mask& cells, double radius);

}  // namespace arcmend
