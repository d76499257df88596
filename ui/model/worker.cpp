#include "ui/model/worker.h"

#include "platform/process.h"

namespace arcmend {

void Worker::start(Task task) {
  if (busy()) threads_.at(current_).request_stop();
  const int number = current_ = ++started_;
  threads_.emplace(number, [this, number, task = std::move(task)](const std::stop_token& stop) {
    run(task, number, stop);
  });
  Q_EMIT busy_changed();
}

void Worker::cancel() {
  if (!busy()) return;
  threads_.at(current_).request_stop();
  current_ = 0;
  Q_EMIT busy_changed();
}

void Worker::run(const Task& task, int number, const std::stop_token& stop) {
  lower_thread_priority();  // Software rendering needs the cores first.
  const auto sink = [this, number](Stage stage, double fraction) {
    QMetaObject::invokeMethod(this, [=, this] {
      if (number == current_) Q_EMIT progressed(stage, fraction);
    });
  };
  const auto failure = [this](const Problem& problem) { return [this, problem] { Q_EMIT failed(problem); }; };
  Delivery delivery;
  try {
    delivery = task({sink, stop});
  } catch (const InputError& error) {
    delivery = failure(error.problem());
  } catch (const std::exception& error) {
    // Cancelled also ends here, but the result of a cancelled task is never delivered.
    delivery = failure({ProblemCode::Unexpected, {error.what()}});
  }
  QMetaObject::invokeMethod(this,
                            [this, number, delivery = std::move(delivery)] { finish(number, delivery); });
}

void Worker::finish(int number, const Delivery& delivery) {
  threads_.erase(number);
  if (number != current_) return;
  current_ = 0;
  delivery();
  Q_EMIT busy_changed();
}

}  // namespace arcmend
