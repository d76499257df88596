#pragma once

#include <array>
#include <filesystem>
#include <optional>

#include "io/readers/mesh_source.h"
#include "io/scan.h"

namespace arcmend {

/// The formats that the program arcmend-cad reads.
enum class CadFormat { Step, Iges, ThreeMf, Gltf, Glb };

/// The word for each format on that program's command line, in the same order.
inline constexpr std::array<std::string_view, 5> cad_format_words{"step", "iges", "3mf", "gltf", "glb"};

/// Why that program gave no mesh. It is the program's exit status.
enum class CadFault { Garbled = 2, ManyFacesLost, CompanionMissing, TooManyRecords, SeveralParts };

/// The faces of a CAD model that could not be meshed.
struct LostFaces {
  std::size_t count = 0;
  double area_mm2 = 0;
  Vec3 place;  ///< The middle of the largest.
};

/// Recognises a format from a file's bytes. The first bytes are enough, except for 3MF and glTF. Returns
/// nothing for any other file.
std::optional<CadFormat> cad_format_of(std::string_view bytes);

/// What arcmend-cad writes: binary PLY, with a comment for any lost faces.
std::string cad_output(const Mesh& mesh, const LostFaces& lost);

/// Reads `cad_output`. Lost faces become a warning. Throws InputError if the bytes are damaged.
Scan parse_cad_output(const MeshSource& source);

/// Meshes a file, in millimetres. The program arcmend-cad, in the same folder as this one, does the work,
/// because OpenCASCADE and Assimp can crash on a damaged file and loading them would slow every start. Throws
/// InputError if that program is missing or fails.
Scan read_cad(const std::filesystem::path& path, CadFormat format, const Progress& progress);

}  // namespace arcmend
