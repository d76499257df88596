#include <thread>

#include "io/file.h"
#include "job/settings/job_file.h"
#include "platform/child_process.h"
#include "platform/files.h"
#include "platform/paths.h"
#include "platform/scratch_file.h"
#include "support/support.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(ChildProcess, GetsEachArgumentAsItWasGiven) {
  const Scratch scratch;
  for (const char* name : {"piñón & 50% 'año'.stl", "деталь; (1).stl"}) {
    ChildProcess child(sister_program("arcmend-cli"),
                       {"sample", "crack", "--out", (scratch / name).string()});
    EXPECT_THAT(child.read_all({}), HasSubstr(name));
    EXPECT_EQ(child.exit_status(), 0);
    EXPECT_TRUE(fs::exists(scratch / name)) << name;
  }
}

TEST(ChildProcess, TellsARefusalFromAProgramThatIsMissing) {
  ChildProcess refusing(sister_program("arcmend-cli"), {R"(a "b" \"c\)"});
  EXPECT_EQ(refusing.read_all({}), "");
  EXPECT_EQ(refusing.exit_status(), 2);
  EXPECT_FALSE(ChildProcess(sister_program("no such program"), {}).started());
}

TEST(FileStamp, ChangesWithinASecondAlthoughTheSizeStays) {
  const Scratch scratch;
  EXPECT_EQ(stamp_of(scratch / "a"), FileStamp{});
  const FileStamp first = stamp_of(scratch.write("a", "one"));
  EXPECT_EQ(first, stamp_of(scratch / "a"));
  std::this_thread::sleep_for(std::chrono::milliseconds(40));
  EXPECT_NE(first, stamp_of(scratch.write("a", "two")));
}

TEST(ScratchFile, HoldsItsBytesAndLeavesNothing) {
  const std::string bytes("a\r\n\x1A\0b\n", 7);
  fs::path path;
  {
    const ScratchFile file(bytes);
    path = file.path();
    EXPECT_EQ(read_file(path), bytes);
  }
  EXPECT_FALSE(fs::exists(path));
}

TEST(Paths, AreMadeRealAsFarAsTheyExist) {
  const Scratch scratch;
  const fs::path folder = real_path(scratch.write("a/b.stl", "x")).parent_path();
  EXPECT_EQ(real_path(scratch / "a/../a/./new/c.stl"), folder / "new" / "c.stl");
  EXPECT_EQ(way_from(folder / "jobs", folder / "scans" / "b.stl"), "../scans/b.stl");
}

TEST(JobFile, FromTheOtherSystemFindsItsScanByTheWayToIt) {
  const Scratch scratch;
  const fs::path scan = scratch.write("piezas/eje ñ.stl", "x");
  for (const std::string whole : {R"(D:\\taller\\piezas\\eje ñ.stl)", "/srv/taller/piezas/eje ñ.stl"}) {
    const fs::path job = scratch.write("trabajos/a.arcmend",
                                       R"({"format": "ArcMend job", "version": 4, "settings": {}, "scan": )"
                                       R"({"relative": "../piezas/eje ñ.stl", "absolute": ")" +
                                           whole + "\"}}");
    EXPECT_EQ(job_for(job).scan, real_path(scan));
  }
  EXPECT_THAT(job_text({.scan = scan}, scratch / "trabajos"), HasSubstr(R"("../piezas/eje ñ.stl")"));
}

}  // namespace
}  // namespace arcmend
