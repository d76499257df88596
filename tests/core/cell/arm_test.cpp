#include <gtest/gtest.h>

#include "geometry/rotation.h"
#include "post/panasonic/csr_pose.h"
#include "robot/placement/locate.h"
#include "support/parts.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Arm arm_of(const std::string& robot) { return *WeldCell({.robot = robot}, {}).arm(); }

Joints in_radians(Joints joints) {
  std::ranges::transform(joints, joints.begin(), radians);
  return joints;
}

TEST(Arm, AgreesWithAPoseThatDtpsConverted) {
  const Arm arm = arm_of("tm1400");
  const Joints joints = in_radians({63.598, -30.032, -62.528, -54.943, -49.712, 97.761});
  const Frame wanted = tool_of({534.76, 490.77, 254.51}, {pi, 0, pi}, TwistSign::Plus);
  EXPECT_LT(distance(arm.posture(joints).tool.origin, wanted.origin), 0.02);
  EXPECT_LT(norm(turn_between(arm.posture(joints).tool, wanted)), radians(0.2));
  EXPECT_THAT(arm.solve(wanted).value_or(Joints{}),
              testing::Pointwise(testing::DoubleNear(radians(0.3)), joints));
}

TEST(Arm, OfAnotherMakeHasItsFlangeWhereItsParametersSay) {
  EXPECT_LT(distance(arm_of("m10ia").posture({}).flange.origin, Vec3{150 + 640 + 100, 0, 450 + 600 + 200}),
            1e-9);
  EXPECT_LT(distance(arm_of("ar1440").posture({}).flange.origin, Vec3{155 + 640 + 100, 0, 450 + 614 + 200}),
            1e-9);
}

class EachRobot : public testing::TestWithParam<const char*> {};

TEST_P(EachRobot, ReturnsTenThousandRandomPosesWithinItsLimits) {
  const Arm arm = arm_of(GetParam());
  Random random(5);
  for (int k = 0; k < 10'000; ++k) {
    Joints joints{};
    for (std::size_t n = 0; n < joint_count; ++n)
      joints[n] = random.uniform(arm.robot().joints[n].limits.low, arm.robot().joints[n].limits.high);
    const Frame tool = arm.posture(joints).tool;
    const Joints found = arm.solve(tool).value_or(Joints{});
    ASSERT_LT(distance(arm.posture(found).tool.origin, tool.origin), 0.01) << k;
    ASSERT_LT(norm(turn_between(arm.posture(found).tool, tool)), radians(0.001)) << k;
    ASSERT_GE(arm.to_limit(found).angle, -1e-6) << k;
  }
}

INSTANTIATE_TEST_SUITE_P(Arm, EachRobot,
                         testing::Values("tm1400", "m10ia", "ar1440", "irb2600", "kr5arc", "ur10e"));

TEST(Arm, KnowsItsLimitsSingularitiesAndReach) {
  const Arm arm = arm_of("tm1400");
  const Margin past = arm.to_limit(in_radians({0, 0, -90, 0, -60, 0}));
  EXPECT_NEAR(degrees(past.angle), -5, 1e-9);
  EXPECT_EQ(past.joint, 2);
  const Margin straight = arm.to_singularity(in_radians({0, 0, 0, 0, -1, 0}));
  EXPECT_LT(degrees(straight.angle), 1.01);
  EXPECT_EQ(straight.joint, 4);
  EXPECT_FALSE(arm.solve(tool_of({2500, 0, 300}, {pi, 0, pi}, TwistSign::Plus)));
}

TEST(RobotFile, ThatCannotBeUsedIsRefusedWithTheReason) {
  const auto refusal_with = [](const std::string& good, const std::string& bad) {
    std::string text(built_in_robots()[0].text);
    text.replace(text.find(good), good.size(), bad);
    return refusal_of([&] { parse_robot(text, "mine.json"); });
  };
  EXPECT_EQ(refusal_with("{", "\xEF\xBB\xBF{"), "no error");
  EXPECT_THAT(refusal_with("[-90, 155]", "[155, -90]"), HasSubstr("joint 2, the lower limit"));
  EXPECT_THAT(refusal_with("\"z\"", "\"up\""), HasSubstr("\"axis\" must be"));
  EXPECT_THAT(refusal_with("629", "0"), HasSubstr("speed_deg_s"));
  EXPECT_THAT(refusal_with("\"joints\"", "joints"), HasSubstr("damaged"));
  EXPECT_THAT(refusal_of([] { load_robot("kuka"); }), HasSubstr("tm1400, m10ia, ar1440"));
}

PROPERTY(PoseAngles, GiveTheToolBackWithEitherSignOfW) {
  const bool plus = seed % 2 == 0;
  Random random(seed);
  const Frame tool = random_pose(random);
  const TwistSign sign = plus ? TwistSign::Plus : TwistSign::Minus;
  const PoseAngles angles = angles_of(tool, sign);
  ASSERT_TRUE(norm(turn_between(tool_of(tool.origin, angles, sign), tool)) < 1e-6);
  ASSERT_TRUE(distance(tool.x, at_height(std::sin(angles.tilt) * heading(angles.azimuth),
                                         -std::cos(angles.tilt))) < 1e-9);
}

PROPERTY(Locating, FindsAnyPoseFromThreeTouches) {
  Random random(seed);
  const Frame pose = random_pose(random);
  const std::vector<Vec3> points{{-40, -30, 0}, {50, -20, 3}, {0, 45, -2}};
  std::vector<Vec3> touches = points;
  for (Vec3& touch : touches) touch = pose.to_parent(touch);
  const Frame found = located(points, touches, std::nullopt);
  ASSERT_TRUE(distance(found.to_parent({70, 70, 70}), pose.to_parent({70, 70, 70})) < 1e-6);
}

TEST(Locating, TrustsTouchesOnACylinderAcrossItsSurface) {
  const auto on_shaft = [](double angle_deg, double z) {
    return at_height(40 * heading(radians(angle_deg)), z);
  };
  const std::vector<Vec3> points{on_shaft(-50, -50), on_shaft(50, -50), on_shaft(-50, 50), on_shaft(50, 50)};
  const std::vector<Vec3> slipped{on_shaft(-48, -50), on_shaft(48, -49), on_shaft(-49, 51), on_shaft(48, 50)};
  const auto axis_error = [&](const std::optional<Axis>& axis) {
    return norm(located(points, slipped, axis).origin.xy());
  };
  EXPECT_LT(axis_error(Axis{}), 0.1);
  EXPECT_GT(axis_error(std::nullopt), 0.5);
}

TEST(Locating, RefusesTouchesInALine) {
  const std::vector<Vec3> line{{0, 0, 0}, {50, 1, 0}, {100, 0, 0}};
  EXPECT_THAT(refusal_of([&] { located(line, line, std::nullopt); }), StartsWith("touches-in-line"));
}

}  // namespace
}  // namespace arcmend
