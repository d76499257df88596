#include "ui/common/waiting.h"

#include <QEventLoop>
#include <QProgressDialog>
#include <future>
#include <thread>

namespace arcmend {
namespace {

constexpr int quiet_ms = 400;

}  // namespace

void wait_while(const QString& caption, QWidget* parent, const std::function<void()>& work) {
  QProgressDialog dialog(caption, {}, 0, 0, parent);
  dialog.setWindowTitle("ArcMend");
  dialog.setWindowModality(Qt::WindowModal);
  dialog.setMinimumDuration(quiet_ms);
  dialog.setValue(0);
  QEventLoop loop;
  std::packaged_task<void()> task(work);
  std::future<void> result = task.get_future();
  const std::jthread thread([&] {
    task();
    QMetaObject::invokeMethod(&loop, &QEventLoop::quit, Qt::QueuedConnection);
  });
  loop.exec(QEventLoop::ExcludeUserInputEvents);
  result.get();
}

}  // namespace arcmend
