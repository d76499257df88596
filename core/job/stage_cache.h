#pragma once

#include <memory>
#include <mutex>

namespace arcmend {

/// Keeps the last result of one stage, with the key that it was made for. The key must hold everything that
/// the stage reads. Several threads may use it at once. A stage runs outside the lock, so an abandoned task
/// does not delay the next one.
template <class Key, class Value>
class StageCache {
 public:
  /// The kept result if the key is the same, or else `make()`. If that throws, the earlier result stays.
  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Make& make) {
    if (const std::scoped_lock lock(mutex_); value_ && key_ == key) return value_;
    auto value = std::make_shared<const Value>(make());
    const std::scoped_lock lock(mutex_);
    key_ = key;
    value_ = value;
    return value;
  }

 private:
  std::mutex mutex_;
  Key key_;
  std::shared_ptr<const Value> value_;
};

}  // namespace arcmend
