#pragma once

#include "ui/model/history.h"

namespace arcmend {

/// The open job as a document: its file, its last export, and its edits to undo. It does no planning.
class JobDocument {
 public:
  const Job& job() const { return job_; }
  /// Where the job is saved; empty if nowhere yet.
  const std::filesystem::path& file() const { return file_; }
  /// Empty unless the weld was exported as it now stands.
  const std::filesystem::path& export_folder() const { return export_folder_; }
  const History& history() const { return history_; }
  bool is_saved(const Job& job) const { return job == saved_; }

  /// Begins another document, with no history. `saved` is the job as `file` holds it.
  void start(const Job& saved, const std::filesystem::path& file);

  /// Makes the job the present one. The edits that led to it can no longer be abandoned.
  void adopt(const Job& job);
  /// Forgets the edits since the last `adopt`, because their scan could not be read.
  void abandon_edits() { history_ = adopted_history_; }

  void note_edit(const Job& before) { history_.leave(before); }
  /// `undo` and `redo` return the job to change to.
  /// \pre The history has such a job.
  Job undo(const Job& latest) { return with_latest_export(history_.undo(latest)); }
  Job redo(const Job& latest) { return with_latest_export(history_.redo(latest)); }

  void note_saved(const Job& job, const std::filesystem::path& file);

  /// Records an export. `exported` is `planned` with its kept plan added.
  void note_exported(const Job& planned, const Job& exported, const std::filesystem::path& folder);

 private:
  Job with_latest_export(Job job) const;

  Job job_;
  Job saved_;
  std::filesystem::path file_;
  std::filesystem::path export_folder_;
  History history_;
  History adopted_history_;
};

}  // namespace arcmend
