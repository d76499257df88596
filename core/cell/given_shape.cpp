#include "cell/given_shape.h"

#include <map>

#include "base/range.h"
#include "geometry/rotation.h"
#include "io/scan_file.h"
#include "platform/files.h"
#include "platform/paths.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;

/// mm. A shape outside this range of sizes was saved in another unit.
constexpr Range credible_size{5, 30'000};
constexpr std::size_t most_kept_files = 64;

std::shared_ptr<const RigidSolid> read_solid(const fs::path& file) {
  Scan scan = read_scan(file);
  const auto refusal = [&](const Phrase& why) {
    return InputError(ProblemCode::ShapeUnusable, {file.string(), why});
  };
  if (scan.mesh.triangles.empty()) throw refusal(phrase("it has no triangles"));
  if (scan.mesh.triangles.size() > most_cell_triangles)
    throw refusal(phrase("it has more than {0} triangles", most_cell_triangles));
  for (Vec3& vertex : scan.mesh.vertices) vertex = scan.unit_mm.value_or(1) * vertex;
  if (const double size = norm(extent_of(scan.mesh)); !credible_size.holds(size))
    throw refusal(phrase("it is {0} mm across, so its unit seems wrong", size));
  return std::make_shared<const RigidSolid>(std::move(scan.mesh));
}

/// The cell is built again for every plan, and a STEP file takes a second to read.
std::shared_ptr<const RigidSolid> kept_solid(const fs::path& file) {
  using Key = std::pair<fs::path, FileStamp>;
  static std::mutex mutex;
  static std::map<Key, std::shared_ptr<const RigidSolid>> kept;
  const Key key{absolute_path(file), stamp_of(file)};
  const std::scoped_lock lock(mutex);
  if (kept.size() > most_kept_files) kept.clear();
  if (!kept.contains(key)) kept.emplace(key, read_solid(file));
  return kept.at(key);
}

}  // namespace

GivenShape GivenShape::shifted(Vec3 shift) const {
  return {kind, first + shift, kind == Kind::File ? second : second + shift, diameter, file};
}

Piece piece_from(Body body, const GivenShape& shape) {
  if (shape.kind == GivenShape::Kind::Box) return piece_of(body, Block::between(shape.first, shape.second));
  if (shape.kind == GivenShape::Kind::Cylinder)
    return piece_of(body, Rod{shape.first, shape.second, shape.diameter / 2});
  return {.body = body,
          .solid = kept_solid(shape.file),
          .place = frame_from_angles(shape.first, shape.second),
          .name = shape.file.filename().string()};
}

}  // namespace arcmend
