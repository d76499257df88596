#pragma once

#include "damage/surfaces/layout.h"

namespace arcmend {

/// The plane that everything else stands on, in an open scan that does not show its sides.
std::optional<std::uint32_t> table_in(const Segmentation& scan);

/// Finds what lies below each surface and inside its outline, and adds it to the layout's hollows or to those
/// that it rejects. A rejected hollow that is painted counts as a hollow. A hollow under two surfaces is
/// added once for each.
void add_sunken_patches(Layout& layout, const Segmentation& scan, std::span<const Mark> marks);

}  // namespace arcmend
