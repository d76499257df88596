#include "cell/urdf/urdf_positioner.h"
#include "cell/urdf/urdf_robot.h"
#include "geometry/mesh/primitives.h"
#include "io/scan_file.h"
#include "support/support.h"
#include "support/urdf_samples.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string with(std::string text, const std::string& old, const std::string& other) {
  const std::size_t at = text.find(old);
  EXPECT_NE(at, std::string::npos) << old;
  return text.replace(at, old.size(), other);
}

std::string with_more(const std::string& more) { return with(urdf_arm(), "</robot>", more + "</robot>"); }

Robot robot_of(const std::string& text, std::optional<Make> make = std::nullopt) {
  return robot_from(parse_urdf(text, "arm.urdf", {}), make);
}

TEST(Urdf, AnArmGetsItsLengthsZerosLimitsAndMake) {
  const Robot robot = robot_of(urdf_arm());
  EXPECT_EQ(robot.make, Make::Kuka);
  const std::array<Vec3, 6> links{{{170, 0, 420}, {0, 0, 620}, {0, 0, 130}, {650, 0, 0}, {}, {110, 0, 0}}};
  const Joints zeros_deg{0, -90, 90, 0, 0, 0};
  for (std::size_t k = 0; k < joint_count; ++k) {
    EXPECT_LT(distance(robot.joints[k].link, links[k]), 1e-6) << k;
    EXPECT_NEAR(degrees(robot.joints[k].zero), zeros_deg[k], 1e-9) << k;
    EXPECT_EQ(robot.joints[k].limits.high, 3.3);
  }
  EXPECT_EQ(robot_of(urdf_arm("mine")).make, std::nullopt);
  EXPECT_EQ(robot_of(urdf_arm("mine"), Make::Abb).make, Make::Abb);
  EXPECT_EQ(robot_of(urdf_arm("ur5e")).make, Make::Ur);
}

TEST(Urdf, EveryShapeMovesAsItsLinkDoesInTheFile) {
  const Scratch scratch;
  const std::string lever =
      R"(<link name="bar"><visual><origin xyz="0 0.2 0"/><geometry><box size="0.02 0.3 0.02"/></geometry></visual></link>
    <joint name="bar" type="continuous"><parent link="link_3"/><child link="bar"/><origin xyz="-0.2 0 0.1"/><axis xyz="0 0 1"/>
    <mimic joint="joint_3" multiplier="-1" offset="0.2"/></joint>)";
  const std::filesystem::path file = scratch.write("arm.urdf", with_more(lever));
  const UrdfTree tree = load_urdf(file);
  const WeldCell cell({.robot = file.string()}, {});
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    Joints joints{};
    for (double& angle : joints) angle = random.uniform(-3, 3);
    const std::vector<Frame> frames = tree.frames_at(tree.chain({6, 6}), joints);
    const CellPose pose = cell.pose_at(joints);
    auto piece = cell.arm()->robot().pieces.begin();
    for (std::size_t k = 0; k < frames.size(); ++k) {
      for (const Mesh& shape : tree.links[k].shapes) {
        EXPECT_LT(distance(pose[piece->carrier].to_parent(piece->solid->mesh().vertices.back()),
                           frames[k].to_parent(shape.vertices.back())),
                  1e-6)
            << tree.links[k].name;
        ++piece;
      }
    }
    EXPECT_EQ(piece - cell.arm()->robot().pieces.begin(), 8);
  }
}

TEST(Urdf, AMeshIsFoundInItsPackageOrIsNamedAsMissing) {
  const Scratch scratch;
  const std::string shape =
      R"(<geometry><mesh filename="package://cell_support/meshes/base.stl" scale="0.001 0.001 0.001"/></geometry>)";
  for (const char* folder : {"renamed/urdf", "renamed/meshes"})
    std::filesystem::create_directories(scratch / folder);
  const std::string file = scratch.write("renamed/urdf/arm.urdf", urdf_arm("arm", shape)).string();
  EXPECT_THAT(refusal_of([&] { load_robot(file); }),
              AllOf(HasSubstr("mesh-missing"), HasSubstr("cell_support/meshes/base.stl")));
  write_mesh(scratch / "renamed/meshes/base.stl", mesh_of(Block{{-90, -90, 0}, {90, 90, 200}}));
  EXPECT_NEAR(load_robot(file).value_or(Robot{}).pieces.at(0).solid->box().high.z, 200, 1e-3);
  scratch.write("renamed/urdf/arm.urdf", urdf_arm("arm", with(shape, "0.001 0.001 0.001", "1 1 1")));
  EXPECT_THAT(refusal_of([&] { load_robot(file); }),
              HasSubstr("link_0 is empty, or is not scaled to metres"));
}

TEST(Urdf, EachFaultIsNamed) {
  const auto joint = [](const char* type, const char* parent, const char* child) {
    return filled(
        R"(<joint name="more" type="{0}"><parent link="{1}"/><child link="{2}"/><limit lower="0" upper="1" effort="0" velocity="1"/></joint>)",
        {type, parent, child});
  };
  const std::string link = R"(<link name="extra"/>)";
  const std::vector<std::pair<std::string, std::string>> cases{
      {with_more(joint("fixed", "link_5", "link_2")), "a loop at the link link_2"},
      {with_more(joint("fixed", "link_5", "link_0")), "a loop at the link link_0"},
      {with_more(link + joint("fixed", "extra", "extra")), "a loop at the link extra"},
      {with_more(link), "no joint joins its links"},
      {with_more(joint("fixed", "link_5", "extra")), "\"extra\", which is not in the file"},
      {with_more(link + joint("revolute", "tool0", "extra")), "it has 7 revolute joints"},
      {with_more(link + joint("prismatic", "link_0", "extra")), "its joint more is not revolute"},
      {urdf_positioner(), "it has 2 revolute joints"},
      {with(urdf_arm(), "parent link=\"link_3\"", "parent link=\"link_1\""), "is not in one chain"},
      {with(urdf_arm(), R"(lower="-3.3" upper="3.3")", ""), "joint_1 needs a lower and an upper limit"},
      {with(urdf_arm(), R"(lower="-3.3" upper="3.3")", R"(lower="-170" upper="170")"), "limit, in radians"},
      {with(urdf_arm(), "0 0 0.42", "0 0 420"), "origin is not in metres"},
      {with(urdf_arm(), "0 0 0.42", "0 0 ${height}"), "xacro"},
      {with(urdf_arm(), "0.6 0.1 0.1", "0.6 wide 0.1"), "the URDF reader says"},
      {with(with(urdf_arm(), "tool0", "tip"), "tool0", "tip"), "no link called tool0 or flange"},
      {with(urdf_arm(),
            R"(<collision><origin xyz="0.3 0 0"/><geometry><box size="0.6 0.1 0.1"/></geometry></collision>)",
            ""),
       "link_2 has no shape"},
      {urdf_arm().substr(0, 400), "cut short or damaged in line"},
      {"<html/>", "does not say that it is one"}};
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(refusal_of([&own = text] { robot_of(own); }),
                AllOf(HasSubstr("urdf-unusable"), HasSubstr(cause)));
}

TEST(Urdf, APositionerKeepsTheSenseAndLimitsOfItsAxes) {
  const PositionerModel model = positioner_from(parse_urdf(urdf_positioner(), "table.urdf", {}));
  EXPECT_EQ(model.kind, PositionerKind::TwoAxis);
  EXPECT_EQ(model.turn_axis.z, -1);
  EXPECT_LT(distance(model.tilt_axis.value_or(Axis{}).point, {0, 0, -120}), 1e-9);
  EXPECT_EQ(model.turn.travel, (Range{-3.3, 3.3}));
  EXPECT_THAT(refusal_of([] { positioner_from(parse_urdf(urdf_arm(), "arm.urdf", {})); }),
              HasSubstr("a positioner must have one or two"));
}

}  // namespace
}  // namespace arcmend
