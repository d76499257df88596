#include "ui/shown_part.h"

#include "geometry/thinning.h"
#include "ui/face_cover.h"

namespace arcmend {
namespace {

// A scan that must be thinned is of a large repair, whose paths need time to draw too.
constexpr std::size_t most_triangles = 100'000;
constexpr std::size_t thinned_triangles = 45'000;

}  // namespace

ShownPart::ShownPart(const ScannedPart& part)
    : mesh(part.mesh.triangles.size() > most_triangles ? thinned(part.mesh, thinned_triangles) : part.mesh),
      groups(triangles_by_face(mesh, part.survey)) {}

}  // namespace arcmend
