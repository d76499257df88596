#include "ui/model/job_store.h"

#include <QDir>

#include <QMessageBox>
#include <QSettings>
#include <QStandardPaths>
#include <QUuid>

#include "job/settings/job_file.h"
#include "ui/common/preferences.h"
#include "ui/common/save_dialog.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

QDir recovery_folder() {
  const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
  folder.mkpath(".");
  return folder;
}

/// Where the name of the job is remembered that a recovery copy is of.
QString name_key(const QString& copy) { return "recovery/" + QFileInfo(copy).baseName(); }

/// Whether the window that made this lock has ended. Such a lock is removed.
bool release_if_stale(const QString& file) {
  QLockFile lock(file);
  lock.setStaleLockTime(0);  // The lock is stale only when its process has ended, however old it is.
  return lock.tryLock();
}

}  // namespace

JobStore::JobStore(Session& session, QWidget* window)
    : QObject(&session),
      session_(session),
      window_(window),
      copy_(recovery_folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".arcmend")),
      lock_(copy_ + ".lock") {
  lock_.tryLock();
  pause_.setSingleShot(true);
  pause_.setInterval(400);
  connect(&pause_, &QTimer::timeout, this, &JobStore::keep_copy);
  connect(&session, &Session::job_changed, &pause_, qOverload<>(&QTimer::start));
  connect(&session, &Session::opened, this, &JobStore::on_opened);
}

JobStore::~JobStore() { discard(path_of(copy_)); }

bool JobStore::discard(const std::filesystem::path& copy) {
  QSettings().remove(name_key(qt_text_of(copy)));
  return QFile::remove(qt_text_of(copy));
}

void JobStore::keep_copy() {
  if (!session_.is_modified()) {
    QFile::remove(copy_);
    return;
  }
  try {
    save_job(session_.latest_job(), path_of(copy_));
    if (QSettings settings; settings.value(name_key(copy_)).toString() != qt_text_of(session_.file())) {
      settings.setValue(name_key(copy_), qt_text_of(session_.file()));
      settings.sync();
    }
  } catch (const InputError& error) {
    Q_EMIT failed(error.problem());
  }
}

void JobStore::on_opened() {
  if (session_.file().empty()) return;
  if (session_.file() != recovering_) {
    add_recent_job(qt_text_of(session_.file()));
    return;
  }
  session_.note_saved({}, path_of(QSettings().value(name_key(qt_text_of(recovering_))).toString()));
  keep_copy();
  discard(recovering_);
}

bool JobStore::save() { return session_.file().empty() ? save_as() : save_to(session_.file()); }

bool JobStore::save_as() {
  std::filesystem::path proposal = session_.file().empty() ? session_.job().scan : session_.file();
  const QString file =
      ask_for_new_file(window_, tr("Save the job"), qt_text_of(proposal.replace_extension(".arcmend")),
                       tr("Jobs (*.arcmend)"), "arcmend");
  if (file.isEmpty()) return false;
  // With any other extension, the file could not be opened as a job, and might overwrite the scan.
  return save_to(path_of(file.endsWith(".arcmend", Qt::CaseInsensitive) ? file : file + ".arcmend"));
}

bool JobStore::save_to(const std::filesystem::path& file) {
  window_->setFocus();  // Commits a value that is still being typed.
  try {
    save_job(session_.latest_job(), file);
  } catch (const InputError& error) {
    Q_EMIT failed(error.problem());
    return false;
  }
  add_recent_job(qt_text_of(file));
  session_.note_saved(session_.latest_job(), file);
  Q_EMIT saved(qt_text_of(file));
  return true;
}

bool JobStore::may_leave_job() {
  window_->setFocus();
  if (!session_.is_modified()) return true;
  QMessageBox question(QMessageBox::Warning, tr("Unsaved work"), tr("Save the changes to this job?"),
                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
  question.setDefaultButton(QMessageBox::Save);
  const int answer = question.exec();
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

std::filesystem::path JobStore::abandoned_copy() {
  // A window that is killed with nothing unsaved leaves only its lock.
  for (const QFileInfo& lock : recovery_folder().entryInfoList({"*.lock"}, QDir::Files))
    release_if_stale(lock.filePath());
  for (const QFileInfo& copy : recovery_folder().entryInfoList({"*.arcmend"}, QDir::Files, QDir::Time)) {
    if (release_if_stale(copy.filePath() + ".lock")) return path_of(copy.filePath());
  }
  return {};
}

void JobStore::recover(const std::filesystem::path& copy) {
  if (may_leave_job()) session_.open(recovering_ = copy);
}

}  // namespace arcmend
