#include <gtest/gtest.h>

#include <bit>

#include "io/file.h"
#include "io/readers/ply.h"
#include "io/readers/stl.h"
#include "io/scan_file.h"
#include "support/property.h"
#include "support/support.h"

namespace arcmend {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

constexpr std::string_view ascii_stl =
    "solid vertex plate\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0\n   vertex 1.5e1 0 0\n"
    "   vertex 0 +20.5 3\n  endloop\n endfacet\nendsolid vertex plate\n";

constexpr std::string_view ascii_ply =
    "ply\nformat ascii 1.0\ncomment end_header is below\nelement vertex 4\nproperty float nx\nproperty float "
    "x\n"
    "property float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nproperty "
    "uchar red\n"
    "end_header\nnan 0 0 0\nnan 15 0 0\n0 15 20.5 3\n0 0 20.5 3\n4 0 1 2 3 255\n";

std::string replaced(std::string_view text, const std::string& from, const std::string& to) {
  std::string result(text);
  for (std::size_t at = result.find(from); at != std::string::npos; at = result.find(from, at + to.size()))
    result.replace(at, from.size(), to);
  return result;
}

std::string utf16(std::string_view text) {
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide.append({c, '\0'});
  return wide;
}

Mesh mesh_in(std::string_view bytes) { return parse_scan(bytes, "scan").mesh; }

std::string refusal(std::string_view bytes) {
  return refusal_of([&] { mesh_in(bytes); });
}

TEST(TextMeshes, ReadTheSameHoweverTheyWereSaved) {
  for (const auto& [text, triangles] : {std::pair(ascii_stl, 1), std::pair(ascii_ply, 2)}) {
    for (const std::string& saved :
         {std::string(text), replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
          replaced(text, " ", "\t"), replaced(text, ".5", ",5"), "\xEF\xBB\xBF" + std::string(text),
          utf16(text), replaced(text, "vertex", "VERTEX"), std::string(text.substr(0, text.size() - 1))}) {
      const Mesh mesh = mesh_in(saved);
      EXPECT_EQ(mesh.triangles.size(), triangles) << saved;
      EXPECT_EQ(extent_of(mesh), (Vec3{15, 20.5, 3})) << saved;
    }
  }
}

TEST(AsciiStl, MayHoldSeveralSolids) {
  EXPECT_EQ(mesh_in(std::string(ascii_stl).append(ascii_stl)).triangles.size(), 2);
}

TEST(BinaryMeshes, RoundTripWithSharedCorners) {
  const Mesh block = pocketed_block(100, 80, 10);
  for (const std::string& bytes : {binary_stl(block), binary_ply(block)}) {
    const Mesh mesh = mesh_in(bytes);
    EXPECT_EQ(mesh.triangles.size(), 28);
    EXPECT_EQ(mesh.vertices.size(), 16);
    EXPECT_EQ(extent_of(mesh), (Vec3{150, 150, 25}));
  }
}

TEST(BinaryStl, MayBeginWithSolidBePaddedOrLackItsCount) {
  const std::string bytes = binary_stl(pocketed_block(100, 80, 10));
  EXPECT_EQ(mesh_in(std::string(bytes).replace(0, 6, "solid ")).triangles.size(), 28);
  EXPECT_EQ(mesh_in(std::string(bytes).replace(0, 6, "solid ") + "\r\n").triangles.size(), 28);
  EXPECT_EQ(mesh_in(std::string(bytes).replace(80, 1, 1, '\0')).triangles.size(), 28);
}

TEST(BinaryPly, MayBeBigEndian) {
  std::string bytes =
      "ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty short x\nproperty short y\nproperty "
      "short z\n"
      "element face 1\nproperty list uchar uchar vertex_index\nend_header\n";
  for (const int value : {0, 0, 0, 300, 0, 0, 0, -2, 0})
    bytes.append({static_cast<char>(value >> 8), static_cast<char>(value)});
  bytes.append({3, 0, 1, 2});
  EXPECT_EQ(extent_of(mesh_in(bytes)), (Vec3{300, 2, 0}));
}

TEST(BadMeshes, AreRefusedWithTheCause) {
  const std::string stl = binary_stl(pocketed_block(100, 80, 10));
  const std::string ply = binary_ply(pocketed_block(100, 80, 10));
  EXPECT_THAT(refusal(stl.substr(0, 700)),
              AllOf(StartsWith("file-truncated"), HasSubstr("12 of 28 triangles")));
  EXPECT_THAT(refusal(ply.substr(0, ply.size() - 3)), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(ply.substr(0, 60)), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(ascii_stl.substr(0, ascii_stl.find("endsolid"))), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(replaced(ascii_ply, "vertex 4", "vertex 4000000000")), StartsWith("file-truncated"));
  EXPECT_THAT(refusal(replaced(ascii_stl, "1.5e1", "oops")),
              AllOf(StartsWith("file-malformed"), HasSubstr("line 5")));
  EXPECT_THAT(refusal(replaced(ascii_ply, "4 0 1 2 3", "4 0 1 2 9")),
              HasSubstr("vertex that does not exist"));
  EXPECT_THAT(refusal(std::string(stl).replace(1096, 4, "\xFF\xFF\x7F\x7E")), HasSubstr("not a number"));
  EXPECT_THAT(refusal(std::string(300, 'x')), StartsWith("not-a-mesh"));
  EXPECT_THAT(refusal("hello"), StartsWith("not-a-mesh"));
}

PROPERTY(BadMeshes, NeverGiveATriangleWithoutItsVertices) {
  Random random(seed);
  const Mesh block = pocketed_block(100, 80, 10);
  for (std::string bytes :
       {binary_stl(block), binary_ply(block), std::string(ascii_stl), std::string(ascii_ply)}) {
    for (int k = 0; k < 3; ++k) bytes[random.next() % bytes.size()] = static_cast<char>(random.next());
    Mesh mesh;
    refusal_of([&] { mesh = mesh_in(bytes); });
    for (const Triangle& triangle : mesh.triangles)
      ASSERT_TRUE(std::ranges::max(triangle) < mesh.vertices.size());
  }
}

TEST(Files, ThatCannotBeReadSayWhy) {
  const Scratch scratch;
  EXPECT_THAT(refusal_of([&] { read_file(scratch / "none.stl"); }), StartsWith("file-missing"));
  EXPECT_THAT(refusal_of([&] { read_file(scratch.write("empty.stl", "")); }), StartsWith("file-empty"));
  EXPECT_THAT(refusal_of([&] { read_file(scratch / ""); }), HasSubstr("it is a folder"));
}

TEST(Files, StayAsTheyWereUntilCommitted) {
  const Scratch scratch;
  const auto file = scratch.write("a.txt", "old");
  {
    const StagedFile abandoned(file, "new");
  }
  EXPECT_EQ(read_file(file), "old");
  EXPECT_THAT(files_in(scratch / ""), testing::ElementsAre("a.txt"));
}

}  // namespace
}  // namespace arcmend
