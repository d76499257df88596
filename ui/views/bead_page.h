#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

class FitPlot;

/// The calibration page: plots of the fits, above the bead table that they come from.
class BeadPage : public QWidget {
  Q_OBJECT

 public:
  explicit BeadPage(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  std::vector<FitPlot*> plots_;
  QLabel* key_;
};

}  // namespace arcmend
