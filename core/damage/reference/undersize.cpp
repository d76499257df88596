#include "damage/reference/undersize.h"

#include "base/numbers.h"
#include "damage/detect/damage_finder.h"
#include "damage/reference/revolution.h"
#include "damage/reference/surface_distance.h"

namespace arcmend {
namespace {

/// A shorter arc of a part does not show what it is like all round.
constexpr double least_arc = 2;

/// How one band of the part's own profile lies under the nominal shape.
struct Shortfall {
  double greatest = 0;
  Vec3 greatest_at;
  double length = 0;  // Over the threshold.
  double area_mm2 = 0;

  bool is_sliver() const { return length > 0 && length < 5 && greatest < 2.5; }
};

Shortfall shortfall_of(const Band& band, const Axis& axis, const SurfaceDistance& nominal, double threshold) {
  const Frame frame = axis.frame();
  const int steps = 1 + ceil_to_int(2 * (band.to - band.from));
  const double step = (band.to - band.from) / steps;
  Shortfall shortfall;
  for (int k = 0; k <= steps; ++k) {
    const Vec2 at = band.at(band.from + k * step);
    const Vec3 place = frame.to_parent({at.x, 0, at.y});
    const double depth = -nominal.fine({place, frame.turn({band.normal.x, 0, band.normal.y})}).height;
    if (depth > shortfall.greatest) {
      shortfall.greatest = depth;
      shortfall.greatest_at = place;
    }
    if (depth > threshold) shortfall.length += step;
    if (depth > threshold / 2) shortfall.area_mm2 += 2 * pi * at.x * step;
  }
  return shortfall;
}

}  // namespace

void allow_for_undersize(ReferenceShape& nominal, const SurveyInput& scan) {
  if (!nominal.axis) return;
  const std::optional<TurnedProfile> own = fit_profile(scan.mesh, *nominal.axis, std::nullopt, scan.progress);
  // A blade's camber has an axis too, but no turned profile fits it as closely as its own shape does.
  if (!own || own->arc < least_arc || own->noise > 2 * nominal.noise + 0.05) return;
  const SurfaceDistance surface_distance(nominal.mesh, 60'000);
  const double threshold = threshold_for(scan.settings, nominal.noise, nominal.sag);
  std::vector<Shortfall> shortfalls;
  double area_mm2 = 0;
  for (const Band& band : own->bands) {
    const Shortfall& shortfall =
        shortfalls.emplace_back(shortfall_of(band, own->axis, surface_distance, threshold));
    if (shortfall.greatest < greatest_undersize) area_mm2 += shortfall.area_mm2 * own->arc / (2 * pi);
  }
  const bool is_broad = area_mm2 > area_of(scan.mesh) / 4;
  std::vector<Band> kept;
  Shortfall worst;
  for (std::size_t k = 0; k < shortfalls.size(); ++k) {
    if (!(is_broad ? shortfalls[k].greatest < greatest_undersize : shortfalls[k].is_sliver())) continue;
    kept.push_back(own->bands[k]);
    worst = std::ranges::max(worst, shortfalls[k], {}, &Shortfall::greatest);
  }
  if (worst.greatest <= threshold) return;
  nominal.as_turned = turned(kept, own->axis);
  nominal.problems.push_back({ProblemCode::Undersize, {rounded(worst.greatest, 1)}, worst.greatest_at});
}

}  // namespace arcmend
