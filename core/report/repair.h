#pragma once

#include "procedure/metallurgy.h"
#include "proof/proof.h"
#include "robot/check/bead_positions.h"
#include "robot/check/machine.h"
#include "robot/path/estimate.h"
#include "robot/path/run.h"
#include "robot/placement/part_placement.h"

namespace arcmend {

struct CavityMilling;

/// The totals of a program that was read. They need no scan.
struct ProgramMetrics {
  std::size_t poses = 0;
  std::size_t arc_starts = 0;
  double weld_length = 0;
  double arc_s = 0;
};

/// The totals of one layer. `seconds` is arc time.
struct LayerMetrics {
  int starts = 0;
  Wire wire{};
  double seconds = 0;
  double cooling_s = 0;
};

/// For comparison with a skin-and-core plan: the totals if every bead used the skin's setting.
struct AllSkinMetrics {
  double arc_s = 0;
  double wire_kg = 0;
  double heat_j = 0;
  double greatest_heat_input_kj_mm = 0;
};

/// What the welding procedure rests on, and what is estimated from it.
struct Procedure {
  ProcedureSettings settings;
  std::optional<BaseSteel> grade;  ///< Unset if the steel was given by its analysis.
  Steel steel;
  Weldability weldability;        ///< Of the coldest bead, at the preheat.
  std::vector<WireLayers> wires;  ///< The butter, the base wire and the top wire.
  std::vector<LayerMetal> layers;
  std::vector<Problem> problems;

  const WireLayers& of(Wire wire) const {
    return wires.at(wire == Wire::Butter ? 0 : static_cast<std::size_t>(wire) + 1);
  }
};

/// The whole result of planning a job or checking a program. The window shows it, and the writers export it.
struct Repair {
  Wires wires;
  Plan plan;
  Validation validation;
  std::shared_ptr<const WeldCell> cell;
  RunSettings run;
  Toolpath toolpath;  ///< Of the run, which may be a part of the plan.
  Motion motion;
  Machine machine;
  HeatEstimate heat;
  Estimate estimate;
  std::vector<Problem> problems;  ///< From every stage, the most severe first.

  /// Set if a program was checked instead of a job planned. There is then nothing to export.
  std::optional<ProgramMetrics> program;
  PlanSettings settings;  ///< The effective settings that the plan was made with.
  std::optional<AllSkinMetrics> all_skin;
  PartPlacement part_placement;
  std::vector<Bead> beads_before_leaning;  ///< Empty unless the torch was leaned for the robot's reach.
  Proof proof;                             ///< The last check. It is not run on a program that was read.

  std::vector<BeadPosition> positions;           ///< One for each bead of the plan.
  Procedure procedure;                           ///< Only for a plan with beads.
  std::shared_ptr<const CavityMilling> milling;  ///< Null unless the part is cut before the weld.
  std::shared_ptr<const CollisionScene> scene;   ///< Only for a plan with beads.

  /// The totals of a layer. Layers are numbered from 1.
  LayerMetrics metrics_of(int layer) const;

  bool passes() const { return none_fails(problems); }

  std::size_t point_count() const {
    std::size_t count = 0;
    for (const Operation& operation : toolpath.operations) count += operation.moves.size();
    return count;
  }
};

}  // namespace arcmend
