#pragma once

#include <array>
#include <string>
#include <string_view>

#include "base/names.h"

namespace arcmend {

/// Those after `B` enter no formula, but a mill certificate lists them.
enum class Element { C, Si, Mn, Cr, Ni, Mo, V, Cu, Nb, B, P, S, N, Al, Ti, W, Co };
Names names(Element /*tag*/);

/// A steel's chemical analysis, in percent by mass. The rest is iron.
struct Analysis {
  std::array<double, static_cast<std::size_t>(Element::Co) + 1> percents{};

  bool operator==(const Analysis&) const = default;
  double operator[](Element element) const { return percents[static_cast<std::size_t>(element)]; }
};

/// Reads text such as "C=0.18,Mn=1.4" or "C 0,18; Mn 1,4". Throws InputError if it cannot be read, has no
/// carbon, or is not that of a steel.
Analysis parse_analysis(std::string_view text);

/// The text that `parse_analysis` reads back.
std::string text_of(const Analysis& analysis);

/// The weld metal of `filler`, with this share of melted `base` in it.
Analysis diluted(const Analysis& filler, const Analysis& base, double base_share);

/// The carbon equivalents of EN 1011-2. They mean something only for carbon and low-alloy steels.
struct CarbonEquivalents {
  double ce = 0;
  double cet = 0;
  double pcm = 0;
};
CarbonEquivalents carbon_equivalents_of(const Analysis& steel);

/// Steels of one family take the same fillers. `Martensitic` is any chromium steel that is not austenitic.
enum class SteelFamily { Carbon, Manganese, Martensitic, Austenitic };
SteelFamily family_of(const Analysis& steel);

/// A place in Schaeffler's diagram.
struct SchaefflerPoint {
  double chromium = 0;
  double nickel = 0;

  /// Martensite forms under this nickel equivalent.
  double martensite_limit() const { return 25.73 - 0.7975 * chromium; }
  /// Over this nickel equivalent there is no ferrite, and the weld may crack while it is hot.
  double ferrite_limit() const { return 1.083 * (chromium - 6.96); }
  bool has_martensite() const { return nickel < martensite_limit(); }
  bool lacks_ferrite() const { return nickel > ferrite_limit(); }
};
SchaefflerPoint schaeffler_point_of(const Analysis& metal);

}  // namespace arcmend
