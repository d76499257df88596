#include "geometry/mesh/height_field_mesh.h"

namespace arcmend {

void add_height_field(Mesh& mesh, const HeightField& heights, const Frame& frame) {
  const Grid& grid = heights.grid();
  Field<std::uint32_t> numbers(grid);
  for (std::size_t k = 0; k < heights.size(); ++k) {
    numbers[k] = static_cast<std::uint32_t>(mesh.vertices.size());
    if (is_metal(heights[k])) mesh.vertices.push_back(frame.to_parent(at_height(grid.centre(k), heights[k])));
  }
  const auto add = [&](Cell a, Cell b, Cell c) {
    if (is_metal(heights.value_or(a, no_metal) + heights.value_or(b, no_metal) +
                 heights.value_or(c, no_metal)))
      mesh.triangles.push_back({numbers[a], numbers[b], numbers[c]});
  };
  grid.for_each([&](Cell c) {
    add(c, c + Cell{1, 0}, c + Cell{1, 1});
    add(c, c + Cell{1, 1}, c + Cell{0, 1});
  });
}

}  // namespace arcmend
