#pragma once

#include <string>
#include <vector>

#include "base/language.h"

// URDFs of made-up machines. Their shapes are boxes and cylinders, but for one mesh.
namespace arcmend {

struct UrdfJoint {
  const char* xyz;
  const char* rpy;
  const char* axis;
  const char* shape;  ///< The origin and geometry of the link that follows.
};

inline std::string urdf_of(const std::string& name, const std::vector<UrdfJoint>& joints,
                           const std::string& tool, const std::string& base) {
  std::string text = "<?xml version=\"1.0\"?>\n<robot name=\"" + name +
                     "\">\n<link name=\"link_0\"><collision>" + base + "</collision></link>\n";
  for (std::size_t k = 1; k <= joints.size(); ++k) {
    const UrdfJoint& joint = joints[k - 1];
    const std::string number = std::to_string(k);
    text += filled(
        "<link name=\"link_{0}\"><collision>{5}</collision></link>\n"
        "<joint name=\"joint_{0}\" type=\"revolute\"><parent link=\"link_{1}\"/><child link=\"link_{0}\"/>\n"
        "<origin xyz=\"{2}\" rpy=\"{3}\"/><axis xyz=\"{4}\"/><limit lower=\"-3.3\" upper=\"3.3\" "
        "effort=\"0\" velocity=\"3\"/></joint>\n",
        {number, std::to_string(k - 1), joint.xyz, joint.rpy, joint.axis, joint.shape});
  }
  return text + filled(
                    "<link name=\"tool0\"/><joint name=\"end\" type=\"fixed\"><parent "
                    "link=\"link_{0}\"/><child link=\"tool0\"/><origin {1}/></joint>\n</robot>\n",
                    {std::to_string(joints.size()), tool});
}

inline constexpr const char* urdf_drum = R"(<geometry><cylinder radius="0.04" length="0.06"/></geometry>)";

/// An arm whose frames are turned from joint to joint, and which lies stretched out at zero, as a KUKA does.
inline std::string urdf_arm(const std::string& name = "kuka_made_up", const std::string& base = urdf_drum) {
  return urdf_of(
      name,
      {{"0 0 0.42", "3.141592653589793 0 0", "0 0 1", urdf_drum},
       {"0.17 0.03 0", "1.5707963267948966 0 0", "0 0 1",
        R"(<origin xyz="0.3 0 0"/><geometry><box size="0.6 0.1 0.1"/></geometry>)"},
       {"0.62 0 0.03", "0 0 0", "0 0 1",
        R"(<origin xyz="0.25 -0.13 0"/><geometry><box size="0.55 0.09 0.09"/></geometry>)"},
       {"0.1 -0.13 0", "0 -1.5707963267948966 0", "0 0 1", urdf_drum},
       {"0 0 -0.55", "0 1.5707963267948966 0", "0 0 1", R"(<geometry><sphere radius="0.05"/></geometry>)"},
       {"0 0 0", "0 -1.5707963267948966 0", "0 0 1", urdf_drum}},
      R"(xyz="0 0 -0.11" rpy="0 3.141592653589793 -1.5707963267948966")", base);
}

/// A tilting table whose axes turn left-handed about Y and Z.
inline std::string urdf_positioner() {
  return urdf_of(
      "table",
      {{"0 0 0.4", "0 0 0", "0 -1 0", urdf_drum},
       {"0 0 0", "0 0 0", "0 0 -1",
        R"(<origin xyz="0 0 0.11"/><geometry><cylinder radius="0.12" length="0.02"/></geometry>)"}},
      R"(xyz="0 0 0.12")", urdf_drum);
}

}  // namespace arcmend
