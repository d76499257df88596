#pragma once

#include <QImage>

#include "report/repair.h"
#include "ui/common/colours.h"
#include "ui/scene/plan_look.h"
#include "ui/scene/shapes.h"

namespace arcmend {

/// The visible beads, as shapes in the view's frame.
struct BeadDrawing {
  Mesh solid;
  std::vector<int> shades;  ///< For each vertex, its pixel of the palette.
  QImage palette;
  Lines earlier;
  Lines torches;
  Lines travel;
  std::vector<Vec3> starts;
  std::vector<Vec3> craters;
  std::vector<Vec3> tip;    ///< The torch's position, if only a part of the layer is shown.
  bool has_taught = false;  ///< A taught bead of another layer is drawn, since no later layer may cover it.
  std::optional<ColourScale> scale;
  std::vector<std::pair<QColor, std::string_view>> patterns;
};

/// Builds the shapes of the beads that `look` selects. `view` is the view's frame in the scan's.
BeadDrawing draw_beads(const Survey& survey, const Repair& repair, const PlanLook& look, const Frame& view);

}  // namespace arcmend
