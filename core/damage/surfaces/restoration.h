#pragma once

#include "damage/surfaces/layout.h"

namespace arcmend {

/// The scan with its hollows closed: their triangles are lifted on to the surfaces that once covered them.
Mesh restored(const Mesh& mesh, const Segmentation& scan, const Layout& layout);

}  // namespace arcmend
