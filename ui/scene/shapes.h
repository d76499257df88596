#pragma once

#include <QImage>
#include <memory>

#include "geometry/frame.h"
#include "geometry/mesh/mesh.h"
#include "geometry/planar/field.h"
#include "geometry/solids.h"

class vtkActor;

// Converts ArcMend's geometry to VTK's, and gives it to actors.
namespace arcmend {

/// Collects the vertices of a mesh for an actor. To be textured with a grid's picture, each vertex needs its
/// place on that grid.
class SurfaceMesh {
 public:
  SurfaceMesh();
  ~SurfaceMesh();
  SurfaceMesh(const SurfaceMesh&) = delete;
  SurfaceMesh& operator=(const SurfaceMesh&) = delete;

  void add_vertex(Vec3 position);
  void add_vertex(Vec3 position, const Grid& grid, Vec2 place_on_grid);
  void show(const std::vector<Triangle>& triangles, vtkActor& actor) const;

 private:
  struct Arrays;
  std::unique_ptr<Arrays> arrays_;
};

/// Sets the picture as the actor's texture. Row 0 of the picture is row 0 of the grid.
void drape(const QImage& picture, vtkActor& actor);

using Lines = std::vector<std::vector<Vec3>>;

/// The same lines in the coordinates of `frame`.
Lines seen_from(const Frame& frame, Lines lines);

void show_lines(const Lines& lines, vtkActor& actor);
void show_tubes(const Lines& lines, double radius, vtkActor& actor);
void show_balls(const std::vector<Vec3>& centres, double radius, vtkActor& actor);

/// Shaded smoothly, but with its sharp edges kept.
void show_solid(const Mesh& mesh, vtkActor& actor);

}  // namespace arcmend
