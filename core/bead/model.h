#pragma once

#include "base/names.h"
#include "bead/arc_mode.h"
#include "bead/calibration.h"
#include "bead/melting.h"
#include "bead/wire_feed.h"

namespace arcmend {

enum class Overlap { Tangent, FlatTop };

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

  /// If set, it gives every section, and the table gives only the proportions.
  std::optional<Melting> melting = melting_of(calibration, profile, usual_efficiency_pct);
  ArcMode mode;

  /// The bead at this setting.
  /// \pre The calibration covers the setting.
  BeadShape shape(WeldSetting setting) const;
  /// The same from the table's fits alone, which need not agree with the wire that is fed.
  BeadShape fitted_shape(WeldSetting setting) const;

  /// The table's wire feed at this current, or else the one that gives its metal. Unset if the diameter is
  /// not known either.
  std::optional<double> feed_m_min(double current_a) const;
  /// As given, or else as is usual at the voltage.
  Transfer transfer_at(double current_a) const;
};

enum class Wire { Base, Top, Butter };

Names names(Wire /*tag*/);

/// A job's wires. The top layers may use a second wire, for example for hardfacing, and a third may line the
/// cavity first.
struct Wires {
  BeadModel base;
  std::optional<BeadModel> top;
  std::optional<BeadModel> butter;

  const BeadModel& operator[](Wire wire) const {
    if (wire == Wire::Butter && butter) return *butter;
    return wire == Wire::Top && top ? *top : base;
  }
};

}  // namespace arcmend
