#include "support/shell.h"

#include <gtest/gtest.h>

#include <thread>

#include "io/file.h"
#include "platform/child_process.h"
#include "platform/system.h"

namespace arcmend {
namespace fs = std::filesystem;

int run_in_shell(const fs::path& folder, const std::string& line) {
  const fs::path before = fs::current_path();
  fs::current_path(folder);
  const std::vector<std::string> arguments{"-c",
                                           "(" + line + ") < /dev/null; echo $? > .ended; mv .ended .status"};
  // Wine starts a Linux program, but cannot wait for it.
  const ChildProcess shell(this_system == System::Windows ? R"(Z:\bin\bash)" : "/bin/bash", arguments);
  fs::current_path(before);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5);
  while (!fs::exists(folder / ".status") && std::chrono::steady_clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  const int status = std::stoi(read_file(folder / ".status"));
  fs::remove(folder / ".status");
  return status;
}

void link_in(const fs::path& folder, const std::string& name, const std::string& target) {
  EXPECT_EQ(run_in_shell(folder, "ln -s " + target + " " + name), 0);
}

}  // namespace arcmend
