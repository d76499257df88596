#pragma once

#include <QWidget>

#include "ui/model/worker.h"

namespace arcmend {

/// A progress bar and a Cancel button, visible while the worker is busy.
class ProgressStrip : public QWidget {
  Q_OBJECT

 public:
  explicit ProgressStrip(Worker& worker, QWidget* parent = nullptr);

 Q_SIGNALS:
  void cancelled();
};

}  // namespace arcmend
