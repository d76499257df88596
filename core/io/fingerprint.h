#pragma once

#include <filesystem>
#include <string>

namespace arcmend {

/// A hash of the bytes, as sixteen hexadecimal digits. It detects accidental changes, not forgeries. A file
/// that cannot be opened is not an error.
std::string fingerprint_of_file(const std::filesystem::path& file);
std::string fingerprint_of_text(const std::string& text);

}  // namespace arcmend
