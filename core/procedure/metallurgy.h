#pragma once

#include <span>

#include "procedure/filler.h"
#include "procedure/steel.h"

namespace arcmend {

/// The engineer's entries for the welding procedure. None of them changes a bead.
struct ProcedureSettings {
  std::optional<Filler> filler;  ///< Unset: from the wire's name. So are the next two.
  std::optional<Filler> butter_filler;
  std::optional<Filler> top_filler;
  std::optional<double> dilution_pct;  ///< Unset: usual for the transfer mode.
  bool fillers_are_qualified = false;  ///< A filler that does not suit gets a warning, and does not fail.
  std::string company;
  std::string number;
  std::string record;  ///< Of the qualification.

  bool operator==(const ProcedureSettings&) const = default;
};

/// The layers of one wire, on the way from the deepest place to the cap.
struct WireLayers {
  Figure wire;                   ///< Its name, for messages.
  std::string flag;              ///< The setting that gives its class.
  std::optional<Filler> filler;  ///< Unset if it is not known.
  int count = 0;
  double dilution = 0;        ///< The share of a bead that is melted from the metal under it.
  bool meets_parent = false;  ///< Whether it touches the parent metal, be it only at a wall or the rim.
};

/// The estimated weld metal of one layer.
struct LayerMetal {
  std::optional<Filler> filler;
  double parent_share = 0;
  std::optional<Analysis> analysis;  ///< Unset if that of a filler is not known.
};

struct Metallurgy {
  std::vector<LayerMetal> layers;  ///< From the parent metal up.
  std::vector<Problem> problems;
};

/// Mixes each layer with the one under it, and checks each filler against the metal that it is laid on.
Metallurgy metallurgy_of(const Steel& steel, std::span<const WireLayers> wires,
                         const ProcedureSettings& settings);

}  // namespace arcmend
