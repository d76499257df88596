#pragma once

// Every call to the operating system is behind a header of this folder. Its sources are in posix/ and in
// windows/, and the build takes one of the two. Text, also in a path, is UTF-8 on both.

namespace arcmend {

enum class System { Linux, Windows };

#ifdef _WIN32
inline constexpr System this_system = System::Windows;
#else
inline constexpr System this_system = System::Linux;
#endif

}  // namespace arcmend
