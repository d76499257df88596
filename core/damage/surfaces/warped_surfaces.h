#pragma once

#include "damage/surfaces/contacts.h"

namespace arcmend {

/// Broad, smooth wear can fit a plane or a cone. It shows by being nearly, but not quite, what a machine
/// makes.
struct WarpedSurface {
  std::uint32_t surface = 0;
  /// The truer surface that it bends away from, if there is one.
  std::optional<std::uint32_t> origin;
};

/// The surfaces that leave a truer one at a slight angle, or are gently hollow. A crown that falls away to
/// both sides alike is design.
std::vector<WarpedSurface> warped_surfaces(const Contacts& contacts, const Layout& layout,
                                           const Segmentation& scan);

}  // namespace arcmend
