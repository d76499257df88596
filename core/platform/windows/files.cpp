#include "platform/files.h"

#include <regex>
#include <thread>

#include "platform/paths.h"
#include "platform/windows/win32.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

/// A virus scanner or the search index opens each new file for a moment. Empirical.
constexpr int most_attempts = 20;
constexpr std::chrono::milliseconds retry_interval(50);

/// As a portable code, whose message the catalogues translate.
std::error_code last_error() {
  const DWORD error = GetLastError();
  if (error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION)
    return std::make_error_code(std::errc::device_or_resource_busy);
  const std::error_condition portable =
      std::system_category().default_error_condition(static_cast<int>(error));
  return {portable.value(), portable.category()};
}

template <class Attempt>
std::error_code with_patience(const Attempt& succeeds) {
  for (int count = 1; !succeeds(); ++count) {
    const std::error_code error = last_error();
    const bool may_pass =
        error == std::errc::device_or_resource_busy || error == std::errc::permission_denied;
    if (!may_pass || count == most_attempts) return error;
    std::this_thread::sleep_for(retry_interval);
  }
  return {};
}

/// Windows refuses to rename over a file that anyone has open, however they share it. So nothing is shared.
bool is_open_nowhere(const fs::path& file) {
  HANDLE handle = CreateFileW(file.c_str(), DELETE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
  return handle != INVALID_HANDLE_VALUE && CloseHandle(handle) != 0;
}

}  // namespace

std::error_code flush_to_disk(const fs::path& path) {
  // A folder cannot be flushed. `replace_file` writes its entry through instead.
  if (std::error_code ignored; fs::is_directory(path, ignored)) return {};
  return with_patience([&] {
    const win32::Handle file = win32::open_existing(path, GENERIC_WRITE);
    return file && (FlushFileBuffers(file.get()) != 0 || GetLastError() == ERROR_INVALID_FUNCTION);
  });
}

MadeFolder make_folder(const fs::path& folder) {
  MadeFolder made{absolute_path(folder)};
  if (made.path.has_root_name() && !fs::exists(made.path.root_path(), made.error))
    return {made.path.root_path(), std::make_error_code(std::errc::no_such_file_or_directory)};
  fs::create_directories(made.path, made.error);
  return made;
}

std::error_code why_held(const fs::path& file) {
  const DWORD attributes = GetFileAttributesW(file.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return {};
  if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) return std::make_error_code(std::errc::is_a_directory);
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) return std::make_error_code(std::errc::permission_denied);
  return with_patience([&] { return is_open_nowhere(file); });
}

bool has_device_name(const fs::path& file) {
  static const std::regex device(R"((CON|PRN|AUX|NUL|(COM|LPT)[1-9])(\..*)?)", std::regex::icase);
  return std::regex_match(file.filename().string(), device);
}

std::error_code replace_file(const fs::path& from, const fs::path& to) {
  return with_patience([&] {
    return MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
  });
}

// MinGW's last_write_time counts whole seconds.
FileStamp stamp_of(const fs::path& file) {
  const win32::Handle handle = win32::open_existing(file, 0);
  BY_HANDLE_FILE_INFORMATION facts{};
  if (!handle || GetFileInformationByHandle(handle.get(), &facts) == 0) return {};
  const auto whole = [](DWORD high, DWORD low) { return std::uintmax_t{high} << 32 | low; };
  return {whole(facts.nFileSizeHigh, facts.nFileSizeLow),
          static_cast<std::int64_t>(
              whole(facts.ftLastWriteTime.dwHighDateTime, facts.ftLastWriteTime.dwLowDateTime))};
}

}  // namespace arcmend
