#pragma once

#include "base/names.h"
#include "bead/calibration.h"

namespace arcmend {

enum class Profile { Parabola, Cosine, Arc };
enum class Overlap { Tangent, FlatTop };

Names names(Profile /*tag*/);
Names names(Overlap /*tag*/);

/// The size of one bead on a flat plate, and of a pad of such beads laid side by side.
struct BeadShape {
  double width = 0;
  double height = 0;
  double section_mm2 = 0;
  double pitch = 0;
  double voltage_v = 0;
  double heat_input_kj_mm = 0;

  /// The mean height that one layer adds.
  double layer_height() const { return section_mm2 / pitch; }

  /// The height at which the parabolas of two neighbouring beads cross. Only half of a layer's metal lies
  /// below it, so never use it as the layer height.
  double valley_height() const { return height * (1 - square(pitch / width)); }

  /// The k, in 1/mm, of the parabola h - k r² that has this bead's height and section. The simulation
  /// deposits that shape.
  double curvature() const { return 4 * height / square(1.5 * section_mm2 / height); }

  /// How far a pad's valleys lie below its mean, with beads `spacing` apart.
  double valley_depth(double spacing) const { return curvature() * square(spacing) / 6; }
};

/// Predicts the shape of one wire's beads from the weld setting.
struct BeadModel {
  Calibration calibration{built_in_table().wires.front()};
  Profile profile = Profile::Parabola;
  Overlap overlap = Overlap::Tangent;
  /// Measured metal divided by predicted, from an inspection. It scales the height.
  double metal_ratio = 1;

  /// The bead at this setting.
  /// \pre The calibration covers the setting.
  BeadShape shape(WeldSetting setting) const;
};

enum class Wire { Base, Top };

Names names(Wire /*tag*/);

/// A job's wires. The top layers may use a second wire, for example for hardfacing.
struct Wires {
  BeadModel base;
  std::optional<BeadModel> top;

  const BeadModel& operator[](Wire wire) const { return wire == Wire::Top && top ? *top : base; }
};

}  // namespace arcmend
