#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <utility>

namespace arcmend {

enum class Stage { Reading, FindingDamage, Planning, Validating, CheckingReach };

/// Thrown by a stage when its caller asks it to stop.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

/// Lets a stage report its progress to the caller, and lets the caller stop the stage.
class Progress {
 public:
  using Sink = std::function<void(Stage, double fraction)>;

  Progress() = default;
  Progress(Sink sink, std::stop_token stop) : sink_(std::move(sink)), stop_(std::move(stop)) {}

  /// Throws Cancelled once a stop is requested. Safe on any thread.
  void check() const {
    if (stop_.stop_requested()) throw Cancelled{};
  }

  /// Calls `check`, then passes `fraction` (0 to 1) to the sink. Call it only on the thread that started the
  /// stage.
  void report(Stage stage, double fraction) const {
    check();
    if (sink_) sink_(stage, fraction);
  }

  /// A copy that can be stopped but reports nothing, for inner work whose progress means nothing to the
  /// caller.
  Progress silent() const { return {{}, stop_}; }

  /// A copy for one part of the stage: it maps the fractions 0 to 1 onto `from` to `to`.
  Progress part(double from, double to) const {
    if (!sink_) return *this;
    return {[=, sink = sink_](Stage stage, double fraction) { sink(stage, from + (to - from) * fraction); },
            stop_};
  }

 private:
  Sink sink_;
  std::stop_token stop_;
};

}  // namespace arcmend
