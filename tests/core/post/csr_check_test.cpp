#include "io/text.h"
#include "job/program_check.h"
#include "post/panasonic/linearise.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A program of two moves, with these names and values after the torch's coordinates.
std::string with_axes(const std::string& names, const std::string& first, const std::string& second) {
  return "[Pose]\n/Name, Type, X, Y, Z, U, V, W" + names + "\nP1, AU, 800, 0, 300, 180, 0, 180" + first +
         "\nP2, AV, 850, 0, 300, 0, 0, -1, 1, 0, 0" + second +
         "\n[Command]\nMOVEL, P1, 1, m/min, 0, N\nMOVEL, P2, 1, m/min, 0, N\n";
}

/// A program of MOVEC through points given as "X, Y".
std::string arc_through(const std::vector<std::string>& points) {
  std::string poses = "[Pose]\n";
  std::string commands = "[Command]\n";
  for (std::size_t k = 0; k < points.size(); ++k) {
    const std::string name = "Q" + std::to_string(k + 1);
    poses += joined({name, "AU", points[k], "300, 180, 0, 180\n"}, ", ");
    commands += "MOVEC, " + name + ", 0.5, m/min, 0, N\n";
  }
  return poses + commands;
}

CsrRun run_of_text(const std::string& text) { return read_csr({"a.csr", text}, {}); }

std::vector<Problem> loops_in(const std::vector<std::string>& points) {
  return arcs_that_double_back(run_of_text(arc_through(points)), {});
}

TEST(CsrArcs, ThatDoubleBackAreNamed) {
  const std::vector<Problem> problems = loops_in({"800, 10", "802, 30", "800, 20"});
  ASSERT_EQ(problems.size(), 1);
  EXPECT_THAT(message_of(problems[0]),
              AllOf(HasSubstr("a.csr"), HasSubstr("MOVEC points Q1, Q2 and Q3"), HasSubstr("337°")));
  EXPECT_EQ(loops_in({"800, 20", "800, 10", "802, 30"}).size(), 1) << "the second move loops";
  EXPECT_EQ(loops_in({"800, 10", "800, 30", "800, 20"}).size(), 1) << "in a line";
}

TEST(CsrArcs, InOrderGetNoWarning) {
  EXPECT_THAT(loops_in({"800, 10", "802, 20", "800, 30"}), IsEmpty());
  EXPECT_THAT(loops_in({"820, 0", "800, 20", "780, 0", "800, -20", "820, 0"}), IsEmpty());
  EXPECT_THAT(loops_in({"820, 0", "780, 0", "800, -20"}), IsEmpty());
  EXPECT_THAT(loops_in({"820, 0", "780, 0", "780, 0"}), IsEmpty());
}

TEST(CsrAxes, G1IsReadOnlyFromItsOwnColumn) {
  const CsrRun run = run_of_text(with_axes(", G4, G1", ", 500, 0", ", 500, 90"));
  EXPECT_DOUBLE_EQ(run.moves.at(1).axes.g1, radians(90));
  EXPECT_THAT(codes_of(run.problems), ElementsAre("external-axes-ignored"));
  EXPECT_THAT(run_of_text(with_axes(", g1", ", 0", ", 90")).problems, IsEmpty());
}

TEST(CsrAxes, ThatMoveAndAreNotSimulatedFail) {
  for (const auto& [names, said] : {std::pair(", G4", "G4"), {", G1(mm)", "G1 mm"}}) {
    const CsrRun run = run_of_text(with_axes(names, ", 0", ", 500"));
    EXPECT_EQ(run.moves.at(1).axes.g1, 0);
    EXPECT_FALSE(none_fails(run.problems));
    EXPECT_THAT(message_of(run.problems.at(0)), HasSubstr(said));
  }
  const CsrRun unnamed = run_of_text(with_axes("", ", 0", ", 500"));
  EXPECT_FALSE(none_fails(unnamed.problems));
  EXPECT_THAT(message_of(unnamed.problems.at(0)), HasSubstr("no name"));
  EXPECT_THAT(refusal_of([] { run_of_text(with_axes(", G4", ", 0", ", x")); }), HasSubstr("line 4"));
}

TEST(CsrCheck, ReportsLoopsAndOtherAxes) {
  const Scratch scratch;
  const auto codes = [&](const std::string& text) {
    return codes_of(check_program(scratch.write("a.csr", text), {}, nullptr).problems);
  };
  EXPECT_THAT(codes(arc_through({"800, 10", "802, 30", "800, 20"})), Contains("arc-doubles-back"));
  EXPECT_THAT(codes(with_axes(", G4", ", 0", ", 500")), Contains("external-axes-move"));
}

TEST(CsrCheck, KnowsAUserCoordinateInTheSingular) {
  const std::string moves = with_axes("", "", "");
  EXPECT_THAT(codes_of(run_of_text("[Description]\nUser coordinate, 2:JIG\n" + moves).problems),
              ElementsAre("user-frame-ignored"));
  EXPECT_THAT(run_of_text("[Description]\nUser coordinate, None\n" + moves).problems, IsEmpty());
}

}  // namespace
}  // namespace arcmend
