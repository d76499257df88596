#include "platform/held_signals.h"

#include <atomic>

namespace arcmend {
namespace {

// A handler records the signal here. A signal mask would not work, because another thread would receive the
// signal.
std::atomic<int> waiting_signal = 0;

}  // namespace

HeldSignals::HeldSignals() {
  struct sigaction hold = {};
  hold.sa_handler = [](int signal) { waiting_signal = signal; };
  hold.sa_flags = SA_RESTART;
  for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &hold, &before_[k]);
}

HeldSignals::~HeldSignals() {
  for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &before_[k], nullptr);
  if (const int signal = waiting_signal.exchange(0); signal != 0) std::raise(signal);
}

}  // namespace arcmend
