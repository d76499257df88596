#include "ui/commands/export_flow.h"

#include <QFileDialog>
#include <QMessageBox>

#include "io/text.h"
#include "job/export.h"
#include "ui/common/robot_wording.h"
#include "ui/common/translator.h"
#include "ui/common/waiting.h"

namespace arcmend {
namespace {

std::optional<IfFailed> ask_about_failure(const Repair& repair, QWidget* parent) {
  QMessageBox question(QMessageBox::Warning, QObject::tr("The plan fails a check"),
                       message_for(repair.problems.front()), QMessageBox::Cancel, parent);
  question.setTextFormat(Qt::PlainText);
  question.setInformativeText(QObject::tr("Running its programs could ruin the part or crash the torch."));
  QPushButton* report = question.addButton(QObject::tr("Write the report only"), QMessageBox::AcceptRole);
  const QPushButton* force =
      question.addButton(QObject::tr("Write programs anyway"), QMessageBox::DestructiveRole);
  question.setDefaultButton(report);
  question.exec();
  if (question.clickedButton() == report) return IfFailed::WithholdPrograms;
  if (question.clickedButton() == force) return IfFailed::ForcePrograms;
  return std::nullopt;
}

/// Chooses a folder with a save dialog, because a folder dialog cannot propose a new name. An existing folder
/// is accepted rather than entered.
class FolderDialog : public QFileDialog {
 public:
  using QFileDialog::QFileDialog;

 protected:
  void accept() override { done(Accepted); }
};

bool may_replace(const QString& folder, QWidget* parent) {
  if (earlier_programs(path_of(folder)).empty()) return true;
  QMessageBox question(
      QMessageBox::Question, QObject::tr("Replace programs?"),
      QObject::tr(
          "%1 holds programs from an earlier export. They will be removed, with any edits made to them.")
          .arg(shown_path(folder)),
      QMessageBox::Cancel, parent);
  question.setTextFormat(Qt::PlainText);
  QPushButton* replace = question.addButton(QObject::tr("Replace"), QMessageBox::AcceptRole);
  question.setDefaultButton(replace);
  question.exec();
  return question.clickedButton() == replace;
}

QString ask_for_folder(const QString& proposal, QWidget* parent) {
  const QFileInfo proposed(proposal);
  FolderDialog dialog(parent, QObject::tr("Export into a folder"), proposed.path());
  dialog.setOptions(QFileDialog::DontUseNativeDialog | QFileDialog::ShowDirsOnly |
                    QFileDialog::DontConfirmOverwrite);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setLabelText(QFileDialog::FileName, QObject::tr("Folder:"));
  dialog.setLabelText(QFileDialog::Accept, QObject::tr("Export"));

  dialog.selectFile(proposed.fileName());
  return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

/// The folder to propose. A dry run, a resumed run and a top-up each get their own, so that they do not
/// replace the programs of the whole job.
QString folder_for(const Job& job, const QString& usual) {
  QString folder = usual.isEmpty() ? QDir::home().filePath(qt_text_of(job.scan.stem()) + "-repair") : usual;
  if (!job.top_up.scan.empty() && !folder.endsWith("-top-up")) folder += "-top-up";
  if (job.run.resumes()) folder += QString("-L%1B%2").arg(job.run.from_layer).arg(job.run.from_bead);
  return job.run.dry ? folder + "-dry" : folder;
}

QString written_text(const std::vector<std::string>& files, const QString& folder) {
  return QObject::tr("Wrote %1 in %2.").arg(qt_text(joined(files, ", ")), shown_path(folder));
}

QString next_step(const Repair& repair) {
  QString step = QObject::tr("Next, import the CSR into DTPS and simulate it.");
  if (repair.toolpath.setup.location == Location::Proposed)
    step = QObject::tr(
        "The placement is only proposed: locate the part, or shift the program to it in DTPS, and simulate "
        "it there.");
  if (!repair.cell->runs_csr()) step = loading_step(repair);
  if (std::ranges::count(repair.problems, ProblemCode::CutFirst, &Problem::code) > 0)
    step = QObject::tr("Cut the part before you weld it.") + " " + step;
  return repair.run.dry ? QObject::tr("This is a dry run, with the arc off.") + " " + step : step;
}

}  // namespace

std::optional<ExportOutcome> run_export(const Planned& planned, const QString& folder, QWidget* parent) {
  const Job& job = planned.job;
  const Repair& repair = *planned.repair;
  const std::optional<IfFailed> if_failed =
      repair.passes() ? IfFailed::WithholdPrograms : ask_about_failure(repair, parent);
  if (!if_failed) return std::nullopt;
  const QString chosen = ask_for_folder(folder_for(job, folder), parent);
  if (chosen.isEmpty() || !may_replace(chosen, parent)) return std::nullopt;
  try {
    std::vector<std::string> files;
    Job exported;
    wait_while(QObject::tr("Writing the files…"), parent, [&, wording = ui_wording()] {
      files = export_repair(job, planned.part->survey, repair, path_of(chosen), *if_failed, wording);
      exported = as_exported(job, planned.part->survey, repair, *if_failed);
    });
    const QString written = written_text(files, chosen);
    if (!repair.passes())
      return ExportOutcome{written + " " + QObject::tr("The plan failed a check."), Tone::Fail, chosen,
                           exported};
    return ExportOutcome{written + " " + next_step(repair), Tone::Pass, chosen, exported};
  } catch (const InputError& error) {
    return ExportOutcome{message_for(error.problem()), Tone::Fail};
  }
}

QString usual_folder(const Session& session) {
  if (!session.export_folder().empty()) return qt_text_of(session.export_folder());
  return session.file().filename() == "job.arcmend" ? qt_text_of(session.file().parent_path())
                                                    : folder_for(session.job(), {});
}

void write_into_folder(const QString& proposal, Banner& banner, QWidget* parent,
                       const std::function<std::vector<std::string>(const std::filesystem::path&)>& write) {
  const QString chosen = ask_for_folder(proposal, parent);
  if (chosen.isEmpty()) return;
  banner.report([&] {
    std::vector<std::string> files;
    wait_while(QObject::tr("Writing the files…"), parent, [&] { files = write(path_of(chosen)); });
    return written_text(files, chosen);
  });
}

}  // namespace arcmend
