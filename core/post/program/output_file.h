#pragma once

#include <string>

namespace arcmend {

struct OutputFile {
  std::string name;
  std::string bytes;
};

}  // namespace arcmend
