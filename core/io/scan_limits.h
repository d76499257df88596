#pragma once

#include <filesystem>

namespace arcmend {

inline constexpr double most_scan_megabytes = 2000;
inline constexpr double most_cad_megabytes = 500;

/// Throws InputError if the scan's size, header or number of lines shows that it is over a limit. It does not
/// load the whole file. If the file cannot be opened, it returns, and the reader reports that later.
void require_within_limits(const std::filesystem::path& scan);

}  // namespace arcmend
