#pragma once

#include "finish/workpiece.h"

// Finishing with a ball mill on three axes, after R. Gella, 2016.
namespace arcmend {

struct FinishSettings {
  double tool_diameter = 10;
  double scallop = 0.02;
  /// How far above the surface a move may run. It counts towards the scallop height.
  std::optional<double> path_tolerance;
  double depth_of_cut = 1;
  double feed_mm_min = 1200;
  double plunge_mm_min = 300;
  double spindle_rpm = 6000;

  bool operator==(const FinishSettings&) const = default;

  double tolerance() const { return path_tolerance.value_or(scallop / 5); }
  double radius() const { return tool_diameter / 2; }
};

/// Throws InputError if the ball is too small for the scallop or the depth of cut, or if the path tolerance
/// is more than half the scallop.
void require_possible(const FinishSettings& settings);

enum class CutKind { Roughing, Spiral, Raster };
enum class StockSource { Simulated, Rescanned };

Names names(CutKind /*tag*/);
Names names(StockSource /*tag*/);

/// The path of the ball's tip from one plunge to the next retract.
struct Cut {
  CutKind kind{};
  std::vector<Vec3> tips;
};

/// The result of simulating the cuts. Gouge, scallop and unreached height are normal to the surface.
struct CutValidation {
  HeightField surface;
  double gouge = 0;
  double scallop = 0;      ///< On rebuilt metal, wherever the ball can touch.
  double deepest_cut = 0;  ///< Under the ball's tip.
  double unreached_mm2 = 0;
  double unreached_height = 0;
  Vec3 gouge_at;
  Vec3 unreached_at;
};

/// A finishing cut and its validation. Coordinates are in the work frame.
struct Finishing {
  Frame work_frame;
  StockSource source{};
  HeightField kept;
  std::vector<Cut> cuts;
  double step = 0;
  double safe_z = 0;      ///< Clear of the whole part.
  double crossing_z = 0;  ///< Clear of everything near the weld.
  double stick_out = 0;   ///< The least length of tool below its holder.
  double seconds = 0;
  CutValidation validation;
  std::vector<Problem> problems;

  bool passes() const { return none_fails(problems); }
};

/// Plans roughing levels within the depth of cut, then finishing passes on the nominal surface, and simulates
/// them. Throws InputError for settings that `require_possible` rejects or a path that would be too long, and
/// Cancelled if asked to stop.
Finishing plan_finishing(const Workpiece& piece, const Frame& work_frame, StockSource source,
                         const FinishSettings& settings, const Progress& progress = {});

}  // namespace arcmend
