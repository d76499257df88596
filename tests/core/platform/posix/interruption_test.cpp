#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "io/file.h"
#include "job/export.h"
#include "job/settings/job_file.h"
#include "platform/held_signals.h"
#include "support/support.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;

/// In a process of its own, whose files cannot grow past a size. Returns its status.
int with_little_room(rlim_t bytes, void (*when_full)(int), const std::function<void()>& action) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit room{bytes, bytes};
    const rlimit no_core{};
    setrlimit(RLIMIT_FSIZE, &room);
    setrlimit(RLIMIT_CORE, &no_core);
    std::signal(SIGXFSZ, when_full);
    _exit(refusal_of(action).starts_with("cannot-write") ? 2 : 0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

TEST(Mishap, AFullDiskOrADeathWhileWritingLeavesTheOldFilesWhole) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  export_repair({}, survey, plan_job({}, survey), scratch / "out");
  const auto before = contents_of(scratch / "out");
  const Job other{.plan = {.allowance = 2}};
  const Repair repair = plan_job(other, survey);
  for (const rlim_t room : {100, 3000, 12'000}) {
    const auto write = [&] { export_repair(other, survey, repair, scratch / "out"); };
    EXPECT_EQ(WEXITSTATUS(with_little_room(room, SIG_IGN, write)), 2);
    EXPECT_TRUE(WIFSIGNALED(with_little_room(room, SIG_DFL, write)));
    EXPECT_TRUE(contents_of(scratch / "out") == before) << room;
  }
  EXPECT_TRUE(
      WIFSIGNALED(with_little_room(100, SIG_DFL, [&] { save_job(other, scratch / "out/job.arcmend"); })));
  EXPECT_TRUE(contents_of(scratch / "out") == before);
}

TEST(Mishap, CtrlCWaitsUntilTheFilesAreInPlace) {
  const Scratch scratch;
  const int status = with_little_room(RLIM_INFINITY, SIG_DFL, [&] {
    std::signal(SIGINT, SIG_DFL);
    const HeldSignals held;
    std::raise(SIGINT);
    write_file(scratch / "late", "whole");
  });
  EXPECT_EQ(WTERMSIG(status), SIGINT);
  EXPECT_EQ(read_file(scratch / "late"), "whole");
}

TEST(Mishap, AReadOnlyFolderIsRefusedAndKeepsItsFiles) {
  const Scratch scratch;
  export_dtps_test({}, scratch / "out");
  const auto before = contents_of(scratch / "out");
  fs::permissions(scratch / "out", fs::perms(0555));
  const int status = with_little_room(RLIM_INFINITY, SIG_DFL, [&] {
    constexpr uid_t nobody = 65534;  // Nothing is read-only to root.
    if (geteuid() != 0 || setuid(nobody) == 0)
      export_dtps_test({.csr = {.twist_sign = TwistSign::Minus}}, scratch / "out");
  });
  fs::permissions(scratch / "out", fs::perms(0755));
  EXPECT_EQ(WEXITSTATUS(status), 2);
  EXPECT_TRUE(contents_of(scratch / "out") == before);
}

}  // namespace
}  // namespace arcmend
