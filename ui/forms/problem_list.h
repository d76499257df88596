#pragma once

#include <QLabel>

#include "ui/model/steps.h"

namespace arcmend {

/// A step's failures, warnings and notes. The Plan step lists the others' failures and warnings too, since
/// its verdict counts them.
class ProblemList : public QLabel {
  Q_OBJECT

 public:
  ProblemList(Session& session, Step step, QWidget* parent = nullptr);

 Q_SIGNALS:
  void chosen(const arcmend::Problem& problem);
  void listed(arcmend::Severity gravest);

 private:
  void list(std::vector<Problem> problems);

  Step step_;
  std::vector<Problem> problems_;
};

}  // namespace arcmend
