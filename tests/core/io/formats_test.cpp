extern "C" {  // Only Debian's copy of the header says so itself.
#include <lzf.h>
}

#include "base/numbers.h"
#include "io/file.h"
#include "io/scan_file.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::vector<Vec3> points_in(std::string_view bytes) { return parse_scan(bytes, "scan").mesh.vertices; }

std::string refusal(std::string_view bytes) {
  return refusal_of([&] { parse_scan(bytes, "scan"); });
}

auto are_the_three_points() { return ElementsAre(Vec3{1.5, -2, 3}, Vec3{4, 5.25, 6}, Vec3{7, 8, 9.5}); }

TEST(Obj, ReadsPolygonsColoursAndNegativeIndices) {
  const Mesh mesh = parse_scan(
                        "# A square\nv 0 0 0 1 0 0\nv 4,5 0 0\nv 4.5 2 0\nvn 0 0 1\nv 0 2 0\ng top\nf -4/1/1 "
                        "2//1 \\\n 3 -1 # last\n",
                        "scan")
                        .mesh;
  EXPECT_EQ(mesh.triangles.size(), 2);
  EXPECT_EQ(extent_of(mesh), (Vec3{4.5, 2, 0}));
  EXPECT_THAT(refusal("v 0 0 0\nf 1 2 3\n"), HasSubstr("does not exist"));
  EXPECT_THAT(refusal("v 0 0 0\nv 1 x 0\nv 0 0 1\n"), HasSubstr("line 2"));
}

std::string pcd_header(const std::string& data) {
  return "# .PCD\nVERSION 0.7\nFIELDS rgb x y z\nSIZE 4 4 4 4\nTYPE U F F F\nCOUNT 1 1 1 1\nWIDTH 2\nHEIGHT "
         "2\nPOINTS 4\nDATA " +
         data + "\n";
}

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

TEST(Pcd, ReadsTheSameInAllThreeEncodingsAndDropsUnseenPoints) {
  const std::string binary = pcd_header("binary") + bytes_of<float>({0, 1.5, -2, 3, 0, no_metal, no_metal,
                                                                     no_metal, 0, 4, 5.25, 6, 0, 7, 8, 9.5});
  const std::string by_field =
      bytes_of<float>({0, 0, 0, 0, 1.5, no_metal, 4, 7, -2, no_metal, 5.25, 8, 3, no_metal, 6, 9.5});
  std::string packed(200, '\0');
  packed.resize(lzf_compress(by_field.data(), 64, packed.data(), 200));
  const std::string compressed = pcd_header("binary_compressed") +
                                 bytes_of<std::uint32_t>({static_cast<std::uint32_t>(packed.size()), 64}) +
                                 packed;
  const std::string ascii = pcd_header("ascii") + "9 1.5 -2 3\n9 nan nan nan\n9 4 5.25 6\n9 7 8 9.5\n";
  for (const std::string& bytes : {ascii, binary, compressed}) {
    EXPECT_THAT(points_in(bytes), are_the_three_points());
    EXPECT_THAT(refusal(bytes.substr(0, bytes.size() - 7)), StartsWith("file-truncated"));
  }
}

TEST(PointLists, ReadTheSameWithAnySeparatorMarkOrHeading) {
  for (const char* text :
       {"1.5 -2 3\n4 5.25 6\n7 8 9.5", "3\r\n1.5 -2 3 255 0 0 0\r\n4 5.25 6 255 0 0 0\r\n7 8 9.5 1 0 0 0\r\n",
        "1,5;-2;3\n4;5,25;6\nNaN;NaN;NaN\n7;8;9,5\n", "1,5\t-2\t3\r4\t5,25\t6\r7\t8\t9,5\r",
        "1,5 -2,0 3,0\n4 5,25 6\n7 8 9,5\n",
        "\xEF\xBB\xBFScan of 3 May\n\nX,Y,Z,Intensity\n1.5,-2,3,0\n4,5.25,6,1\n\n7,8,9.5,2\n",
        "1.5, -2, 3\n4, 5.25, 6\n7, 8, 9.5\n", "\"1,5\",-2,3\n4,\"5,25\",6\n7,8,\"9,5\"\n",
        "//Z;Nx;Y;X\n3;0;-2;1.5\n6;0;5.25;4\n9.5;0;8;7\n", "# id x y z\n7 1.5 -2 3\n9 4 5.25 6\n3 7 8 9.5\n",
        "1 1.5 -2 3\n2 4 5.25 6\n3 7 8 9.5\n", "P1,1.5,-2,3\nP2,4,5.25,6\nP3,7,8,9.5\n"}) {
    EXPECT_THAT(points_in(text), are_the_three_points()) << text;
  }
}

TEST(PointLists, FindTheirColumnsWhateverTheFirstAndLastLinesHold) {
  for (const char* text :
       {"1.5 -2 3 0\n4 5.25 6 0\n7 8 9.5 0\n\n", "1 1.5 -2 3\n2 4 5.25 6\n3 7 8 9.5\n\n",
        "nan nan nan 0\n1.5 -2 3 0\n4 5.25 6 0\n7 8 9.5 0\n", "A 1.5 -2 3\nB 4 5.25 6\nC 7 8 9.5\n\n"})
    EXPECT_THAT(points_in(text), are_the_three_points()) << text;
}

TEST(PointLists, ReadThousandsSeparators) {
  for (const char* text :
       {"1.234,5;-12.345.678,25;3,5\n1;2;3\n", "\"1,234.5\",\"-12,345,678.25\",3.5\n1,2,3\n",
        "1,234.5\t-12,345,678.25\t3.5\n1\t2\t3\n"})
    EXPECT_EQ(points_in(text).at(0), (Vec3{1234.5, -12'345'678.25, 3.5})) << text;
}

TEST(PointLists, NameWhatIsAmbiguousOrBroken) {
  EXPECT_THAT(refusal("1,5,-2,0,3,25\n4,0,5,25,6,0\n"), StartsWith("commas-ambiguous"));
  EXPECT_THAT(refusal("x,y,z\n1,5,-2,3\n4,5,25,6\n"), StartsWith("commas-ambiguous"));
  EXPECT_THAT(refusal("1 2 3\n4 five 6\n7 8 9\n"), AllOf(HasSubstr("line 2"), HasSubstr("five")));
  EXPECT_THAT(refusal("1 2 3\n4 5 6\n7 8"), StartsWith("file-truncated"));
}

/// The recipe's vertices in metres, far from the origin, with strays.
std::string cloud_of(const PlateRecipe& recipe, const std::string& heading) {
  Random random(5);
  std::string text = heading;
  for (Vec3 p : scan_of(recipe).vertices) {
    if (random.uniform(0, 1) < 0.005) p = p + Vec3{random.normal(6), random.normal(6), random.normal(6)};
    text += fixed(665'000 + p.x / 1000, 6) + ";" + fixed(5'648'000 + p.y / 1000, 6) + ";" +
            fixed(p.z / 1000, 6) + "\n";
  }
  return text;
}

TEST(Clouds, AreSurveyedFromTheHollowSideInTheirDeclaredUnit) {
  const Scratch scratch;
  for (const double side : {1.0, -1.0}) {
    PlateRecipe recipe = dished_plate();
    recipe.pose = Frame::facing({}, side * Vec3{1, 2, 3});
    Job job{.scan = scratch.write("cloud.txt", cloud_of(recipe, "X (m);Y (m);Z (m)\n"))};
    const Survey survey = open_part(job).survey;
    ASSERT_EQ(survey.damages.size(), 1);
    EXPECT_NEAR(survey.damages[0].volume_mm3, pi * 18 * 18 * 2.5, 0.03 * pi * 18 * 18 * 2.5);
    EXPECT_GT(dot(survey.faces[0].chart->up({}), recipe.pose.z), 0.9999);
    EXPECT_THAT(codes_of(survey.problems), Contains("outward-assumed"));
    EXPECT_TRUE(plan_job(job, survey).passes());
    job.survey.flip = true;
    EXPECT_THAT(open_part(job).survey.damages, testing::IsEmpty());
  }
}

TEST(Units, AreQuestionedForAScanThatCouldBeInInches) {
  const Scratch scratch;
  Mesh mesh = pocketed_block(100, 80, 10);
  for (Vec3& vertex : mesh.vertices) vertex = (1 / 25.4) * vertex;
  write_mesh(scratch / "inches.stl", mesh);
  EXPECT_THAT(refusal_of([&] { open_part({scratch / "inches.stl"}); }), HasSubstr("--units"));
  EXPECT_NEAR(
      open_part({.scan = scratch / "inches.stl", .units = Units::Inches}).survey.damages.at(0).max_depth, 10,
      0.01);
}

TEST(Cad, IsMeshedInMillimetresWhateverItsUnit) {
  for (const char* name : {"pocketed-plate-inch.step", "pocketed-plate.igs"}) {
    const ScannedPart part = open_part({.scan = fixture(name), .units = Units::Metres});
    EXPECT_NEAR(distance(extent_of(part.mesh), Vec3{100, 80, 20}), 0, 1e-3) << name;
    EXPECT_NEAR(part.survey.damages.at(0).volume_mm3, pi * 15 * 15 * 4, 25) << name;
  }
}

TEST(Cad, MayHaveAByteOrderMark) {
  const Scratch scratch;
  EXPECT_NEAR(extent_of(read_scan(scratch.write("a.stp", "\xEF\xBB\xBF" +
                                                             read_file(fixture("pocketed-plate-inch.step"))))
                            .mesh)
                  .x,
              100, 1e-3);
}

TEST(Cad, ThatIsDamagedIsRefused) {
  const Scratch scratch;
  const auto file =
      scratch.write("cut.stp", "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=CARTESIAN_POINT('',(0.,");
  EXPECT_THAT(refusal_of([&] { read_scan(file); }), StartsWith("file-malformed"));
}

TEST(Cad, IsRefusedForAGarbledPointButNotForAGarbledName) {
  const Scratch scratch;
  const auto with = [&](const std::string& old, const std::string& garbled) {
    std::string text = read_file(fixture("pocketed-plate-inch.step"));
    return scratch.write("a.stp", text.replace(text.find(old), old.size(), garbled));
  };
  for (const char* garbled : {"#25 = CARTESIAN_POINT('',(0xq.,", "#99925 = CARTESIAN_POINT('',(0.,"}) {
    EXPECT_THAT(refusal_of([&] { read_scan(with("#25 = CARTESIAN_POINT('',(0.,", garbled)); }),
                StartsWith("file-malformed"));
  }
  for (const char* height : {"0.7x87401574803", "x.787401574803", "0.787 401574803", "'0.787'"}) {
    EXPECT_THAT(refusal_of([&] { read_scan(with("0.787401574803", height)); }), StartsWith("file-malformed"))
        << height;
  }
  EXPECT_NEAR(extent_of(read_scan(with("APPLICATION_CONTEXT(", "APPLICATION_CONTEXT(xq.")).mesh).z, 20, 1e-3);
}

TEST(Cad, IsRefusedForAGarbledRadiusReferenceOrUnit) {
  const Scratch scratch;
  const auto with = [&](const std::string& old, const std::string& garbled) {
    std::string text = read_file(fixture("pocketed-plate-inch.step"));
    return scratch.write("a.stp", text.replace(text.find(old), old.size(), garbled));
  };
  const std::vector<std::pair<std::string, std::string>> faults{{"#197,0.59", "#197,0,59"},
                                                                {"#197,0.59", "#197,0..59"},
                                                                {"0.787401574803", "0,787401574803"},
                                                                {"(#17,#57", "(#17,57"},
                                                                {"PLANE('',", "PLANE(',"},
                                                                {"(25.4,", "(25..4,"},
                                                                {"(25.4,", "(25,4,"},
                                                                {".MILLI.", ".MILI."},
                                                                {"#211 = ", "#911 = "},
                                                                {"#213 = ", "#913 = "},
                                                                {"#214 = ", "#914 = "},
                                                                {"(0.,0.,1.)", "(0.,0.,-)"},
                                                                {"(0.,0.,1.)", "(0.,0.,1.E999)"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(refusal_of([&] { read_scan(with(fault.first, fault.second)); }), StartsWith("file-malformed"))
        << fault.second;
  }
  const std::vector<std::pair<std::string, std::string>> habits{{"PLANE('',", "PLANE('it''s (1.2.3)',"},
                                                                {"#213 = ", "/* it's (1.2.3) */ #213 = "},
                                                                {"  #212) );", "*) );"}};
  for (const auto& [old, habit] : habits)
    EXPECT_NEAR(extent_of(read_scan(with(old, habit)).mesh).z, 20, 1e-3) << habit;
}

}  // namespace
}  // namespace arcmend
