#include "base/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

namespace arcmend {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  // The context is isolated. Otherwise an exception in an outer loop would cancel the inner loops, and leave
  // their results incomplete.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, task, context);
}

void side_by_side(const std::function<void()>& own, const std::function<void()>& other) {
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::task_group group(context);
  std::exception_ptr failure;
  group.run([&] {
    try {
      other();
    } catch (...) {
      failure = std::current_exception();
    }
  });
  try {
    own();
  } catch (...) {
    group.cancel();
    group.wait();
    throw;
  }
  group.wait();
  if (failure) std::rethrow_exception(failure);
}

void with_threads(int threads, const std::function<void()>& work) { tbb::task_arena(threads).execute(work); }

}  // namespace arcmend
