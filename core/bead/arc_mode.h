#pragma once

#include <optional>

#include "base/names.h"

namespace arcmend {

enum class Transfer { ShortCircuit, Globular, Spray, Pulsed };
enum class Polarity { WirePositive, WireNegative, Alternating };
Names names(Transfer /*tag*/);
Names names(Polarity /*tag*/);

/// How the metal crosses the arc, as far as it is known.
struct ArcMode {
  std::optional<Transfer> transfer;
  std::optional<Polarity> polarity;

  bool operator==(const ArcMode&) const = default;
};

/// What a cell or a wire's name says about the arc, in English, Spanish or Portuguese.
ArcMode arc_mode_in(std::string_view text);

/// The transfer that a steady arc of this voltage usually has.
Transfer usual_transfer_at(double voltage_v);

/// The usual share of a bead that is melted from the metal under it.
double usual_dilution(Transfer transfer, Polarity polarity);

}  // namespace arcmend
