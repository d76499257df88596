#pragma once

#include "prepare/cracks.h"
#include "prepare/depths.h"
#include "prepare/preparation.h"

namespace arcmend {

/// The cut of one damage. Its fields are on one window of the face's grid.
struct Cavity {
  DamagePrepared cut;
  HeightField surface;    ///< Metal above it is removed.
  HeightField required;   ///< The missing metal and cracks that it is cut for; `no_metal` elsewhere.
  bool is_whole = false;  ///< It covers the whole damage.
  bool is_groove = false;
};

struct CavitySite {
  const Face& face;
  const Depths& depths;
  const Damage& damage;
  std::vector<Crack> cracks;
  CutFigures figures;
  TorchNeeds torch;
  bool has_rough_walls = false;
};

/// How far beyond a damage its cut may reach, in the chart.
double cut_reach(const Face& face, const Damage& damage, std::span<const Crack> cracks,
                 const CutFigures& figures);

/// Whether `design_cavity` would cut the damage. It needs no `Depths`, and is much quicker.
bool needs_cut(const Face& face, const Damage& damage, const CutFigures& figures, const TorchNeeds& torch);

/// The smallest cavity for the damage that the figures allow. Nothing if there is no place to cut.
/// \pre The figures' mode is not `Off`.
std::optional<Cavity> design_cavity(const CavitySite& site, const Progress& progress);

/// Calls `visit(index in the window, cell of the grid)` for each cell that both have.
template <class Visit>
void for_each_shared(const Grid& window, const Grid& grid, Visit visit) {
  const Cell shift = grid.cell_at(window.origin);
  window.for_each([&](Cell c) {
    if (grid.contains(c + shift)) visit(window.index(c), c + shift);
  });
}

}  // namespace arcmend
