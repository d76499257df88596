#pragma once

#include "bead/calibration.h"

namespace arcmend {

enum class Profile { Parabola, Cosine, Arc };
Names names(Profile /*tag*/);

/// The area of a bead's section.
double section_of(BeadSize size, Profile profile);

/// The metal that a current lays in a minute, whatever the travel speed: c + a·I + b·I².
struct Melting {
  std::array<double, 3> terms{};
  bool is_from_feed = false;  ///< Otherwise it is fitted to the measured beads.

  double mm3_min(double current_a) const { return terms[0] + current_a * (terms[1] + current_a * terms[2]); }
};

/// The melting rate of a wire. It comes from the wire feed if the table gives that and the diameter, unless
/// the beads are so much smaller or larger that one of the two must be wrong.
Melting melting_of(const Calibration& table, Profile profile, double efficiency_pct);

/// For each measured row with a feed, its line and its bead's section over what the wire gives. Empty if the
/// diameter is not known.
std::vector<std::pair<int, double>> beads_over_wire(const Calibration& table, Profile profile,
                                                    double efficiency_pct);

/// A bead's section over that of its wire is credible in this range.
inline constexpr Range credible_bead_over_wire{2.0 / 3, 1.5};

}  // namespace arcmend
