#include <share.h>

#include <cstdio>

#include "io/file.h"
#include "job/export.h"
#include "platform/paths.h"
#include "support/support.h"

namespace arcmend {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

/// As a spreadsheet or DTPS would keep it open.
auto held_open(const fs::path& file, int sharing) {
  return std::unique_ptr<std::FILE, int (*)(std::FILE*)>(_wfsopen(file.c_str(), L"rb", sharing), std::fclose);
}

TEST(Sharing, ANameOfADeviceIsRefusedForThatReason) {
  const Scratch scratch;
  for (const std::string name : {"CON.csr", "aux", "Com1.ngc"})
    EXPECT_THAT(refusal_of([&] { write_file(scratch / name, "x"); }), HasSubstr("device")) << name;
  EXPECT_EQ(refusal_of([&] { write_file(scratch / "Cone.csr", "x"); }), "no error");
}

TEST(Sharing, AnExportChangesNothingWhileOneOfTheOldFilesIsOpen) {
  const Scratch scratch;
  const Survey survey = survey_of(dished_plate());
  export_repair({}, survey, plan_job({}, survey), scratch / "out");
  const auto before = contents_of(scratch / "out");
  const Job other{.plan = {.allowance = 2}, .csr = {.name = "Other"}};
  const Repair repair = plan_job(other, survey);
  const auto write = [&] { export_repair(other, survey, repair, scratch / "out"); };
  for (const std::string name : {"toolpath.csv", "Repair.csr", "job.arcmend", "report.json"}) {
    for (const int sharing : {_SH_DENYWR, _SH_DENYRW}) {
      auto held = held_open(scratch / "out" / name, sharing);
      EXPECT_THAT(refusal_of(write), AllOf(StartsWith("file-in-use"), HasSubstr(name)));
      held.reset();
      EXPECT_TRUE(contents_of(scratch / "out") == before) << name;
    }
  }
  write();
  EXPECT_FALSE(fs::exists(scratch / "out/Repair.csr"));
}

TEST(Sharing, AScanThatIsStillBeingWrittenSaysSo) {
  const Scratch scratch;
  const auto held = held_open(scratch.write("a.stl", "x"), _SH_DENYRW);
  EXPECT_THAT(refusal_of([&] { read_file(scratch / "a.stl"); }), StartsWith("file-in-use"));
}

TEST(Sharing, AReadOnlyFileIsKept) {
  const Scratch scratch;
  fs::permissions(scratch.write("a", "old"), fs::perms::owner_read);
  EXPECT_THAT(refusal_of([&] { write_file(scratch / "a", "new"); }), StartsWith("cannot-write"));
  EXPECT_EQ(read_file(scratch / "a"), "old");
  fs::permissions(scratch / "a", fs::perms::owner_all);
}

TEST(Paths, ReadTheirTextAsUtf8) {
  EXPECT_EQ(fs::path("año Ω 🔧").native(), L"año Ω 🔧");
  EXPECT_EQ((fs::path("a") / std::string("ñ")).string(), R"(a\ñ)");
  EXPECT_EQ(fs::path("a\xFFo").native(), L"a\uFFFDo");
}

TEST(NetworkPaths, KeepTheirServer) {
  const fs::path scan = R"(\\taller\scans\eje.stl)";
  EXPECT_EQ(absolute_path(scan).string(), scan.string());
  EXPECT_EQ(real_path(R"(\\taller\scans\a\..\eje.stl)").string(), scan.string());
  EXPECT_EQ(seen_from(R"(C:\jobs)", scan).string(), scan.string());
  EXPECT_EQ(way_from(R"(\\TALLER\scans\jobs)", scan), "../eje.stl");
  EXPECT_EQ(way_from(R"(\\taller\jobs)", scan), "//taller/scans/eje.stl");
  EXPECT_EQ(way_from(R"(C:\jobs)", R"(D:\eje.stl)"), "D:/eje.stl");
}

}  // namespace
}  // namespace arcmend
