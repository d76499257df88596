#include "simulate/interpass.h"

namespace arcmend {
namespace {

/// The drops in one puff of heat, and between two tests of the temperature. A drop is about a millimetre.
constexpr std::size_t drops_per_puff = 4;
constexpr std::size_t drops_per_test = 3 * drops_per_puff;

}  // namespace

double watts_of(const WeldPath& path, const BeadModel& model) {
  const double speed = path.points[0].seam_speed_m_min();
  return model.shape({path.current_a, speed}).heat_input_kj_mm * 1000 * speed / 0.06;
}

double wait_for(const HotBead& bead, double length, double limit_c, TemperatureModel& model) {
  std::vector<Vec2> places;
  double station = 0;
  for (std::size_t k = 0; k < bead.drops.size() && station <= length; station += bead.drops[k++].length) {
    if (k % drops_per_test == 0) places.push_back(bead.drops[k].at.xy());
  }
  return model.cool(bead.face, places, limit_c);
}

std::optional<double> burn(const HotBead& bead, const StopRule& stops, TemperatureModel& model) {
  const std::size_t count = bead.drops.size();
  double station = 0;
  for (std::size_t first = 0; first < count; first += drops_per_puff) {
    if (first % drops_per_test == 0) {
      const Vec2 ahead = bead.drops[std::min(first + drops_per_test, count - 1)].at.xy();
      if (stops(station, bead.drops[first].at.xy(), model.celsius_at(bead.face, ahead, own_heat_s)))
        return station;
    }
    const std::span<const Drop> puff = bead.drops.subspan(first, std::min(drops_per_puff, count - first));
    double seconds = 0;
    Vec2 sum;
    for (const Drop& drop : puff) {
      seconds += drop.seconds;
      station += drop.length;
      sum = sum + drop.at.xy();
    }
    model.burn(bead.face, (1 / static_cast<double>(puff.size())) * sum, bead.watts * seconds, seconds);
  }
  return std::nullopt;
}

}  // namespace arcmend
