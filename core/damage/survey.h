#pragma once

#include <memory>
#include <optional>

#include "base/problem.h"
#include "base/progress.h"
#include "geometry/chart.h"
#include "geometry/field.h"
#include "geometry/mesh.h"

namespace arcmend {

/// Damages are numbered from 1, the greatest volume first.
enum class DamageId : std::uint16_t { None = 0 };

constexpr int number_of(DamageId id) { return static_cast<int>(id); }

struct Damage {
  DamageId id{};
  double area_mm2 = 0;
  double volume_mm3 = 0;
  double max_depth = 0;
  Vec3 deepest;              ///< In the chart.
  Box bounds;                ///< In the chart.
  std::optional<Vec3> hole;  ///< A through hole or scan gap in it, which bars welding; in the chart.
  bool has_steep_walls = false;
};

/// A face of the part as two height fields over one chart, and the damage between them.
struct Survey {
  std::shared_ptr<const Chart> chart;
  HeightField worn;
  HeightField nominal;
  Field<DamageId> labels;
  std::vector<Damage> damages;
  double noise = 0;            ///< Standard deviation of the sound metal about `nominal`.
  double bow = 0;              ///< How far `nominal` departs from a plane, highest to lowest.
  double threshold = 0;        ///< The depth that a damage had to reach.
  double part_volume_mm3 = 0;  ///< Zero unless the mesh is closed.
  std::vector<Problem> problems;
};

struct SurveySettings {
  std::optional<double> threshold;  ///< Unset: from the scan's noise.
  double steep_wall_deg = 60;
  bool flip = false;  ///< Take the other side of an open scan as outward.
  bool operator==(const SurveySettings&) const = default;
};

/// Finds the damaged face of a plate in any pose, fits its sound shape and measures each damage.
/// Throws InputError if the mesh is not a plate.
Survey survey_plate(const Mesh& mesh, const SurveySettings& settings, const Progress& progress = {});

}  // namespace arcmend
