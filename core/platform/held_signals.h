#pragma once

#include <array>
#include <csignal>

namespace arcmend {

/// While it lives, Ctrl-C, a hang-up or a polite kill waits. It takes effect when this goes.
class HeldSignals {
 public:
  HeldSignals();
  ~HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};

  std::array<struct sigaction, signals.size()> before_{};
};

}  // namespace arcmend
