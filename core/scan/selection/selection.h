#pragma once

#include <optional>
#include <vector>

#include "base/vec.h"

namespace arcmend {

enum class CropAction { Keep, Drop };

/// Keeps or drops what lies inside a box or a lasso. It is in the scan's frame, in millimetres.
struct Crop {
  CropAction action{};
  /// Set: `points` are a lasso, which cuts right through the scan along this direction. Unset: they are two
  /// opposite corners of a box along the scan's axes.
  std::optional<Vec3> along;
  std::vector<Vec3> points;

  bool operator==(const Crop&) const = default;
};

/// Which of a scan is the part. By default it is all of it.
struct Selection {
  std::vector<Vec3> bodies;  ///< A point on each connected body that is wanted. Empty: every body.
  std::vector<Crop> crops;   ///< Each cuts what the bodies and the earlier crops have left.

  bool operator==(const Selection&) const = default;
};

}  // namespace arcmend
