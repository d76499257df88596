#pragma once

#include <memory>

#include "base/names.h"
#include "base/problem.h"
#include "cell/solid/rigid_solid.h"

namespace arcmend {

enum class Body {
  Wire,
  Nozzle,
  Neck,
  Holder,
  Wrist,
  Forearm,
  UpperArm,
  Base,
  Part,
  Weld,
  Table,
  Fixture,
  Positioner,
  Tailstock,
  Floor
};

Names names(Body /*tag*/);

/// What a piece moves with. A link's frame is that of its joint, the torch's is the tool frame, and the
/// part's is the scan's. The cradle and the faceplate share the robot's frame while the positioner is at
/// zero.
enum class Carrier {
  Room,
  Link1,
  Link2,
  Link3,
  Link4,
  Link5,
  Link6,
  Torch,
  Cradle,
  Faceplate,
  Part,
  FirstLever
};

inline constexpr std::size_t most_levers = 4;

constexpr Carrier link_carrier(std::size_t joint) { return static_cast<Carrier>(joint + 1); }
constexpr Carrier lever_carrier(std::size_t lever) {
  return static_cast<Carrier>(static_cast<std::size_t>(Carrier::FirstLever) + lever);
}

/// Where each carrier is at one instant, in the robot's frame.
class CellPose {
 public:
  Frame& operator[](Carrier carrier) { return frames_[static_cast<std::size_t>(carrier)]; }
  const Frame& operator[](Carrier carrier) const { return frames_[static_cast<std::size_t>(carrier)]; }

 private:
  std::array<Frame, static_cast<std::size_t>(lever_carrier(most_levers))> frames_;
};

/// The setting that changes when a piece is dragged.
struct Handle {
  enum class Kind { None, Part, Table, FixtureBox, FixtureShape };

  Kind kind = Kind::None;
  std::size_t index = 0;  ///< In the setting's list.
  bool operator==(const Handle&) const = default;
};

enum class Shade { Own, Dark };

/// A rigid piece of the robot, of the torch or of the things round them.
struct Piece {
  Body body{};
  std::shared_ptr<const RigidSolid> solid;
  Carrier carrier = Carrier::Room;
  Frame place;       ///< Of the solid, in its carrier's frame.
  std::string name;  ///< Tells it from others of its kind. It may be empty.
  Handle handle;
  Shade shade = Shade::Own;

  /// What messages call it.
  Phrase title() const;
};

/// `shape` is a rod, a block or a mesh.
template <class Shape>
Piece piece_of(Body body, Shape shape, Carrier carrier = Carrier::Room, Shade shade = Shade::Own) {
  return {.body = body,
          .solid = std::make_shared<const RigidSolid>(std::move(shape)),
          .carrier = carrier,
          .shade = shade};
}

/// The pieces, moved by `motion` within their carriers.
std::vector<Piece> moved_by(const Frame& motion, std::vector<Piece> pieces);

}  // namespace arcmend
