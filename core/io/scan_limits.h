#pragma once

#include <filesystem>

namespace arcmend {

inline constexpr double most_scan_megabytes = 2000;
inline constexpr double most_cad_megabytes = 500;

/// Throws InputError for a scan that is plainly past a limit, from its size, its header and a few samples of
/// its lines. One that is barely past, or cannot be opened, is left for its reader to refuse.
void require_within_limits(const std::filesystem::path& scan);

}  // namespace arcmend
