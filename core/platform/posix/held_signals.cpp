#include "platform/held_signals.h"

#include <array>
#include <atomic>
#include <csignal>

namespace arcmend {
namespace {

constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};

// A handler records the signal here. A signal mask would not work, because another thread would receive the
// signal.
std::atomic<int> waiting_signal = 0;

}  // namespace

struct HeldSignals::State {
  std::array<struct sigaction, signals.size()> before{};
};

HeldSignals::HeldSignals() : state_(std::make_unique<State>()) {
  struct sigaction hold = {};
  hold.sa_handler = [](int signal) { waiting_signal = signal; };
  hold.sa_flags = SA_RESTART;
  for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &hold, &state_->before[k]);
}

HeldSignals::~HeldSignals() {
  for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals[k], &state_->before[k], nullptr);
  if (const int signal = waiting_signal.exchange(0); signal != 0) std::raise(signal);
}

}  // namespace arcmend
