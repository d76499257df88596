#include "bead/wire_feed.h"

#include <array>

namespace arcmend {
namespace {

/// Feed in mm/s = a·I + b·L·I², for a wire of `reference_diameter` mm with a free length L.
constexpr double reference_diameter = 1.2;
constexpr double arc_melting = 0.30;
constexpr double resistive_melting = 5e-5;
constexpr double free_wire = 15;

constexpr std::array wire_sizes{0.6, 0.8, 0.9, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8};

/// The factors on I and on I².
Vec2 melting_of(double diameter) {
  const double thinness = square(reference_diameter / diameter);
  return {arc_melting * thinness, resistive_melting * free_wire * square(thinness)};
}

}  // namespace

double estimated_feed_m_min(double current_a, double diameter) {
  return 0.06 * dot(melting_of(diameter), {current_a, square(current_a)});
}

double estimated_current_a(double feed_m_min, double diameter) {
  const auto [a, b] = melting_of(diameter);
  return (std::sqrt(square(a) + 4 * b * feed_m_min / 0.06) - a) / (2 * b);
}

double nearest_wire_size(double diameter) {
  return std::ranges::min(wire_sizes, {}, [&](double size) { return std::abs(size - diameter); });
}

}  // namespace arcmend
