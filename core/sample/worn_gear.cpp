#include "sample/worn_gear.h"

#include "gear/gear_shape.h"
#include "sample/scanner.h"

namespace arcmend {

Mesh scan_of(const GearRecipe& recipe) {
  const SpurGear gear(recipe.gear);
  const double module = recipe.gear.module;
  const auto bump = [](double out_squared) { return std::clamp(1.4 * (1 - out_squared), 0.0, 1.0); };
  Mesh mesh = solid_of(recipe.gear, recipe.spacing);
  for (Vec3& vertex : mesh.vertices) {
    double radius = norm(vertex.xy());
    double angle = std::fmod(std::atan2(vertex.y, vertex.x) + 2 * pi, 2 * pi);
    const int half = floor_to_int(2 * angle / gear.pitch_angle());
    const double across = square((vertex.z / recipe.gear.width - 0.5) / 0.36);
    // Rotating an involute about the gear's axis offsets it along its own normal.
    if (half == 2 * (recipe.worn_tooth - 1))
      angle +=
          recipe.wear *
          bump(across + square((radius - gear.reference_diameter() / 2 - 0.25 * module) / (0.55 * module))) /
          (gear.base_diameter() / 2);
    if (half / 2 == recipe.broken_tooth - 1)
      radius = std::min(radius, gear.tip_diameter() / 2 - recipe.tip_loss * bump(across));
    vertex = at_height(radius * heading(angle), vertex.z);
  }
  return as_scanned(std::move(mesh), recipe.noise, recipe.pose, recipe.seed);
}

}  // namespace arcmend
