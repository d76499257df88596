#pragma once

#include <optional>
#include <string>

#include "base/vec.h"

namespace arcmend {

/// Where the torch waits at a pause.
enum class Parking { Lifted, InPlace, AtStation };

/// What the robot does besides welding. Places are of the wire's tip with the torch straight down, in the
/// robot's frame.
struct ErrandSettings {
  std::optional<Vec3> home;
  Parking parking = Parking::Lifted;
  Vec3 park_at;
  double park_wait_s = 60;  ///< The torch also parks for a wait that is at least this long.
  std::optional<double> clean_every_m;
  std::optional<Vec3> clean_at;  ///< Unset: where it parks.
  std::string clean_routine;     ///< Empty: the program pauses for the operator.
  std::string touch_routine;     ///< Empty: there is no touch sensing.
  bool operator==(const ErrandSettings&) const = default;
};

}  // namespace arcmend
