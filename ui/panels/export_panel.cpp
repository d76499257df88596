#include "ui/panels/export_panel.h"

#include <QDesktopServices>
#include <QMessageBox>
#include <QUrl>
#include <QVBoxLayout>

#include "base/numbers.h"
#include "report/findings.h"
#include "ui/commands/sheet_pdf.h"
#include "ui/common/robot_wording.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

enum class Verdict { Passed, Open, Failed };

QString check_row(Verdict verdict, const QString& text) {
  const auto k = static_cast<int>(verdict);
  const std::array colours{theme_colours().pass, theme_colours().warning, theme_colours().fail};
  return QString("<tr><td style='color:%1; padding-right:6px'><b>%2</b></td><td>%3</td></tr>")
      .arg(colours[k].name(), QStringList{"✓", "!", "✕"}.at(k), text);
}

bool has_any(const Repair& repair, std::initializer_list<ProblemCode> codes) {
  return std::ranges::any_of(
      repair.problems, [&](const Problem& problem) { return std::ranges::count(codes, problem.code) > 0; });
}

double left_out_mm3(const Repair& repair, const Survey& survey) {
  double volume = 0;
  for (const Damage& damage : survey.damages)
    volume += repair.settings.leaves_out(damage) ? damage.volume_mm3 : 0;
  return volume;
}

QString worst_case_row(const Repair& repair) {
  if (!repair.validation.stock) return {};
  const std::optional<LowestStock> worst = repair.validation.worst;
  if (!worst) return check_row(Verdict::Open, QObject::tr("No tolerances: the shop's errors are not tested"));
  const ShopTolerances tolerances = repair.settings.tolerances;
  const bool cleans_up = worst->stock >= clean_up_stock;
  const std::vector<SaidWord> words{qt_text(brief(tolerances.metal_pct)),
                                    qt_text(brief(tolerances.position))};
  return cleans_up
             ? check_row(Verdict::Passed,
                         said("It cleans up with %1% less metal, and %2 mm out of place", words))
             : check_row(Verdict::Failed,
                         said("It may not clean up with %1% less metal, and %2 mm out of place", words));
}

QString procedure_rows(const Repair& repair) {
  using enum ProblemCode;
  QString rows = has_any(repair, {NotFlat})
                     ? check_row(Verdict::Open, QObject::tr("Some beads leave the flat position"))
                     : check_row(Verdict::Passed, QObject::tr("Every bead is in the flat position"));
  if (has_any(repair, {FillerMismatch, FillerUnknown})) return rows;  // Each has a row of its own.
  if (repair.procedure.steel.is_assumed)
    return rows + check_row(Verdict::Open, QObject::tr("The base steel is assumed to be mild"));
  const auto is_known = [](const WireLayers& wire) { return wire.count == 0 || wire.filler.has_value(); };
  const bool is_usual = std::ranges::all_of(repair.procedure.wires, is_known) &&
                        !has_any(repair, {FillerUnusual, FillerOverruled});
  return rows + (is_usual ? check_row(Verdict::Passed, QObject::tr("The wire is a usual one for the steel"))
                          : check_row(Verdict::Open,
                                      QObject::tr("The wire is not known to be usual for the steel")));
}

QString fill_rows(const Repair& repair, const Survey& survey) {
  using enum ProblemCode;
  QString rows;
  if (has_any(repair, {Underfilled, HoleInDamage, Undercut, DoubtfulDamage, PoorFit, CropCutsDamage,
                       ScanTooCoarse, SurfaceUnexplained, OutOfRound, MetalLeftMissing, TooLittleMetal})) {
    rows = check_row(Verdict::Failed, QObject::tr("The damage is not filled"));
  } else if (const double left_mm3 = left_out_mm3(repair, survey); left_mm3 > 0) {
    rows = check_row(Verdict::Open,
                     said("Only the chosen damage is filled; %1 cm³ is left out", {{left_mm3 / 1000, 1}}));
  } else if (repair.validation.stock) {
    rows = check_row(Verdict::Passed, QObject::tr("The damage is filled, with its allowance"));
  }
  rows += worst_case_row(repair);
  if (!survey.rejected.empty())
    rows += check_row(
        Verdict::Open,
        QObject::tr("Hollows that are taken as not wear, and not welded: %1").arg(survey.rejected.size()));
  if (has_any(repair, {Cropped, BodyChosen}))
    rows += check_row(Verdict::Open, QObject::tr("Only the picked part of the scan is examined"));
  return rows;
}

QString heat_row(const Repair& repair) {
  if (has_any(repair, {ProblemCode::Overheats, ProblemCode::ReheatNeeded}))
    return check_row(Verdict::Open, QObject::tr("The estimated temperature leaves its limits"));
  if (exceeds_interpass(repair))
    return check_row(Verdict::Open,
                     said("The part cools between beads, but reaches an estimated %1 °C within one",
                          {{repair.heat.peak_ahead_c, 0}}));
  return check_row(Verdict::Passed, QObject::tr("By estimate, every bead starts within the interpass limit"));
}

QString checklist_of(const Repair& repair, const Survey& survey) {
  using enum ProblemCode;
  QString rows = fill_rows(repair, survey);
  if (repair.toolpath.operations.empty()) return "<table>" + rows + "</table>";  // Nothing else was checked.
  std::set<ProblemCode> covered{Underfilled, WorstCaseLow, HoleInDamage, Undercut};
  const auto check = [&](std::initializer_list<ProblemCode> codes, const QString& good, const QString& bad) {
    covered.insert(codes);
    rows += has_any(repair, codes) ? check_row(Verdict::Failed, bad) : check_row(Verdict::Passed, good);
  };
  check({NozzleHit, TipAstray, TravelHit, Collision, TorchStrikes, TipBuried, TipInAir},
        repair.cell->arm() != nullptr
            ? QObject::tr("No collision in the simulation")
            : QObject::tr("The torch is clear in the simulation; no arm is checked"),
        QObject::tr("Something collides, or the wire strays"));
  if (repair.cell->arm() == nullptr) {
    rows += check_row(Verdict::Open, QObject::tr("No robot: reach is not checked"));
  } else {
    check({OutOfReach, JointLimit, Singular, JointSpeed, PositionerLimit},
          QObject::tr("The robot reaches every point"), QObject::tr("The robot cannot follow the path"));
  }
  for (const Problem& problem : repair.problems) {
    if (severity_of(problem) == Severity::Failure && !covered.contains(problem.code))
      rows += check_row(Verdict::Failed, message_for(problem).toHtmlEscaped());
  }
  rows += heat_row(repair) + procedure_rows(repair);
  const Location location = repair.toolpath.setup.location;
  if (location == Location::Proposed || location == Location::OnePoint) {
    rows += check_row(Verdict::Open, location == Location::Proposed
                                         ? QObject::tr("The part's place is only proposed")
                                         : QObject::tr("Located by one touch"));
  } else if (!has_any(repair, {TouchesMisfit})) {
    rows += check_row(Verdict::Passed, QObject::tr("The part is located by touches"));
  }
  if (repair.cell->arm() != nullptr && !has_robot_program(repair))
    rows += check_row(Verdict::Open, QObject::tr("No robot program is written for this job."));
  if (const auto warnings = std::ranges::count(repair.problems, Severity::Warning, severity_of); warnings > 0)
    rows += check_row(Verdict::Open, QObject::tr("Warnings to read under Plan: %1").arg(warnings));
  if (repair.run.dry) rows += check_row(Verdict::Open, QObject::tr("This is a dry run, with the arc off."));
  if (repair.run.resumes())
    rows += check_row(Verdict::Open, QObject::tr("Only the rest of the job is exported"));
  return "<table>" + rows + check_row(Verdict::Open, never_run_text(repair)) + "</table>";
}

QString next_steps(const Repair& repair) {
  QStringList steps{loading_step(repair)};
  if (repair.toolpath.setup.location == Location::Proposed)
    steps << QObject::tr("Shift the program to where the part really lies.");
  steps << QObject::tr("Simulate it there, with your own tool and fixtures.")
        << QObject::tr("Run it slowly with the arc off before you weld.");
  QString rows;
  for (int k = 0; k < steps.size(); ++k)
    rows += QString("<tr><td style='padding-right:6px'>%1.</td><td>%2</td></tr>").arg(k + 1).arg(steps[k]);
  return "<b>" + QObject::tr("After the export") + "</b><table>" + rows + "</table>";
}

}  // namespace

ExportPanel::ExportPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      checklist_(make_label()),
      next_(make_label()),
      files_(new QWidget),
      pdf_(make_button(tr("Save the sheet as PDF…"), "save-pdf",
                       tr("The preliminary procedure and the traveller, to print and sign"))) {
  checklist_->setObjectName("checklist");
  checklist_->setTextFormat(Qt::RichText);
  next_->setTextFormat(Qt::RichText);
  auto* row = new QHBoxLayout(files_);
  row->setContentsMargins({});
  for (const auto& [text, file] :
       {std::pair(tr("Open the repair sheet"), "report.html"), {tr("Open the folder"), ""}}) {
    QPushButton* button = make_button(text, "open-export");
    row->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, name = file] {
      const QString path = qt_text_of(session_.export_folder() / name);
      if (!QDesktopServices::openUrl(QUrl::fromLocalFile(path)))
        QMessageBox::information(this, "ArcMend",
                                 tr("This computer has no program that opens %1.").arg(shown_path(path)));
    });
  }
  auto* column = new QVBoxLayout(this);
  column->addWidget(files_);
  column->addWidget(checklist_);
  column->addWidget(pdf_, 0, Qt::AlignLeft);
  connect(pdf_, &QPushButton::clicked, this, [this] { save_sheet_as_pdf(session_, this); });
  column->addWidget(next_);
  column->addLayout(make_settings_form({"name", "comment"}, session));
  connect(&session, &Session::repair_changed, this, &ExportPanel::refresh);
  connect(&session, &Session::job_changed, this, &ExportPanel::refresh);
  refresh();
}

void ExportPanel::refresh() {
  const std::shared_ptr<const Repair>& repair = session_.repair();
  const bool has_plan =
      repair && session_.part() && !repair->program && (!repair->plan.beads.empty() || !repair->passes());
  checklist_->setText(has_plan ? checklist_of(*repair, session_.part()->survey)
                               : tr("There is no plan to export."));
  next_->setText(has_plan && repair->passes() ? next_steps(*repair) : QString());
  pdf_->setEnabled(has_plan && !session_.has_drafts());
  files_->setVisible(!session_.export_folder().empty());
}

}  // namespace arcmend
