#pragma once

#include "base/range.h"
#include "prepare/prepare_settings.h"
#include "prepare/torch_room.h"

namespace arcmend {

enum class CutReason { Asked, Crack, Undercut, Slit, RoughWalls, Nozzle };

Names names(CutReason /*tag*/);

/// The metal between a cavity and the far side of the part, along the direction of build.
struct Wall {
  double left = 0;
  double whole = 0;  ///< From the nominal surface.
  Vec3 place;        ///< In the scan's frame.
};

/// The cut of one damage.
struct DamagePrepared {
  DamageId damage{};
  CutReason reason{};
  double clean_up = 0;
  double wall_deg = 0;
  double root_radius = 0;
  double removed_mm3 = 0;
  std::optional<Wall> wall;  ///< Where the least share of it is left. Unset if the far side is not known.
};

/// A face before the cut. Its fields are on the grid of the face after it, and are empty if it is not cut.
struct UncutFace {
  HeightField worn;
  HeightField required;  ///< A real cut must go at least this low; `no_metal` where nothing is required.
};

/// A scan of the part after the cut, against the design. Positive is metal that was left.
struct CutComparison {
  Range deviation;
  std::vector<HeightField> deviations;  ///< For each face; `no_metal` outside the cavities.
};

/// What is cut before the weld. Meshes are in the scan's frame, and face out of the metal.
struct Preparation {
  std::vector<Damage> found;  ///< The damages before the cut.
  std::vector<DamagePrepared> cuts;
  std::vector<UncutFace> faces;
  std::shared_ptr<const Mesh> uncut;
  std::shared_ptr<const Mesh> prepared;
  std::shared_ptr<const Mesh> set_aside;
  std::optional<CutComparison> scanned;

  double removed_mm3() const;
  /// The cut of that damage; null if it has none.
  const DamagePrepared* cut_of(DamageId damage) const;
};

/// The survey's damages as they were found, before any cut.
const std::vector<Damage>& damages_as_found(const Survey& survey);

struct PrepareInput {
  const PrepareSettings& settings;
  std::span<const Mark> marks;
  std::vector<DamageId> wanted;  ///< The damages that the engineer wants to weld.
  TorchNeeds torch;
  std::optional<double> thickness;  ///< Of the part, for a scan that does not show its far side.
  double steep_wall_deg = 0;
};

/// Designs the cavities, and returns the survey of the part after they are cut, with its `preparation`. It is
/// unchanged if nothing is cut. Damages keep their numbers. A cut that would harm the part gives a failure
/// among the survey's problems. Throws InputError for a damage number that the survey lacks, and Cancelled
/// if asked to stop.
/// \pre `scan` is the survey's, and faces out of the metal.
Survey prepared(Survey survey, Mesh scan, const Mesh& set_aside, const PrepareInput& input,
                const Progress& progress = {});

}  // namespace arcmend
