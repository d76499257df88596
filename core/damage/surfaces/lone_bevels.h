#pragma once

#include "damage/surfaces/contacts.h"

namespace arcmend {

/// The surfaces that cut across an edge or a corner, and have no like on the part: a single chamfer, a taper,
/// a flat or a clean break. Wear can be as even as that, so each is a hollow in doubt. Equal bevels, and
/// cones about the part's axis, are design.
std::vector<Hollow> lone_bevels(const Contacts& contacts, const Layout& layout, const Segmentation& scan);

}  // namespace arcmend
