#pragma once

#include "io/readers/cad.h"

namespace arcmend {

/// What the model in a 3MF file declares. Assimp ignores its unit, and skips objects that it cannot find.
struct ThreeMfSummary {
  std::optional<CadFault> fault;
  double unit_mm = 1;
  std::size_t triangles = 0;  ///< In all the items that are built.
};

/// Reads and checks the model of a 3MF file: its numbers, its references and its size.
ThreeMfSummary summary_of_3mf(const std::filesystem::path& path);

}  // namespace arcmend
