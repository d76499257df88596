#pragma once

#include <memory>

#include "geometry/mesh/mesh.h"

namespace arcmend {

/// A mesh that is prepared for measuring its distance from others, with FCL.
class MeshGauge {
 public:
  /// \pre The mesh has triangles.
  explicit MeshGauge(const Mesh& mesh);
  ~MeshGauge();
  MeshGauge(const MeshGauge&) = delete;
  MeshGauge& operator=(const MeshGauge&) = delete;

  /// Whether the two surfaces come within `margin`, with this one at `pose` in the other's frame.
  bool is_within(const Frame& pose, const MeshGauge& other, double margin) const;

 private:
  struct Model;
  std::unique_ptr<Model> model_;
};

}  // namespace arcmend
