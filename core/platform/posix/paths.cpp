#include "platform/paths.h"

namespace arcmend {
namespace fs = std::filesystem;

fs::path absolute_path(const fs::path& path) {
  std::error_code error;
  const fs::path whole = fs::absolute(path, error);
  return error ? path : whole;
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  const fs::path whole = absolute_path(path);
  const fs::path canonical = fs::weakly_canonical(whole, error);
  return error ? whole.lexically_normal() : canonical;
}

fs::path seen_from(const fs::path& folder, const fs::path& path) { return folder / path; }

std::string way_from(const fs::path& folder, const fs::path& file) {
  return file.lexically_proximate(folder).string();
}

fs::path sister_program(const std::string& name) {
  return fs::read_symlink("/proc/self/exe").replace_filename(name);
}

}  // namespace arcmend
