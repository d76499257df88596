#include "prepare/mesh/mesh_cut.h"

#include <unordered_map>
#include <utility>

#include "prepare/mesh/cavity_floor.h"
#include "prepare/mesh/refinement.h"

namespace arcmend {
namespace {

constexpr int crossing_halvings = 14;
/// mm. A crossing stays this far from a vertex, so that the two are still apart in an STL file.
constexpr double least_gap = 0.002;

/// Drops what the surface removes, and divides the triangles that it crosses.
class MeshClipper {
 public:
  MeshClipper(Mesh& mesh, const CutSurface& surface)
      : mesh_(mesh), surface_(surface), is_removed_(mesh.vertices.size()) {
    for (std::size_t k = 0; k < is_removed_.size(); ++k) is_removed_[k] = surface.removes(mesh.vertices[k]);
  }

  /// Returns the new open edges, directed as in the triangles that would close them.
  std::vector<Edge> clip() && {
    for (const Triangle& t : std::exchange(mesh_.triangles, {})) add(t);
    return std::move(rim_);
  }

 private:
  void add(Triangle t) {
    const auto count = std::ranges::count_if(t, [&](std::uint32_t k) { return is_removed_[k]; });
    if (count == 0) mesh_.triangles.push_back(t);
    if (count == 0 || count == 3) return;
    std::ranges::rotate(
        t, std::ranges::find_if(t, [&](std::uint32_t k) { return is_removed_[k] == (count == 1); }));
    const auto [lone, next, last] = t;
    const std::uint32_t out = crossing(lone, next);
    const std::uint32_t back = crossing(lone, last);
    if (count == 1) {
      mesh_.triangles.insert(mesh_.triangles.end(), {{out, next, last}, {out, last, back}});
      rim_.push_back({out, back});
    } else {
      mesh_.triangles.push_back({lone, out, back});
      rim_.push_back({back, out});
    }
  }

  std::uint32_t crossing(std::uint32_t a, std::uint32_t b) {
    const auto [entry, is_new] = crossings_.try_emplace(edge_key(a, b), mesh_.vertices.size());
    if (!is_new) return entry->second;
    const Vec3 kept = mesh_.vertices[is_removed_[a] ? b : a];
    const Vec3 removed = mesh_.vertices[is_removed_[a] ? a : b];
    double low = 0;
    double high = 1;
    for (int k = 0; k < crossing_halvings; ++k) {
      const double middle = (low + high) / 2;
      (surface_.removes(mix(kept, removed, middle)) ? high : low) = middle;
    }
    const double margin = std::min(0.4, least_gap / distance(kept, removed));
    mesh_.vertices.push_back(mix(kept, removed, std::clamp(low, margin, 1 - margin)));
    return entry->second;
  }

  Mesh& mesh_;
  const CutSurface& surface_;
  std::vector<bool> is_removed_;
  std::unordered_map<std::uint64_t, std::uint32_t> crossings_;
  std::vector<Edge> rim_;
};

Mesh without_unused_vertices(Mesh mesh) {
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), UINT32_MAX);
  std::vector<Vec3> used;
  for (Triangle& t : mesh.triangles) {
    for (std::uint32_t& k : t) {
      if (numbers[k] == UINT32_MAX) {
        numbers[k] = static_cast<std::uint32_t>(used.size());
        used.push_back(mesh.vertices[k]);
      }
      k = numbers[k];
    }
  }
  mesh.vertices = std::move(used);
  return mesh;
}

}  // namespace

Mesh cut_by(Mesh mesh, const CutSurface& surface) {
  mesh = refined_along(std::move(mesh), surface);
  const std::vector<Edge> rim = MeshClipper(mesh, surface).clip();
  add_cavity_floor(mesh, rim, surface);
  return without_unused_vertices(std::move(mesh));
}

}  // namespace arcmend
