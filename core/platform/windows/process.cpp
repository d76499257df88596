#include "platform/process.h"

#include <fcntl.h>
#include <io.h>

#include <csignal>
#include <ostream>
#include <sstream>

#include "platform/windows/win32.h"

// It needs windows.h first.
#include <shellapi.h>

namespace arcmend {
namespace {

/// A program with a window has no console, unless it joins that of the command prompt that started it.
HANDLE standard_handle(DWORD which) {
  if (GetStdHandle(which) == nullptr) AttachConsole(ATTACH_PARENT_PROCESS);
  return GetStdHandle(which);
}

/// Writes UTF-16 to a console, which shows every letter whatever its code page, and the same bytes as on
/// Linux to a file or a pipe.
class StandardBuffer : public std::stringbuf {
 public:
  explicit StandardBuffer(DWORD which) : handle_(standard_handle(which)) {}

 protected:
  int sync() override {
    const std::string text = str();
    str({});
    DWORD count = 0;
    if (text.empty()) return 0;
    if (GetConsoleMode(handle_, &count) == 0)
      return WriteFile(handle_, text.data(), static_cast<DWORD>(text.size()), &count, nullptr) != 0 ? 0 : -1;
    const std::wstring wide = win32::utf16_of(text);
    return WriteConsoleW(handle_, wide.data(), static_cast<DWORD>(wide.size()), &count, nullptr) != 0 ? 0
                                                                                                      : -1;
  }

 private:
  HANDLE handle_;
};

template <DWORD Which>
std::ostream& standard_stream() {
  static StandardBuffer buffer(Which);
  static std::ostream stream(&buffer);
  return stream << std::unitbuf;
}

}  // namespace

// `argv` is in the computer's code page, which lacks most letters.
std::vector<std::string> program_arguments(int /*argc*/, char** /*argv*/) {
  int count = 0;
  wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int k = 1; k < count; ++k) arguments.push_back(win32::utf8_of(words[k]));
  LocalFree(static_cast<void*>(words));
  return arguments;
}

std::ostream& standard_output() { return standard_stream<STD_OUTPUT_HANDLE>(); }
std::ostream& standard_error() { return standard_stream<STD_ERROR_HANDLE>(); }

bool error_is_terminal() {
  HANDLE error = standard_handle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(error, &mode) != 0 &&
         SetConsoleMode(error, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::FILE* become_helper() {
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  // abort() would exit with 3, which could be taken for an answer.
  std::signal(SIGABRT, [](int) { TerminateProcess(GetCurrentProcess(), STATUS_NONCONTINUABLE_EXCEPTION); });
  const int out = _dup(_fileno(stdout));
  if (out < 0) return nullptr;
  _setmode(out, _O_BINARY);
  // Standard error has no descriptor when the window started this program.
  if (_dup2(_fileno(stderr), _fileno(stdout)) != 0 && std::freopen("NUL", "w", stdout) == nullptr)
    return nullptr;
  return _fdopen(out, "wb");
}

void lower_thread_priority() { SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL); }

}  // namespace arcmend
