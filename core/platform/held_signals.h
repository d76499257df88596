#pragma once

#include <array>
#include <csignal>

namespace arcmend {

/// Delays SIGINT (Ctrl-C), SIGTERM and SIGHUP while it exists. The destructor raises the last one that
/// arrived.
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
