#pragma once

#include "cell/cell_settings.h"
#include "simulate/nozzle.h"

namespace arcmend {

/// The wire, the nozzle and the straight part of the neck, in the tool frame.
struct StraightTorch {
  Rod wire;
  Rod nozzle;
  Rod neck;
};

StraightTorch straight_torch_of(const CellSettings& settings, Nozzle nozzle);

/// The straight torch, and then what joins it to the flange. `tool` is relative to the flange. Throws
/// InputError if a shape's file cannot be used.
std::vector<Piece> torch_pieces(const CellSettings& settings, Nozzle nozzle, const Frame& tool);

}  // namespace arcmend
