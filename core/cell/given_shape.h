#pragma once

#include <filesystem>

#include "cell/piece.h"

namespace arcmend {

/// The most triangles of one mesh in the cell, and of all the meshes of a URDF.
inline constexpr std::size_t most_cell_triangles = 500'000;

/// A shape that the user gives for a fixture, the torch or the tailstock.
struct GivenShape {
  enum class Kind { Box, Cylinder, File };

  Kind kind{};
  Vec3 first;   ///< A corner, an end, or where the file's origin lies.
  Vec3 second;  ///< The opposite corner, the other end, or the file's turns about X, Y and Z in degrees.
  double diameter = 0;
  std::filesystem::path file;
  bool operator==(const GivenShape&) const = default;

  GivenShape shifted(Vec3 shift) const;
};

/// Throws InputError if the shape's file cannot be read, or is no surface of a credible size.
Piece piece_from(Body body, const GivenShape& shape);

}  // namespace arcmend
