#include "platform/files.h"

#include <fcntl.h>
#include <unistd.h>
#include <cerrno>

namespace arcmend {
namespace fs = std::filesystem;

std::error_code flush_to_disk(const fs::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return {errno, std::generic_category()};
  const int error = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
  close(file);
  return {error, std::generic_category()};
}

MadeFolder make_folder(const fs::path& folder) {
  MadeFolder made{folder};
  fs::create_directories(folder, made.error);
  return made;
}

std::error_code why_held(const fs::path& /*file*/) { return {}; }

bool has_device_name(const fs::path& /*file*/) { return false; }

std::error_code replace_file(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  return error;
}

FileStamp stamp_of(const fs::path& file) {
  std::error_code error;
  const FileStamp stamp{fs::file_size(file, error),
                        fs::last_write_time(file, error).time_since_epoch().count()};
  return error ? FileStamp{} : stamp;
}

}  // namespace arcmend
