#include "geometry/mesh/mesh.h"

#include <algorithm>
#include <bit>

#include "base/random.h"
#include "base/range.h"
#include "geometry/frame.h"
#include "geometry/planar/polyline.h"

namespace arcmend {
namespace {

/// Share of the area. In a closed mesh, the area vectors sum to less than this, which allows for small gaps.
/// Empirical.
constexpr double greatest_opening = 5e-3;
/// Share of the volume. In a closed mesh, the volumes along the three axes agree within this. Empirical.
constexpr double greatest_unevenness = 0.1;
/// Triangles whose memory is prefetched together. Empirical.
constexpr std::size_t prefetch_batch = 64;

constexpr std::uint32_t vacant = UINT32_MAX;

struct Corner {
  std::uint32_t vertex;
  Vec2 at;
};

std::vector<Corner> flattened(const Mesh& mesh, std::span<const std::uint32_t> corners) {
  Vec3 normal;
  for (std::size_t k = 2; k < corners.size(); ++k) {
    normal = normal + area_vector(mesh, {corners[0], corners[k - 1], corners[k]});
  }
  const Frame plane = Frame::facing(mesh.vertices[corners[0]], normal);
  std::vector<Corner> flat;
  flat.reserve(corners.size());
  for (const std::uint32_t vertex : corners)
    flat.push_back({vertex, plane.to_local(mesh.vertices[vertex]).xy()});
  return flat;
}

bool is_ear(const std::vector<Corner>& ring, std::size_t k) {
  const Vec2 a = ring[(k + ring.size() - 1) % ring.size()].at;
  const Vec2 b = ring[k].at;
  const Vec2 c = ring[(k + 1) % ring.size()].at;
  return cross(b - a, c - b) > 0 && std::ranges::none_of(ring, [&](const Corner& other) {
           const Vec2 p = other.at;
           return p != a && p != b && p != c && cross(b - a, p - a) >= 0 && cross(c - b, p - b) >= 0 &&
                  cross(a - c, p - c) >= 0;
         });
}

}  // namespace

Vec3 extent_of(const Mesh& mesh) {
  if (mesh.vertices.empty()) return {};
  Vec3 low = mesh.vertices.front();
  Vec3 high = low;
  for (const Vec3 p : mesh.vertices) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  return high - low;
}

Vec3 size_standing(const Mesh& mesh, Vec3 up) {
  const Frame frame = Frame::facing({}, up);
  std::vector<Vec2> plan;
  Range heights{infinity, -infinity};
  for (const Vec3 vertex : mesh.vertices) {
    const Vec3 p = frame.to_local(vertex);
    plan.push_back({p.x, p.y});
    heights = heights.with(p.z);
  }
  const Ring hull = convex_hull(std::move(plan));
  Vec2 best{infinity, infinity};
  for (std::size_t k = 0; k < hull.size(); ++k) {  // The smallest rectangle lies along one of these sides.
    const Vec2 along = unit(hull[(k + 1) % hull.size()] - hull[k]);
    Box box;
    for (const Vec2 p : hull) box.add(Vec2{dot(along, p), cross(along, p)});
    if (const Vec2 size = box.high - box.low; size.x * size.y < best.x * best.y) best = size;
  }
  return {std::max(best.x, best.y), std::min(best.x, best.y), heights.high - heights.low};
}

// By the divergence theorem, a closed surface gives the same volume along every axis, and its area vectors
// cancel. An open tube passes the second test, but not the first.
double enclosed_volume(const Mesh& mesh) {
  Vec3 opening;
  double area = 0;
  std::array<Vec3, 3> moments;
  for (const Triangle& t : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, t);
    const Vec3 middle =
        (1.0 / 3) * (mesh.vertices[t[0]] + mesh.vertices[t[1]] + mesh.vertices[t[2]]) - mesh.vertices[0];
    opening = opening + facet;
    area += norm(facet);
    moments = {moments[0] + middle.x * facet, moments[1] + middle.y * facet, moments[2] + middle.z * facet};
  }
  const double volume = (moments[0].x + moments[1].y + moments[2].z) / 3;
  const double unevenness = distance(moments[0], Vec3{volume, 0, 0}) +
                            distance(moments[1], Vec3{0, volume, 0}) +
                            distance(moments[2], Vec3{0, 0, volume});
  return norm(opening) < greatest_opening * area && unevenness < greatest_unevenness * std::abs(volume)
             ? volume
             : 0;
}

Mesh inside_out(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  return mesh;
}

// Möller and Trumbore, 1997.
std::optional<Vec3> first_hit(const Mesh& mesh, Vec3 from, Vec3 direction) {
  double nearest = infinity;
  for (const Triangle& t : mesh.triangles) {
    const Vec3 ab = mesh.vertices[t[1]] - mesh.vertices[t[0]];
    const Vec3 ac = mesh.vertices[t[2]] - mesh.vertices[t[0]];
    const Vec3 offset = from - mesh.vertices[t[0]];
    const double scale = 1 / dot(ab, cross(direction, ac));
    const double s = scale * dot(offset, cross(direction, ac));
    const double r = scale * dot(direction, cross(offset, ab));
    const double way = scale * dot(ac, cross(offset, ab));
    if (s >= 0 && r >= 0 && s + r <= 1 && way >= 0) nearest = std::min(nearest, way);
  }
  return nearest < infinity ? std::optional(from + nearest * direction) : std::nullopt;
}

void add_polygon(Mesh& mesh, std::span<const std::uint32_t> corners) {
  if (corners.size() == 3) mesh.triangles.push_back({corners[0], corners[1], corners[2]});
  if (corners.size() <= 3) return;
  std::vector<Corner> ring = flattened(mesh, corners);
  while (ring.size() >= 3) {
    std::size_t k = 0;
    while (k + 1 < ring.size() && !is_ear(ring, k)) ++k;  // A degenerate ring has no ear; any corner will do.
    mesh.triangles.push_back({ring[(k + ring.size() - 1) % ring.size()].vertex, ring[k].vertex,
                              ring[(k + 1) % ring.size()].vertex});
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(k));
  }
}

MeshBuilder::MeshBuilder(std::size_t expected_triangles)
    : slots_(std::bit_ceil(expected_triangles + 64), vacant) {
  mesh_.triangles.reserve(expected_triangles);
  mesh_.vertices.reserve(expected_triangles / 2 + expected_triangles / 16);
}

void MeshBuilder::add(const std::array<Vec3, 3>& corners) {
  for (const Vec3 corner : corners) __builtin_prefetch(&slots_[home_of(corner)]);
  pending_.push_back(corners);
  if (pending_.size() == prefetch_batch) take_pending();
}

// The hash table of a big scan is far larger than the CPU cache, so memory is prefetched a batch at a time.
void MeshBuilder::take_pending() {
  for (const auto& corners : pending_) {
    for (const Vec3 corner : corners) {
      if (const std::uint32_t index = slots_[home_of(corner)]; index != vacant)
        __builtin_prefetch(&mesh_.vertices[index]);
    }
  }
  for (const auto& [a, b, c] : pending_) mesh_.triangles.push_back({index_of(a), index_of(b), index_of(c)});
  pending_.clear();
}

Mesh MeshBuilder::finish() && {
  take_pending();
  return std::move(mesh_);
}

std::size_t MeshBuilder::home_of(Vec3 vertex) const {
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x + 0.0); };  // -0 becomes 0.
  return Random(bits(vertex.x) ^ std::rotr(bits(vertex.y), 21) ^ std::rotr(bits(vertex.z), 42)).next() &
         (slots_.size() - 1);
}

std::size_t MeshBuilder::slot_of(Vec3 vertex) const {
  const std::size_t last = slots_.size() - 1;
  std::size_t slot = home_of(vertex);
  while (slots_[slot] != vacant && mesh_.vertices[slots_[slot]] != vertex) slot = (slot + 1) & last;
  return slot;
}

std::uint32_t MeshBuilder::index_of(Vec3 vertex) {
  if (4 * mesh_.vertices.size() > 3 * slots_.size()) grow();
  std::uint32_t& index = slots_[slot_of(vertex)];
  if (index == vacant) {
    index = static_cast<std::uint32_t>(mesh_.vertices.size());
    mesh_.vertices.push_back(vertex);
  }
  return index;
}

void MeshBuilder::grow() {
  slots_.assign(2 * slots_.size(), vacant);
  for (std::uint32_t k = 0; k < mesh_.vertices.size(); ++k) slots_[slot_of(mesh_.vertices[k])] = k;
}

}  // namespace arcmend
