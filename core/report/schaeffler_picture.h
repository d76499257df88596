#pragma once

#include "procedure/metallurgy.h"

namespace arcmend {

/// Whether a layer is stainless, so that the diagram says something about it.
bool is_worth_plotting(std::span<const LayerMetal> layers);

/// Schaeffler's diagram as SVG, with the parent metal as a square and the layers as numbered dots.
std::string schaeffler_picture(const Analysis& parent, std::span<const LayerMetal> layers);

}  // namespace arcmend
