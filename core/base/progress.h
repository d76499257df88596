#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <utility>

namespace arcmend {

enum class Stage { Reading, FindingDamage, Planning, Validating, CheckingReach };

struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

/// A stage's link to its caller: progress goes out, a request to stop comes in.
class Progress {
 public:
  using Sink = std::function<void(Stage, double fraction)>;

  Progress() = default;
  Progress(Sink sink, std::stop_token stop) : sink_(std::move(sink)), stop_(std::move(stop)) {}

  /// Throws Cancelled once a stop is requested. Safe on any thread.
  void check() const {
    if (stop_.stop_requested()) throw Cancelled{};
  }

  /// Checks, then tells the sink. Only for the thread that called the stage.
  void report(Stage stage, double fraction) const {
    check();
    if (sink_) sink_(stage, fraction);
  }

  /// The same right to stop, for inner work whose progress would mean nothing to the caller.
  Progress silent() const { return {{}, stop_}; }

  /// For work that takes the stage from one fraction to another.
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
