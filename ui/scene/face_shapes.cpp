#include "ui/scene/face_shapes.h"

#include <unordered_map>

#include "ui/model/face_cover.h"
#include "ui/scene/shapes.h"

namespace arcmend {

void show_worn(const Face& face, const Mesh& scan, std::vector<Triangle> triangles, const Frame& view,
               vtkActor& actor) {
  const Grid grid = picture_grid(face.worn.grid());
  const double period = face.worn.grid().period();
  SurfaceMesh surface;
  // A vertex is duplicated if a triangle across the seam also uses it.
  std::array<std::unordered_map<std::uint32_t, std::uint32_t>, 2> numbers;
  std::uint32_t count = 0;
  for (Triangle& triangle : triangles) {
    std::array<Vec2, 3> places;
    std::ranges::transform(triangle, places.begin(),
                           [&](std::uint32_t k) { return face.chart->to_chart(scan.vertices[k]).xy(); });
    const double furthest = std::ranges::max(places, {}, &Vec2::y).y;
    for (std::size_t k = 0; k < 3; ++k) {
      const bool past_seam = period > 0 && places[k].y < furthest - period / 2;
      const auto [entry, is_new] = numbers[past_seam ? 1 : 0].try_emplace(triangle[k], count);
      if (is_new) {
        surface.add_vertex(view.to_local(scan.vertices[triangle[k]]), grid,
                           places[k] + Vec2{0, past_seam ? period : 0});
        ++count;
      }
      triangle[k] = entry->second;
    }
  }
  surface.show(triangles, actor);
}

void show_welded(const Face& face, const HeightField& surface, const Frame& view, vtkActor& actor) {
  const Grid picture = picture_grid(surface.grid());
  constexpr double most_cells = 120'000;
  const int stride = ceil_to_int(std::sqrt(static_cast<double>(surface.size()) / most_cells));
  const Grid grid{picture.origin, stride * picture.cell, (picture.columns - 1) / stride + 1,
                  std::min(picture.rows - 1, surface.grid().rows + stride - 1) / stride + 1};
  const auto sampled = [&](const HeightField& field) {
    return make_field<float>(grid, [&](std::size_t k) { return field.value_or(grid.centre(k), no_metal); });
  };
  const HeightField worn = sampled(face.worn);
  const HeightField welded = sampled(surface);
  SurfaceMesh shape;
  std::vector<Triangle> triangles;
  grid.for_each([&](Cell c) {
    const Vec3 place = at_height(grid.centre(c), is_metal(welded[c]) ? welded[c] + 0.2 * (stride - 1) : 0);
    shape.add_vertex(view.to_local(face.chart->to_space(place)), picture, place.xy());
    const std::array<Cell, 4> corners{c, c + Cell{1, 0}, c + Cell{1, 1}, c + Cell{0, 1}};
    if (!std::ranges::all_of(corners, [&](Cell p) { return is_metal(welded.value_or(p, no_metal)); })) return;
    if (std::ranges::none_of(corners, [&](Cell p) { return welded[p] > worn[p]; })) return;
    const auto index = [&](int k) { return static_cast<std::uint32_t>(grid.index(corners[k])); };
    triangles.push_back({index(0), index(1), index(2)});
    triangles.push_back({index(0), index(2), index(3)});
  });
  shape.show(triangles, actor);
}

}  // namespace arcmend
