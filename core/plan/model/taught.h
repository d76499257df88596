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

/// A bead of the engineer's own, perhaps repeated. What is unset is as in the rest of the job.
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
  std::optional<double> pitch;  ///< Unset: the bead's own. A negative one goes to the right.
  int layers = 1;
  int widening = 0;  ///< Each layer has this many passes more, about the same middle.
  TaughtOrder order = TaughtOrder::BeforeRepair;

  bool operator==(const TaughtBead&) const = default;

  /// Of each pass of a layer (from 0), in pitches to the left of the taught line.
  std::vector<double> offsets_in(int layer) const;
};

/// Where the beads may leave metal, for a survey to look at.
std::vector<Mark> footprints_of(const std::vector<TaughtBead>& beads);

/// A taught bead's line, in the chart of the face that it is on.
struct TaughtLine {
  std::size_t face = 0;
  std::vector<Vec3> points;
  double radius = infinity;  ///< Of its bend in the face; negative if it turns right.
};

/// `number` is for messages. Throws InputError if it is off the part, or has no length.
TaughtLine line_of(const TaughtBead& bead, int number, const Survey& survey);

}  // namespace arcmend
