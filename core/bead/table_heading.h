#pragma once

#include <optional>
#include <string_view>

#include "base/problem.h"

namespace arcmend {

enum class Quantity { Current, Voltage, Speed, Width, Height, WireFeed, Wire, Diameter, Measured };

/// What a column holds, from its heading in English, Spanish or Portuguese.
std::optional<Quantity> quantity_of(std::string_view heading);

/// The factor that converts the unit named in `text` to A, V, m/min or mm. Nothing if `text` names no unit of
/// `quantity`.
std::optional<double> unit_factor(std::string_view text, Quantity quantity);

/// The quantity's name in messages.
Phrase word_for(Quantity quantity);

}  // namespace arcmend
