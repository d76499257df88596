#pragma once

#include "finish/finishing.h"

namespace arcmend {

/// A turned outline: a height at each of many evenly spaced stations along Z. The height is the radius, or in
/// a bore minus the radius, so that the tool is always above the metal. It is minus infinity with no metal.
struct LatheProfile {
  double first_z = 0;
  double step = 0;
  std::vector<double> heights;

  double z_of(std::size_t k) const { return first_z + step * static_cast<double>(k); }
  /// The station that is nearest to `z`, within the profile.
  std::size_t station_at(double z) const {
    return static_cast<std::size_t>(
        std::clamp(round_to_int((z - first_z) / step), 0, static_cast<int>(heights.size()) - 1));
  }
};

enum class TurnedSide { Outside, Bore };

/// Raises the profile to the outline that the mesh sweeps as it turns about the z axis of `frame`. Nothing of
/// the mesh stands above the straight lines between the stations.
void add_swept(LatheProfile& profile, const Mesh& mesh, const Frame& frame, TurnedSide side);

/// The height of the centre of the tool's nose at each station, when the tool rests on the profile and keeps
/// `allowance` from it. The tool feeds towards minus Z.
LatheProfile resting_on(const LatheProfile& profile, const LatheSettings& tool, double allowance);

/// What is left when the centre of the nose has passed through every height of `centres`. It is plus infinity
/// where the tool does not pass.
LatheProfile left_by(const LatheProfile& centres, const LatheSettings& tool);

}  // namespace arcmend
