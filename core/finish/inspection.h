#pragma once

#include "finish/rescan.h"

namespace arcmend {

enum class RescanStage { Welded, Machined };

Names names(RescanStage /*tag*/);

struct InspectSettings {
  RescanStage stage = RescanStage::Welded;
  double tolerance = 0.2;

  bool operator==(const InspectSettings&) const = default;
};

/// A rescan compared with the nominal surface and with the plan. Deviations cover the welded damages, and are
/// normal to the nominal surface.
struct Inspection {
  Rescan rescan;
  InspectSettings settings;
  std::vector<HeightField> against_nominal;  ///< For each face; `no_metal` outside those damages.
  std::vector<HeightField> against_plan;
  Range stock;
  Range permitted;
  double missing_mm3 = 0;
  double unseen_share = 0;
  std::optional<double> metal_ratio;  ///< Measured over predicted volume; unset after machining.
  std::vector<Problem> problems;

  bool passes() const { return none_fails(problems); }
};

/// The state of the part that the plan predicts.
struct Prediction {
  std::vector<HeightField> welded;  ///< Each face's surface, on a window of its grid.
  std::vector<DamageId> damages;
  double allowance = 0;
};

/// Registers the `later` scan to the `first`, and measures the stock on the welded damages. Throws InputError
/// if it is not the same part, and Cancelled if asked to stop.
/// \pre `prediction.welded` has an entry for each face of the survey.
Inspection inspect(const Mesh& later, const Mesh& first, const Survey& survey, const Prediction& prediction,
                   const InspectSettings& settings, const Progress& progress = {});

}  // namespace arcmend
