#include "io/scan_file.h"

#include "io/file.h"
#include "io/readers/cad.h"
#include "io/readers/las.h"
#include "io/readers/lists/height_map.h"
#include "io/readers/lists/point_list.h"
#include "io/readers/obj.h"
#include "io/readers/off.h"
#include "io/readers/other_formats.h"
#include "io/readers/pcd.h"
#include "io/readers/ply.h"
#include "io/readers/ptx.h"
#include "io/readers/stl.h"
#include "io/scan_limits.h"

namespace arcmend {

Scan parse_scan(std::string_view bytes, const std::string& name, const Progress& progress) {
  const MeshSource raw{name, bytes, progress};
  if (is_whole_binary_stl(bytes)) return read_binary_stl(raw);

  if (is_las(bytes)) return read_las(raw);
  refuse_other_formats(raw);

  MeshSource text = raw;
  const std::string decoded = is_utf16(bytes) ? decode_text(bytes) : std::string();
  if (!decoded.empty()) text.bytes = decoded;
  while (text.bytes.starts_with("\xEF\xBB\xBF")) text.bytes.remove_prefix(3);
  if (is_ply(text.bytes)) return read_ply(text);
  if (is_pcd(text.bytes)) return read_pcd(text);
  if (is_off(text.bytes)) return read_off(text);
  if (is_ascii_stl(text.bytes)) return read_ascii_stl(text);
  if (decoded.empty() && resembles_binary_stl(bytes)) return read_binary_stl(raw);
  if (is_obj(text.bytes)) return read_obj(text);
  if (is_ptx(text.bytes)) return read_ptx(text);
  if (is_height_map(text.bytes)) return read_height_map(text);
  if (is_point_list(text.bytes)) return read_point_list(text);
  throw InputError(ProblemCode::NotAMesh, {name});
}

Scan read_scan(const std::filesystem::path& path, const Progress& progress) {
  require_within_limits(path);
  const std::string bytes = read_file(path, most_scan_megabytes);
  if (const std::optional<CadFormat> format = cad_format_of(bytes)) return read_cad(path, *format, progress);
  return parse_scan(bytes, path.string(), progress);
}

void write_mesh(const std::filesystem::path& path, const Mesh& mesh) {
  write_file(path, is_word(path.extension().string(), ".ply") ? binary_ply(mesh) : binary_stl(mesh));
}

}  // namespace arcmend
