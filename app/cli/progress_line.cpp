#include "cli/progress_line.h"

#include <fmt/core.h>
#include <array>
#include <ostream>

namespace arcmend {
namespace {

constexpr int bar_width = 20;

}  // namespace

Progress ProgressLine::progress() {
  const auto report = [this](Stage stage, double fraction) {
    constexpr std::array words{"Reading", "Finding damage", "Planning", "Validating", "Checking reach"};
    const auto done = static_cast<std::size_t>(bar_width * std::clamp(fraction, 0.0, 1.0));
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start_);
    show(fmt::format("{} {:.0f}% [{:<{}}] {} s", words[static_cast<std::size_t>(stage)], 100 * fraction,
                     std::string(done, '#'), bar_width, seconds.count()));
  };
  return {report, {}};
}

void ProgressLine::show(const std::string& text) {
  if (console_.is_terminal && std::exchange(shown_, text) != text)
    console_.error << "\r\033[K" << text << std::flush;
}

}  // namespace arcmend
