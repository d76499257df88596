#pragma once

#include <QDialog>

#include "ui/common/banner.h"
#include "ui/model/session.h"

class QTreeWidget;

namespace arcmend {

/// Edits a gear's data, shows its sizes, outline and measured teeth, and exports its files.
class GearDialog : public QDialog {
  Q_OBJECT

 public:
  explicit GearDialog(Session& session, QWidget* parent = nullptr);

 Q_SIGNALS:
  void scan_wanted();

 private:
  class Drawing;

  QWidget* make_fields();
  QLayout* make_buttons();
  void refresh();
  void list(const std::vector<ToothMetrics>& teeth);
  void read_points();

  Session& session_;
  Banner* banner_;
  Drawing* drawing_;
  QLabel* sizes_;
  QTreeWidget* teeth_;
  std::vector<ToothMetrics> listed_;
};

}  // namespace arcmend
