#include "geometry/mesh/surfels.h"

#include <Eigen/Eigenvalues>

#include "base/parallel.h"
#include "base/random.h"
#include "geometry/mesh/neighbours.h"

namespace arcmend {
namespace {

/// A neighbourhood is flat if its least deviation is under this share of its middle one. Empirical.
constexpr double flat_ratio = 0.12;
/// Cosine. A normal is replaced only by a fitted normal that is at least this close to it. Empirical.
constexpr double least_agreement = 0.7;

}  // namespace

double area_of(const Mesh& mesh) {
  double area = 0;
  for (const Triangle& triangle : mesh.triangles) area += norm(area_vector(mesh, triangle));
  return area;
}

Surfels surfels_of(const Mesh& mesh, std::size_t count) {
  const double each = area_of(mesh) / static_cast<double>(count);
  Surfels surfels;
  surfels.reserve(count);
  Random random(1);
  double passed = 0;
  // The steps are jittered so that the points do not line up with the rows of a regular mesh.
  double next = random.uniform(0, each);
  for (const Triangle& t : mesh.triangles) {
    const Vec3 facet = area_vector(mesh, t);
    passed += norm(facet);
    while (next < passed) {
      const Vec3 on_side = mix(mesh.vertices[t[1]], mesh.vertices[t[2]], random.uniform(0, 1));
      surfels.push_back({mix(mesh.vertices[t[0]], on_side, std::sqrt(random.uniform(0, 1))), unit(facet)});
      next = (static_cast<double>(surfels.size()) + random.uniform(0, 1)) * each;
    }
  }
  return surfels;
}

Surfels steadied(Surfels surfels) {
  if (surfels.size() < Neighbours::count) return surfels;
  const std::vector<Vec3> points = points_of(surfels);
  const Neighbours neighbours(points, Neighbours::Distance::InSpace);
  parallel_for(points.size(), [&](std::size_t k) {
    const Spread spread = spread_of(neighbours.points_near(points[k]));
    const double agreement = dot(spread.frame.z, surfels[k].normal);
    if (spread.deviation.z < flat_ratio * spread.deviation.y && std::abs(agreement) > least_agreement)
      surfels[k].normal = std::copysign(1.0, agreement) * spread.frame.z;
  });
  return surfels;
}

std::vector<Vec3> points_of(const Surfels& surfels) {
  std::vector<Vec3> points(surfels.size());
  std::ranges::transform(surfels, points.begin(), &Surfel::at);
  return points;
}

Vec3 centre_of(std::span<const Vec3> points) {
  Vec3 mean;
  for (const Vec3 p : points) mean = mean + (1 / static_cast<double>(points.size())) * p;
  return mean;
}

Spread spread_of(std::span<const Vec3> points) {
  const Vec3 mean = centre_of(points);
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Vec3 p : points) {
    const Eigen::Vector3d d(p.x - mean.x, p.y - mean.y, p.z - mean.z);
    scatter += d * d.transpose();
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  const Eigen::Matrix3d axes = solver.computeDirect(scatter).eigenvectors();
  const auto deviation = [&](int k) {
    return std::sqrt(std::max(0.0, solver.eigenvalues()[k]) / static_cast<double>(points.size()));
  };
  return {Frame::facing(mean, {axes(0, 0), axes(1, 0), axes(2, 0)}, {axes(0, 2), axes(1, 2), axes(2, 2)}),
          {deviation(2), deviation(1), deviation(0)}};
}

}  // namespace arcmend
