#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

/// The verdict, the figures behind it, and every problem and note.
class ResultPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ResultPanel(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();
  std::pair<QString, Tone> verdict() const;
  static QString figures_of(const Repair& repair);
  static QString problems_of(const Repair& repair);

  Session& session_;
  QLabel* verdict_;
  QLabel* figures_;
  QLabel* problems_;
};

}  // namespace arcmend
