#include "io/mesh_file.h"

#include "io/file.h"
#include "io/ply.h"
#include "io/stl.h"

namespace arcmend {

Mesh parse_mesh(std::string_view bytes, const std::string& name, const Progress& progress) {
  const MeshSource raw{name, bytes, progress};
  if (is_whole_binary_stl(bytes)) return read_binary_stl(raw);

  MeshSource text = raw;
  const std::string decoded = is_utf16(bytes) ? decode_text(bytes) : std::string();
  if (!decoded.empty()) text.bytes = decoded;
  while (text.bytes.starts_with("\xEF\xBB\xBF")) text.bytes.remove_prefix(3);
  if (is_ply(text.bytes)) return read_ply(text);
  if (is_ascii_stl(text.bytes)) return read_ascii_stl(text);

  if (decoded.empty() && resembles_binary_stl(bytes)) return read_binary_stl(raw);
  throw InputError(ProblemCode::NotAMesh, {name});
}

Mesh read_mesh(const std::filesystem::path& path, const Progress& progress) {
  return parse_mesh(read_file(path), path.string(), progress);
}

void write_mesh(const std::filesystem::path& path, const Mesh& mesh) {
  write_file(path, is_word(path.extension().string(), ".ply") ? binary_ply(mesh) : binary_stl(mesh));
}

}  // namespace arcmend
