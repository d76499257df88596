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

/// Over the damages that were welded, square to the nominal surface.
struct Inspection {
  Rescan rescan;
  InspectSettings settings;
  std::vector<HeightField> against_nominal;  ///< For each face; no metal off those damages.
  std::vector<HeightField> against_plan;
  Range stock;
  Range permitted;
  double missing_mm3 = 0;
  double unseen_share = 0;
  std::optional<double> metal_ratio;  ///< Of a weld: measured over predicted.
  std::vector<Problem> problems;

  bool passes() const { return none_fails(problems); }
};

/// What the plan says of the part.
struct Prediction {
  std::vector<HeightField> welded;  ///< Of each face, on a window of its grid.
  std::vector<DamageId> damages;
  double allowance = 0;
};

Inspection inspect(const Mesh& later, const Mesh& first, const Survey& survey, const Prediction& prediction,
                   const InspectSettings& settings, const Progress& progress = {});

}  // namespace arcmend
