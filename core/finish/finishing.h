#pragma once

#include "finish/machining.h"
#include "finish/workpiece.h"

// Finishing on a three-axis mill, after R. Gella, 2016, or on a lathe.
namespace arcmend {

/// A turning tool, and how it is used.
struct LatheSettings {
  double nose_radius = 0.8;
  /// How far the leading edge leans back from square to the axis. A negative one cannot cut up to a shoulder.
  double front_clearance_deg = 3;
  double back_clearance_deg = 32;  ///< Between the trailing edge and the axis.
  double speed_m_min = 120;
  double feed_mm_rev = 0.25;
  bool chucks_other_end = false;

  bool operator==(const LatheSettings&) const = default;
};

struct FinishSettings {
  double tool_diameter = 10;
  double scallop = 0.02;
  /// How far above the surface a move may run. It counts towards the scallop height.
  std::optional<double> path_tolerance;
  double depth_of_cut = 1;
  double feed_mm_min = 1200;
  double plunge_mm_min = 300;
  double spindle_rpm = 6000;
  Process process = Process::Mill;
  CutterKind cutter_kind = CutterKind::Ball;
  double corner_radius = 1;  ///< Of a bull-nose cutter.
  LatheSettings lathe;

  bool operator==(const FinishSettings&) const = default;

  double tolerance() const { return path_tolerance.value_or(scallop / 5); }
  Cutter cutter() const;
};

/// Throws InputError if the tool cannot exist, or is too small for the scallop or the depth of cut, or if the
/// path tolerance is more than half the scallop.
void require_possible(const FinishSettings& settings, const CncSettings& cnc);

enum class StockSource { Simulated, Rescanned };

Names names(StockSource /*tag*/);

/// mm. How much higher the real weld may be than the known one.
double doubt_of(StockSource source);

/// mm. A deeper gouge fails.
inline constexpr double greatest_gouge = 0.01;
/// mm. The height of rapid moves above the metal. Empirical.
inline constexpr double rapid_clearance = 5;
/// Smaller areas that a tool cannot reach are not reported. Empirical.
inline constexpr double least_unreached_mm2 = 4;

/// The result of simulating the cuts. Gouge, scallop and unreached height are normal to the surface.
struct CutValidation {
  HeightField surface;
  double gouge = 0;
  double scallop = 0;      ///< On rebuilt metal, wherever the tool can touch.
  double deepest_cut = 0;  ///< Under the tool's tip.
  double unreached_mm2 = 0;
  double unreached_height = 0;
  Vec3 gouge_at;
  Vec3 unreached_at;
};

/// What only a turned finish has. Points are (radius, Z) in the work frame.
struct Turned {
  std::vector<Vec2> profile;  ///< As the simulated cut leaves it, in order of Z.
  bool is_bore = false;
  double safe_radius = 0;  ///< Clear of the part, from the cut to the free end.
  double roughing_feed_mm_rev = 0;
};

/// A finishing cut and its validation. On a lathe, a tip's x is its radius, and `step` is the feed in a turn.
struct Finishing : Machining {
  StockSource source{};
  HeightField kept;
  double step = 0;
  CutValidation validation;
  std::optional<Turned> turned;
  std::vector<Problem> problems;

  bool passes() const { return none_fails(problems); }

  /// The height of the metal that is left over a point of the nominal surface, in the scan's frame. It is
  /// `no_metal` if the tool does not see the point.
  double left_at(Vec3 point) const;
};

/// Plans roughing levels within the depth of cut, then finishing passes on the nominal surface, and simulates
/// them. Throws InputError for a path that would be too long, and Cancelled if asked to stop.
/// \pre `require_possible` accepts the settings, and the piece is in the frame of `zero`.
Finishing plan_finishing(const Workpiece& piece, const WorkZero& zero, StockSource source,
                         const FinishSettings& settings, const CncSettings& cnc,
                         const Progress& progress = {});

}  // namespace arcmend
