#include "ui/commands/open_remedies.h"

#include <QFileDialog>
#include <QInputDialog>

#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

QString doubt_text() {
  return QObject::tr("The scan is very small and fine for one in millimetres. What is its unit?");
}

void ask_units(Session& session, QWidget* window, const Job& job, const QString& question,
               const std::vector<Units>& choices) {
  const QStringList all{QObject::tr("Millimetres"), QObject::tr("Centimetres"), QObject::tr("Metres"),
                        QObject::tr("Inches")};  // In the order of Units.
  QStringList words;
  for (const Units units : choices) words << all[static_cast<int>(units)];
  auto* dialog = new QInputDialog(window);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(QObject::tr("Unit of the scan"));
  dialog->setLabelText(question);
  dialog->setComboBoxItems(words);
  QObject::connect(dialog, &QInputDialog::textValueSelected, &session, [=, &session](const QString& word) {
    Job mended = job;
    mended.units = static_cast<Units>(all.indexOf(word));
    if (mended != job) session.open_job(mended);
  });
  dialog->open();
}

void offer_file(Session& session, Banner& banner, const QString& label, const Job& job,
                std::filesystem::path Job::* file) {
  banner.offer(label, [=, &session, &banner] {
    Job mended = job;
    mended.*file = path_of(QFileDialog::getOpenFileName(
        banner.window(), QString(label).remove("…"), qt_text_of(job.scan.parent_path()),
        QObject::tr("CAD, meshes and clouds (%1)").arg(shape_patterns) + ";;" +
            QObject::tr("All files (*)")));
    if (!(mended.*file).empty()) session.open_job(mended);
  });
}

}  // namespace

void offer_remedies(Session& session, Banner& banner, const Job& job, const Problem& problem) {
  banner.say(QObject::tr("%1 was not opened. %2").arg(qt_text_of(job.scan.filename()), message_for(problem)),
             Tone::Fail);
  if (problem.code == ProblemCode::ScanTooSmall) {
    ask_units(session, banner.window(), job,
              QObject::tr("The scan is too small to be in millimetres. What is its unit?"),
              {Units::Metres, Units::Centimetres, Units::Inches});
  } else if (problem.code == ProblemCode::UnitsDoubtful) {
    ask_units(session, banner.window(), job, doubt_text(), {Units::Inches, Units::Centimetres});
  } else if (!QFileInfo::exists(qt_text_of(job.scan))) {
    offer_file(session, banner, QObject::tr("Find the scan…"), job, &Job::scan);
  } else if (problem.code == ProblemCode::NoSoundFace || !job.nominal.empty()) {
    offer_file(session, banner, QObject::tr("Choose its nominal shape…"), job, &Job::nominal);
  }
  if (selection_may_mend(problem))
    banner.offer(QObject::tr("Pick the part…"),
                 [job, &session] { session.open_job(job, IfShapeless::Show); });
}

void doubt_units(Session& session, QWidget* window) {
  if (std::ranges::count(session.part()->survey.problems, ProblemCode::UnitsDoubtful, &Problem::code) > 0)
    ask_units(session, window, session.job(), doubt_text(),
              {Units::Inches, Units::Centimetres, Units::Millimetres});
}

}  // namespace arcmend
