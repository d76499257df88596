#pragma once

#include <QWidget>

#include "ui/model/steps.h"

class QAbstractButton;
class QScrollArea;

namespace arcmend {

/// The list of steps at the side, each with its state and result. The current step is expanded.
class StepList : public QWidget {
  Q_OBJECT

 public:
  explicit StepList(Session& session, QWidget* parent = nullptr);

  /// Adds a step. Under its panel come its problems, and a collapsible form of the settings that the panel
  /// lacks.
  /// \pre Steps are added in their order.
  void add_step(Step step, QWidget* panel);
  Step step() const { return step_; }
  void go_to(Step step);

 Q_SIGNALS:
  void step_changed(arcmend::Step step);
  void problem_chosen(const arcmend::Problem& problem);
  void settings_wanted(const QString& search);
  void manual_wanted(const arcmend::Problem& problem);

 private:
  QWidget* make_fold(Step step);

  Session& session_;
  Step step_ = Step::Part;
  std::vector<QAbstractButton*> heads_;
  std::vector<QScrollArea*> bodies_;
};

}  // namespace arcmend
