#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// The Plan step: the verdict, and the metrics that support it.
class ResultPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ResultPanel(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();
  std::pair<QString, Tone> verdict() const;
  static QString metrics_of(const Repair& repair);
  static QString metrics_of(const Repair& repair, const ProgramMetrics& program);

  Session& session_;
  QLabel* verdict_;
  QLabel* figures_;
};

}  // namespace arcmend
