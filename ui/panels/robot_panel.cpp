#include "ui/panels/robot_panel.h"

#include <QVBoxLayout>

#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

QString placement_text(const Repair& repair) {
  if (repair.program || repair.toolpath.operations.empty()) return {};
  const Setup& setup = repair.toolpath.setup;
  const QString place = place_text(setup.part_to_robot.to_parent(repair.toolpath.work_frame.origin), 0);
  if (setup.location == Location::Proposed) return RobotPanel::tr("Only proposed: %1").arg(place);
  if (setup.location == Location::OnePoint) return RobotPanel::tr("Located by one touch: %1").arg(place);
  return said("Located, residual %1 mm: %2", {{setup.residual, 2}, place});
}

}  // namespace

RobotPanel::RobotPanel(Session& session, QWidget* parent) : QWidget(parent) {
  QLabel* placement = make_label();
  placement->setObjectName("placement");
  placement->setToolTip(tr("The middle of the repair, in the robot's frame"));
  QPushButton* locate = make_button(tr("Locate the part…"), "locate",
                                    tr("Say where the real part is, from points touched with the wire"));
  locate->setEnabled(false);
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_settings_form({"robot", "positioner", "dry-run"}, session));
  column->addWidget(placement);
  column->addWidget(locate);

  connect(locate, &QPushButton::clicked, this, &RobotPanel::locating_wanted);
  connect(&session, &Session::repair_changed, this, [=, &session] {
    placement->setText(session.repair() ? placement_text(*session.repair()) : QString());
    locate->setEnabled(session.part() != nullptr);
  });
}

}  // namespace arcmend
