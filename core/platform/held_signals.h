#pragma once

#include <memory>

namespace arcmend {

/// While it exists, Ctrl-C, a request to end and the closing of the terminal must wait. They take effect when
/// it is destroyed.
class HeldSignals {
 public:
  HeldSignals();
  ~HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace arcmend
