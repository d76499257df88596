#pragma once

#include "base/problem.h"
#include "proof/missing_metal.h"
#include "proof/stations.h"

namespace arcmend {

/// What one welded damage lacks, and what it gets. It refers to the arguments of `balances_of`.
struct Balance {
  const Claim* claim = nullptr;
  std::vector<const MissingPoint*> missing;
  std::vector<const TipStation*> stations;
  double missing_mm3 = 0;
  double laid_mm3 = 0;
  double bead_height = 0;  ///< The greatest.
};

/// One for each claim that is welded and has points.
std::vector<Balance> balances_of(std::span<const Claim> claims, std::span<const MissingPoint> missing,
                                 std::span<const TipStation> stations);

/// A failure for each damage with missing metal that no bead comes near. If there is none, one failure if all
/// the beads together hold too little metal.
std::vector<Problem> shortfalls(std::span<const Balance> balances, std::span<const TipStation> stations);

/// A failure for each damage that ends far above the reference surface, or gets far more metal than it lacks.
std::vector<Problem> excesses(std::span<const Balance> balances, const TriangleSearch& reference);

}  // namespace arcmend
