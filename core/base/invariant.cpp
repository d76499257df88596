#include "base/invariant.h"

#include <filesystem>
#include <stdexcept>
#include <string>

namespace arcmend {

void fail_invariant(const char* condition, const char* file, int line) {
  throw std::logic_error(std::string(condition) + " does not hold at " +
                         std::filesystem::path(file).filename().string() + ":" + std::to_string(line));
}

}  // namespace arcmend
