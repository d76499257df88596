#pragma once

#include <QLabel>

#include "ui/model/steps.h"

namespace arcmend {

/// Lists a step's failures, warnings and notes. The Plan step also lists the failures and warnings of the
/// other steps up to Export, because its verdict counts them.
class ProblemList : public QLabel {
  Q_OBJECT

 public:
  ProblemList(Session& session, Step step, QWidget* parent = nullptr);

 Q_SIGNALS:
  void chosen(const arcmend::Problem& problem);
  /// `search` finds the settings that mend a problem.
  void settings_wanted(const QString& search);
  void manual_wanted(const arcmend::Problem& problem);
  void listed(arcmend::Severity gravest);

 private:
  void follow(const QString& link);
  void list(std::vector<Problem> problems);

  Step step_;
  std::vector<Problem> problems_;
};

}  // namespace arcmend
