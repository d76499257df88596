#pragma once

#include <optional>

#include "base/problem.h"
#include "finish/cutter.h"
#include "geometry/frame.h"
#include "geometry/solids.h"

namespace arcmend {

enum class Process { Mill, Turn };
enum class Control { LinuxCnc, Fanuc };
enum class Coolant { Flood, Mist, Off };
enum class WorkOffset { G54, G55, G56, G57, G58, G59 };

/// Where the work zero lies. `Repair` is in the middle of the repair, and cannot be probed.
enum class ZeroKind { Repair, Corner, Face, Bore, Axis, Points };

Names names(Process /*tag*/);
Names names(Control /*tag*/);
Names names(Coolant /*tag*/);
Names names(WorkOffset /*tag*/);
Names names(ZeroKind /*tag*/);

/// The machine tool and the set-up on it, for the cuts before and after the weld.
struct CncSettings {
  Control control = Control::LinuxCnc;
  std::optional<ZeroKind> zero;   ///< Unset: chosen to suit the part.
  std::vector<Vec3> zero_points;  ///< In the scan's frame: the zero or a point at its bore, then one along X.
  WorkOffset offset = WorkOffset::G54;
  Coolant coolant = Coolant::Flood;
  int first_tool = 1;
  double holder_diameter = 40;
  std::optional<double> tool_length;  ///< Out of the holder. Unset: the least that clears.
  std::vector<Block> clamps;          ///< In the scan's frame.

  bool operator==(const CncSettings&) const = default;
};

/// A place to probe, in the work frame.
struct ProbeTouch {
  Vec3 at;
  Vec3 approach;  ///< The unit direction in which the probe moves.
};

struct WorkZero {
  ZeroKind kind{};
  Frame frame;  ///< In the scan's frame. Its z is the spindle's axis.
  std::vector<ProbeTouch> probings;
  std::optional<double> bore_diameter;
  Vec3 middle;  ///< Of the repair, in the work frame.
  Vec3 axis;    ///< Of a round part, in the work frame. Only for `ZeroKind::Axis`.
  bool is_probeable = true;
};

struct Tool {
  Cutter cutter;  ///< On a lathe, a ball of the nose radius.
  double feed_mm_min = 0;
  double plunge_mm_min = 0;
  double spindle_rpm = 0;
  double stick_out = 0;  ///< Its length out of the holder.
};

enum class CutKind { Roughing, Spiral, Raster, Facing, Contour };

Names names(CutKind /*tag*/);

/// The path of a tool's tip from one plunge to the next retract.
struct Cut {
  CutKind kind{};
  std::vector<Vec3> tips;
  std::size_t tool = 0;
  std::optional<double> entry_z;  ///< A rapid move may descend to this, above the first tip.
};

/// All the cuts of one set-up. Coordinates are in the work frame.
struct Machining {
  WorkZero zero;
  std::vector<Tool> tools;
  std::vector<Cut> cuts;  ///< In order, tool by tool.
  double safe_z = 0;      ///< Clear of the whole part and its clamps.
  double crossing_z = 0;  ///< Clear of everything near the cuts.
  double seconds = 0;
};

/// The time that a mill spends at its feeds.
double milling_seconds(const Machining& machining);

}  // namespace arcmend
