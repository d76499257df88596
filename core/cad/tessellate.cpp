#include "cad/tessellate.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepGProp.hxx>
#include <BRepLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>
#include <map>

#include "cad/garbled_step.h"
#include "io/file.h"
#include "io/scan_limits.h"
#include "io/text.h"
#include "platform/scratch_file.h"

namespace arcmend {
namespace {

/// How far a triangle may lie from the surface: this many mm, or this share of the part's diagonal if that is
/// more. Empirical.
constexpr double least_deflection = 0.02;
constexpr double deflection_share = 2e-5;
/// Radians between neighbouring segments of a curve. Empirical.
constexpr double angular_deflection = 0.3;
/// Edges this many mm apart are sewn together. It is well under a scan's noise.
constexpr double sewing_tolerance = 0.01;
/// Corners of an IGES mesh that are this many mm apart are merged. It covers the file's rounding.
constexpr double merging_tolerance = 1e-3;
/// A face of fewer mm² than this is a sliver, and is not missed. Empirical.
constexpr double sliver_area = 0.01;
/// A model is refused if more than this share of its area cannot be meshed. Empirical.
constexpr double most_lost_share = 0.01;

template <class Reader>
TopoDS_Shape shape_in(const std::string& text) {
  const ScratchFile plain(text);
  Reader reader;
  if (reader.ReadFile(plain.path().string().c_str()) != IFSelect_RetDone ||
      has_garbled_entity(*reader.Model()) || reader.TransferRoots() == 0)
    return {};
  return reader.OneShape();
}

TopoDS_Shape read_shape(const std::filesystem::path& path, CadFormat format) {
  // OpenCASCADE accepts neither a byte-order mark nor UTF-16.
  const std::string text = decode_text(read_file(path, most_cad_megabytes));
  if (format == CadFormat::Iges) return shape_in<IGESControl_Reader>(text);
  return has_garbled_number(text) ? TopoDS_Shape() : shape_in<STEPControl_Reader>(text);
}

/// A closed shell becomes a solid that faces outward. An open one is unchanged.
TopoDS_Shape facing_out(const TopoDS_Shape& shell) {
  if (!BRep_Tool::IsClosed(shell)) return shell;
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  BRepLib::OrientClosedSolid(solid);
  return solid;
}

using Shapes = std::vector<TopoDS_Shape>;

Shapes parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind, TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
  Shapes parts;
  for (TopExp_Explorer found(shape, kind, outside); found.More(); found.Next())
    parts.push_back(found.Current());
  return parts;
}

/// The faces and shells that each group holds directly. In an assembly, a group is usually one part.
std::vector<Shapes> loose_groups_in(const TopoDS_Shape& shape) {
  std::vector<Shapes> groups;
  for (Shapes waiting{shape}; !waiting.empty();) {
    const TopoDS_Shape group = waiting.back();
    waiting.pop_back();
    Shapes loose;
    for (TopoDS_Iterator members(group); members.More(); members.Next()) {
      const TopAbs_ShapeEnum kind = members.Value().ShapeType();
      if (kind == TopAbs_COMPOUND) waiting.push_back(members.Value());
      if (kind == TopAbs_FACE || kind == TopAbs_SHELL) loose.push_back(members.Value());
    }
    if (!loose.empty()) groups.push_back(std::move(loose));
  }
  return groups;
}

enum class Sheet { Refused, Allowed };

/// The faces sewn into closed solids, or into one open sheet if that is allowed. Any other result gives
/// nothing, because parts that touch may have been sewn to each other, which turns faces inside out.
Shapes sewn_together(const Shapes& faces, Sheet sheet) {
  if (faces.empty()) return {};
  BRepBuilderAPI_Sewing sewing(sewing_tolerance);
  for (const TopoDS_Shape& face : faces) sewing.Add(face);
  sewing.Perform();
  const TopoDS_Shape& result = sewing.SewedShape();
  Shapes shells = parts_of(result, TopAbs_SHELL);
  const bool is_sound = sewing.NbFreeEdges() == 0 || (sheet == Sheet::Allowed && shells.size() == 1);
  if (!is_sound || sewing.NbMultipleEdges() > 0) return {};
  std::ranges::transform(shells, shells.begin(), facing_out);
  append(shells, parts_of(result, TopAbs_FACE, TopAbs_SHELL));
  return shells;
}

/// IGES usually stores each face alone, facing either way, so their meshes would not meet. Each group is sewn
/// by itself, and then all that is left. Solids, and faces that cannot be sewn, are kept as they are.
TopoDS_Shape sewn(const TopoDS_Shape& shape) {
  if (shape.ShapeType() != TopAbs_COMPOUND) return shape;
  Shapes parts = parts_of(shape, TopAbs_SOLID);
  Shapes rest;
  for (const Shapes& group : loose_groups_in(shape)) {
    const Shapes solids = sewn_together(group, Sheet::Refused);
    append(parts, solids);
    if (solids.empty()) append(rest, group);
  }
  const Shapes sheets = sewn_together(rest, Sheet::Allowed);
  append(parts, sheets.empty() ? rest : sheets);
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  for (const TopoDS_Shape& part : parts) builder.Add(all, part);
  return all;
}

/// For each vertex, the first one that is within the merging tolerance of it.
std::vector<Vec3> snapped(std::vector<Vec3> vertices) {
  std::map<std::array<double, 3>, Vec3> cells;
  // Any near vertex is in one of the eight cells that the corners of a cube round this one fall in.
  const auto cell_of = [](Vec3 p, unsigned corner) {
    const auto along = [corner](double x, unsigned bit) {
      return std::floor(x / (2 * merging_tolerance) + ((corner & bit) != 0 ? 0.5 : -0.5));
    };
    return std::array{along(p.x, 1), along(p.y, 2), along(p.z, 4)};
  };
  for (Vec3& vertex : vertices) {
    auto twin = cells.end();
    for (unsigned corner = 0; corner < 8 && twin == cells.end(); ++corner) {
      twin = cells.find(cell_of(vertex, corner));
      if (twin != cells.end() && distance(twin->second, vertex) > merging_tolerance) twin = cells.end();
    }
    if (twin != cells.end()) {
      vertex = twin->second;
    } else {
      cells.emplace(cell_of(vertex + merging_tolerance * Vec3{1, 1, 1}, 0), vertex);
    }
  }
  return vertices;
}

/// Two sewn faces each calculate the points of their common edge, and may round them differently.
Mesh with_near_corners_merged(const Mesh& mesh) {
  const std::vector<Vec3> vertices = snapped(mesh.vertices);
  MeshBuilder builder(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    if (vertices[a] != vertices[b] && vertices[b] != vertices[c] && vertices[c] != vertices[a])
      builder.add({vertices[a], vertices[b], vertices[c]});
  }
  return std::move(builder).finish();
}

LostFaces lost_faces_of(const std::vector<TopoDS_Face>& faces) {
  LostFaces lost;
  double largest = 0;
  for (const TopoDS_Face& face : faces) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(face, properties);
    const double area = std::abs(properties.Mass());
    if (area < sliver_area) continue;
    ++lost.count;
    lost.area_mm2 += area;
    const gp_Pnt middle = properties.CentreOfMass();
    if (area > largest) lost.place = {middle.X(), middle.Y(), middle.Z()};
    largest = std::max(largest, area);
  }
  return lost;
}

/// Returns whether the face has any triangles.
bool add_face(const TopoDS_Face& face, MeshBuilder& builder) {
  TopLoc_Location location;
  const opencascade::handle<Poly_Triangulation>& facets = BRep_Tool::Triangulation(face, location);
  if (facets.IsNull()) return false;
  const bool inverted = (face.Orientation() == TopAbs_REVERSED) != location.Transformation().IsNegative();
  for (int k = 1; k <= facets->NbTriangles(); ++k) {
    std::array<Vec3, 3> corners;
    for (int corner = 0; corner < 3; ++corner) {
      const gp_Pnt point =
          facets->Node(facets->Triangle(k).Value(corner + 1)).Transformed(location.Transformation());
      corners[corner] = {point.X(), point.Y(), point.Z()};
    }
    if (inverted) std::swap(corners[1], corners[2]);
    builder.add(corners);
  }
  return facets->NbTriangles() > 0;
}

}  // namespace

CadOutcome tessellate(const std::filesystem::path& path, CadFormat format) {
  Message::DefaultMessenger()->ChangePrinters().Clear();  // They would print to standard output.
  TopoDS_Shape shape = read_shape(path, format);
  if (shape.IsNull()) return {CadFault::Garbled};
  if (format == CadFormat::Iges) shape = sewn(shape);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const BRepMesh_IncrementalMesh mesher(
      shape, std::max(least_deflection, deflection_share * std::sqrt(box.SquareExtent())), false,
      angular_deflection, true);
  MeshBuilder builder(0);
  std::vector<TopoDS_Face> unmeshed;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    if (!add_face(face, builder)) unmeshed.push_back(face);
  }
  CadOutcome outcome{.mesh = std::move(builder).finish(), .lost = lost_faces_of(unmeshed)};
  if (format == CadFormat::Iges) outcome.mesh = with_near_corners_merged(outcome.mesh);
  if (outcome.mesh.triangles.empty()) return {CadFault::Garbled};
  double area = 0;
  for (const Triangle& triangle : outcome.mesh.triangles)
    area += distance(area_vector(outcome.mesh, triangle), Vec3{});
  const bool is_nearly_whole = outcome.lost.area_mm2 <= most_lost_share * area;
  if (!is_nearly_whole) return {CadFault::ManyFacesLost};
  return outcome;
}

}  // namespace arcmend
