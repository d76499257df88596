#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

namespace arcmend {

/// Moves the items of `more` to the end of `all`.
template <class T>
void append(std::vector<T>& all, std::vector<T> more) {
  std::ranges::move(more, std::back_inserter(all));
}

}  // namespace arcmend
