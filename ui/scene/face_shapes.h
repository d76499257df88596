#pragma once

#include "damage/model/survey.h"

class vtkActor;

// A face's surfaces in the view's frame, ready for a picture from face_pictures.h.
namespace arcmend {

/// Gives the actor these triangles of the scan, with texture coordinates on the face's grid.
void show_worn(const Face& face, const Mesh& scan, std::vector<Triangle> triangles, const Frame& view,
               vtkActor& actor);

/// Gives the actor the welded `surface`, only where that is above the worn one.
void show_welded(const Face& face, const HeightField& surface, const Frame& view, vtkActor& actor);

}  // namespace arcmend
