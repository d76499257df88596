#pragma once

#include <QWidget>

#include "bead/calibration.h"

namespace arcmend {

enum class Fitted { Width, Height, Voltage };

/// Plots one measurement of the test beads against current, with its fitted lines and the job's own bead.
class FitPlot : public QWidget {
  Q_OBJECT

 public:
  explicit FitPlot(Fitted fitted, QWidget* parent = nullptr);
  void show_fits(std::optional<Calibration> calibration, WeldSetting weld);
  /// The colour of the line for one of the table's speeds.
  static QColor colour_of(const Calibration& calibration, double speed_m_min);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  double value_of(const TableRow& row) const;

  Fitted fitted_;
  std::optional<Calibration> calibration_;
  WeldSetting weld_;
};

}  // namespace arcmend
