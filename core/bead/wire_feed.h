#pragma once

#include "base/vec.h"

namespace arcmend {

/// The usual share of the wire that ends in the weld, in percent.
inline constexpr double usual_efficiency_pct = 95;

/// The volume of wire that is fed in a minute.
constexpr double fed_mm3_min(double feed_m_min, double diameter) {
  return pi / 4 * square(diameter) * 1000 * feed_m_min;
}

/// The feed that a current melts, in Lesnewich's form, with 15 mm of free wire. It is an estimate to ±20%,
/// for carbon steel without pulses.
double estimated_feed_m_min(double current_a, double diameter);

/// The inverse of `estimated_feed_m_min`.
double estimated_current_a(double feed_m_min, double diameter);

/// The usual wire diameter that is nearest to this one.
double nearest_wire_size(double diameter);

}  // namespace arcmend
