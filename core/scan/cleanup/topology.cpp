#include "scan/cleanup/topology.h"

#include <numeric>

#include "base/numbers.h"
#include "base/random.h"

namespace arcmend {
namespace {

/// Enough for a median to within a few per cent.
constexpr std::size_t sampled_triangles = 2000;

constexpr std::uint32_t unnumbered = UINT32_MAX;

}  // namespace

Stars::Stars(const Mesh& mesh) : starts_(mesh.vertices.size() + 1), triangles_(3 * mesh.triangles.size()) {
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t vertex : triangle) ++starts_[vertex];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t k = mesh.triangles.size(); k-- > 0;) {
    for (const std::uint32_t vertex : mesh.triangles[k])
      triangles_[--starts_[vertex]] = static_cast<std::uint32_t>(k);
  }
}

std::vector<std::uint32_t> ring_of(const Mesh& mesh, const Stars& stars, std::size_t vertex) {
  std::vector<std::uint32_t> ring;
  ring.reserve(2 * stars.of(vertex).size());
  for (const std::uint32_t k : stars.of(vertex)) {
    for (const std::uint32_t corner : corners_after(mesh.triangles[k], vertex)) ring.push_back(corner);
  }
  std::ranges::sort(ring);
  ring.erase(std::ranges::unique(ring).begin(), ring.end());
  return ring;
}

// In a closed fan, each neighbour is the first corner of one triangle and the second of the next.
bool is_on_border(const Mesh& mesh, const Stars& stars, std::size_t vertex) {
  std::uint64_t balance = 0;
  for (const std::uint32_t k : stars.of(vertex)) {
    const auto [first, second] = corners_after(mesh.triangles[k], vertex);
    balance += Random(first).next() - Random(second).next();
  }
  return balance != 0;
}

Pieces pieces_of(const Mesh& mesh) {
  std::vector<std::uint32_t> parents(mesh.vertices.size());
  std::iota(parents.begin(), parents.end(), 0U);
  const auto root_of = [&](std::uint32_t vertex) {
    while (parents[vertex] != vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  };
  for (const Triangle& triangle : mesh.triangles) {
    const std::array roots{root_of(triangle[0]), root_of(triangle[1]), root_of(triangle[2])};
    for (const std::uint32_t root : roots) parents[root] = std::ranges::min(roots);
  }
  Pieces pieces;
  pieces.of_triangle.reserve(mesh.triangles.size());
  std::vector<std::uint32_t> numbers(parents.size(), unnumbered);
  for (const Triangle& triangle : mesh.triangles) {
    std::uint32_t& number = numbers[root_of(triangle[0])];
    if (number == unnumbered) number = static_cast<std::uint32_t>(pieces.count++);
    pieces.of_triangle.push_back(number);
  }
  return pieces;
}

std::vector<Block> bounds_of(const Mesh& mesh, const Pieces& pieces) {
  std::vector<Block> bounds;
  for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
    const Vec3 corner = mesh.vertices[mesh.triangles[k][0]];
    if (pieces.of_triangle[k] == bounds.size()) bounds.push_back({corner, corner});
    Block& block = bounds[pieces.of_triangle[k]];
    for (const std::uint32_t vertex : mesh.triangles[k]) block = block.with(mesh.vertices[vertex]);
  }
  return bounds;
}

double usual_edge(const Mesh& mesh) {
  std::vector<double> lengths;
  for (std::size_t k = 0; k < mesh.triangles.size(); k += 1 + mesh.triangles.size() / sampled_triangles) {
    const Triangle& triangle = mesh.triangles[k];
    for (std::size_t n = 0; n < 3; ++n)
      lengths.push_back(distance(mesh.vertices[triangle[n]], mesh.vertices[triangle[(n + 1) % 3]]));
  }
  return lengths.empty() ? 0 : median_of(std::move(lengths));
}

std::vector<Vec3> drop_unused_vertices(Mesh& mesh) {
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), unnumbered);
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t vertex : triangle) numbers[vertex] = 0;
  }
  std::vector<Vec3> unused;
  std::uint32_t kept = 0;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (numbers[k] == unnumbered) {
      unused.push_back(mesh.vertices[k]);
    } else {
      mesh.vertices[kept] = mesh.vertices[k];
      numbers[k] = kept++;
    }
  }
  if (unused.empty()) return unused;
  mesh.vertices.resize(kept);
  for (Triangle& triangle : mesh.triangles) {
    for (std::uint32_t& vertex : triangle) vertex = numbers[vertex];
  }
  return unused;
}

void drop_triangles(Mesh& mesh, const std::vector<bool>& dropped) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < dropped.size(); ++k) {
    if (!dropped[k]) mesh.triangles[kept++] = mesh.triangles[k];
  }
  mesh.triangles.resize(kept);
  drop_unused_vertices(mesh);
}

}  // namespace arcmend
