#pragma once

#include "damage/surfaces/segmentation.h"

namespace arcmend {

/// The places of a scan that fit no machined surface, and lie wholly below or above those round them. Wear
/// only makes dents, so lumps alone suggest that the scan is inside out.
struct Relief {
  std::vector<SampleIds> dents;
  double dents_mm2 = 0;
  double lumps_mm2 = 0;
  Vec3 highest;  ///< The top of the largest lump.
  double height = 0;

  bool is_dented() const;
  bool is_lumpy() const;
};

Relief relief_of(const Segmentation& scan);

}  // namespace arcmend
