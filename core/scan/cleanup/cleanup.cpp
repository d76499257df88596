#include "scan/cleanup/cleanup.h"

#include "scan/cleanup/debris.h"
#include "scan/cleanup/far_strays.h"
#include "scan/cleanup/no_reading.h"
#include "scan/cleanup/profiles.h"
#include "scan/cleanup/roughness.h"
#include "scan/cleanup/spikes.h"
#include "scan/cleanup/winding.h"

namespace arcmend {
namespace {

void report(CleanScan& scan, std::optional<Problem> problem) {
  if (problem) scan.problems.push_back(std::move(*problem));
}

/// Slivers stay, for they join their neighbours. A mesh of nothing else stays too, or it would become a
/// cloud.
std::optional<Problem> drop_degenerate_faces(Mesh& mesh) {
  const auto is_degenerate = [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; };
  const auto first = std::ranges::find_if(mesh.triangles, is_degenerate);
  if (first == mesh.triangles.end() || std::ranges::all_of(mesh.triangles, is_degenerate))
    return std::nullopt;
  const Vec3 place = middle_of(mesh, *first);
  const std::size_t count = std::erase_if(mesh.triangles, is_degenerate);
  drop_unused_vertices(mesh);
  return Problem{ProblemCode::DegenerateFaces, {as_figure(count)}, place};
}

/// The mesh with its equal vertices merged.
Mesh welded(const Mesh& mesh) {
  MeshBuilder builder(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles)
    builder.add({mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]});
  return std::move(builder).finish();
}

/// The steps that need to know which triangles are neighbours.
void mend_surface(CleanScan& scan, const Progress& progress) {
  Mesh& mesh = scan.mesh;
  report(scan, drop_degenerate_faces(mesh));
  Stars stars(mesh);
  if (has_clashing_edges(mesh, stars)) {
    Rewound rewound = mend_winding(mesh, progress);
    append(scan.problems, std::move(rewound.problems));
    scan.side_is_assumed = rewound.side_is_assumed;
    stars = Stars(mesh);
  }
  progress.check();
  const double noise = roughness_of(mesh, stars);
  report(scan, flatten_spikes(mesh, stars, noise));
  report(scan, smooth_if_rough(mesh, stars, noise, progress));
}

void clean_mesh(CleanScan& scan, const Progress& progress) {
  if (const std::vector<Vec3> unused = drop_unused_vertices(scan.mesh); !unused.empty())
    scan.problems.push_back({ProblemCode::UnusedVertices, {as_figure(unused.size())}, unused[0]});
  append(scan.problems, drop_no_readings(scan.mesh));
  progress.check();
  if (pieces_of(scan.mesh).count < 2) {
    mend_surface(scan, progress);
    return;
  }
  // Some files repeat vertices along seams, or for each triangle. The merged mesh is kept only if it is
  // mended.
  CleanScan joined{welded(scan.mesh)};
  mend_surface(joined, progress);
  report(joined, drop_debris(joined.mesh, pieces_of(joined.mesh)));
  if (joined.problems.empty()) return;
  scan.mesh = std::move(joined.mesh);
  scan.side_is_assumed = joined.side_is_assumed;
  append(scan.problems, std::move(joined.problems));
}

void clean_cloud(CleanScan& scan, const Progress& progress) {
  append(scan.problems, drop_no_readings(scan.mesh));
  report(scan, drop_far_strays(scan.mesh.vertices));
  progress.check();
  report(scan, even_out_profiles(scan.mesh.vertices, progress));
}

}  // namespace

CleanScan cleaned(Mesh scan, const Progress& progress) {
  CleanScan clean{std::move(scan)};
  if (clean.mesh.triangles.empty()) {
    clean_cloud(clean, progress);
  } else {
    clean_mesh(clean, progress);
  }
  return clean;
}

}  // namespace arcmend
