#include <map>

#include "base/numbers.h"
#include "io/readers/cad.h"
#include "io/readers/ply.h"
#include "io/readers/readings.h"
#include "io/readers/stl.h"
#include "io/scan_file.h"
#include "support/shell.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

Scan scan_in(std::string_view bytes) { return parse_scan(bytes, "scan"); }
std::string refusal(std::string_view bytes) {
  return refusal_of([&] { scan_in(bytes); });
}

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

/// A heading, and then a line for each point of a grid. In `form`, R and C stand for the row and the column,
/// N for a rising number, and X, Y and Z for the coordinates.
std::string grid_list(std::string text, std::string_view form) {
  for (int k = 0; k < 60; ++k) {
    const int row = k / 30;
    const int column = k % 30;
    const std::map<char, std::string> values{
        {'R', std::to_string(row)},     {'C', std::to_string(column)}, {'N', std::to_string(3 * k + 7)},
        {'X', fixed(10.5 + column, 1)}, {'Y', fixed(-2.0 * row, 1)},   {'Z', fixed(0.25 * (k % 4), 2)}};
    for (const char c : form) text += values.contains(c) ? values.at(c) : std::string(1, c);
    text += '\n';
  }
  return text;
}

std::vector<Vec3> grid_points() { return scan_in(grid_list("", "X Y Z")).mesh.vertices; }

TEST(ListColumns, AreTheMeasuredOnes) {
  for (const auto& [heading, form] :
       {std::pair("Nominal X,Nominal Y,Nominal Z,Actual X,Actual Y,Actual Z\n", "X,Y,0,X,Y,Z"),
        {"Xnom;Xact;Ynom;Yact;Znom;Zact;dZ\n", "X;X;Y;Y;0;Z;1"},
        {"X,Y,NominalZ,MeasuredZ,Z deviation\n", "X,Y,0,Z,1"},
        {"\"Normals:0\",\"Normals:1\",\"Normals:2\",\"Points:0\",\"Points:1\",\"Points:2\"\n", "0,0,1,X,Y,Z"},
        {"Nominal Z, Actual X, Actual Y, Actual Z\n", "0, X, Y, Z"},
        {"X, Y, Note, Z\n", "X, Y, , Z"},
        {"row col x y z\n", "R C X Y Z"},
        {"# id x y z\n", "R\tX\tY\tZ"},
        {",0,1,2\n", "N,X,Y,Z"},
        {"", "N X Y Z"},
        {"", "0.6 0 0.8 X Y Z"},
        {"", "X\t\tY\t\tZ"}}) {
    const Scan scan = scan_in(grid_list(heading, form));
    EXPECT_EQ(scan.mesh.vertices, grid_points()) << heading << form;
    EXPECT_THAT(codes_of(scan.problems), IsEmpty()) << heading << form;
  }
}

TEST(ListColumns, AfterCountersAreReadWithAWarning) {
  for (const char* form : {"R C X Y Z", "R,X,Y,Z", "C;X;Y;Z;255"}) {
    const Scan scan = scan_in(grid_list("", form));
    EXPECT_EQ(scan.mesh.vertices, grid_points()) << form;
    EXPECT_THAT(codes_of(scan.problems), ElementsAre("columns-assumed")) << form;
  }
}

TEST(ListColumns, OfWholeCoordinatesAreNotTakenForCounters) {
  for (const char* form : {"C R Z 255", "C R Z 0.6 0.0 0.8"})
    EXPECT_EQ(scan_in(grid_list("", form)).mesh.vertices.at(31), (Vec3{1, 1, 0.75})) << form;
}

TEST(ListColumns, ThatAreAmbiguousOrNominalAreNamed) {
  for (const char* heading : {"X1,Y1,Z1,X2,Y2,Z2\n", "Nominal,,,Actual,,\nX,Y,Z,X,Y,Z\n", ""})
    EXPECT_THAT(refusal(grid_list(heading, "X,Y,0,X,Y,Z")),
                AllOf(StartsWith("columns-ambiguous"), HasSubstr("1, 4")))
        << heading;
  EXPECT_THAT(codes_of(scan_in(grid_list("Nom X,Nom Y,Nom Z,Dev\n", "X,Y,0,Z")).problems),
              ElementsAre("columns-nominal"));
  EXPECT_THAT(codes_of(scan_in(grid_list("Act X,Act Y,Nom Z\n", "X,Y,0")).problems),
              ElementsAre("columns-nominal"));
}

TEST(ListUnits, ComeFromTheHeadingInAnySpelling) {
  for (const char* heading : {"X [µm],Y [µm],Z [µm]\n", "X (\xB5m),Y (\xB5m),Z (\xB5m)\n", "x_um,y_um,z_um\n",
                              "X,Y,Z\nmicrons,microns,microns\n"})
    EXPECT_EQ(scan_in(grid_list(heading, "X,Y,Z")).unit_mm, 1e-3) << heading;
  const Scan mixed = scan_in("X (mm);Y (mm);Z (μm)\n1;2;500\n");
  EXPECT_EQ(mixed.unit_mm, 1);
  EXPECT_THAT(mixed.mesh.vertices, ElementsAre(Vec3{1, 2, 0.5}));
}

TEST(ListNumbers, MayHaveSpacesBetweenThousands) {
  for (const char* text :
       {"1 000,5;-2 000 000;3\n", "1\u00A0000,5\t-2\u202F000\u202F000\t3\n", "1'000.5;-2'000'000;3\n"})
    EXPECT_THAT(scan_in(text).mesh.vertices, ElementsAre(Vec3{1000.5, -2e6, 3})) << text;
  EXPECT_THAT(refusal("1;2;3\n1 00;2;3\n4;5;6\n"), StartsWith("file-malformed"));
}

TEST(ListGaps, AtTheTopDoNotHideTheHeading) {
  std::string text = "Y (m),X (m),Z (m)\n";
  for (int k = 0; k < 100; ++k) text += "1.5,2.5,\n";
  const Scan scan = scan_in(text + "1.5,2.5,3\n4,5,N/A\n");
  EXPECT_THAT(scan.mesh.vertices, ElementsAre(Vec3{2.5, 1.5, 3}));
  EXPECT_EQ(scan.unmeasured, 101);
  EXPECT_EQ(scan.unit_mm, 1000);
}

std::string ply_head(int vertices, const std::string& more) {
  return "ply\nformat ascii 1.0\nelement vertex " + std::to_string(vertices) +
         "\nproperty float x\nproperty float y\nproperty float z\n" + more + "end_header\n";
}

TEST(Clouds, KeepTheNormalsOfTheirMeasuredPoints) {
  const std::string rows = "1 2 nan 1 0 0\n1 2 3 0 0 -1\n4 5 6 nan nan nan\n";
  for (const std::string& text :
       {ply_head(3, "property float nx\nproperty float ny\nproperty float nz\n") + rows,
        "FIELDS x y z normal_x normal_y normal_z\nPOINTS 3\nDATA ascii\n" + rows, "x y z nx ny nz\n" + rows,
        "NOFF\n3 0 0\n" + rows,
        std::string("v 1 2 nan\nvn 1 0 0\nv 1 2 3\nvn 0 0 -2\nv 4 5 6\nvn 0 0 0\n")}) {
    const Scan scan = scan_in(text);
    EXPECT_THAT(scan.mesh.vertices, ElementsAre(Vec3{1, 2, 3}, Vec3{4, 5, 6})) << text;
    EXPECT_THAT(scan.normals, ElementsAre(Vec3{0, 0, -1}, Vec3{})) << text;
    EXPECT_EQ(scan.unmeasured, 1) << text;
  }
}

TEST(Meshes, LoseTheTrianglesThatTouchAPointWithNoReading) {
  const std::string body = "0 0 inf\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 1 2 3\n";
  const Mesh mesh{{{0, 0, no_reading}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}, {1, 2, 3}}};
  for (const std::string& bytes :
       {ply_head(4, "element face 2\nproperty list uchar int vertex_indices\n") + body, "OFF\n4 2 0\n" + body,
        binary_ply(mesh), binary_stl(mesh),
        std::string("v 0 0 nan\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 2 3 4\n"),
        std::string("solid\nvertex 0 0 nan vertex 0 0 0 vertex 1 0 0 endloop\nvertex 0 0 0 vertex 1 0 0 "
                    "vertex 0 1 0 endloop\nendsolid\n")}) {
    const Scan scan = scan_in(bytes);
    EXPECT_THAT(scan.mesh.vertices, ElementsAre(Vec3{0, 0, 0}, Vec3{1, 0, 0}, Vec3{0, 1, 0})) << bytes;
    EXPECT_THAT(scan.mesh.triangles, ElementsAre(Triangle{0, 1, 2})) << bytes;
    EXPECT_EQ(scan.unmeasured, 1) << bytes;
  }
}

TEST(BinaryStl, IsReadPastACountThatIsTooLow) {
  const std::string bytes = binary_stl(pocketed_block(100, 80, 10));
  for (const std::string& saved : {std::string(bytes).replace(80, 1, 1, '\5'), bytes + std::string(200, '\0'),
                                   bytes + std::string(120, 'a') + "b\n"}) {
    const Scan scan = scan_in(saved);
    EXPECT_EQ(scan.mesh.triangles.size(), 28);
    EXPECT_THAT(scan.problems, IsEmpty());
  }
  EXPECT_THAT(codes_of(scan_in(bytes + bytes).problems), ElementsAre("data-left-over"));
}

TEST(Clouds, WithMorePointsThanDeclaredGiveAWarning) {
  for (const std::string& head :
       {ply_head(1, ""), std::string("FIELDS x y z\nPOINTS 1\nDATA ascii\n"), std::string("OFF\n1 0 0\n")})
    EXPECT_THAT(codes_of(scan_in(head + "1 2 3\n4 5 6\n").problems), ElementsAre("data-left-over")) << head;
}

TEST(Ply, StripsBecomeTrianglesThatFaceOneWay) {
  const std::string head = ply_head(6, "element tristrips 1\nproperty list int int vertex_indices\n") +
                           "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 2 0\n1 2 0\n";
  const Mesh mesh = scan_in(head + "9 0 1 2 3 -1 2 3 4 5\n").mesh;
  ASSERT_EQ(mesh.triangles.size(), 4);
  for (const Triangle& triangle : mesh.triangles) EXPECT_EQ(area_vector(mesh, triangle).z, 0.5);
  EXPECT_THAT(refusal(head + "3 0 1 6\n"), StartsWith("file-malformed"));
}

TEST(Pcd, MayHaveWholeCoordinatesAndAViewpoint) {
  const auto with = [](const std::string& pose) {
    return scan_in("FIELDS x y z\nSIZE 2 2 2\nTYPE I I U\nPOINTS 1\nVIEWPOINT " + pose + "\nDATA binary\n" +
                   bytes_of<std::int16_t>({-300, 2, -1}));
  };
  EXPECT_THAT(with("0 0 0 1 0 0 0").mesh.vertices, ElementsAre(Vec3{-300, 2, 65535}));
  EXPECT_EQ(with("0 0 0 1 0 0 0").viewpoint, std::nullopt);
  EXPECT_EQ(with("1 2 3 1 0 0 0").viewpoint, (Vec3{1, 2, 3}));
}

TEST(Obj, ContinuesAnyStatementButAComment) {
  const Mesh mesh = scan_in("# C:\\scans\\\nv 0 \\\r\n 0 0\nv \\\n4 0\\\n0\nv 0 2 0\nf 1 2\\\n3\n").mesh;
  EXPECT_THAT(mesh.vertices, ElementsAre(Vec3{0, 0, 0}, Vec3{4, 0, 0}, Vec3{0, 2, 0}));
  EXPECT_EQ(mesh.triangles.size(), 1);
}

constexpr std::string_view off_square =
    "# A square\nCOFF 4 1 0\n0 0 0 9 9 9\n2 0 0 9 9 9\n\n2 2 0 9 9 9\n0 2 0 9 9 9\n4 0 1 2 3 255 0 0\n";

TEST(Off, ReadsPolygonsAndRefusesDamage) {
  EXPECT_EQ(scan_in(off_square).mesh.triangles.size(), 2);
  EXPECT_THAT(refusal(off_square.substr(0, 50)), StartsWith("file-truncated"));
  EXPECT_THAT(refusal("OFF\n1 1 0\n0 0 0\n3 0 0 1\n"), StartsWith("file-malformed"));
  EXPECT_THAT(refusal("OFF\n90000000 0 0\n"), StartsWith("over-limit"));
  EXPECT_THAT(refusal("OFF BINARY\n"), StartsWith("format-not-read"));
}

/// It is turned a quarter about Z, and stands at 10, 20, 30.
std::string ptx_station(const std::string& counts = "2\n1\n") {
  return counts +
         "10 20 30\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n1 2 3 0.5\n0 0 0 0.5\n";
}

TEST(Ptx, PlacesEachStation) {
  const Scan one = scan_in(ptx_station());
  EXPECT_THAT(one.mesh.vertices, ElementsAre(Vec3{8, 21, 33}));
  EXPECT_EQ(one.unmeasured, 1);
  EXPECT_EQ(one.viewpoint, (Vec3{10, 20, 30}));
  const Scan two = scan_in(ptx_station() + ptx_station());
  EXPECT_THAT(two.mesh.vertices, AllOf(testing::SizeIs(2), Each(Vec3{8, 21, 33})));
  EXPECT_EQ(two.viewpoint, std::nullopt);
  EXPECT_THAT(refusal(ptx_station("3\n1\n")), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(ptx_station("1\n1\n")), StartsWith("file-malformed"));
  EXPECT_THAT(refusal(ptx_station("9000\n9000\n")), StartsWith("over-limit"));
}

/// It holds one point, and one that is withheld.
std::string las_file(std::uint32_t count = 2, char format = 0) {
  std::string bytes = "LASF";
  bytes.resize(96);
  bytes += bytes_of<std::uint32_t>({227, 0}) + format + bytes_of<std::uint16_t>({20}) +
           bytes_of<std::uint32_t>({count, 0, 0, 0, 0, 0});
  bytes += bytes_of<double>({0.5, 0.5, 0.25, 100, 200, 300, 0, 0, 0, 0, 0, 0});
  return bytes + bytes_of<std::int32_t>({2, -4, 8, 0, 0, 1, 1, 1, INT32_MIN, 0});
}

TEST(Las, IsScaledAndOffset) {
  EXPECT_THAT(scan_in(las_file()).mesh.vertices, ElementsAre(Vec3{101, 198, 302}));
  EXPECT_THAT(refusal(las_file(3)), StartsWith("file-truncated"));
  EXPECT_THAT(refusal("LASF"), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(las_file(90'000'000)), StartsWith("over-limit"));
}

TEST(OtherFormats, AreRefusedByName) {
  for (const auto& [bytes, name] : {std::pair(las_file(2, '\x80'), "LAZ"),
                                    {"ASTM-E57" + std::string(200, '\1'), "E57"},
                                    {"II*" + std::string(200, '\0'), "TIFF"},
                                    {"Info\nCSV Version,Count\n2,1,0\nEnd\n", "Gocator"}})
    EXPECT_THAT(refusal(bytes), AllOf(StartsWith("format-not-read"), HasSubstr(name)));
}

constexpr std::string_view height_table = "Y\\X,0,0.5,1\n10,1,,3\n11,4,5,\n";

TEST(HeightMaps, TakeTheirAxesFromTheFirstRowAndColumn) {
  const Scan scan = scan_in(height_table);
  EXPECT_THAT(scan.mesh.vertices,
              ElementsAre(Vec3{0, 10, 1}, Vec3{1, 10, 3}, Vec3{0, 11, 4}, Vec3{0.5, 11, 5}));
  EXPECT_TRUE(scan.faces_z);
  EXPECT_EQ(scan.unmeasured, 2);
  EXPECT_EQ(scan_in("X/Y;1;2\n7;0,5;0\n").mesh.vertices.at(0), (Vec3{7, 1, 0.5}));
  EXPECT_THAT(refusal(std::string(height_table) + "12,1"), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(std::string(height_table) + "9,1,2,3\n"), HasSubstr("out of order"));
  EXPECT_THAT(refusal(std::string(height_table) + "12,1,2,3,4\n"), HasSubstr("too many cells"));
}

TEST(HeightMaps, OfAGocatorAreInMillimetresAndMustEnd) {
  const std::string head = "Info\nCSV Version,Count,Mode\n2,1,0\nEnd\n\nPart\n";
  const std::string part = std::string(height_table) + "End\n";
  const Scan scan = scan_in(head + part + "PartIntensity\n" + part);
  EXPECT_EQ(scan.mesh.vertices.size(), 4);
  EXPECT_EQ(scan.unit_mm, 1);
  EXPECT_THAT(scan.problems, IsEmpty());
  EXPECT_THAT(codes_of(scan_in(head + part + "Part\n" + part).problems), ElementsAre("data-left-over"));
  EXPECT_THAT(refusal(head + std::string(height_table)), StartsWith("file-truncated"));
}

TEST(HeightMaps, WithNoAxesAreRefused) {
  std::string row = "0.5";
  std::string numbered;
  for (int k = 0; k < 30; ++k) {
    row += ",0.25";
    numbered += "," + std::to_string(k);
  }
  EXPECT_THAT(refusal(row + "\n" + row), StartsWith("spacing-unknown"));
  EXPECT_THAT(refusal(numbered + "\n" + row), StartsWith("spacing-unknown"));
}

TEST(DamagedScans, AreReadSoundlyOrRefused) {
  Random random(3);
  for (const std::string& whole :
       {std::string(off_square), ptx_station(), las_file(), std::string(height_table),
        std::string("x y z nx ny nz\n1 2 3 0 0 1\n4 5 6 0 1 0\n")}) {
    for (int trial = 0; trial < 500; ++trial) {
      std::string bytes = whole.substr(0, whole.size() - random.next() % 20);
      bytes[random.next() % bytes.size()] = static_cast<char>(random.next());
      Scan scan;
      refusal_of([&] { scan = scan_in(bytes); });
      EXPECT_TRUE(std::ranges::all_of(scan.mesh.vertices, is_measured));
      EXPECT_THAT(scan.mesh.triangles, Each(Each(testing::Lt(scan.mesh.vertices.size()))));
    }
  }
}

TEST(Iges, IsSewnIntoASolidThatFacesOut) {
  const Mesh mesh = read_scan(fixture("pocketed-plate.igs")).mesh;
  EXPECT_NEAR(enclosed_volume(mesh), 100 * 80 * 20 - pi * 15 * 15 * 4, 25);
}

TEST(Cad, FacesThatAreNotMeshedGiveAWarningWithTheirPlace) {
  const std::string bytes = cad_output(pocketed_block(100, 80, 10), {2, 3.5, {1, 2, 3}});
  const Scan scan = parse_cad_output({"model", bytes});
  ASSERT_THAT(codes_of(scan.problems), ElementsAre("faces-not-meshed"));
  EXPECT_EQ(scan.problems[0].place, (Vec3{1, 2, 3}));
}

std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t sum = UINT32_MAX;
  for (const char c : bytes) {
    sum ^= static_cast<unsigned char>(c);
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ ((sum & 1) * 0xEDB88320);
  }
  return ~sum;
}

std::uint32_t size_of(std::string_view bytes) { return static_cast<std::uint32_t>(bytes.size()); }

/// A ZIP archive with no compression.
std::string archive_of(const std::map<std::string, std::string>& files) {
  std::string entries;
  std::string directory;
  for (const auto& [name, text] : files) {
    const std::string common =
        bytes_of<std::uint16_t>({20, 0, 0, 0, 33}) +
        bytes_of<std::uint32_t>({checksum_of(text), size_of(text), size_of(text), size_of(name)});
    directory.append("PK\1\2\24\3")
        .append(common)
        .append(10, '\0')
        .append(bytes_of<std::uint32_t>({size_of(entries)}))
        .append(name);
    entries.append("PK\3\4").append(common).append(name).append(text);
  }
  const std::uint32_t counts = 0x10001 * static_cast<std::uint32_t>(files.size());
  return entries + directory + "PK\5\6" +
         bytes_of<std::uint32_t>({0, counts, size_of(directory), size_of(entries)}) + std::string(2, '\0');
}

/// Object 1 is a tetrahedron with edges of one inch, and object 2 is the same, one inch along X.
std::string three_mf_of(const std::string& items, const std::string& top = "1") {
  const std::string model =
      R"(<?xml version="1.0"?><model unit="inch"><resources><object id="1" type="model"><mesh><vertices>
    <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/><vertex x="0" y="0" z=")" +
      top + R"("/></vertices>
    <triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/>
    <triangle v1="0" v2="3" v3="2"/></triangles></mesh></object><object id="2" type="model"><components>
    <component objectid="1" transform="1 0 0 0 1 0 0 0 1 1 0 0"/></components></object></resources><build>)" +
      items + "</build></model>";
  return archive_of({{"3D/3dmodel.model", model},
                     {"_rels/.rels", R"(<?xml version="1.0"?><Relationships><Relationship Id="r"
    Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)"}});
}

TEST(ThreeMf, HasItsUnitAndTransformsApplied) {
  const Scratch scratch;
  // The second item is mirrored in X, and then turned a quarter about Z.
  const Scan scan = read_scan(scratch.write(
      "model",
      three_mf_of(R"(<item objectid="1"/><item objectid="2" transform="0 -1 0 -1 0 0 0 0 1 0 0 3"/>)")));
  EXPECT_EQ(scan.unit_mm, 1);
  EXPECT_NEAR(distance(extent_of(scan.mesh), 25.4 * Vec3{2, 3, 4}), 0, 1e-6);
  EXPECT_NEAR(enclosed_volume(scan.mesh), 2 * std::pow(25.4, 3) / 6, 1e-3);
}

TEST(ThreeMf, ThatIsDamagedIsRefused) {
  const Scratch scratch;
  const std::string item = R"(<item objectid="1"/>)";
  for (const std::string& bytes : {three_mf_of(item + R"(<item objectid="7"/>)"), three_mf_of(item, "1x5"),
                                   three_mf_of(item).substr(0, 500)})
    EXPECT_THAT(refusal_of([&] { read_scan(scratch.write("a.3mf", bytes)); }), StartsWith("file-malformed"));
}

/// Both sides of a triangle, placed twice, one metre apart. `uri` is empty, or a member of the buffer and a
/// comma.
std::string gltf_of(const std::string& uri) {
  return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
    "nodes": [{"mesh": 0}, {"mesh": 0, "translation": [0, 0, 1]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                  {"bufferView": 1, "componentType": 5125, "count": 6, "type": "SCALAR"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 24}],
    "buffers": [{)" +
         uri + R"("byteLength": 60}]})";
}

std::string gltf_buffer(std::uint32_t last = 0) {
  return bytes_of<float>({0, 0, 0, 0.5, 0, 0, 0, 0.25, 0}) + bytes_of<std::uint32_t>({0, 1, 2, 2, 1, last});
}

std::string glb_of(const std::string& buffer) {
  std::string json = gltf_of("");
  json.resize((json.size() + 3) / 4 * 4, ' ');
  return "glTF" + bytes_of<std::uint32_t>({2, 28 + size_of(json) + size_of(buffer), size_of(json)}) + "JSON" +
         json + bytes_of<std::uint32_t>({size_of(buffer)}) + "BIN" + '\0' + buffer;
}

TEST(Gltf, IsInMetresWithItsNodesPlaced) {
  const Scratch scratch;
  scratch.write("a b.bin", gltf_buffer());
  for (const std::string& bytes : {gltf_of(R"("uri": "a%20b.bin",)"), glb_of(gltf_buffer())})
    EXPECT_EQ(extent_of(read_scan(scratch.write("model", bytes)).mesh), (Vec3{500, 250, 1000}));
  for (const std::string& bytes : {glb_of(gltf_buffer(9)), glb_of(gltf_buffer()).substr(0, 300)})
    EXPECT_THAT(refusal_of([&] { read_scan(scratch.write("model", bytes)); }), StartsWith("file-malformed"));
}

TEST(Gltf, OpensNothingOutsideItsFolder) {
  const Scratch scratch;
  const std::filesystem::path outside = scratch.write("outside.bin", gltf_buffer());
  std::filesystem::create_directory(scratch / "in");
  link_in(scratch / "in", "link.bin", "../outside.bin");
  for (const std::string& uri : std::vector<std::string>{"../outside.bin", "%2E%2E/outside.bin",
                                                         outside.generic_string(), "link.bin", "none.bin"}) {
    const auto file = scratch.write("in/a.gltf", gltf_of(R"("uri": ")" + uri + "\","));
    EXPECT_THAT(refusal_of([&] { read_scan(file); }), StartsWith("companion-missing")) << uri;
  }
}

}  // namespace
}  // namespace arcmend
