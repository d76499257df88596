#pragma once

#include "job/part.h"

// Where a survey's faces lie on the scan, and on pictures of them.
namespace arcmend {

/// The damage at a point, and its depth there.
struct Spot {
  DamageId damage{};
  double depth = 0;
};

/// The damage at a point of the scan's surface; nothing on sound metal.
std::optional<Spot> spot_at(const Survey& survey, Vec3 point);

/// The wear that erasing has taken out of the damages. It is empty if nothing was erased.
Mask erased_wear_on(const Face& face, std::span<const Mark> marks, double threshold);

/// For each face, the scan's triangles that overlap its damage or its erased wear. One last group holds all
/// the others.
std::vector<std::vector<Triangle>> triangles_by_face(const Mesh& scan, const Survey& survey,
                                                     std::span<const Mark> marks);

/// The grid of a field's picture. A periodic grid is extended past its seam, for the triangles that cross it.
Grid picture_grid(const Grid& grid);

}  // namespace arcmend
