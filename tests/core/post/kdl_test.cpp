#include <kdl/chainfksolverpos_recursive.hpp>

#include "geometry/rotation.h"
#include "io/text.h"
#include "job/post_processors.h"
#include "post/makers/dialect.h"
#include "post/reading/read_program.h"
#include "support/support.h"
#include "support/urdf_samples.h"

namespace arcmend {
namespace {

using KDL::Rotation;
using KDL::Vector;

constexpr double quarter = pi / 2;

/// An arm as its maker counts it, from published figures and not from ArcMend's robot files. In metres.
struct KdlArm {
  std::string robot;
  Make make{};
  KDL::Chain chain;
  double origin_height = 0;

  KDL::Frame frame_at(const Joints& joints, int segments = -1) const {
    KDL::JntArray angles(joint_count);
    for (unsigned k = 0; k < joint_count; ++k) angles(k) = joints[k];
    KDL::Frame frame;
    KDL::ChainFkSolverPos_recursive(chain).JntToCart(angles, frame, segments);
    return frame;
  }
};

/// The ortho-parallel parameters a1, a2 and c1 to c4. At the joints' offsets, the arm points straight up.
KDL::Chain ortho_parallel(std::array<double, 6> n, Joints signs, Joints offsets) {
  const auto [a1, a2, c1, c2, c3, c4] = n;
  const std::array<Vector, 6> links{{{a1, 0, c1}, {0, 0, c2}, {a2, 0, 0}, {0, 0, c3}, {}, {0, 0, c4}}};
  KDL::Chain chain;
  for (std::size_t k = 0; k < joint_count; ++k) {
    const bool tilts = k == 1 || k == 2 || k == 4;
    const Rotation rest = tilts ? Rotation::RotY(-offsets[k]) : Rotation::RotZ(-offsets[k]);
    chain.addSegment(KDL::Segment(KDL::Joint(tilts ? KDL::Joint::RotY : KDL::Joint::RotZ, signs[k]),
                                  KDL::Frame(rest, rest * links[k])));
  }
  return chain;
}

KdlArm kdl_arm(Make make) {
  const Joints japanese_signs{1, 1, -1, -1, -1, -1};
  const Joints japanese_offsets{0, 0, -quarter, 0, 0, pi};
  if (make == Make::Abb)
    return {"irb2600", make,
            ortho_parallel({0.15, -0.115, 0.445, 0.7, 0.795, 0.085}, {1, 1, 1, 1, 1, 1}, {0, 0, -quarter})};
  if (make == Make::Fanuc)
    return {"m10ia", make,
            ortho_parallel({0.15, -0.2, 0.45, 0.6, 0.64, 0.1}, japanese_signs, japanese_offsets), 0.45};
  if (make == Make::Yaskawa)
    return {"ar1440", make,
            ortho_parallel({0.155, -0.2, 0.45, 0.614, 0.64, 0.1}, japanese_signs, japanese_offsets), 0.45};
  if (make == Make::Kuka)
    return {"kr5arc", make,
            ortho_parallel({0.18, -0.12, 0.4, 0.6, 0.62, 0.115}, {-1, 1, 1, -1, 1, -1}, {0, -quarter})};
  KDL::Chain chain;
  for (const auto& [a, alpha, d] : {std::array{0.0, quarter, 0.1807},
                                    {-0.6127, 0, 0},
                                    {-0.57155, 0, 0},
                                    {0, quarter, 0.17415},
                                    {0, -quarter, 0.11985},
                                    {0, 0, 0.11655}})
    chain.addSegment(KDL::Segment(KDL::Joint(KDL::Joint::RotZ), KDL::Frame::DH(a, alpha, d, 0)));
  return {"ur10e", make, chain};
}

Vec3 vec_of(const Vector& v) { return {v.x(), v.y(), v.z()}; }

/// The flags by each maker's own rules, from where KDL puts the shoulder, the elbow and the wrist.
std::vector<double> flags_by_kdl(const KdlArm& arm, const Joints& q) {
  const KDL::Frame shoulder = arm.frame_at(q, 1);
  const Vector elbow = shoulder.Inverse() * arm.frame_at(q, 2).p;
  const Vector wrist = shoulder.Inverse() * arm.frame_at(q, 4).p;
  const double behind = (shoulder.M.Inverse() * arm.frame_at(q, 4).p).x() < 0 ? 1 : 0;
  const double back_of_arm = wrist.x() * elbow.z() - wrist.z() * elbow.x() < 0 ? 1 : 0;
  const double wrist_negative = q[4] < 0 ? 1 : 0;
  const auto quadrant = [&](int k) { return std::floor(q[k] / quarter); };
  const auto turns = [&](int k) { return std::round(q[k] / (2 * pi)); };
  if (arm.make == Make::Abb)
    return {quadrant(0), quadrant(3), quadrant(5), wrist_negative + 2 * back_of_arm + 4 * behind};
  if (arm.make == Make::Fanuc) return {1 - wrist_negative, back_of_arm, behind, turns(0), turns(3), turns(5)};
  double turn_bits = 0;
  for (int k = 0; k < 6; ++k) turn_bits += q[k] < 0 ? 1 << k : 0;
  if (arm.make == Make::Kuka) return {behind + 2 * (1 - back_of_arm) + 4 * wrist_negative, turn_bits};
  std::vector<double> rconf{wrist_negative,     back_of_arm,        behind,
                            std::abs(turns(3)), std::abs(turns(5)), std::abs(turns(0))};
  rconf.resize(24);
  return rconf;
}

/// The tip and the wire of the default torch, in the controller's frame and in mm.
std::pair<Vec3, Vec3> torch_by_kdl(const KdlArm& arm, const Joints& joints) {
  const bool is_x_up = arm.make == Make::Fanuc || arm.make == Make::Yaskawa;
  const KDL::Frame flange =
      arm.frame_at(joints) *
      KDL::Frame((is_x_up ? Rotation::RPY(pi, -quarter, 0) : Rotation::RotY(quarter)).Inverse());
  return {1000 * vec_of(flange * Vector(0.445, -0.00041, -0.129) - Vector(0, 0, arm.origin_height)),
          vec_of(flange.M * Rotation::RotY(radians(44.2)).UnitX())};
}

void expect_agreement(const KdlArm& arm, const ReadMove& read, const Joints& joints) {
  if (!read.pose) {
    EXPECT_THAT(read.flags, testing::Pointwise(testing::DoubleNear(1e-6), joints));
    return;
  }
  const auto [tip, wire] = torch_by_kdl(arm, joints);
  EXPECT_LT(distance(read.pose->origin, tip), 0.01);
  EXPECT_LT(angle_between((arm.make == Make::Fanuc ? -1 : 1) * read.pose->z, wire), radians(0.01));
  EXPECT_TRUE(read.flags.empty() || read.flags == flags_by_kdl(arm, joints))
      << testing::PrintToString(read.flags);
}

class AgainstKdl : public testing::TestWithParam<Make> {
 protected:
  KdlArm arm = kdl_arm(GetParam());
};

TEST_P(AgainstKdl, EveryPointOfAJobAgreesWithItsJointsAndFlags) {
  const Job job{.cell = {.robot = arm.robot}};
  const Repair repair = plan_job(job, survey_of(dished_plate()));
  const WeldProgram program = weld_program_of(repair.toolpath);
  const ProgramSet files = post_processors_for(job, *repair.cell, repair.machine)[0]->write(program);
  const std::vector<ReadMove> read = read_program(arm.make, files.parts.at(0).bytes, {}).moves;
  ASSERT_EQ(read.size(), program.moves().size());
  for (std::size_t k = 0; k < read.size(); ++k)
    expect_agreement(arm, read[k], program.moves()[k]->move.joints);
}

TEST_P(AgainstKdl, SoDoesEveryPosture) {
  const WeldCell cell({.robot = arm.robot}, {});
  const Dialect dialect = std::array{rapid_dialect, fanuc_dialect, krl_dialect, inform_dialect,
                                     urscript_dialect}[static_cast<int>(arm.make) - 1]();
  const MakerSettings settings;
  Random random(6);
  for (int trial = 0; trial < 300; ++trial) {
    Joints joints{};
    for (double& angle : joints) angle = random.uniform(-5, 5);
    const Target target =
        Controller(arm.make, *cell.arm(), {}).target_of(cell.arm()->posture(joints).tool, joints);
    const Routine routine{"A",
                          {RobotMove{.role = arm.make == Make::Ur ? MoveRole::Air : MoveRole::Joint,
                                     .target = target,
                                     .speed_m_min = 1}}};
    expect_agreement(
        arm, read_program(arm.make, joined(dialect.write(routine, {settings}), "\n"), settings).moves.at(0),
        joints);
  }
}

INSTANTIATE_TEST_SUITE_P(Posts, AgainstKdl,
                         testing::Values(Make::Abb, Make::Fanuc, Make::Kuka, Make::Yaskawa, Make::Ur));

TEST(Kdl, AgreesOnThePanasonicAndOnAnImportedArm) {
  KdlArm panasonic;
  for (const auto& [type, sign, link] : {std::tuple(KDL::Joint::RotZ, 1, Vector(0.16, 0, 0.42)),
                                         {KDL::Joint::RotY, 1, {0, 0, 0.58}},
                                         {KDL::Joint::RotY, -1, {0.64, 0, 0.21}},
                                         {KDL::Joint::RotX, 1, {}},
                                         {KDL::Joint::RotY, -1, {0, 0, 0.024}},
                                         {KDL::Joint::RotX, 1, {0.125, 0, 0}}})
    panasonic.chain.addSegment(KDL::Segment(KDL::Joint(type, sign), KDL::Frame(link)));
  panasonic.chain.addSegment(KDL::Segment(KDL::Joint(), KDL::Frame(Rotation::RotY(quarter))));
  const Scratch scratch;
  const KdlArm imported{
      scratch.write("arm.urdf", urdf_arm()).string(), Make::Kuka,
      ortho_parallel({0.17, -0.13, 0.42, 0.62, 0.65, 0.11}, {-1, 1, 1, -1, 1, -1}, {0, -quarter})};
  panasonic.robot = "tm1400";
  for (const KdlArm& arm : {panasonic, imported}) {
    const Toolpath toolpath = plan_job({.cell = {.robot = arm.robot}}, survey_of(dished_plate())).toolpath;
    ASSERT_EQ(toolpath.solved, Solved::Wholly);
    toolpath.for_each_weld([&](const Move& /*from*/, const Move& to) {
      const auto [tip, wire] = torch_by_kdl(arm, to.joints);
      EXPECT_LT(distance(tip, toolpath.tool_in_robot(to).origin), 0.01);
      EXPECT_LT(angle_between(wire, toolpath.tool_in_robot(to).x), radians(0.01));
    });
  }
}

TEST(Readers, TakePointsByTheirNames) {
  const ReadProgram krl = read_program(
      Make::Kuka,
      "DECL E6POS XP1={X 1,Y -2.5,Z 3,A 90,B 0,C 0,S 18,T 34,E1 0.0}\nSPTP Xp1 WITH $APO = 5\nLIN XP2 C_DIS",
      {});
  EXPECT_EQ(krl.moves.at(0).pose.value_or(Frame{}).origin, (Vec3{1, -2.5, 3}));
  EXPECT_THAT(krl.moves[0].flags, testing::ElementsAre(18, 34));
  EXPECT_FALSE(krl.moves.at(1).pose);
  const ReadProgram ur =
      read_program(Make::Ur,
                   "global a_p=p[.5, -.25, 1E-1, 0, 0, 0]\nglobal a_q=[1, 2, 3, 4, 5, 6]\n "
                   "movej(get_inverse_kin(a_p, qnear=a_q), a=1, v=1)\nmovel(a_p, a=1.2, v=0.25)",
                   {});
  EXPECT_EQ(ur.moves.at(0).pose.value_or(Frame{}).origin, (Vec3{500, -250, 100}));
  EXPECT_EQ(ur.moves[0].flags.at(5), 6);
  EXPECT_EQ(ur.moves.at(1).speed_m_min, 15);
}

}  // namespace
}  // namespace arcmend
