#pragma once

#include "base/names.h"
#include "bead/calibration.h"

namespace arcmend {

enum class Profile { Parabola, Cosine, Arc };
enum class Overlap { Tangent, FlatTop };

Names names(Profile /*tag*/);
Names names(Overlap /*tag*/);

/// A bead on a flat plate, and a pad of such beads.
struct BeadShape {
  double width = 0;
  double height = 0;
  double section_mm2 = 0;
  double pitch = 0;
  double voltage_v = 0;
  double heat_input_kj_mm = 0;

  /// What one layer adds.
  double layer_height() const { return section_mm2 / pitch; }

  /// Where two neighbours' parabolas cross. Only half of a layer's metal lies below it: never step by it.
  double valley_height() const { return height * (1 - square(pitch / width)); }

  /// k of the parabola h - k r² with this bead's height and section, which the simulation lays.
  double curvature() const { return 4 * height / square(1.5 * section_mm2 / height); }

  /// How far a pad's valleys lie below its mean, with beads `spacing` apart.
  double valley_depth(double spacing) const { return curvature() * square(spacing) / 6; }
};

struct BeadModel {
  Calibration calibration{built_in_table().wires.front()};
  Profile profile = Profile::Parabola;
  Overlap overlap = Overlap::Tangent;
  double metal_ratio = 1;  ///< Measured over predicted, from an inspection. It scales the height.

  /// For a setting that the calibration covers.
  BeadShape shape(WeldSetting setting) const;
};

enum class Wire { Base, Top };

Names names(Wire /*tag*/);

/// A job's wires. The top layers may take another, as for hardfacing.
struct Wires {
  BeadModel base;
  std::optional<BeadModel> top;

  const BeadModel& operator[](Wire wire) const { return wire == Wire::Top && top ? *top : base; }
};

}  // namespace arcmend
