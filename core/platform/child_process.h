#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"

namespace arcmend {

/// Another program, whose standard output is read and whose standard error is dropped. The destructor ends it
/// if it is still running.
class ChildProcess {
 public:
  ChildProcess(const std::filesystem::path& program, const std::vector<std::string>& arguments);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  bool started() const;

  /// All that it writes. Throws Cancelled soon after a stop is requested.
  /// \pre It has started.
  std::string read_all(const Progress& progress) const;

  /// Waits for its end. Returns nothing if it crashed.
  std::optional<int> exit_status();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace arcmend
