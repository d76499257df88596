// One libFuzzer target for each family of parsers, chosen by ARCMEND_FUZZ. A refusal is the right answer to
// bad input; any other exception, and whatever a sanitizer finds, is a fault.
#include <cstdlib>
#include <map>

#include "io/file.h"
#include "io/measured_points.h"
#include "io/readers/ply.h"
#include "io/readers/stl.h"
#include "io/scan_file.h"
#include "job/pipeline.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "post/panasonic/csr_reader.h"
#include "post/panasonic/dtps_test.h"
#include "post/panasonic/linearise.h"
#include "report/report_json.h"

namespace arcmend {
namespace {

struct Target {
  std::function<void(std::string_view)> parse;
  std::vector<std::string> seeds;
};

void parse_and_measure(std::string_view bytes) { enclosed_volume(parse_scan(bytes, "scan").mesh); }

Target meshes() {
  const Mesh solid{{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 9}},
                   {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}};
  const std::string obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nf 1/1 2//2 -1 3\n";
  const std::string stl =
      "solid a\nfacet normal 0 0 1\nouter loop\n"
      "vertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n";
  const std::string ply =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n";
  const std::string strips =
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element tristrips 1\nproperty list int int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n4 0 1 2 "
      "-1\n";
  const std::string off = "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n";
  return {parse_and_measure, {binary_stl(solid), binary_ply(solid), obj, stl, ply, strips, off}};
}

/// LAS 1.0 with one point.
std::string las_seed() {
  std::string bytes = "LASF";
  bytes.resize(227 + 20);
  bytes[96] = '\xE3';
  bytes[105] = 20;
  bytes[107] = 1;
  for (const std::size_t scale : {131, 139, 147}) bytes[scale + 7] = '\x40';
  return bytes;
}

Target clouds() {
  const std::string head =
      "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ";
  return {parse_and_measure,
          {binary_ply({{{1, 2, 3}, {4, 5, 6}}}), head + "ascii\n1 2 3\nnan 5 6\n",
           head + "binary\n" + std::string(24, 'A'),
           head + "binary_compressed\n" + std::string("\x19\0\0\0\x18\0\0\0\x17", 9) + std::string(24, 'A'),
           "x (mm);y;z\n1,5;2;3\n4;5;6\n", "2\n1 2 3 255\n4 5 6 255\n", las_seed(),
           "1\n2\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1 2 3 0.5\n0 0 0 0\n",
           "Y\\X,0,1,2\n0,1,,3\n1,4,5,6\n", "Info\nCSV Version\nEnd\nPart\nY\\X,0,1\n0,1,2\nEnd\n",
           "Nominal X,Actual X,Y,Z,nx,ny,nz\n1,1.5,2,,0,0,1\n1,1.5,2,3,0,0,1\n",
           "0 0 1.5 2.5 3.5\n0 1 2.5 2.5 3.5\n"}};
}

Target tables() {
  const auto parse = [](std::string_view bytes) {
    if (bytes.starts_with('x')) {
      probed_teeth(SpurGear({}), parse_measured_points(bytes, "points"), 1);
    } else {
      checked_wires({.bead = {.rows = std::string(bytes)}, .plan = {.skin_core = {bytes.size() % 8 == 0}}});
    }
  };
  return {
      parse,
      {"current (A);voltage (V);speed (m/min);width (mm);height (mm);wire feed (m/min);material;measured\n"
       "150;21;0,5;6;2,5;6;a;yes\n250;27;0,5;9;3,5;11;a;no\n",
       "A,V,speed,width,height\n150,21,0.3,8,3\n250,27,0.3,11,4\n150,21,0.5,6,2.5\n250,27,0.5,9,3.5\n",
       "x;y\n45;3,9\n"}};
}

Target programs() {
  const auto cell = std::make_shared<const WeldCell>(CellSettings{}, Nozzle{});
  Target target{[cell](std::string_view bytes) {
    const OutputFile file{"a.csr", std::string(bytes)};
    toolpath_of(read_csr(file, {cell->arm()}), {}, nullptr);
  }};
  for (const PoseType type : {PoseType::Angles, PoseType::Vectors})
    target.seeds.push_back(
        write_csr(weld_program_of(dtps_test_toolpath()), {.poses = type}, {}).parts.at(0).bytes);
  target.seeds.emplace_back(
      "[Pose]\nP1, AJ, 0, 0, 0, 0, -40, 0\n[Command]\nOUT, o1#(5:), ON\nREM, Seam speed 0.5 m/min\nMOVEP, "
      "P1, 9, %, N\nCALL, b.rpg\n");
  return target;
}

Target jobs() {
  Job job;
  for (const auto& [key, value] : {std::pair("teach", "arc:0,0,0,5,5,0,9,0,0:passes=2:weave=circular"),
                                   {"edit-beads", "correct:1,1:left=1:start=1,2,3"},
                                   {"marks", "brush:5:0,0,0,9,0,0"},
                                   {"weave-cycle", "0.5:1:1:on5@0.5 180A@1"},
                                   {"pattern-for", "damage1/layer2=spiral"}})
    find_setting(key)->set(job, value);
  const auto parse = [](std::string_view bytes) {
    if (bytes.find("ArcMend job") != std::string_view::npos) {
      job_text(parse_job(bytes, "/none/a.arcmend"), "/none");
    } else if (!read_report(bytes)) {
      parse_robot(bytes, "robot");
    }
  };
  const std::string report = R"({"generator": "ArcMend", "programs": ["a.csr"], "calling_program": "b.csr",
    "part_to_robot": [[1, 0, 0, 9], [0, 1, 0, 9], [0, 0, 1, 9]],
    "positioner": {"point": [1, 2, 3], "axis": [0, 1, 0]}})";
  return {parse, {job_text(job, "/none"), std::string(built_in_robots()[0].text), report}};
}

const Target& chosen_target() {
  static const Target target = [] {
    const std::map<std::string, Target (*)()> all{
        {"meshes", meshes}, {"clouds", clouds}, {"tables", tables}, {"programs", programs}, {"jobs", jobs}};
    const char* name = std::getenv("ARCMEND_FUZZ");
    return all.at(name != nullptr ? name : "meshes")();
  }();
  return target;
}

}  // namespace
}  // namespace arcmend

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's own signatures.
/// The last argument is the corpus, which gets the seeds.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  const std::filesystem::path corpus = (*arguments)[*count - 1];
  int number = 0;
  for (const std::string& seed : arcmend::chosen_target().seeds) {
    if (std::filesystem::is_directory(corpus))
      arcmend::write_file(corpus / ("seed" + std::to_string(++number)), seed);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    if (size > 0) arcmend::chosen_target().parse({reinterpret_cast<const char*>(data), size});
  } catch (const arcmend::InputError&) {
    return 0;
  }
  return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
