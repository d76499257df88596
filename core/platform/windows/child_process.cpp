#include "platform/child_process.h"

#include <array>

#include "platform/windows/win32.h"

namespace arcmend {
namespace {

/// A pipe cannot be waited on for a limited time, so it is polled. The buffer is large enough that the child
/// does not wait for that. Empirical.
constexpr DWORD poll_interval_ms = 2;
constexpr DWORD pipe_bytes = 1 << 22;
/// A crash ends a process with the exception's code, which is far above this.
constexpr DWORD highest_exit_status = 255;

/// One word, as the C runtime will read it back. Backslashes are special only before a quote.
std::wstring in_quotes(std::wstring_view word) {
  std::wstring text = L"\"";
  std::size_t backslashes = 0;
  for (const wchar_t letter : word) {
    if (letter == L'"') text.append(backslashes + 1, L'\\');
    backslashes = letter == L'\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, L'\\') + L'"';
}

/// Makes a child inherit one handle and no other. Else a child that another thread starts could keep this
/// child's pipe open.
class Inheritance {
 public:
  explicit Inheritance(HANDLE handle) : handle_(handle) {
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    bytes_.resize(size);
    InitializeProcThreadAttributeList(list(), 1, 0, &size);
    SetHandleInformation(handle_, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    UpdateProcThreadAttribute(list(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, static_cast<void*>(&handle_),
                              sizeof handle_, nullptr, nullptr);
  }
  ~Inheritance() { DeleteProcThreadAttributeList(list()); }
  Inheritance(const Inheritance&) = delete;
  Inheritance& operator=(const Inheritance&) = delete;

  LPPROC_THREAD_ATTRIBUTE_LIST list() {
    return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(bytes_.data());
  }

 private:
  HANDLE handle_;
  std::vector<std::byte> bytes_;
};

/// A job whose closing ends the process, also when this one is killed.
win32::Handle leash_for(HANDLE process) {
  win32::Handle job(CreateJobObjectW(nullptr, nullptr));
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job.get(), process);
  return job;
}

}  // namespace

struct ChildProcess::State {
  win32::Handle output;
  win32::Handle process;
  win32::Handle job;
};

ChildProcess::ChildProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments)
    : state_(std::make_unique<State>()) {
  std::array<HANDLE, 2> ends{};
  if (CreatePipe(ends.data(), &ends[1], nullptr, pipe_bytes) == 0) return;
  state_->output.reset(ends[0]);
  const win32::Handle childs_end(ends[1]);
  std::wstring line = in_quotes(program.native());
  for (const std::string& argument : arguments) line += L' ' + in_quotes(win32::utf16_of(argument));
  Inheritance inheritance(childs_end.get());
  STARTUPINFOEXW start{{.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = childs_end.get()},
                       inheritance.list()};
  PROCESS_INFORMATION child{};
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                     DETACHED_PROCESS | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr, &start.StartupInfo,
                     &child) == 0)
    return;
  CloseHandle(child.hThread);
  state_->process.reset(child.hProcess);
  state_->job = leash_for(child.hProcess);
}

ChildProcess::~ChildProcess() {
  if (started()) TerminateProcess(state_->process.get(), highest_exit_status + 1);
  exit_status();
}

bool ChildProcess::started() const { return state_->process != nullptr; }

std::string ChildProcess::read_all(const Progress& progress) const {
  std::string bytes;
  while (true) {
    progress.check();
    DWORD count = 0;
    if (PeekNamedPipe(state_->output.get(), nullptr, 0, nullptr, &count, nullptr) == 0) return bytes;
    if (count == 0) {
      Sleep(poll_interval_ms);
      continue;
    }
    const std::size_t end = bytes.size();
    bytes.resize(end + count);
    if (ReadFile(state_->output.get(), &bytes[end], count, &count, nullptr) == 0) count = 0;
    bytes.resize(end + count);
  }
}

std::optional<int> ChildProcess::exit_status() {
  const win32::Handle process = std::move(state_->process);
  DWORD status = 0;
  if (!process || WaitForSingleObject(process.get(), INFINITE) != WAIT_OBJECT_0 ||
      GetExitCodeProcess(process.get(), &status) == 0 || status > highest_exit_status)
    return std::nullopt;
  return static_cast<int>(status);
}

}  // namespace arcmend
