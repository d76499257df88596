#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "base/names.h"
#include "base/range.h"
#include "cell/piece.h"
#include "geometry/axis.h"

namespace arcmend {

inline constexpr std::size_t joint_count = 6;

using Joints = std::array<double, joint_count>;

/// A joint turns about `axis`; `link` then leads to the next joint, or to the flange.
struct Joint {
  std::string name;
  Vec3 axis;
  Range limits;
  double speed_rad_s = 0;
  Vec3 link;
  double radius = 0;  ///< The radius of the link's body.
  double zero = 0;    ///< What the controller shows in the posture that `axis` and `link` describe.
};

/// The maker of a controller, which decides the language of its programs.
enum class Make { Panasonic, Abb, Fanuc, Kuka, Yaskawa, Ur };

Names names(Make /*tag*/);

/// The make as its maker spells it.
std::string brand_of(Make make);

/// The maker's flange, which faces along Z, seen from ours.
Frame flange_turn_of(Make make);

/// A link that is driven by one of the six joints, such as a parallel bar.
struct Lever {
  Carrier parent{};
  Axis
      axis;  ///< In the parent's frame, which is also the lever's own in the posture that the file describes.
  std::size_t joint = 0;
  double ratio = 1;
};

/// How a robot that has no meshes is drawn and checked.
enum class Look { Bars, Industrial, Collaborative };

Names names(Look /*tag*/);

/// A six-axis arm. Its frame has z up from the base, and its flange faces along x.
struct Robot {
  std::string name;
  std::string csr_name;  ///< Empty unless it runs CSR programs.
  std::array<int, 3> colour{};
  std::array<Joint, joint_count> joints;
  std::optional<Make> make;
  Look look = Look::Bars;
  std::vector<Piece> pieces;  ///< From the meshes of a URDF; otherwise empty.
  std::vector<Lever> levers;

  /// Where the controller measures from. A Fanuc and a Yaskawa do so at the height of their second joint.
  Vec3 controller_origin() const {
    return {0, 0, make == Make::Fanuc || make == Make::Yaskawa ? joints[0].link.z : 0};
  }
};

/// The word for no robot, when only G-code is wanted.
inline constexpr std::string_view no_robot = "none";

/// A robot file that is compiled into the program: its key and its JSON text.
struct BuiltInRobot {
  std::string_view key;
  std::string_view text;
};

std::span<const BuiltInRobot> built_in_robots();

/// Whether the word is the key of a built-in robot or "none", and therefore not a file name.
bool is_robot_word(std::string_view word);

/// Reads a robot from JSON. Throws InputError, naming `source`, if it is not a usable robot file.
Robot parse_robot(std::string_view bytes, const std::string& source);

/// Loads a built-in robot, a robot file or a URDF. Returns nothing for "none". `make` is taken if the file
/// does not show its own. Throws InputError if there is no such robot, or its file cannot be used.
std::optional<Robot> load_robot(const std::string& key_or_file, std::optional<Make> make = std::nullopt);

}  // namespace arcmend
