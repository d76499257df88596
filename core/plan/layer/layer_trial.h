#pragma once

#include "plan/layer/fill_simulation.h"
#include "plan/layer/segmented_path.h"

namespace arcmend {

// What the trials of fills and caps share, with steady beads or without.

/// A task's surfaces after a trial.
struct Welded {
  HeightField surface;
  WorstCase worst;
};

/// The surfaces after the paths are deposited. Without a bed, a seam that will be woven is laid as one wide
/// bead.
Welded simulated(const std::vector<WeldPath>& paths, const LayerTask& task, const PlanContext& context,
                 const std::optional<WeaveBed>& bed = {});

/// For each stretch, the bead section in mm² that would give its territory the wanted thickness.
std::vector<double> section_deficits(const SegmentedPath& segmented, const LayerTask& task,
                                     const Chart& chart);

/// How far each cell is below the required height, as planned or in the worst case; `no_metal` where none is
/// required. The creases between beads count where the surface is less than `crease_range` above that height.
HeightField shortfall_on(const Welded& welded, const LayerTask& task, float crease_range);

/// For each stretch, how far the lowest spot of its territory is below the required height; at least `least`.
std::vector<double> shortfalls_of(const SegmentedPath& segmented, const HeightField& shortfall, double least);

/// The cost of a fill layer, or of a cap with its low spots.
FillSimulation judged_fill(std::vector<WeldPath> paths, const HeightField& surface, const LayerTask& task);
FillSimulation judged_cap(std::vector<WeldPath> paths, const HeightField& surface,
                          const HeightField& shortfall, const LayerTask& task);

}  // namespace arcmend
