#pragma once

#include <span>

#include "plan/path/weaving.h"

namespace arcmend {

enum class EditKind { Delete, Reverse, Correct };

Names names(EditKind /*tag*/);

/// From a point of a bead onward. Factors multiply what was planned.
struct Correction {
  double from = 0;  ///< Along the bead as it is welded.
  double ramp = 10;
  double left = 0;
  double up = 0;
  double amplitude = 1;
  double frequency = 1;
  double speed = 1;

  bool operator==(const Correction&) const = default;
};

/// A bead as it was planned, before any edit of it or of its layer.
struct BeadName {
  int layer = 1;
  int number = 1;
  /// In the scan's frame. With it, an edit cannot fall on another bead after the plan has changed.
  std::optional<Vec3> start;

  bool operator==(const BeadName&) const = default;

  bool means(const BeadName& planned) const;
};

struct BeadEdit {
  EditKind kind{};
  BeadName bead;
  Correction correction;

  bool operator==(const BeadEdit&) const = default;
};

struct EditedSeam {
  WeldPath seam;  ///< With no points if it is deleted.
  std::function<Swing(double station)> swing;
};

/// Reversals are made first. Speeds stay within the table.
EditedSeam edited(WeldPath seam, std::span<const BeadEdit> edits, const Chart& chart,
                  const Calibration& table);

}  // namespace arcmend
