#include <thread>

#include "io/file.h"
#include "io/scan_file.h"
#include "io/scan_limits.h"
#include "job/export.h"
#include "job/pipeline.h"
#include "job/settings/job_file.h"
#include "platform/folder_lock.h"
#include "support/parts.h"
#include "support/support.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using testing::StartsWith;

/// Of a file that `read_scan` must refuse without reading it.
std::string refusal_at_a_glance(const fs::path& file) {
  return refusal_of([&] { require_within_limits(file); });
}

TEST(Limits, OfAScanAreKnownFromItsHeadAndSamples) {
  const Scratch scratch;
  const auto repeated = [](const std::string& line, std::size_t count) {
    std::string text;
    for (std::size_t k = 0; k < 100'000; ++k) text += line;
    std::string all;
    for (std::size_t k = 0; k < count; k += 100'000) all += text;
    return all;
  };
  for (const std::size_t lines : {30'100'000, 40'000'000}) {
    EXPECT_THAT(refusal_at_a_glance(scratch.write("a.xyz", repeated("1 2 3\n", lines))),
                StartsWith("over-limit"));
  }
  EXPECT_EQ(refusal_at_a_glance(scratch.write("a.xyz", repeated("1 2 3\r\n", 30'000'000))),
            refusal_of([] {}));
  fs::resize_file(scratch.write("streamed.stl", std::string(84, '\0')), 84 + 50 * 31'000'000);
  EXPECT_THAT(refusal_at_a_glance(scratch / "streamed.stl"), StartsWith("over-limit"));
  fs::resize_file(scratch.write("vast.step", "ISO-10303-21;\n"), 600'000'000);
  EXPECT_THAT(refusal_at_a_glance(scratch / "vast.step"), StartsWith("over-limit"));
}

TEST(Limits, AreMetBeforeAnythingLargeIsRead) {
  const Scratch scratch;
  fs::resize_file(scratch.write("vast.stl", "x"), 3'000'000'000);
  EXPECT_THAT(refusal_of([&] { read_scan(scratch / "vast.stl"); }), StartsWith("over-limit"));
  fs::resize_file(scratch.write("vast.arcmend", "x"), 200'000'000);
  EXPECT_THAT(refusal_of([&] { job_for(scratch / "vast.arcmend"); }), StartsWith("over-limit"));
  for (const char* head :
       {"ply\nformat ascii 1.0\nelement vertex 90000000\nproperty float x\nproperty float y\nproperty float "
        "z\nend_header\n",
        "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 90000000\nHEIGHT 1\nPOINTS 90000000\nDATA ascii\n"}) {
    fs::resize_file(scratch.write("many", head), 95'000'000);
    EXPECT_THAT(refusal_of([&] { read_scan(scratch / "many"); }), StartsWith("over-limit"));
  }
  Survey survey = survey_of(dished_plate());
  survey.damages[0].max_depth = 2500;
  EXPECT_THAT(refusal_of([&] { plan_job({}, survey); }), StartsWith("over-limit"));
}

class RandomPart : public testing::TestWithParam<int> {};

TEST_P(RandomPart, PassesTrulyOrSaysWhyNot) {
  Random random(1000 + GetParam());
  const auto sample = static_cast<Sample>(random.next() % static_cast<int>(Sample::Gear));
  Recipe recipe = posed(recipe_for(sample), random_pose(random));
  std::visit(
      [&](auto& part) {
        part.seed = random.next();
        part.noise = random.uniform(0, 0.05);
        part.spacing = random.uniform(0.9, 1.3);
        if constexpr (requires { part.loss; })
          part.loss = [loss = part.loss, scale = random.uniform(0.6, 1.3)](auto place) {
            return scale * loss(place);
          };
      },
      recipe);
  Job job{.plan = {.weld = {std::round(random.uniform(110, 210)), std::round(random.uniform(25, 60)) / 100},
                   .allowance = random.uniform(0.3, 2)}};
  job.plan.weave = {static_cast<WeavePattern>(GetParam() % 3 == 1 ? 1 + random.next() % 7 : 0),
                    random.uniform(3, 9), random.uniform(3, 6)};
  job.plan.skin_core.is_on = GetParam() % 6 == 2;
  try {
    const Survey survey = survey_of(recipe, {});
    const Repair repair = plan_job(job, survey);
    std::cout << name_of(sample)
              << (repair.passes() ? ": passes\n" : ": fails, " + codes_of(repair.problems)[0] + "\n");
    if (repair.passes() && sample != Sample::Sound) {
      EXPECT_GT(true_least_stock(recipe, survey, repair), job.plan.allowance - 0.3);
    }
    EXPECT_EQ(repair.plan.beads.empty(), sample == Sample::Sound);
  } catch (const InputError& error) {
    std::cout << name_of(sample) << ": refused, " << error.what() << '\n';
    EXPECT_FALSE(text_of(error.problem().code).remedy.empty());
  }
}

INSTANTIATE_TEST_SUITE_P(Sweep, RandomPart, testing::Range(0, random_job_count()));

TEST(Mishap, TwoExportsAtOnceLeaveOneWholeSet) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  const std::array<Job, 2> jobs{Job{},
                                Job{.plan = {.allowance = 2}, .csr = {.max_commands = 100, .name = "Other"}}};
  const std::array repairs{plan_job(jobs[0], survey), plan_job(jobs[1], survey)};
  const auto export_into = [&](std::size_t k, const std::string& name) {
    export_repair(jobs.at(k), survey, repairs.at(k), scratch / name);
  };
  export_into(0, "0");
  export_into(1, "1");
  for (int round = 0; round < 10; ++round) {
    {
      const std::jthread one(export_into, 0, "both");
      const std::jthread other(export_into, 1, "both");
    }
    const std::string winner = fs::exists(scratch / "both/Other.csr") ? "1" : "0";
    ASSERT_EQ(files_in(scratch / "both"), files_in(scratch / winner));
    for (const char* name : {"/job.arcmend", "/report.json", "/toolpath.csv", "/weld.ngc"})
      ASSERT_TRUE(read_file(scratch / (std::string("both") + name)) == read_file(scratch / (winner + name)))
          << name;
  }
}

TEST(Mishap, AFolderThatStaysLockedIsRefused) {
  const Scratch scratch;
  const auto lock_again = [&] { const FolderLock second(scratch / "", std::chrono::milliseconds(20)); };
  {
    const FolderLock first(scratch / "");
    EXPECT_THAT(refusal_of(lock_again), StartsWith("folder-busy"));
  }
  EXPECT_EQ(refusal_of(lock_again), "no error");
}

}  // namespace
}  // namespace arcmend
