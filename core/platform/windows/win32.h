#pragma once

// Only the sources of this folder may include this, because windows.h defines `near`, `far` and `small`.
#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace arcmend::win32 {

struct Closer {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, Closer>;

inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Opens a file or a folder that exists, and hinders nobody else. On failure it is null: see GetLastError.
Handle open_existing(const std::filesystem::path& path, DWORD access);

/// Text that has no meaning becomes U+FFFD.
std::wstring utf16_of(std::string_view utf8);
std::string utf8_of(std::wstring_view utf16);

/// Calls one of the functions that fill a buffer and return the length, or the room that they need. Empty if
/// it fails.
template <class Fill>
std::wstring text_from(const Fill& fill) {
  for (std::wstring text(MAX_PATH, L'\0');; text.resize(2 * text.size())) {
    const DWORD length = fill(text.data(), static_cast<DWORD>(text.size()));
    if (length < text.size()) return text.substr(0, length);
  }
}

}  // namespace arcmend::win32
