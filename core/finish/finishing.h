#pragma once

#include "finish/workpiece.h"

// A ball mill on three axes, after R. Gella, 2016.
namespace arcmend {

struct FinishSettings {
  double tool_diameter = 10;
  double scallop = 0.02;
  /// How far above the surface a move may run. It is part of the scallop.
  std::optional<double> path_tolerance;
  double depth_of_cut = 1;
  double feed_mm_min = 1200;
  double plunge_mm_min = 300;
  double spindle_rpm = 6000;

  bool operator==(const FinishSettings&) const = default;

  double tolerance() const { return path_tolerance.value_or(scallop / 5); }
  double radius() const { return tool_diameter / 2; }
};

/// Throws InputError for a tool or a tolerance that cannot be.
void require_possible(const FinishSettings& settings);

enum class CutKind { Roughing, Spiral, Raster };
enum class StockSource { Simulated, Rescanned };

Names names(CutKind /*tag*/);
Names names(StockSource /*tag*/);

/// From one entry to one exit.
struct Cut {
  CutKind kind{};
  std::vector<Vec3> tips;
};

/// What a simulation of the cuts shows. Lengths are square to the surface.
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

/// All in the work frame.
struct Finishing {
  Frame work_frame;
  StockSource source{};
  HeightField kept;
  std::vector<Cut> cuts;
  double step = 0;
  double safe_z = 0;      ///< Clear of the whole part.
  double crossing_z = 0;  ///< Clear of all that is near the weld.
  double stick_out = 0;   ///< The least length of tool below its holder.
  double seconds = 0;
  CutValidation validation;
  std::vector<Problem> problems;

  bool passes() const { return none_fails(problems); }
};

/// Roughs the weld down in limited depths, finishes it on the nominal surface, and simulates that.
Finishing plan_finishing(const Workpiece& piece, const Frame& work_frame, StockSource source,
                         const FinishSettings& settings, const Progress& progress = {});

}  // namespace arcmend
