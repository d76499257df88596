#include "ui/shown_part.h"

#include "geometry/thinning.h"
#include "ui/face_cover.h"

namespace arcmend {
namespace {

constexpr std::size_t most_triangles = 120'000;

}  // namespace

ShownPart::ShownPart(const ScannedPart& part)
    : mesh(thinned(part.mesh, most_triangles)), groups(triangles_by_face(mesh, part.survey)) {}

}  // namespace arcmend
