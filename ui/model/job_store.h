#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/model/session.h"

namespace arcmend {

/// Saves the job, asks before unsaved work is discarded, and keeps a recovery copy in case of a crash.
class JobStore : public QObject {
  Q_OBJECT

 public:
  JobStore(Session& session, QWidget* window);
  ~JobStore() override;

  // These return false if the user cancels, or the file cannot be written.
  bool save();
  bool save_as();
  bool may_leave_job();

  /// The recovery copy left by a window that did not close properly; empty if there is none.
  static std::filesystem::path abandoned_copy();
  /// The job keeps its name, and counts as unsaved.
  void recover(const std::filesystem::path& copy);
  static bool discard(const std::filesystem::path& copy);

 Q_SIGNALS:
  void saved(const QString& file);
  void failed(const arcmend::Problem& problem);

 private:
  bool save_to(const std::filesystem::path& file);
  void keep_copy();
  void on_opened();

  Session& session_;
  QWidget* window_;
  QString copy_;
  QLockFile lock_;  // Tells other windows that the copy is not abandoned.
  QTimer pause_;
  std::filesystem::path recovering_;
};

}  // namespace arcmend
