#include "simulate/shop_errors.h"

#include "base/parallel.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"

namespace arcmend {
namespace {

HeightField lower_of(HeightField a, const HeightField& b) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = std::min(a[k], b[k]);
  return a;
}

}  // namespace

WorstCase::WorstCase(const HeightField& worn, ShopTolerances tolerances) : tolerances_(tolerances) {
  if (tolerances.any()) surfaces_.assign(tolerances.lag() > 0 ? 2 : 1, eroded(worn, tolerances.position));
}

void WorstCase::lay(std::size_t simulation, std::span<const Drop> drops, const Chart& chart) {
  Depositor depositor(surfaces_[simulation], chart);
  const double lag = simulation > 0 ? tolerances_.lag() : 0;
  std::size_t landing = 0;
  double behind = 0;  // From the drop at `landing` to the wire.
  for (Drop drop : drops) {
    while (behind > lag + drops[landing].length / 2) behind -= drops[landing++].length;
    behind += drop.length;
    drop.at = drops[landing].at;
    drop.volume_mm3 *= tolerances_.metal_share();
    drop.curvature *= tolerances_.metal_share();
    depositor.lay(drop);
  }
}

void lay_on_both(std::span<const Drop> drops, const Chart& chart, HeightField& planned, WorstCase& worst) {
  parallel_for(worst.count() + 1, [&](std::size_t simulation) {
    if (simulation < worst.count()) {
      worst.lay(simulation, drops, chart);
      return;
    }
    Depositor depositor(planned, chart);
    for (const Drop& drop : drops) depositor.lay(drop);
  });
}

WorstCase WorstCase::cropped(const Grid& window) const {
  WorstCase part;
  part.tolerances_ = tolerances_;
  for (const HeightField& surface : surfaces_) part.surfaces_.push_back(surface.cropped(window, no_metal));
  return part;
}

HeightField WorstCase::heights() const {
  ARCMEND_REQUIRE(!surfaces_.empty());
  return lower_of(surfaces_.front(), surfaces_.back());
}

HeightField WorstCase::creases() const {
  ARCMEND_REQUIRE(!surfaces_.empty());
  HeightField first = lowest_of(surfaces_.front());
  return count() > 1 ? lower_of(std::move(first), lowest_of(surfaces_.back())) : first;
}

}  // namespace arcmend
