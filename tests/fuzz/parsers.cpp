// One libFuzzer target for each family of parsers, chosen by ARCMEND_FUZZ. A refusal is the right answer to
// bad input; any other exception, and whatever a sanitizer finds, is a fault.
#include <cstdlib>
#include <fstream>
#include <map>
#include <random>

#include "cad/three_mf.h"
#include "cell/urdf/urdf_positioner.h"
#include "cell/urdf/urdf_robot.h"
#include "geometry/mesh/primitives.h"
#include "io/file.h"
#include "io/measured_points.h"
#include "io/readers/ply.h"
#include "io/readers/stl.h"
#include "io/scan_file.h"
#include "io/scan_limits.h"
#include "job/pipeline.h"
#include "job/settings/job_file.h"
#include "job/settings/setting.h"
#include "post/makers/maker_post.h"
#include "post/makers/post_test.h"
#include "post/panasonic/csr_reader.h"
#include "post/panasonic/dtps_test.h"
#include "post/panasonic/linearise.h"
#include "post/reading/read_program.h"
#include "report/report_json.h"
#include "support/archives.h"
#include "support/urdf_samples.h"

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
  const std::string headed =
      "current (A);voltage (V);speed (m/min);width (mm);height (mm);wire feed (m/min);material;measured\n"
      "150;21;0,5;6;2,5;6;a;yes\n250;27;0,5;9;3,5;11;a;no\n";
  const std::string sheet =
      R"(<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>
    <c t="inlineStr"><is><t>Width</t></is></c><c t="str"><f>Z1</f><v>Height</v></c></row>
    <row r="2"><c><v>1E2</v></c><c><v>16</v></c><c><v>50</v></c><c r="D2"><v>4.5</v></c><c><v>2</v></c></row>
    <row><c><v>200</v></c><c><v>20</v></c><c><v>50</v></c><c><f>D2+3</f><v>7.5</v></c><c><v>3</v></c></row>)";
  const auto parse = [](std::string_view bytes) {
    if (bytes.starts_with('x')) {
      probed_teeth(SpurGear({}), parse_measured_points(bytes, "points"), 1);
    } else if (bytes.starts_with("PK")) {
      parse_bead_table(bytes, "book");
    } else if (bytes.starts_with('<')) {
      // A changed byte in an archive only breaks its checksum, so a sheet is also packed after the change.
      parse_bead_table(zipped(workbook_of({std::string(bytes)})), "book");
    } else {
      checked_wires({.bead = {.rows = std::string(bytes)}, .plan = {.skin_core = {bytes.size() % 8 == 0}}});
    }
  };
  return {parse,
          {headed,
           "A,V,speed,width,height\n150,21,0.3,8,3\n250,27,0.3,11,4\n150,21,0.5,6,2.5\n250,27,0.5,9,3.5\n",
           "x;y\n45;3,9\n", sheet, zipped(workbook_of({sheet}))}};
}

/// The bytes as a file, for code that takes a path. Each process has its own.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::string_view bytes) { std::ofstream(path(), std::ios::binary) << bytes; }
  ~TemporaryFile() {
    std::error_code ignored;
    std::filesystem::remove(path(), ignored);
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  static const std::filesystem::path& path() {
    static const std::filesystem::path own =
        std::filesystem::temp_directory_path() / ("arcmend-fuzz-" + std::to_string(std::random_device()()));
    return own;
  }
};

/// ArcMend's own code round 3MF, glTF and CAD files, and its check of a file's size. Assimp and OpenCASCADE
/// are left out: they may crash, which is why they run in a program of their own.
Target files() {
  const auto parse = [](std::string_view bytes) {
    const std::string packed =
        bytes.starts_with('<') ? zipped({{"3D/3dmodel.model", std::string(bytes)}}) : std::string(bytes);
    const TemporaryFile file(packed);
    require_within_limits(TemporaryFile::path());
    if (cad_format_of(packed) == CadFormat::ThreeMf) summary_of_3mf(TemporaryFile::path());
    if (is_ply(packed)) parse_cad_output({"scan", packed, {}});
  };
  const std::string model =
      R"(<model unit="inch"><resources><object id="1"><mesh><vertices><vertex x="0" y="0" z="0"/>
    <vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices><triangles><triangle v1="0" v2="1" v3="2"/>
    </triangles></mesh></object><object id="2"><components><component objectid="1"/></components></object>
    </resources><build><item objectid="2" transform="1 0 0 0 1 0 0 0 1 5 5 5"/></build></model>)";
  Target target{
      parse,
      {model, zipped({{"3D/3dmodel.model", model}}), R"({"asset": {"version": "2.0"}, "meshes": []})",
       std::string("glTF\2\0\0\0", 8), "ISO-10303-21;\n",
       cad_output({{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}, {{0, 1, 2}}}, {1, 5, {1, 2, 3}})}};
  append(target.seeds, meshes().seeds);
  append(target.seeds, clouds().seeds);
  return target;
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

Target makers() {
  constexpr std::array makes{Make::Abb, Make::Fanuc, Make::Kuka, Make::Yaskawa, Make::Ur};
  Target target{[makes](std::string_view bytes) {
    for (const Make make : makes) read_program(make, bytes, {});
  }};
  for (const char* robot : {"irb2600", "m10ia", "kr5arc", "ar1440", "ur10e"}) {
    const WeldCell cell({.robot = robot}, {});
    const MakerPost post(cell.make().value_or(Make::Abb), *cell.arm(), {}, {.work_frame = 2});
    target.seeds.push_back(post.write(post_test_program(*cell.arm())).parts.at(0).bytes);
  }
  return target;
}

Target urdfs() {
  const auto parse = [](std::string_view bytes) {
    const UrdfTree tree = parse_urdf(
        bytes, "a.urdf", [](const std::string& /*name*/) { return mesh_of(Block{{}, {0.1, 0.1, 0.1}}); });
    if (tree.links.size() < joint_count) {
      positioner_from(tree);
    } else {
      robot_from(tree, std::nullopt);
    }
  };
  std::string with_lever =
      urdf_arm("abb", R"(<geometry><mesh filename="package://a/b.stl" scale="1 2 1"/></geometry>)");
  with_lever.insert(with_lever.find("</robot>"),
                    R"(<link name="base"><visual><geometry><sphere radius="0.1"/></geometry></visual></link>
    <joint name="bar" type="continuous"><parent link="link_2"/><child link="base"/><mimic joint="joint_3" multiplier="-1"/></joint>)");
  return {parse, {urdf_arm(), with_lever, urdf_positioner()}};
}

Target jobs() {
  Job job;
  for (const auto& [key, value] : {std::pair("teach", "arc:0,0,0,5,5,0,9,0,0:passes=2:weave=circular"),
                                   {"edit-beads", "correct:1,1:left=1:start=1,2,3"},
                                   {"fixture-shapes", "a.stl@1,2,3|box@0,0,0,1,1,1|cylinder@0,0,0,0,0,9,4"},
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
        {"meshes", meshes},     {"clouds", clouds}, {"tables", tables}, {"files", files},
        {"programs", programs}, {"jobs", jobs},     {"makers", makers}, {"urdfs", urdfs}};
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
