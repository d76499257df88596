#pragma once

#include <QObject>
#include <functional>
#include <map>
#include <thread>

#include "base/problem.h"
#include "base/progress.h"

namespace arcmend {

/// Runs one task at a time off the main thread. Starting another, or cancelling, abandons the running task
/// without waiting for it; its progress and result are then ignored.
class Worker : public QObject {
  Q_OBJECT

 public:
  /// The function that a task returns, to be run on the main thread.
  using Delivery = std::function<void()>;
  using Task = std::function<Delivery(const Progress&)>;

  using QObject::QObject;

  void start(Task task);
  void cancel();
  bool busy() const { return current_ != 0; }

 Q_SIGNALS:
  void busy_changed();
  void progressed(arcmend::Stage stage, double fraction);
  void failed(const arcmend::Problem& problem);

 private:
  void run(const Task& task, int number, const std::stop_token& stop);
  void finish(int number, const Delivery& delivery);

  int started_ = 0;
  int current_ = 0;
  std::map<int, std::jthread> threads_;
};

}  // namespace arcmend
