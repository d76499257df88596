#pragma once

#include <span>

#include "plan/path/weaving.h"

namespace arcmend {

enum class EditKind { Delete, Reverse, Correct };

Names names(EditKind /*tag*/);

/// A change to a bead from one station to its end, which fades in over the length `ramp`. `left` and `up` are
/// offsets. `amplitude`, `frequency` and `speed` multiply the planned values.
struct Correction {
  double from = 0;  ///< The distance from the start, in the direction of welding.
  double ramp = 10;
  double left = 0;
  double up = 0;
  double amplitude = 1;
  double frequency = 1;
  double speed = 1;

  bool operator==(const Correction&) const = default;
};

/// Identifies a bead by its place in the plan before any edit of it or of its layer.
struct BeadName {
  int layer = 1;
  int number = 1;
  /// In the scan's frame. If set, it stops an edit from applying to another bead after the plan has changed.
  std::optional<Vec3> start;

  bool operator==(const BeadName&) const = default;

  /// Whether this name refers to the planned bead. The starts are compared only if both are known.
  bool means(const BeadName& planned) const;
};

/// One change that the user made to one bead.
struct BeadEdit {
  EditKind kind{};
  BeadName bead;
  Correction correction;

  bool operator==(const BeadEdit&) const = default;
};

/// A seam after its edits, and the factors on its weave. `swing` is empty if there was no correction.
struct EditedSeam {
  WeldPath seam;  ///< It has no points if the bead is deleted.
  std::function<Swing(double station)> swing;
};

/// Applies the edits of one bead: reversals first, then corrections in order. Speeds stay within the table.
/// \pre The seam has at least two points.
EditedSeam edited(WeldPath seam, std::span<const BeadEdit> edits, const Chart& chart,
                  const Calibration& table);

}  // namespace arcmend
