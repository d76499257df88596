#pragma once

#include <chrono>

#include "base/progress.h"
#include "cli/command_line.h"

namespace arcmend {

/// Shows progress on one line of the terminal, and clears that line when the work ends. It writes nothing
/// into a file or a pipe.
class ProgressLine {
 public:
  explicit ProgressLine(const Console& console) : console_(console) {}
  ~ProgressLine() { show(""); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  Progress progress();

 private:
  void show(const std::string& text);

  const Console& console_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string shown_;
};

}  // namespace arcmend
