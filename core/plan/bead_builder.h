#pragma once

#include <map>

#include "plan/face_planner.h"

namespace arcmend {

/// What the beads of one region, or one taught layer, have in common.
struct BeadBatch {
  const PlanContext& context;
  Bead form;  ///< A template for each bead, without a path or a name.
  const Region& outline;
  const HeightField& guide;
  WeaveBed bed;
};

/// Gives each bead its final form, with the user's edits and its weave. It then deposits the bead on the
/// face, so that later beads are planned on the surface that will really be there.
class BeadBuilder {
 public:
  /// Starts from the face's worn surface.
  /// \pre `input` outlives the builder, which keeps a reference to it.
  explicit BeadBuilder(const FaceInput& input);

  const HeightField& surface() const { return made_.surface; }
  const WorstCase& worst() const { return made_.worst; }
  /// The estimated temperature of a place now; 0 with no heat breaks.
  double celsius_at(Vec2 place) const;
  Plan& plan() { return made_.plan; }
  const Plan& plan() const { return made_.plan; }
  double volume_laid_mm3() const { return volume_laid_mm3_; }
  /// Corrects the seam's height, orients the torch, splits the seam for heat and at the bead limits, and
  /// applies edits and the weave. Adds the beads to the plan and the surface. Returns false if edits deleted
  /// all of them.
  /// \pre The seam has at least two points.
  bool weld(WeldPath seam, const BeadBatch& batch);
  FacePlan finish() && { return std::move(made_); }

 private:
  const HeightField& with_craters(const PlanContext& context);
  WeldPath over_craters(WeldPath seam, const PlanContext& context);
  std::vector<BeadEdit> take_edits_of(const BeadName& name);
  std::vector<WeldPath> split(WeldPath seam, const BeadBatch& batch);
  WeldPath clear_of_craters(WeldPath seam, const PlanContext& context);
  void lay(Bead bead, const PlanContext& context);

  const FaceInput& input_;
  FacePlan made_;
  /// The plan does not rely on the metal of craters, but the torch must clear it. So it has a surface of its
  /// own, which is brought up to date only when it is needed.
  HeightField with_craters_;
  std::size_t beads_with_craters_ = 0;
  std::map<Wire, const BeadModel*> models_;
  BeadName last_{0};
  double volume_laid_mm3_ = 0;
};

}  // namespace arcmend
