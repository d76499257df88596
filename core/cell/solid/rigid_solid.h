#pragma once

#include <memory>
#include <mutex>

#include "base/range.h"
#include "geometry/mesh/triangle_tree.h"

namespace arcmend {

class MeshGauge;

/// The shape of something in the cell, in its own frame. It is safe to use from several threads. A rod or a
/// block is full, and a mesh is only a surface.
class RigidSolid {
 public:
  explicit RigidSolid(const Rod& rod);
  explicit RigidSolid(const Block& block);
  /// \pre The mesh has triangles.
  explicit RigidSolid(Mesh mesh);
  ~RigidSolid();
  RigidSolid(const RigidSolid&) = delete;
  RigidSolid& operator=(const RigidSolid&) = delete;

  const Mesh& mesh() const { return mesh_; }
  const Block& box() const { return box_; }
  const Sphere& sphere() const { return sphere_; }

  /// The rod that holds the solid, which stands at `pose`, with `margin` to spare.
  Rod hull_at(const Frame& pose, double margin) const;
  bool is_rod() const { return form_ == Form::Rod; }

  /// False if the solid stays out of the sphere. It may be true for a sphere that is a little away.
  bool may_reach(const Sphere& sphere) const;

  /// Whether the surface lies all round the sphere, and does not touch it.
  bool encloses(const Sphere& sphere) const;

  /// Whether this solid, at `pose` in the other's frame, comes within `margin` of it. Round the rim of a rod,
  /// the margin is up to 1.4 times as wide. Only a rod takes a negative margin.
  bool is_within(const Frame& pose, const RigidSolid& other, double margin) const;
  /// A quick form of `is_within`. It may also be true for solids that are further apart.
  bool may_be_within(const Frame& pose, const RigidSolid& other, double margin) const;
  /// The same as `is_within`, for a mesh of any size.
  bool is_within(const Frame& pose, const TriangleTree& surface, double margin) const;

 private:
  enum class Form { Rod, Block, Mesh };

  /// The solid lies between two parallel planes.
  struct Slab {
    Vec3 normal;
    Range span;
  };

  RigidSolid(Mesh mesh, Form form);
  bool holds(Vec3 point) const;
  bool is_nested(const Frame& pose, const RigidSolid& other) const;
  bool hulls_meet(const Frame& pose, const RigidSolid& other, double margin) const;
  const MeshGauge& gauge() const;

  Form form_;
  Mesh mesh_;
  TriangleTree tree_;
  Block box_;
  Sphere sphere_;
  Rod hull_;
  std::vector<Slab> slabs_;            // Of a mesh, across its largest faces.
  mutable std::once_flag gauge_made_;  // Most solids never come near enough to another to need one.
  mutable std::unique_ptr<const MeshGauge> gauge_;
};

}  // namespace arcmend
