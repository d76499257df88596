#pragma once

#include <filesystem>
#include <string>

namespace arcmend {

/// Sixteen hexadecimal digits that change when the bytes do. They detect accidents, not forgeries.
std::string fingerprint_of_file(const std::filesystem::path& file);
std::string fingerprint_of_text(const std::string& text);

}  // namespace arcmend
