#pragma once

#include "io/readers/cad.h"

namespace arcmend {

/// What came of reading a file in arcmend-cad.
struct CadOutcome {
  std::optional<CadFault> fault;  ///< If it is set, there is no mesh.
  Mesh mesh;                      ///< In millimetres.
  LostFaces lost;
};

}  // namespace arcmend
