#include "proof/tip_support.h"

#include "proof/buckets.h"

namespace arcmend {
namespace {

/// mm. A tip may be this far off the metal, as the arc takes up the difference. A straight move over a rough
/// floor needs most of it.
constexpr double tip_tolerance = 4;
/// mm. An earlier bead may stand this much higher than it would on a flat plate, where it lies on its
/// neighbour. Empirical.
constexpr double heaping = 1;
/// mm of weld. A shorter stretch, as over a small pit or a corner, does no harm. Empirical.
constexpr double longest_stray = 12;
/// The bead just behind the tip, over this many widths, is still the same pool and holds nothing up.
constexpr double pool_widths = 3;

/// The wire passes through the part's surface well above the tip. Next to a wall it may only graze it.
bool is_buried(const TipStation& station, const TriangleSearch& metal, const TorchSize& size) {
  return metal.first_hit(station.tip + tip_tolerance * station.torch, station.torch, size.nozzle_end)
      .has_value();
}

double reach_of(const TipStation& bead) {
  return norm(Vec2{tip_tolerance + heaping, bead.stroke->width / 2});
}

/// The part, and the beads that have been laid on it so far.
class Ground {
 public:
  Ground(std::span<const TipStation> stations, const TriangleSearch& metal, std::span<const Ball> gaps)
      : metal_(metal), gaps_(gaps), crests_(reach_of(std::ranges::max(stations, {}, [](const TipStation& s) {
          return s.stroke->width;
        }))) {}

  /// Adds the station's metal if something holds it up.
  bool takes(const TipStation& station) {
    const auto holds = [&](const TipStation* earlier) {
      return station.way - earlier->way > pool_widths * station.stroke->width &&
             distance(earlier->raised(1), station.tip) <= reach_of(*earlier);
    };
    const auto is_over = [&](const Ball& gap) { return distance(gap.centre, station.tip) <= gap.radius; };
    if (!crests_.any_near(station.tip, holds) && !metal_.touches(Ball{station.tip, tip_tolerance}) &&
        std::ranges::none_of(gaps_, is_over))
      return false;
    crests_.add(station.raised(1), &station);
    return true;
  }

 private:
  const TriangleSearch& metal_;
  std::span<const Ball> gaps_;
  Buckets<const TipStation*> crests_;
};

bool on_same_bead(const TipStation& a, const TipStation& b) {
  return a.stroke->layer == b.stroke->layer && a.stroke->bead == b.stroke->bead;
}

/// Tests the stations in their order, up to the first stretch of one bead that strays for too long.
template <class Strays>
std::vector<Problem> first_stretch(std::span<const TipStation> stations, ProblemCode code, Strays strays) {
  double length = 0;
  for (std::size_t k = 0; k < stations.size(); ++k) {
    const TipStation& station = stations[k];
    if (k > 0 && !on_same_bead(stations[k - 1], station)) length = 0;
    length = strays(station) ? length + station.length : 0;
    if (length > longest_stray)
      return {{code, {1.0 * station.stroke->layer, 1.0 * station.stroke->bead}, station.tip}};
  }
  return {};
}

}  // namespace

std::vector<Problem> stray_tips(std::span<const TipStation> stations, const TriangleSearch& metal,
                                const ProofInput& input) {
  std::vector<Problem> problems =
      first_stretch(stations, ProblemCode::TipBuried,
                    [&](const TipStation& station) { return is_buried(station, metal, input.torch); });
  Ground ground(stations, metal, input.gaps);
  append(problems, first_stretch(stations, ProblemCode::TipInAir,
                                 [&](const TipStation& station) { return !ground.takes(station); }));
  return problems;
}

}  // namespace arcmend
