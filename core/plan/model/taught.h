#pragma once

#include "bead/weave.h"
#include "damage/model/survey.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// A line has a start and an end; an arc a start, a point on the way and an end; a sweep a start and a
/// centre.
enum class TaughtShape { Line, Arc, Sweep };
enum class TaughtOrder { BeforeRepair, AfterRepair };

Names names(TaughtShape /*tag*/);
Names names(TaughtOrder /*tag*/);

constexpr std::size_t point_count_of(TaughtShape shape) { return shape == TaughtShape::Arc ? 3 : 2; }

/// A bead that the user defines by points, which may be repeated in passes and layers. Unset values come from
/// the job's settings.
struct TaughtBead {
  TaughtShape shape{};
  std::vector<Vec3> points;  ///< In the scan's frame. The bead is laid on whatever surface is under them.
  double sweep_deg = 360;    ///< Anticlockwise, seen from the torch.
  std::optional<double> current_a;
  std::optional<double> speed_m_min;
  std::optional<WeavePattern> weave;
  std::optional<double> amplitude;
  std::optional<double> push_deg;
  std::optional<double> work_deg;
  int passes = 1;               ///< Side by side, each to the left of the one before.
  std::optional<double> pitch;  ///< Unset: from the bead model. If negative, passes go to the right.
  int layers = 1;
  int widening = 0;  ///< Each layer has this many more passes than the one below, on the same centre.
  TaughtOrder order = TaughtOrder::BeforeRepair;

  bool operator==(const TaughtBead&) const = default;

  /// The offset of each pass of a layer, in pitches to the left of the taught line. Layers count from 0.
  std::vector<double> offsets_in(int layer) const;
};

/// Brush marks over the places where the beads may leave metal, so that the survey makes a face there.
/// \pre Each bead has the number of points that its shape needs, and at least one pass and one layer.
std::vector<Mark> footprints_of(const std::vector<TaughtBead>& beads);

/// A taught bead's line, in the chart of the face that it is on.
struct TaughtLine {
  std::size_t face = 0;
  std::vector<Vec3> points;
  double radius = infinity;  ///< The radius of its curve in the chart; negative if it turns right.
};

/// Projects a taught bead on to the nearest face. `number` names the bead in messages. Throws InputError if
/// the bead is off the part or too short.
/// \pre The bead has the number of points that its shape needs.
TaughtLine line_of(const TaughtBead& bead, int number, const Survey& survey);

}  // namespace arcmend
