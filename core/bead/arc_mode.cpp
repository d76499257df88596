#include "bead/arc_mode.h"

#include <algorithm>
#include <array>

#include "io/text.h"

namespace arcmend {
namespace {

/// The usual voltages from which the arc no longer short-circuits, and from which it sprays.
constexpr double open_arc_v = 22;
constexpr double spray_v = 26;

/// In the order of their enums. Each lists its clues, separated by bars.
constexpr std::array<std::string_view, 4> transfer_clues{"short|corto|curto| dip ", "globular",
                                                         "spray|rocio|aerosol", "puls"};
constexpr std::array<std::string_view, 3> polarity_clues{"dcep|dc+|cc+|ccep|positiv|invers|reverse",
                                                         "dcen|dc- |cc- |ccen|negativ|direct|diret|straight",
                                                         " ac | ca |altern"};

/// The last that matches wins, so "pulsed spray" is pulsed.
template <class Enum>
std::optional<Enum> found_in(const std::string& text, Names clues) {
  std::optional<Enum> found;
  const auto is_in_text = [&](std::string_view clue) { return text.find(clue) != std::string::npos; };
  for (std::size_t k = 0; k < clues.size(); ++k) {
    if (std::ranges::any_of(split(clues[k], '|'), is_in_text)) found = static_cast<Enum>(k);
  }
  return found;
}

}  // namespace

Names names(Transfer /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"short-circuit", "globular", "spray", "pulsed"};
  return words;
}

Names names(Polarity /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"dcep", "dcen", "ac"};
  return words;
}

ArcMode arc_mode_in(std::string_view text) {
  const std::string words = " " + folded(text) + " ";
  return {found_in<Transfer>(words, transfer_clues), found_in<Polarity>(words, polarity_clues)};
}

Transfer usual_transfer_at(double voltage_v) {
  if (voltage_v < open_arc_v) return Transfer::ShortCircuit;
  return voltage_v < spray_v ? Transfer::Globular : Transfer::Spray;
}

double usual_dilution(Transfer transfer, Polarity polarity) {
  return transfer == Transfer::ShortCircuit || polarity == Polarity::WireNegative ? 0.15 : 0.3;
}

}  // namespace arcmend
