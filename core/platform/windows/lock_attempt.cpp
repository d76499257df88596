#include "platform/lock_attempt.h"

#include "platform/windows/win32.h"

namespace arcmend {
namespace {

/// While the last holder's file is being removed, access is denied as in a read-only folder. Empirical.
constexpr int most_denials = 5;
constexpr DWORD retry_interval_ms = 2;

}  // namespace

struct LockAttempt::State {
  win32::Handle file;
};

// A folder cannot be locked, so a hidden file is held open. That works between computers on a shared drive.
// Windows removes the file when it is closed or its process ends.
LockAttempt::LockAttempt(const std::filesystem::path& folder) : state_(std::make_unique<State>()) {
  const std::filesystem::path name = folder / ".arcmend.lock";
  for (int denials = 0; denials < most_denials; ++denials) {
    HANDLE file = CreateFileW(name.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                              FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    const DWORD error = file == INVALID_HANDLE_VALUE ? GetLastError() : ERROR_SUCCESS;
    if (error == ERROR_SUCCESS) state_->file.reset(file);
    is_busy_ = error == ERROR_SHARING_VIOLATION || error == ERROR_DELETE_PENDING;
    if (error != ERROR_ACCESS_DENIED) return;
    Sleep(retry_interval_ms);
  }
}

LockAttempt::~LockAttempt() = default;

}  // namespace arcmend
