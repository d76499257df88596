#include "io/scan_limits.h"

#include <algorithm>
#include <fstream>

#include "io/file.h"
#include "io/readers/cad.h"
#include "io/readers/las.h"
#include "io/readers/lists/point_list.h"
#include "io/readers/obj.h"
#include "io/readers/off.h"
#include "io/readers/pcd.h"
#include "io/readers/ply.h"
#include "io/readers/stl.h"

namespace arcmend {
namespace {

/// Bytes in one sample of a file.
constexpr std::size_t block_size = 65536;
/// How many blocks are sampled to estimate the number of lines. Empirical.
constexpr std::size_t samples = 32;
/// An estimated number of lines is rounded down to a multiple of this.
constexpr std::size_t round_figure = 1'000'000;
/// Bytes. A smaller file is quick to read, so its reader checks the limits.
constexpr std::uintmax_t quickly_read = 30'000'000;

std::string block_at(std::ifstream& file, std::uintmax_t position) {
  std::string bytes(block_size, '\0');
  file.seekg(static_cast<std::streamoff>(position)).read(bytes.data(), block_size);
  return bytes;
}

/// Counts the lines in `count` blocks that are `stride` bytes apart. Lines end in LF, CR or both.
std::size_t lines_in_blocks(std::ifstream& file, std::uintmax_t count, std::uintmax_t stride) {
  std::size_t feeds = 0;
  std::size_t returns = 0;
  for (std::uintmax_t k = 0; k < count; ++k) {
    const std::string block = block_at(file, stride * k);
    const auto feeds_here = std::ranges::count(block, '\n');
    feeds += feeds_here;
    if (feeds_here == 0) returns += std::ranges::count(block, '\r');
  }
  return std::max(feeds, returns);
}

/// The number of lines is estimated from samples. It is counted exactly only if the estimate is near the
/// limit.
std::size_t lines_in(std::ifstream& file, std::uintmax_t size) {
  const std::size_t blocks = (size + block_size - 1) / block_size;
  const std::size_t estimate = lines_in_blocks(file, samples, size / samples) * blocks / samples;
  const bool is_near = estimate > most_records * 3 / 4 && estimate < most_records * 5 / 4;
  return is_near ? lines_in_blocks(file, blocks, block_size) : estimate / round_figure * round_figure;
}

/// A text STL is not checked, because a file within the size limit cannot hold too many triangles.
void require_few_records(std::ifstream& file, std::uintmax_t size, const std::string& name) {
  constexpr std::size_t whole_records = 84 + 20 * 50;
  const std::string head = block_at(file, 0);
  const std::string text = decode_text(head);
  const MeshSource source{name, text};
  // A 3MF file is a ZIP archive whose list of contents is at its end.
  if (head.starts_with("PK\3\4") || cad_format_of(head)) {
    require_size_within(name, most_cad_megabytes);
  } else if (is_las(head)) {
    source.require_room_for(points_in_las({name, head}));
  } else if (is_ply(text)) {
    if (text.find("end_header") != std::string::npos) source.require_room_for(records_in_ply(source));
  } else if (is_pcd(text)) {
    if (text.find("\nDATA") != std::string::npos) source.require_room_for(points_in_pcd(source));
  } else if (!is_utf16(head) && resembles_binary_stl(head.substr(0, whole_records))) {
    source.require_room_for(triangles_in_binary_stl(size));
  } else if (!is_ascii_stl(text) && !is_off(text) && (is_obj(text) || is_point_list(text))) {
    source.require_room_for(lines_in(file, size));
  }
}

}  // namespace

void require_within_limits(const std::filesystem::path& scan) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(scan, error);
  if (error || size < quickly_read) return;
  require_size_within(scan, most_scan_megabytes);
  if (std::ifstream file(scan, std::ios::binary); file) require_few_records(file, size, scan.string());
}

}  // namespace arcmend
