#pragma once

#include <string>

namespace arcmend {

/// A file in memory: its name, without a folder, and its contents.
struct OutputFile {
  std::string name;
  std::string bytes;
};

}  // namespace arcmend
