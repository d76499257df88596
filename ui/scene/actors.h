#pragma once

#include <QColor>

#include "geometry/frame.h"

class vtkActor;
class vtkRenderer;

// The lighting that the 3D views share, and the placement of their actors.
namespace arcmend {

/// Sets the background and the lights.
void set_stage(vtkRenderer& renderer);
void add_actor(vtkRenderer& renderer, vtkActor* actor, QColor colour, double ambient);
/// The point that a pixel shows at a depth from 0 to 1.
Vec3 world_at(vtkRenderer& renderer, Vec2 pixel, double depth);

void place(vtkActor& actor, const Frame& frame);

}  // namespace arcmend
