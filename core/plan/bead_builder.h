#pragma once

#include "plan/face_planner.h"

namespace arcmend {

/// What the beads of one region, or one taught layer, have in common.
struct BeadBatch {
  const PlanContext& context;
  Bead form;  ///< Without a path or a name.
  const Region& outline;
  const HeightField& guide;
  WeaveBed bed;
};

/// Gives each bead its final form, with the engineer's edits and its weave, and lays it on a face, so that
/// what follows is planned on the truth.
class BeadBuilder {
 public:
  explicit BeadBuilder(const FaceInput& input);

  const HeightField& surface() const { return made_.surface; }
  Plan& plan() { return made_.plan; }
  const Plan& plan() const { return made_.plan; }
  double volume_laid_mm3() const { return volume_laid_mm3_; }
  /// Whether any bead is left of it.
  bool weld(WeldPath seam, const BeadBatch& batch);
  FacePlan finish() && { return std::move(made_); }

 private:
  std::vector<BeadEdit> take_edits_of(const BeadName& name);
  void lay(Bead bead, const PlanContext& context);

  const FaceInput& input_;
  FacePlan made_;
  BeadName last_{0};
  double volume_laid_mm3_ = 0;
};

}  // namespace arcmend
