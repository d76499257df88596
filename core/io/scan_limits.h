#pragma once

#include <filesystem>

namespace arcmend {

inline constexpr double most_scan_megabytes = 2000;
inline constexpr double most_cad_megabytes = 500;

/// Throws InputError for a scan that is past a limit by its size, its header or its count of lines, without
/// holding it in memory. One that cannot be opened is left for its reader to refuse.
void require_within_limits(const std::filesystem::path& scan);

}  // namespace arcmend
