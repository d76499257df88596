#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Which damages are cut before the weld.
enum class PrepareMode { Off, Needed, All };

Names names(PrepareMode /*tag*/);

/// The wall of a V that opens 70°.
inline constexpr double usual_wall_deg = 55;

/// The figures of one damage. Whatever is unset is the job's.
struct DamageCut {
  DamageId damage{};
  PrepareMode mode = PrepareMode::All;
  std::optional<double> clean_up;
  std::optional<double> wall_deg;
  std::optional<double> root_radius;

  bool operator==(const DamageCut&) const = default;
};

/// How a cavity is cut.
struct CutFigures {
  PrepareMode mode = PrepareMode::Off;
  double clean_up = 1;  ///< The depth under the missing metal.
  /// From level. Unset: `usual_wall_deg`, but as steep as the torch allows where a cut is only needed for it.
  std::optional<double> wall_deg;
  double root_radius = 3;
  std::optional<double> run_out;  ///< Past each end of a drawn crack. Unset: in proportion to the clean-up.

  bool operator==(const CutFigures&) const = default;

  double run_out_length() const;
};

struct PrepareSettings {
  CutFigures usual;
  std::vector<DamageCut> damages;
  std::optional<double> tool_diameter;  ///< Of the ball that finishes the cavity. Unset: to suit the root.

  bool operator==(const PrepareSettings&) const = default;

  bool is_on() const;
  CutFigures figures_for(DamageId damage) const;
};

}  // namespace arcmend
