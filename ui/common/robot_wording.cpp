#include "ui/common/robot_wording.h"

#include <QObject>

#include "ui/common/wording.h"

namespace arcmend {
namespace {

/// The maker's offline programming system.
QString simulator_of(Make make) {
  return QStringList{"DTPS", "RobotStudio", "ROBOGUIDE", "KUKA.Sim", "MotoSim", "URSim"}.at(
      static_cast<int>(make));
}

}  // namespace

bool has_robot_program(const Repair& repair) {
  return repair.cell->make() && std::ranges::none_of(repair.problems, [](const Problem& problem) {
           return problem.code == ProblemCode::ProgramNotKnown ||
                  problem.code == ProblemCode::BeadOutgrowsProgram;
         });
}

QString loading_step(const Repair& repair) {
  const Make make = repair.cell->make().value_or(Make::Panasonic);
  if (!has_robot_program(repair))
    return QObject::tr("Load the G-code or the toolpath into your own simulator.");
  if (make == Make::Panasonic) return QObject::tr("Import the CSR files into your installation in DTPS.");
  return QObject::tr("Load the %1 program into %2, and check its tool and its arc settings.")
      .arg(qt_text(brand_of(make)), simulator_of(make));
}

QString never_run_text(const Repair& repair) {
  return QObject::tr("Never run in %1 or on a robot")
      .arg(simulator_of(repair.cell->make().value_or(Make::Panasonic)));
}

}  // namespace arcmend
