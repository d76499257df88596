#pragma once

#include <filesystem>
#include <memory>

#include "finish/finishing.h"
#include "finish/inspection.h"
#include "post/gcode/gear_files.h"
#include "post/makers/maker_settings.h"
#include "post/panasonic/csr.h"
#include "prepare/prepare_settings.h"
#include "procedure/metallurgy.h"
#include "robot/check/machine.h"
#include "robot/errands/errand_settings.h"
#include "robot/path/estimate.h"
#include "robot/path/run.h"
#include "scan/selection/selection.h"

namespace arcmend {

enum class Units { Millimetres, Centimetres, Metres, Inches };

Names names(Units /*tag*/);

/// What the engineer knows of the base wire from a test piece. Whatever is unset comes from the table.
struct OwnSetting {
  std::optional<double> diameter;
  std::optional<double> feed_m_min;
  std::optional<double> feed_current_a;
  std::optional<double> voltage_v;
  std::optional<double> width;
  std::optional<double> height;
  ArcMode mode;

  bool operator==(const OwnSetting&) const = default;
};

struct BeadSettings {
  std::filesystem::path table;      ///< Empty: the built-in table.
  std::string wire;                 ///< Empty: the table's first.
  std::filesystem::path top_table;  ///< Empty: the same table.
  std::string top_wire;
  Profile profile = Profile::Parabola;
  Overlap overlap = Overlap::Tangent;
  std::string rows;  ///< A table kept in the job, in place of the file: CSV with lines separated by |.
  double metal_ratio = 1;
  std::filesystem::path butter_table;  ///< Empty: the same table.
  std::string butter_wire;
  OwnSetting own;
  double efficiency_pct = usual_efficiency_pct;
  bool conserves_wire = true;
  bool operator==(const BeadSettings&) const = default;
};

/// A measured ratio outside this range points to another fault, such as a wrong scan, and not to the bead
/// model.
inline constexpr Range credible_metal_ratios{0.5, 1.5};

/// A later scan, on which only what is still missing is welded.
struct TopUp {
  std::filesystem::path scan;
  std::vector<Vec3> pose;
  std::vector<DamageId> skipped;  ///< The first scan's damages that were left out.

  bool operator==(const TopUp&) const = default;
};

struct KeptPlan;

/// Every setting of a repair, and the plan that was last exported for it.
struct Job {
  std::filesystem::path scan;
  std::filesystem::path nominal;  ///< If empty, the reference shape is fitted to the scan.
  Units units = Units::Millimetres;
  SurveySettings survey;
  BeadSettings bead;
  PlanSettings plan;
  HeatSettings heat;
  MotionSettings motion;
  CostSettings costs;
  CsrSettings csr;
  CellSettings cell;
  PlacementSettings placement;
  MachineSettings machine;
  RunSettings run;
  std::string scan_fingerprint;  ///< The scan's fingerprint when it was last read. Empty if unknown.
  bool is_gear = false;          ///< Whether `gear` gives the nominal shape.
  GearData gear;
  GearWork gear_work;
  FinishSettings finish;
  std::filesystem::path rescan;
  InspectSettings inspection;
  TopUp top_up;
  std::shared_ptr<const KeptPlan> kept;  ///< Null if the job was never exported.
  bool replan = false;                   ///< If true, the kept plan is not used.
  Selection selection;
  ProcedureSettings procedure;
  PrepareSettings prepare;
  std::filesystem::path cut_scan;  ///< Of the part after the preparation. If empty, the design is welded.
  CncSettings cnc;
  MakerSettings maker;
  ErrandSettings errands;
  bool operator==(const Job&) const = default;
};

}  // namespace arcmend
