#include "bead/qualified.h"

#include "base/numbers.h"
#include "io/text.h"

namespace arcmend {
namespace {

constexpr double current_range = 0.1;
constexpr double speed_range = 0.25;

}  // namespace

WireTable table_round(const QualifiedBead& bead) {
  const auto [current_a, speed] = bead.weld;
  WireTable table{bead.wire, {}, bead.diameter, true};
  const double current_step = std::max(1.0, std::floor(current_range * current_a));
  const double speed_step = std::floor(100 * speed_range * speed + 1e-6) / 100;
  for (const double slower : {speed_step, 0.0, -speed_step}) {
    for (const double more : {-current_step, 0.0, current_step}) {
      // Near one setting, the feed follows the current, and each side of the bead grows half as fast.
      const double share = more / current_a;
      const double scale = (1 + share / 2) * std::sqrt(speed / (speed - slower));
      table.rows.push_back({.current_a = current_a + more,
                            .voltage_v = bead.voltage_v,
                            .speed_m_min = rounded(speed - slower, 6),
                            .width = scale * bead.size.width,
                            .height = scale * bead.size.height,
                            .measured = bead.is_measured && more == 0 && slower == 0,
                            .wire_feed_m_min = (1 + share) * bead.feed_m_min.value_or(0)});
    }
  }
  return table;
}

std::span<const PublishedBead> published_beads() {
  constexpr std::string_view argon_co2 = "80% Ar, 20% CO2";
  constexpr std::string_view flores = "A. Flores, 2021";
  static const std::array<PublishedBead, 3> beads{{
      {"pulsed", {"ER70S-6 0.9 mm pulsed", 0.9, {150, 0.5}, 25.8, {}, {7.4, 2.4}}, argon_co2, flores},
      {"pulsed-slow",
       {"ER70S-6 0.9 mm pulsed slow", 0.9, {150, 0.3}, 25.8, {}, {10.2, 2.7}},
       argon_co2,
       flores},
      {"309lsi",
       {"309LSi 1 mm spray", 1.0, {250, 0.42}, conventional_voltage_v(250), 16.4, {13.4, 3.6}},
       "98% Ar, 2% O2",
       "Pires, 2014",
       false},
  }};
  return beads;
}

const PublishedBead* published_bead(std::string_view name) {
  const auto found = std::ranges::find_if(published_beads(), [&](const PublishedBead& published) {
    return folded(name) == published.key || name == published.bead.wire;
  });
  return found != published_beads().end() ? &*found : nullptr;
}

}  // namespace arcmend
