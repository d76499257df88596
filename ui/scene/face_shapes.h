#pragma once

#include "damage/model/survey.h"

class vtkActor;

// A face's surfaces in the view's frame, ready for a picture from face_pictures.h.
namespace arcmend {

void show_worn(const Face& face, const Mesh& scan, std::vector<Triangle> triangles, const Frame& view,
               vtkActor& actor);

/// Only where `surface` stands above the worn one.
void show_welded(const Face& face, const HeightField& surface, const Frame& view, vtkActor& actor);

}  // namespace arcmend
