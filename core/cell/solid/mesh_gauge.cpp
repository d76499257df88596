#include "cell/solid/mesh_gauge.h"

// FCL needs it, and Eigen 5 no longer brings it in.
#include <cassert>

#include <fcl/geometry/bvh/BVH_model.h>
#include <fcl/narrowphase/distance.h>

namespace arcmend {
namespace {

/// mm. Surfaces that touch must count as within a margin of zero.
constexpr double least_margin = 1e-6;

fcl::Vector3d vector_of(Vec3 v) { return {v.x, v.y, v.z}; }

fcl::Transform3d transform_of(const Frame& frame) {
  fcl::Transform3d transform = fcl::Transform3d::Identity();
  transform.linear() << vector_of(frame.x), vector_of(frame.y), vector_of(frame.z);
  transform.translation() = vector_of(frame.origin);
  return transform;
}

}  // namespace

struct MeshGauge::Model {
  fcl::BVHModel<fcl::OBBRSSd> tree;
};

MeshGauge::MeshGauge(const Mesh& mesh) : model_(std::make_unique<Model>()) {
  std::vector<fcl::Vector3d> vertices(mesh.vertices.size());
  std::ranges::transform(mesh.vertices, vertices.begin(), vector_of);
  std::vector<fcl::Triangle> triangles;
  triangles.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) triangles.emplace_back(a, b, c);
  model_->tree.beginModel(static_cast<int>(triangles.size()), static_cast<int>(vertices.size()));
  model_->tree.addSubModel(vertices, triangles);
  model_->tree.endModel();
}

MeshGauge::~MeshGauge() = default;

bool MeshGauge::is_within(const Frame& pose, const MeshGauge& other, double margin) const {
  // A search that starts from the margin passes over everything that is farther.
  const double limit = std::max(margin, least_margin);
  fcl::DistanceResultd result(limit);
  fcl::distance(&model_->tree, transform_of(pose), &other.model_->tree, fcl::Transform3d::Identity(),
                fcl::DistanceRequestd(), result);
  return result.min_distance < limit;
}

}  // namespace arcmend
