#include "platform/flush.h"

#include <fcntl.h>
#include <unistd.h>
#include <cerrno>

namespace arcmend {

std::error_code flush_to_disk(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return {errno, std::generic_category()};
  const int error = fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
  close(file);
  return {error, std::generic_category()};
}

}  // namespace arcmend
