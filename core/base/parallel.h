#pragma once

#include <cstddef>
#include <functional>

namespace arcmend {

/// Calls `task` for 0 to count - 1 on all cores, and rethrows an exception from any call. Each call must
/// write only its own result, so that the outcome is the same on any number of threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

/// Runs `work` with `parallel_for` limited to `threads` threads.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace arcmend
