#pragma once

#include "ui/session.h"
#include "ui/widgets.h"

namespace arcmend {

/// The verdict, the figures behind it, and every problem and note.
class ResultPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ResultPanel(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  void problem_chosen(const arcmend::Problem& problem);

 private:
  void refresh();
  std::pair<QString, Tone> verdict() const;
  static QString figures_of(const Repair& repair);
  static QString figures_of(const Repair& repair, const ProgramFigures& program);
  static QString problems_of(const Repair& repair);

  Session& session_;
  QLabel* verdict_;
  QLabel* figures_;
  QLabel* problems_;
};

}  // namespace arcmend
