#pragma once

#include <optional>

#include "procedure/analysis.h"

namespace arcmend {

/// Classes of wire. `Hardfacing` is a martensitic alloy, and `Carbide` a carbide or cobalt one.
enum class Filler {
  Er70s6,
  Er80sD2,
  Er110s,
  Er307,
  Er308l,
  Er309l,
  Er312,
  Er316l,
  Er410NiMo,
  MnNi,
  Hardfacing,
  Carbide
};
Names names(Filler /*tag*/);

/// The class that a wire's name shows, if it shows one.
std::optional<Filler> filler_in(std::string_view wire_name);

/// A typical analysis. Hardfacing alloys differ too much to have one.
std::optional<Analysis> analysis_of(Filler filler);

constexpr bool is_hardfacing(Filler filler) { return filler >= Filler::Hardfacing; }
/// Whether the weld metal is meant to be austenite with some ferrite.
constexpr bool needs_ferrite(Filler filler) { return filler >= Filler::Er308l && filler <= Filler::Er316l; }

enum class Suitability { Usual, Unusual, Unsuited };

/// How a filler suits the metal that it is laid on, by usual practice.
Suitability suitability_of(Filler filler, const Analysis& under);

/// The classes that are usual on that metal, separated by commas.
std::string usual_fillers_for(const Analysis& under);

}  // namespace arcmend
