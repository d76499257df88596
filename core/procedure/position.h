#pragma once

#include "base/problem.h"

namespace arcmend {

/// Welding positions after ISO 6947, from the easiest to the hardest.
enum class Position { Flat, Fillet, Horizontal, Uphill, Downhill, Overhead };
/// The standard's letters, such as PA.
Names names(Position /*tag*/);
Phrase word_for(Position position);

/// In the flat position, the travel slopes by at most this.
inline constexpr double greatest_flat_slope = radians(15);

/// The position of a bead on a surface with this normal, travelling this way along it. Z is up. The limits
/// are the usual ones for production.
Position position_of(Vec3 normal, Vec3 travel);

}  // namespace arcmend
