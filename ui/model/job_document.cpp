#include "ui/model/job_document.h"

namespace arcmend {
namespace {

/// Whether two jobs differ at most in their finishing and inspection.
bool same_weld(Job a, const Job& b) {
  a.finish = b.finish;
  a.rescan = b.rescan;
  a.inspection = b.inspection;
  return a == b;
}

}  // namespace

void JobDocument::start(const Job& saved, const std::filesystem::path& file) {
  history_ = {};
  note_saved(saved, file);
}

void JobDocument::adopt(const Job& job) {
  if (!same_weld(job, job_)) export_folder_.clear();
  job_ = job;
  adopted_history_ = history_;
}

void JobDocument::note_saved(const Job& job, const std::filesystem::path& file) {
  saved_ = job;
  file_ = file;
}

void JobDocument::note_exported(const Job& planned, const Job& exported,
                                const std::filesystem::path& folder) {
  if (planned == job_) {
    export_folder_ = folder;
    job_ = exported;
  }
  // An export contains the job and its plan, so they do not count as unsaved.
  if (file_.empty()) saved_ = exported;
  saved_.kept = exported.kept;
}

/// Carries the latest kept plan over to `job`, because undoing an edit does not undo an export. A different
/// top-up is a separate weld, and keeps its own plan.
Job JobDocument::with_latest_export(Job job) const {
  if (job.top_up == job_.top_up && job_.kept) job.kept = job_.kept;
  return job;
}

}  // namespace arcmend
