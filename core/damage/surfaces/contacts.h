#pragma once

#include <map>

#include "damage/surfaces/layout.h"

namespace arcmend {

/// Where two surfaces meet, summed over pairs of neighbouring samples.
struct Contact {
  double count = 0;
  double cosine_sum = 0;  ///< Between the two normals.
  double convexity = 0;   ///< Positive on a convex edge.
};

/// By the indices of the two surfaces. Each contact is there both ways round.
using Contacts = std::map<std::pair<std::uint32_t, std::uint32_t>, Contact>;

/// The edges between the surfaces that are design.
Contacts contacts_in(const Layout& layout, const Segmentation& scan);

/// Whether the first is a turned cone, and the other an end face of it or a cone on its axis.
bool is_turned_with(const MachinedSurface& cone, const Primitive& other);

}  // namespace arcmend
