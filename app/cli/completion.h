#pragma once

#include <string>

namespace CLI {
class App;
}

namespace arcmend {

/// A bash script that completes the program's commands, their flags, and the words that a flag takes.
std::string bash_completion(const CLI::App& app);

}  // namespace arcmend
