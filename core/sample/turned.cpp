#include "sample/turned.h"

#include <algorithm>

#include "sample/scanner.h"

namespace arcmend {
namespace {

struct Station {
  Vec2 at;
  Vec2 normal;
};

std::vector<Station> stations_of(const TurnedRecipe& recipe) {
  std::vector<Station> stations;
  for (std::size_t k = 1; k < recipe.profile.size(); ++k) {
    const Vec2 from = recipe.profile[k - 1];
    const Vec2 to = recipe.profile[k];
    const int steps = ceil_to_int(distance(from, to) / recipe.spacing);
    for (int step = k == 1 ? 0 : 1; step <= steps; ++step)
      stations.push_back({mix(from, to, 1.0 * step / steps), turned_left(unit(from - to))});
  }
  return stations;
}

}  // namespace

Mesh scan_of(const TurnedRecipe& recipe) {
  const std::vector<Station> stations = stations_of(recipe);
  const int steps =
      ceil_to_int(recipe.arc * std::ranges::max(recipe.profile, {}, &Vec2::x).x / recipe.spacing);
  // Points that should coincide are computed from the same numbers, so that the builder merges them.
  const auto point = [&](std::size_t row, int step) {
    const Station& station = stations[stations[row].at == stations[0].at ? 0 : row];
    if (station.at.x == 0 || (step == steps && recipe.arc >= 2 * pi)) step = 0;
    const Vec2 outward = heading(recipe.arc * (1.0 * step / steps - 0.5));
    const Vec3 sound = at_height(station.at.x * outward, station.at.y);
    return sound - recipe.loss(sound) * at_height(station.normal.x * outward, station.normal.y);
  };
  MeshBuilder builder(2 * stations.size() * steps);
  for (std::size_t row = 1; row < stations.size(); ++row) {
    for (int step = 0; step < steps; ++step) {
      const Vec3 first = point(row - 1, step);
      const Vec3 last = point(row, step + 1);
      if (stations[row - 1].at.x > 0) builder.add({first, point(row - 1, step + 1), last});
      if (stations[row].at.x > 0) builder.add({first, last, point(row, step)});
    }
  }
  return as_scanned(std::move(builder).finish(), recipe.noise, recipe.pose, recipe.seed);
}

}  // namespace arcmend
