#include "damage/reference/undersize.h"

#include "base/numbers.h"
#include "damage/reference/revolution.h"
#include "damage/reference/sections.h"
#include "damage/reference/surface_distance.h"

namespace arcmend {
namespace {

/// In radians. A shorter scanned arc does not show what the part is like all around.
constexpr double least_arc = 2;
/// A part is turned only if its profile's noise is within this many times the nominal model's, plus this many
/// mm. Empirical.
constexpr double turned_noise_ratio = 2;
constexpr double turned_noise_margin = 0.05;
/// The samples of the nominal model. Empirical.
constexpr std::size_t undersize_nominal_samples = 60'000;
/// The density of the points at which a band is measured. Empirical.
constexpr double band_steps_per_mm = 2;
/// Area counts as undersize from a depth of the threshold over this. Empirical.
constexpr double undersize_threshold_divisor = 2;
/// The undersize is broad if it covers more than the scan's area over this. Empirical.
constexpr double broad_area_divisor = 4;
/// In mm. A sliver, such as a smaller fillet, is shorter and shallower than these. Empirical.
constexpr double longest_sliver = 5;
constexpr double deepest_sliver = 2.5;
/// The model's axis is the part's if this many sections run true about it. Empirical.
constexpr int fewest_true_sections = 3;
/// A band is not even if it has over this many uneven sections for each round one. Empirical.
constexpr int most_uneven_ratio = 4;

/// How far one band of the part's own profile lies below the nominal model.
struct Shortfall {
  Band band;
  double greatest = 0;
  Vec3 greatest_at;
  double length = 0;  // The length that is deeper than the threshold.
  double area_mm2 = 0;

  bool is_sliver() const { return length > 0 && length < longest_sliver && greatest < deepest_sliver; }
};

Shortfall shortfall_of(const Band& band, const Axis& axis, const SurfaceDistance& nominal, double threshold) {
  const Frame frame = axis.frame();
  const int steps = 1 + ceil_to_int(band_steps_per_mm * (band.to - band.from));
  const double step = (band.to - band.from) / steps;
  Shortfall shortfall{band};
  for (int k = 0; k <= steps; ++k) {
    const Vec2 at = band.at(band.from + k * step);
    const Vec3 place = frame.to_parent({at.x, 0, at.y});
    const double depth = -nominal.fine({place, frame.turn({band.normal.x, 0, band.normal.y})}).height;
    if (depth > shortfall.greatest) {
      shortfall.greatest = depth;
      shortfall.greatest_at = place;
    }
    if (depth > threshold) shortfall.length += step;
    if (depth > threshold / undersize_threshold_divisor) shortfall.area_mm2 += 2 * pi * at.x * step;
  }
  return shortfall;
}

/// Where a band starts and ends on its own axis.
std::array<Vec3, 2> ends_of(const Band& band, const Axis& axis) {
  return {axis.point + band.at(band.from).y * axis.direction,
          axis.point + band.at(band.to).y * axis.direction};
}

/// The scan's sections about the model's axis. There are none if too few run true to show that axis is right.
Sections gauged(const Mesh& scan, const ReferenceShape& nominal, const Axis& axis) {
  Sections sections = sections_of(gauge_points_of(scan), axis, nominal.sag);
  const auto is_round = [&](const auto& entry) { return sections.is_round(entry.second); };
  if (std::ranges::count_if(sections.all, is_round) < fewest_true_sections) sections.all.clear();
  return sections;
}

/// Wear on one side can leave a band that is round and smaller. But no lathe made it, as it does not run
/// true.
bool runs_out(const Band& band, const Axis& axis, const Sections& sections, double threshold) {
  const auto [from, to] = ends_of(band, axis);
  const auto [first, last] =
      std::minmax({sections.axis.meridian_of(from).y, sections.axis.meridian_of(to).y});
  const GaugedWall wall = band.normal.x > 0 ? GaugedWall::Outer : GaugedWall::Inner;
  int round = 0;
  int uneven = 0;
  for (const auto& [place, section] : sections.all) {
    const double station = sections.station_of(place);
    if (place.wall != wall || std::abs(station - std::clamp(station, first, last)) > sections.width / 2)
      continue;
    if (sections.is_round(section)) ++round;
    if (sections.is_uneven(section) && section.runout() > threshold) ++uneven;
  }
  return uneven > most_uneven_ratio * round;
}

}  // namespace

void allow_for_undersize(ReferenceShape& nominal, const SurveyInput& scan) {
  if (!nominal.axis) return;
  std::optional<TurnedProfile> own = fit_profile(scan.mesh, *nominal.axis, std::nullopt, scan.progress);
  // A cambered blade has an axis too, but no turned profile fits it as closely as its nominal model does.
  if (!own || own->arc < least_arc || own->noise > turned_noise_ratio * nominal.noise + turned_noise_margin)
    return;
  const double threshold = threshold_for(scan.settings, nominal.noise, nominal.sag);
  const SurfaceDistance surface_distance(nominal.mesh, undersize_nominal_samples);
  std::vector<Shortfall> shortfalls;
  shortfalls.reserve(own->bands.size());
  for (const Band& band : own->bands)
    shortfalls.push_back(shortfall_of(band, own->axis, surface_distance, threshold));
  if (std::ranges::none_of(shortfalls, [&](const Shortfall& s) { return s.greatest > threshold; })) return;
  const Sections sections = gauged(scan.mesh, nominal, *nominal.axis);
  std::erase_if(shortfalls,
                [&](const Shortfall& s) { return runs_out(s.band, own->axis, sections, threshold); });
  double area_mm2 = 0;
  for (const Shortfall& shortfall : shortfalls) {
    if (shortfall.greatest < greatest_undersize) area_mm2 += shortfall.area_mm2 * own->arc / (2 * pi);
  }
  const bool is_broad = area_mm2 > area_of(scan.mesh) / broad_area_divisor;
  std::vector<Band> kept;
  Shortfall worst;
  for (const Shortfall& shortfall : shortfalls) {
    if (!(is_broad ? shortfall.greatest < greatest_undersize : shortfall.is_sliver())) continue;
    kept.push_back(shortfall.band);
    worst = std::ranges::max(worst, shortfall, {}, &Shortfall::greatest);
  }
  if (worst.greatest <= threshold) return;
  nominal.as_turned = turned(kept, own->axis);
  nominal.problems.push_back({ProblemCode::Undersize, {rounded(worst.greatest, 1)}, worst.greatest_at});
}

}  // namespace arcmend
