#pragma once

#include <QColor>

#include "geometry/frame.h"
#include "geometry/solids.h"

class vtkActor;
class vtkRenderer;

// The look that the 3D views share, and the placing of what they show.
namespace arcmend {

/// Backdrop and lights.
void set_stage(vtkRenderer& renderer);
void add_actor(vtkRenderer& renderer, vtkActor* actor, QColor colour, double ambient);
void place(vtkActor& actor, const Frame& frame);
/// For an actor of `show_unit_rod`.
void place_rod(vtkActor& actor, const Rod& rod);

}  // namespace arcmend
