#pragma once

#include <vector>

#include "job/settings/job.h"

namespace arcmend {

/// The undo and redo stacks, as whole copies of the job.
class History {
 public:
  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }

  /// Records the job as it was before an edit, and clears the redo stack.
  void leave(const Job& present) {
    past_.push_back(present);
    future_.clear();
  }

  Job undo(const Job& present) { return step(past_, future_, present); }
  Job redo(const Job& present) { return step(future_, past_, present); }

 private:
  static Job step(std::vector<Job>& from, std::vector<Job>& to, const Job& present) {
    to.push_back(present);
    Job next = std::move(from.back());
    from.pop_back();
    return next;
  }

  std::vector<Job> past_;
  std::vector<Job> future_;
};

}  // namespace arcmend
