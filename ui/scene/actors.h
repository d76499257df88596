#pragma once

#include <QColor>

#include "geometry/frame.h"
#include "geometry/solids.h"

class vtkActor;
class vtkRenderer;

// The lighting that the 3D views share, and the placement of their actors.
namespace arcmend {

/// Sets the background and the lights.
void set_stage(vtkRenderer& renderer);
void add_actor(vtkRenderer& renderer, vtkActor* actor, QColor colour, double ambient);
void place(vtkActor& actor, const Frame& frame);

/// Scales and places an actor made by `show_unit_rod`, so that it shows `rod`.
void place_rod(vtkActor& actor, const Rod& rod);

}  // namespace arcmend
