#include "scan/cleanup/winding.h"

#include "geometry/mesh/neighbours.h"
#include "geometry/mesh/surfels.h"
#include "scan/cloud_surface.h"

namespace arcmend {
namespace {

/// One winding is the majority if it leads by this share of a patch's area: two thirds against one.
constexpr double least_lead = 1.0 / 3;
/// The side of smaller patches, as a share of the whole area, does not put the scan's side in doubt.
/// Empirical.
constexpr double least_assumed_share = 0.1;
/// How many points stand for the mesh when its side is chosen as for a cloud. Empirical.
constexpr std::size_t side_points = 20'000;

/// Indices of triangles.
using Faces = std::vector<std::uint32_t>;

void turn(Triangle& triangle) { std::swap(triangle[1], triangle[2]); }

bool runs_from(const Triangle& triangle, std::uint32_t from, std::uint32_t to) {
  return corners_after(triangle, from)[0] == to;
}

/// Keeps the first of each set of triangles with the same corners. Returns, for each one that is kept,
/// whether it was there both ways round. In a closed mesh, such a pair is where two bodies touch, and stays.
std::vector<bool> drop_doubles(Mesh& mesh, std::vector<Problem>& problems) {
  std::vector<std::pair<Triangle, std::uint32_t>> sorted(mesh.triangles.size());
  for (std::uint32_t k = 0; k < sorted.size(); ++k) {
    sorted[k] = {mesh.triangles[k], k};
    std::ranges::sort(sorted[k].first);
  }
  std::ranges::sort(sorted);
  const bool is_closed = enclosed_volume(mesh) != 0;
  std::vector<bool> dropped(sorted.size());
  std::vector<bool> opposed(sorted.size());
  for (std::size_t k = 1, first = 0; k < sorted.size(); ++k) {
    const auto& [corners, copy] = sorted[k];
    if (corners != sorted[first].first) {
      first = k;
      continue;
    }
    const std::uint32_t original = sorted[first].second;
    const bool is_opposed = runs_from(mesh.triangles[copy], corners[0], corners[1]) !=
                            runs_from(mesh.triangles[original], corners[0], corners[1]);
    if (is_opposed && is_closed) continue;
    dropped[copy] = true;
    if (is_opposed) opposed[original] = true;
  }
  std::vector<bool> two_sided;
  Vec3 place;
  for (std::size_t k = 0; k < dropped.size(); ++k) {
    if (dropped[k]) {
      place = middle_of(mesh, mesh.triangles[k]);
    } else {
      two_sided.push_back(opposed[k]);
    }
  }
  if (two_sided.size() < dropped.size())
    problems.push_back({ProblemCode::DoubledFaces, {as_figure(dropped.size() - two_sided.size())}, place});
  drop_triangles(mesh, dropped);
  return two_sided;
}

/// The other triangle on an edge of `face`, if there is exactly one.
std::optional<std::uint32_t> across(const Mesh& mesh, const Stars& stars, std::uint32_t face,
                                    std::uint32_t from, std::uint32_t to) {
  if (stars.of(to).size() < stars.of(from).size()) std::swap(from, to);
  std::optional<std::uint32_t> found;
  for (const std::uint32_t k : stars.of(from)) {
    if (k == face || std::ranges::count(mesh.triangles[k], to) == 0) continue;
    if (found) return std::nullopt;
    found = k;
  }
  return found;
}

enum class Visit : std::uint8_t { None, Kept, Turned };

/// Winds all that can be reached from `first` as it is wound, and returns that patch.
Faces spread_winding(Mesh& mesh, const Stars& stars, std::uint32_t first, std::vector<Visit>& visits) {
  Faces patch{first};
  visits[first] = Visit::Kept;
  for (std::size_t next = 0; next < patch.size(); ++next) {
    const Triangle triangle = mesh.triangles[patch[next]];
    for (std::size_t n = 0; n < 3; ++n) {
      const std::uint32_t from = triangle[n];
      const std::uint32_t to = triangle[(n + 1) % 3];
      const std::optional<std::uint32_t> other = across(mesh, stars, patch[next], from, to);
      if (!other || visits[*other] != Visit::None) continue;
      const bool clashes = runs_from(mesh.triangles[*other], from, to);
      if (clashes) turn(mesh.triangles[*other]);
      visits[*other] = clashes ? Visit::Turned : Visit::Kept;
      patch.push_back(*other);
    }
  }
  return patch;
}

/// Returns the patches that have no majority. Each is wound consistently, but either way round.
std::vector<Faces> wind_by_majority(Mesh& mesh, const std::vector<bool>& two_sided,
                                    const Progress& progress) {
  const Stars stars(mesh);
  std::vector<Visit> visits(mesh.triangles.size(), Visit::None);
  std::vector<Faces> undecided;
  for (std::uint32_t first = 0; first < visits.size(); ++first) {
    if (visits[first] != Visit::None) continue;
    progress.check();
    Faces patch = spread_winding(mesh, stars, first, visits);
    double lead = 0;
    double total = 0;
    for (const std::uint32_t k : patch) {
      const double area = norm(area_vector(mesh, mesh.triangles[k]));
      total += area;
      if (!two_sided[k]) lead += visits[k] == Visit::Kept ? area : -area;
    }
    if (lead < 0) {
      for (const std::uint32_t k : patch) turn(mesh.triangles[k]);
    }
    if (std::abs(lead) < least_lead * total) undecided.push_back(std::move(patch));
  }
  return undecided;
}

void face_as_a_cloud(Mesh& mesh, const std::vector<Faces>& patches, const Progress& progress) {
  Surfels guide;
  try {
    guide =
        surfels_of(surface_through(points_of(surfels_of(mesh, side_points)), progress.silent()), side_points);
  } catch (const InputError&) {
    return;  // The points form no surface, which the survey will report.
  }
  if (guide.size() < Neighbours::count) return;
  const std::vector<Vec3> points = points_of(guide);
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  for (const Faces& patch : patches) {
    double agreement = 0;
    for (std::size_t k = 0; k < patch.size(); k += 1 + patch.size() / side_points) {
      const Triangle& triangle = mesh.triangles[patch[k]];
      agreement +=
          dot(area_vector(mesh, triangle), guide[neighbours.nearest(middle_of(mesh, triangle))].normal);
    }
    if (agreement >= 0) continue;
    for (const std::uint32_t k : patch) turn(mesh.triangles[k]);
  }
}

}  // namespace

bool has_clashing_edges(const Mesh& mesh, const Stars& stars) {
  std::vector<std::size_t> reached_from(mesh.vertices.size(), mesh.vertices.size());
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    for (const std::uint32_t k : stars.of(vertex)) {
      if (std::exchange(reached_from[corners_after(mesh.triangles[k], vertex)[0]], vertex) == vertex)
        return true;
    }
  }
  return false;
}

Rewound mend_winding(Mesh& mesh, const Progress& progress) {
  Rewound result;
  const std::vector<bool> two_sided = drop_doubles(mesh, result.problems);
  const std::vector<Triangle> before = mesh.triangles;
  const std::vector<Faces> undecided = wind_by_majority(mesh, two_sided, progress);
  if (!undecided.empty()) {
    face_as_a_cloud(mesh, undecided, progress);
    double area = 0;
    for (const Faces& patch : undecided) {
      for (const std::uint32_t k : patch) area += norm(area_vector(mesh, mesh.triangles[k]));
    }
    result.side_is_assumed = area > least_assumed_share * area_of(mesh) && enclosed_volume(mesh) == 0;
  }
  std::size_t turned = 0;
  Vec3 place;
  for (std::size_t k = 0; k < before.size(); ++k) {
    if (two_sided[k] || mesh.triangles[k] == before[k]) continue;
    ++turned;
    place = middle_of(mesh, before[k]);
  }
  if (turned > 0) result.problems.push_back({ProblemCode::WindingMended, {as_figure(turned)}, place});
  return result;
}

}  // namespace arcmend
