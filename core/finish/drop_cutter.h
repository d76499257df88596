#pragma once

#include "finish/cutter.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

/// Lowers a cutter along Z on to a mesh until it touches a vertex, an edge or a face. It keeps its own copy
/// of the triangles.
class DropCutter {
 public:
  DropCutter(const Mesh& mesh, Cutter cutter);

  const Cutter& cutter() const { return cutter_; }

  /// The height of the cutter's tip when it rests over `place`, but at least `floor`.
  double tip_at(Vec2 place, double floor) const;

 private:
  using Facet = std::array<Vec3, 3>;

  /// A leaf has `second_half` 0. Any other node is followed directly by its first child.
  struct Node {
    Box box;
    double top = -infinity;
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    std::uint32_t second_half = 0;
  };

  void add_node(std::uint32_t first, std::uint32_t end);
  double highest_tip(const Node& node, Vec2 place) const;
  void lower_on(std::uint32_t node, Vec2 place, double& tip) const;

  Cutter cutter_;
  std::vector<Facet> facets_;
  std::vector<Node> nodes_;
};

}  // namespace arcmend
