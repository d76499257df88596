#include "platform/held_signals.h"

#include <mutex>
#include <shared_mutex>

#include "platform/windows/win32.h"

namespace arcmend {
namespace {

/// It is never destroyed, because the handler's thread may use it while the process exits.
std::shared_mutex& writers() {
  static auto* mutex = new std::shared_mutex;
  return *mutex;
}

/// Windows calls it on a new thread, and ends the process when it returns.
BOOL WINAPI wait_for_writers(DWORD /*event*/) {
  const std::unique_lock lock(writers());
  return FALSE;
}

}  // namespace

struct HeldSignals::State {
  std::shared_lock<std::shared_mutex> lock{writers()};
};

HeldSignals::HeldSignals() : state_(std::make_unique<State>()) {
  static std::once_flag once;
  std::call_once(once, [] { SetConsoleCtrlHandler(wait_for_writers, TRUE); });
}

HeldSignals::~HeldSignals() = default;

}  // namespace arcmend
