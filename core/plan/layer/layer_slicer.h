#pragma once

#include "plan/layer/cap_design.h"
#include "plan/layer/core_schedule.h"
#include "plan/layer/layer_outline.h"

namespace arcmend {

/// Divides one damage into layers. It gives the regions of one layer at a time, from the surface as welded so
/// far.
///
/// Levels are counted from the top: the cap is level 1, and covers the whole damage. A flat fill layer covers
/// the area that is too deep for the layers above it, so the deepest area is welded first. A conformal fill
/// layer covers all that is too deep for the covering layers, so each is smaller than the one below it.
///
/// Every `surface` and `worst` argument must share the lattice of the face's grid. The damage's window is the
/// part of that grid on which its beads can leave metal.
class LayerSlicer {
 public:
  /// Designs the cap and counts the layers. Throws InputError if the damage needs too many layers.
  /// \pre `damage` is on `face`. `contexts` outlives the slicer, which keeps a reference to it.
  LayerSlicer(const Face& face, const Damage& damage, Layering layering, const PlanContexts& contexts);

  DamageId id() const { return id_; }

  /// The number of layers still to come, including the cap; 0 once `next_regions` has returned the cap.
  int layers_left() const { return layers_left_; }

  /// The regions of the next layer; there may be none. Lowers `layers_left` by one, unless the surface is too
  /// low for the remaining layers, in which case this layer is an extra one.
  /// \pre `layers_left() > 0`.
  std::vector<Region> next_regions(const HeightField& surface, const WorstCase& worst);

  /// The wire for the latest regions from `next_regions`. After the cap, it is also the wire for touch-ups.
  Wire wire() const { return wire_; }

  /// The connected pieces of a region in the damage's window. If the window goes twice round the part, each
  /// piece is still returned only once.
  std::vector<Region> parts_of(const Region& region, LayerKind kind) const;

  /// The task for one of the latest regions from `next_regions`.
  LayerTask task_for(const Region& region, const HeightField& surface, const WorstCase& worst) const;

  /// The regions of a layer that lines the whole damage before it is filled, and the task for one of them.
  std::vector<Region> butter_regions() const { return parts_of(cap_.region, LayerKind::Cap); }
  LayerTask butter_task(const Region& region, const HeightField& surface) const;

  /// The strips along the bottom of a groove, which are welded first, and the task for one of them. Other
  /// damages have none.
  std::vector<Region> root_regions() const;
  LayerTask root_task(const Region& region, const HeightField& surface) const;

  /// The regions of the open core, once the skin layers round it are complete; otherwise none.
  std::vector<Region> take_core();

  /// The task for one of the regions from `take_core`. `speeds` are those of the core's setting.
  LayerTask core_task(const Region& region, const HeightField& surface, const SpeedTable& speeds) const;

  /// How far each cell of the damage's window is below the lowest acceptable height. A positive value needs a
  /// touch-up. Cells outside the damage are `no_metal`.
  HeightField shortfall(const HeightField& surface, const WorstCase& worst) const;

  /// The task for a touch-up inside `region`.
  LayerTask touch_up_task(const Region& region, const HeightField& surface, const WorstCase& worst) const;

  /// For a preview: the regions of a level, and the task for one of them, if each layer under it were flat
  /// and of its usual height. The task has no wanted or required heights.
  /// \pre `level` is from 1 to `layers_left()`, and `next_regions` has not been called.
  std::vector<Region> sketched_regions(int level) const;
  LayerTask sketched_task(const Region& region, int level, const Face& face) const;

 private:
  /// The levels that one task fills. A core fills several.
  struct Levels {
    int deepest = 0;
    int count = 1;
  };

  void take_window(const Face& face, const Damage& damage);
  Wire wire_of(int level) const;
  const SpeedTable& speeds_of(int level) const { return contexts_[wire_of(level)].speeds; }
  /// The thickness of the top `layers` layers together, at the nominal speed.
  double usual_height_of(int layers) const;
  double layer_height_of(int level) const;
  void measure_lag(const HeightField& surface, const WorstCase& worst);
  /// The metal that a cell needs, from what it lacks as planned and how far its worst case lags behind that.
  double tolerant(double deficit, double lag) const;
  LayerTask ground_task(LayerKind kind, const Region& region, const HeightField& surface,
                        const SpeedTable& speeds, Layering layering) const;
  LayerTask with_worst_case(LayerTask task, const WorstCase& worst) const;
  void set_wanted(LayerTask& task, Levels levels) const;
  /// The thickness of metal that each cell still needs, smoothed.
  HeightField deficit_on(const HeightField& surface) const;
  LayerTask make_task(LayerKind kind, const Region& region, const HeightField& surface,
                      const SpeedTable& speeds, Levels levels) const;
  /// The greatest deficit that the top `layers` layers can be relied on to fill.
  double capacity_of(int layers) const;
  /// The deficit above which a cell belongs to the deepest of the top `layers` layers.
  double threshold_for(int layers, const HeightField& deficit) const;
  Region fill_region_for(int layers, const HeightField& deficit) const;

  const PlanContexts& contexts_;
  const PlanContext& context_;  // For the cap's wire.
  DamageId id_;
  bool is_groove_;
  Layering layering_;
  // Zero, unless the damage with its margin goes right round the part. The window is then two periods long.
  double period_ = 0;
  HeightField nominal_;  // Raised on slopes, so that the allowance holds along the surface normal.
  HeightField worn_;
  HeightField lag_;  // How far the surface under the shop's errors lies below the planned one.
  Mask damaged_;
  Mask others_;  // Cells of other damages.
  CapDesign cap_;
  CoreSchedule cores_;
  int layers_left_ = 0;
  int level_ = 0;         // The level of the latest regions.
  int repeats_left_ = 0;  // The number of extra layers still allowed.
  Wire wire_ = Wire::Base;
  double deepest_deficit_ = 0;  // Measured before the latest regions were welded.
};

/// How far beyond a damage's bounds its beads can leave metal.
double deposit_margin(const SpeedTable& speeds);

}  // namespace arcmend
