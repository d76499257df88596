#pragma once

#include <cstddef>
#include <functional>

namespace arcmend {

/// Calls `task` for 0 to count - 1 on all cores, and rethrows an exception from any call. Each call must
/// write only its own result, so that the outcome is the same on any number of threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

/// Runs `own` on this thread, so that it may report progress, and `other` on any. If both throw, the
/// exception is that of `own`.
void side_by_side(const std::function<void()>& own, const std::function<void()>& other);

/// Runs `work` with `parallel_for` limited to `threads` threads.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace arcmend
