#include "cad/tessellate.h"

#include <sys/mman.h>

#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Reader.hxx>
#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <fstream>

#include "io/file.h"
#include "io/scan_limits.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// How far a triangle may lie from the surface: this many mm, or this share of the part's diagonal if that is
/// more. Empirical.
constexpr double least_deflection = 0.02;
constexpr double deflection_share = 2e-5;
/// Radians between neighbouring segments of a curve. Empirical.
constexpr double angular_deflection = 0.3;

/// Copies the file to memory as UTF-8, because OpenCASCADE accepts neither a byte-order mark nor UTF-16.
std::filesystem::path plain_copy(const std::filesystem::path& path) {
  std::filesystem::path copy = "/proc/self/fd/" + std::to_string(memfd_create("cad", 0));
  std::ofstream(copy, std::ios::binary) << decode_text(read_file(path, most_cad_megabytes));
  return copy;
}

/// OpenCASCADE continues after a garbled number or a missing line, and builds a different shape from the
/// rest. Faults outside the geometry, such as a stray quote in a product's name, do no harm.
bool has_garbled_geometry(const Interface_InterfaceModel& model) {
  if (!model.GlobalCheck()->HasFailed()) return false;
  for (int k = 1; k <= model.NbEntities(); ++k) {
    const opencascade::handle<Standard_Transient>& entity = model.Value(k);
    if (!entity->IsKind("StepGeom_GeometricRepresentationItem") &&
        !entity->IsKind("StepShape_TopologicalRepresentationItem"))
      continue;
    const opencascade::handle<Interface_Check>& check = model.Check(k, true);
    for (int n = 1; n <= check->NbFails(); ++n) {
      if (std::string_view(check->CFail(n)).find("(name)") == std::string_view::npos) return true;
    }
  }
  return false;
}

template <class Reader>
TopoDS_Shape shape_in(const std::filesystem::path& path) {
  Reader reader;
  if (reader.ReadFile(plain_copy(path).c_str()) != IFSelect_RetDone ||
      has_garbled_geometry(*reader.Model()) || reader.TransferRoots() == 0)
    return {};
  return reader.OneShape();
}

void add_face(const TopoDS_Face& face, MeshBuilder& builder) {
  TopLoc_Location location;
  const opencascade::handle<Poly_Triangulation>& facets = BRep_Tool::Triangulation(face, location);
  if (facets.IsNull()) return;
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
}

}  // namespace

std::optional<Mesh> tessellate(const std::filesystem::path& path, CadFormat format) {
  Message::DefaultMessenger()->ChangePrinters().Clear();  // They would print to standard output.
  const TopoDS_Shape shape =
      format == CadFormat::Step ? shape_in<STEPControl_Reader>(path) : shape_in<IGESControl_Reader>(path);
  if (shape.IsNull()) return std::nullopt;
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const BRepMesh_IncrementalMesh mesher(
      shape, std::max(least_deflection, deflection_share * std::sqrt(box.SquareExtent())), false,
      angular_deflection, true);
  MeshBuilder builder(0);
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next())
    add_face(TopoDS::Face(faces.Current()), builder);
  Mesh mesh = std::move(builder).finish();
  if (mesh.triangles.empty()) return std::nullopt;
  return mesh;
}

}  // namespace arcmend
