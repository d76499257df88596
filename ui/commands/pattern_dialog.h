#pragma once

#include <QDialog>

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QComboBox;

namespace arcmend {

class RadarChart;

/// Compares the fill patterns on a region of the plan, and lets the user override the choice.
class PatternDialog : public QDialog {
  Q_OBJECT

 public:
  /// Opens on the first region of `layer`.
  PatternDialog(Session& session, int layer, QWidget* parent = nullptr);

 private:
  enum class Scope { Layer, Damage, Job };

  QLayout* make_buttons();
  void list_regions();
  void list_candidates();
  void chart_candidates();
  void force(Scope scope);
  void clear_overrides();

  Session& session_;
  std::vector<PlannedRegion> regions_;
  DamageId damage_ = DamageId::None;
  int layer_;
  QComboBox* region_;
  QTreeWidget* table_;
  RadarChart* radar_;
};

}  // namespace arcmend
