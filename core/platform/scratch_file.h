#pragma once

#include <filesystem>
#include <string_view>

namespace arcmend {

/// Gives some bytes a path while it exists, for a library that reads only files. If they cannot be stored,
/// the path cannot be opened.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view bytes);
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace arcmend
