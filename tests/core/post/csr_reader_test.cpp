#include "post/panasonic/csr_reader.h"

#include <gtest/gtest.h>

#include "io/text.h"
#include "job/settings/setting.h"
#include "post/panasonic/dtps_test.h"
#include "post/panasonic/linearise.h"
#include "post/panasonic/read_back.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::StartsWith;

constexpr std::string_view half_circle = R"([Description]
Robot, TM1400(G3)

[Pose]
/Name, Type, X, Y, Z, U, V, W, G1
Home, AJ, 63.598, -30.032, -62.528, -54.943, -49.712, 97.761, 0
P2, AU, 600, 500, 250, 180, 0, 180, 0
P3, AV, 620, 520, 250, 0, 0, -1, 1, 0, 0, 0
P4, AU, 640, 500, 250, 180, 0, 180, 0

[Command]
MOVEP, Home, 15.00, m/min, N
MOVEC, P2, 2.00, m/min, 0, W, -1
ARC-SET, 200, 19.8, 0.40
ARC-ON, ArcStart1.rpg, 0
MOVEC, P3, 9.00, m/min, 0, W
MOVEC, P4, 9.00, m/min, 0, N
ARC-OFF, ArcEnd1.rpg, 0
MOVEP, Home, 15.00, m/min, N
)";

std::string replaced(std::string_view whole, const std::string& old, const std::string& fresh) {
  std::string text(whole);
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
    text.replace(at, old.size(), fresh);
  return text;
}

const Arm* arm() {
  static const WeldCell cell({}, {});
  return cell.arm();
}

CsrRun run_of(std::string_view text) { return read_csr({"a.csr", std::string(text)}, {arm()}); }

TEST(CsrReader, FollowsArcsAndJointMovesAtTheSpeedOfArcSet) {
  for (const std::string& text :
       {std::string(half_circle), "\xEF\xBB\xBF" + replaced(half_circle, "\n", "\r\n"),
        folded(half_circle)}) {
    const CsrRun run = run_of(text);
    EXPECT_EQ(run.poses, 4);
    EXPECT_EQ(run.arc_starts, 1);
    EXPECT_TRUE(run.problems.empty());
    const Toolpath toolpath = toolpath_of(run, {}, arm());
    double length = 0;
    toolpath.for_each_weld([&](const Move& from, const Move& to) {
      length += distance(from.to, to.to);
      EXPECT_NEAR(distance(to.to, Vec3{620, 500, 250}), 20, 1e-6);
      EXPECT_EQ(to.speed_m_min, 0.4);
    });
    EXPECT_NEAR(length, 20 * pi, 0.1);
    EXPECT_GE(std::ranges::count(toolpath.operations[0].moves, MoveKind::Lift, &Move::kind), 2)
        << "a joint move is curved";
  }
}

TEST(CsrReader, NamesTheLineThatItCannotUse) {
  const auto refusal_with = [](const std::string& good, const std::string& bad) {
    return refusal_of([&] { run_of(replaced(half_circle, good, bad)); });
  };
  EXPECT_THAT(refusal_with("MOVEC, P3", "MOVEC, P9"),
              HasSubstr("line 16 moves to a pose that is not listed"));
  EXPECT_THAT(refusal_with("640", "nan"), HasSubstr("line 9"));
  EXPECT_THAT(refusal_with("P4, AU", "P2, AU"), HasSubstr("second time"));
  EXPECT_THAT(refusal_with("0.40", "0"), HasSubstr("above zero"));
  EXPECT_THAT(refusal_of([] { run_of("solid plate\n"); }), StartsWith("program-malformed"));
  const OutputFile loop{"a.csr", std::string(half_circle) + "CALL, a.rpg\n"};
  EXPECT_THAT(refusal_of([&] {
                read_csr(loop, {arm(), {}, [&](const std::string&) { return std::optional(loop); }});
              }),
              HasSubstr("without end"));
}

TEST(CsrReader, SaysWhatItCouldNotCheckAndWhenTheArcIsLeftBurning) {
  EXPECT_THAT(codes_of(run_of(replaced(half_circle, "ARC-OFF", "REM")).problems),
              Contains("arc-out-of-order"));
  EXPECT_THAT(codes_of(run_of(std::string(half_circle) + "JUMP, L1\nCALL, Other.rpg\n").problems),
              testing::UnorderedElementsAre("commands-ignored", "called-program-missing"));
}

PROPERTY(CsrReader, ReadsOrRefusesAnyMutation) {
  Random random(seed);
  std::string text(half_circle);
  const std::string_view marks = "0123456789,.-\ne[ ";
  const auto any_of = [&](std::string_view from) {
    return static_cast<std::size_t>(random.uniform(0, static_cast<double>(from.size()) - 0.5));
  };
  for (int k = 0; k < 2; ++k) text[any_of(text)] = marks[any_of(marks)];
  const std::string outcome = refusal_of([&] {
    Toolpath toolpath = toolpath_of(run_of(text), {}, arm());
    ASSERT_TRUE(std::isfinite(follow_toolpath(toolpath, {{}, {}}, {{}, {}}).motion.seconds()));
  });
  ASSERT_TRUE(outcome == "no error" || outcome.starts_with("program-malformed") ||
              outcome.starts_with("file-truncated"));
}

TEST(ReadBack, CatchesAProgramThatDiffersFromItsToolpath) {
  const Toolpath toolpath = dtps_test_toolpath();
  const auto refusal_with = [&](const std::string& good, const std::string& bad) {
    ProgramSet programs = write_csr(weld_program_of(toolpath), {}, {});
    programs.parts[0].bytes = replaced(programs.parts[0].bytes, good, bad);
    return refusal_of([&] { read_back(programs, weld_program_of(toolpath), nullptr, TwistSign::Plus); });
  };
  EXPECT_EQ(refusal_with("REM", "REM"), "no error");
  for (const auto& [good, bad] : {std::pair("640.000", "640.010"),
                                  {"19.8, 0.30", "19.8, 0.31"},
                                  {"ARC-SET, 200", "ARC-SET, 201"},
                                  {"ARC-OFF", "REM"},
                                  {"0.34202", "0.35202"}})
    EXPECT_THAT(refusal_with(good, bad), StartsWith("read-back-differs")) << good;
}

TEST(DtpsTest, HasTheExactPosesOfItsPageAndIsInReach) {
  Toolpath toolpath = dtps_test_toolpath();
  EXPECT_THAT(write_csr(weld_program_of(toolpath), {.poses = PoseType::Angles}, {}).parts[0].bytes,
              HasSubstr(R"(
P1, AU, 600.000, 600.000, 430.000, 180, 0, 180
P2, AU, 600.000, 600.000, 460.000, 0, 20, 0
P3, AU, 600.000, 600.000, 430.000, 180, 0, 180
P4, AU, 600.000, 600.000, 460.000, 90, 20, -90
P5, AU, 600.000, 600.000, 430.000, 180, 0, 180
P6, AU, 600.000, 600.000, 460.000, 0, 20, 0
P7, AU, 600.000, 600.000, 430.000, 0, 20, 30
)"));
  EXPECT_THAT(codes_of(follow_toolpath(toolpath, {{}, {}}, {{}, {}}).motion.problems), testing::IsEmpty());
}

PROPERTY(Csr, KeepsItsSyntaxWhateverTheUserTypes) {
  Random random(seed);
  std::string noise(random.next() % 100, ' ');
  for (char& byte : noise) byte = static_cast<char>(random.next());
  Toolpath toolpath = dtps_test_toolpath();
  const std::string text = noise + "a,\n[Command]\nñ";
  toolpath.operations[0].load_first = phrase("Load {0}", std::string("x"));
  const std::string plain = write_csr(weld_program_of(toolpath), {}, {}).parts[0].bytes;
  toolpath.operations[0].load_first = phrase("Load {0}", std::string(text));
  const CsrSettings settings{
      .name = text, .comment = text, .creator = text, .tool_name = text, .arc_start = text, .arc_end = text};
  const ProgramSet programs = write_csr(weld_program_of(toolpath), settings, {});
  const std::string& bytes = programs.parts[0].bytes;
  ASSERT_TRUE(programs.parts[0].name == "Repair.csr");
  for (const char mark : {'\n', '['})
    ASSERT_TRUE(std::ranges::count(bytes, mark) == std::ranges::count(plain, mark));
  ASSERT_TRUE(std::ranges::count(bytes, ',') == std::ranges::count(plain, ','));
  ASSERT_TRUE(std::ranges::all_of(bytes, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
}

}  // namespace
}  // namespace arcmend
