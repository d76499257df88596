#pragma once

#include "finish/finishing.h"

namespace arcmend {

/// mm. The scallop of the last passes on a level floor. The weld melts it.
inline constexpr double cavity_scallop = 0.08;

/// Roughs on level planes, from the top down, wherever `stock` stands too far over the cavity for one pass.
/// Throws Cancelled if asked to stop, as does the next.
std::vector<Cut> cavity_roughing(const Workpiece& piece, const HeightField& stock, const Cutter& ball,
                                 double descent, const Progress& progress);

/// Passes along X wherever `stock` is thicker than `thickness`, and along Y over the walls that those would
/// run along.
std::vector<Cut> cavity_finishing(const Workpiece& piece, const HeightField& stock, double thickness,
                                  const Cutter& ball, const Progress& progress);

}  // namespace arcmend
