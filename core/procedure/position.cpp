#include "procedure/position.h"

namespace arcmend {
namespace {

/// The greatest rotation of the surface about the travel in each position.
constexpr double flat_rotation = radians(30);
constexpr double fillet_rotation = radians(55);
constexpr double upright_rotation = radians(100);

}  // namespace

Names names(Position /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"PA", "PB", "PC", "PF", "PG", "PE"};
  return words;
}

Phrase word_for(Position position) {
  const std::array words{phrase("flat"),   phrase("sloping sideways"), phrase("horizontal"),
                         phrase("uphill"), phrase("downhill"),         phrase("overhead")};
  return words[static_cast<std::size_t>(position)];
}

Position position_of(Vec3 normal, Vec3 travel) {
  const Vec3 along = unit(travel - dot(travel, normal) * normal);
  const double slope = std::asin(std::clamp(along.z, -1.0, 1.0));
  // The direction square to the travel that points most nearly up. A vertical bead has none.
  const Vec3 top = Vec3{0, 0, 1} - along.z * along;
  const double rotation = norm(top) > 0.1 ? std::acos(std::clamp(dot(unit(top), normal), -1.0, 1.0)) : 0;
  if (rotation > upright_rotation) return Position::Overhead;
  if (std::abs(slope) > greatest_flat_slope) return slope > 0 ? Position::Uphill : Position::Downhill;
  if (rotation > fillet_rotation) return Position::Horizontal;
  return rotation > flat_rotation ? Position::Fillet : Position::Flat;
}

}  // namespace arcmend
