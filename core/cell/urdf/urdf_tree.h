#pragma once

#include <filesystem>
#include <functional>

#include "base/range.h"
#include "cell/urdf/urdf_outline.h"
#include "geometry/mesh/mesh.h"

namespace arcmend {

enum class JointKind { Fixed, Revolute, Sliding };

/// A joint that follows another.
struct Mimic {
  std::string joint;
  double ratio = 1;
  double offset = 0;
};

/// A link, with the joint that carries it. Lengths are in mm.
struct UrdfLink {
  std::string name;
  std::size_t parent = 0;  ///< An earlier link. The root is its own.
  std::string joint;
  JointKind kind = JointKind::Fixed;
  Frame origin;  ///< In the parent's frame.
  Vec3 axis{1, 0, 0};
  std::optional<Range> limits;
  double speed_rad_s = 0;  ///< Zero if the file gives none.
  std::optional<Mimic> mimic;
  std::vector<Mesh> shapes;

  bool is_driven() const { return kind != JointKind::Fixed && !mimic; }
};

struct UrdfTree {
  std::string source;
  std::string name;
  std::vector<UrdfLink> links;

  /// The links of the driven joints, from the root on. Throws InputError unless they are revolute, lie in one
  /// chain, and number from `count.low` to `count.high`.
  std::vector<std::size_t> chain(Range count) const;

  /// Every link's frame, with the joints of the chain at these angles.
  std::vector<Frame> frames_at(std::span<const std::size_t> chain, std::span<const double> angles) const;

  /// The nearest link, this one or above it, whose joint moves; or else the root.
  std::size_t mover_of(std::size_t link) const;

  /// A link that is fixed to `mover`, and whose name is `word` or ends in _word.
  std::optional<std::size_t> fixed_to(std::size_t mover, std::string_view word) const;
};

/// Gives the mesh that a URDF names, in the file's own unit. It throws InputError if there is none.
using MeshFinder = std::function<Mesh(const std::string& name)>;

/// Throws InputError, naming `source`, if the text is no usable URDF.
UrdfTree parse_urdf(std::string_view bytes, const std::string& source, const MeshFinder& meshes);

/// Reads a URDF with its meshes, which are looked for in the folders round it.
UrdfTree load_urdf(const std::filesystem::path& file);

/// Whether the name is that of a URDF, or of a xacro file that stands for one.
bool is_urdf_name(const std::filesystem::path& file);

}  // namespace arcmend
