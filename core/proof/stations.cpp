#include "proof/stations.h"

namespace arcmend {
namespace {

/// mm. Well under a bead's width.
constexpr double longest_station = 3;

}  // namespace

std::vector<TipStation> stations_of(std::span<const Stroke> strokes) {
  std::vector<TipStation> stations;
  double way = 0;
  for (std::size_t k = 1; k < strokes.size(); ++k) {
    const Stroke& from = strokes[k - 1];
    const Stroke& to = strokes[k];
    const double length = distance(from.to, to.to);
    const int count = to.kind == StrokeKind::Weld ? ceil_to_int(length / longest_station) : 0;
    for (int n = 0; n < count; ++n) {
      const double t = (n + 0.5) / count;
      stations.push_back({mix(from.to, to.to, t), unit(mix(from.torch, to.torch, t)), length / count,
                          way + t * length, &to});
    }
    way += length;
  }
  return stations;
}

}  // namespace arcmend
