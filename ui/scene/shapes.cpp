#include "ui/scene/shapes.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkGlyph3D.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkPolyDataNormals.h>
#include <vtkSphereSource.h>
#include <vtkTexture.h>
#include <vtkTubeFilter.h>

namespace arcmend {
namespace {

void show_data(vtkPolyData* data, vtkActor& actor) {
  const vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(data);
  actor.SetMapper(mapper);
}

vtkSmartPointer<vtkPolyData> data_of(const Lines& lines) {
  const vtkNew<vtkPoints> points;
  const vtkNew<vtkCellArray> cells;
  for (const std::vector<Vec3>& line : lines) {
    if (line.empty()) continue;
    cells->InsertNextCell(static_cast<int>(line.size()));
    for (const Vec3 point : line) cells->InsertCellPoint(points->InsertNextPoint(point.x, point.y, point.z));
  }
  auto data = vtkSmartPointer<vtkPolyData>::New();
  data->SetPoints(points);
  data->SetLines(cells);
  return data;
}

}  // namespace

struct SurfaceMesh::Arrays {
  vtkNew<vtkPoints> points;
  vtkNew<vtkFloatArray> places;
};

SurfaceMesh::SurfaceMesh() : arrays_(std::make_unique<Arrays>()) {
  arrays_->places->SetNumberOfComponents(2);
}
SurfaceMesh::~SurfaceMesh() = default;

void SurfaceMesh::add_vertex(Vec3 position) {
  arrays_->points->InsertNextPoint(position.x, position.y, position.z);
}

void SurfaceMesh::add_vertex(Vec3 position, const Grid& grid, Vec2 place_on_grid) {
  const Vec2 cells = grid.in_cells(place_on_grid);
  add_vertex(position);
  arrays_->places->InsertNextTuple2((cells.x + 0.5) / grid.columns, (cells.y + 0.5) / grid.rows);
}

void SurfaceMesh::show(const std::vector<Triangle>& triangles, vtkActor& actor) const {
  const vtkNew<vtkCellArray> cells;
  cells->AllocateExact(std::ssize(triangles), 3 * std::ssize(triangles));
  for (const Triangle& t : triangles) cells->InsertNextCell({t[0], t[1], t[2]});
  const vtkNew<vtkPolyData> data;
  data->SetPoints(arrays_->points);
  data->SetPolys(cells);
  if (arrays_->places->GetNumberOfTuples() > 0) data->GetPointData()->SetTCoords(arrays_->places);
  show_data(data, actor);
}

void drape(const QImage& picture, vtkActor& actor) {
  const QImage rgb = picture.convertToFormat(QImage::Format_RGB888);
  const vtkNew<vtkImageData> image;
  image->SetDimensions(rgb.width(), rgb.height(), 1);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
  for (int y = 0; y < rgb.height(); ++y) {
    std::copy_n(rgb.constScanLine(y), 3 * rgb.width(),
                static_cast<unsigned char*>(image->GetScalarPointer(0, y, 0)));
  }
  const vtkNew<vtkTexture> texture;
  texture->SetInputData(image);
  texture->InterpolateOn();
  texture->RepeatOff();
  actor.SetTexture(texture);
}

Lines seen_from(const Frame& frame, Lines lines) {
  for (std::vector<Vec3>& line : lines) {
    for (Vec3& point : line) point = frame.to_local(point);
  }
  return lines;
}

void show_lines(const Lines& lines, vtkActor& actor) { show_data(data_of(lines), actor); }

void show_tubes(const Lines& lines, double radius, vtkActor& actor) {
  // One tube for each move: a single tube pinches at sharp turns.
  Lines moves;
  for (const std::vector<Vec3>& line : lines) {
    for (std::size_t k = 1; k < line.size(); ++k) moves.push_back({line[k - 1], line[k]});
  }
  const vtkNew<vtkTubeFilter> tubes;
  tubes->SetInputData(data_of(moves));
  tubes->SetRadius(radius);
  tubes->SetNumberOfSides(6);
  tubes->Update();
  show_data(tubes->GetOutput(), actor);
}

void show_balls(const std::vector<Vec3>& centres, double radius, vtkActor& actor) {
  const vtkNew<vtkSphereSource> ball;
  ball->SetRadius(radius);
  ball->SetThetaResolution(12);
  const vtkNew<vtkGlyph3D> balls;
  balls->SetInputData(data_of({centres}));
  balls->SetSourceConnection(ball->GetOutputPort());
  balls->Update();
  show_data(balls->GetOutput(), actor);
}

void show_solid(const Mesh& mesh, vtkActor& actor) {
  SurfaceMesh surface;
  for (const Vec3 vertex : mesh.vertices) surface.add_vertex(vertex);
  surface.show(mesh.triangles, actor);
  const vtkNew<vtkPolyDataNormals> normals;
  normals->SetInputData(actor.GetMapper()->GetInput());
  normals->SetFeatureAngle(35);
  normals->Update();
  show_data(normals->GetOutput(), actor);
}

}  // namespace arcmend
