#pragma once

#include <algorithm>
#include <functional>
#include <list>
#include <memory>
#include <mutex>

namespace gluonscan {

/// Keeps the values that were last asked for, and those that are still in use. Many threads may use
/// one at once; two of them may then make the same value.
template <class Key, class Value, class Equal = std::equal_to<Key>> class Recent {
public:
  explicit Recent(std::size_t capacity) : capacity_(capacity) {}

  /// `make` gives a shared pointer to a new value.
  template <class Make> std::shared_ptr<const Value> get(const Key& key, const Make& make) {
    {
      const std::lock_guard lock(turn_);
      const auto found = std::find_if(entries_.begin(), entries_.end(),
                                      [&](const Entry& at) { return Equal()(at.first, key); });
      if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
        return found->second;
      }
    }
    std::shared_ptr<const Value> value = make();
    const std::lock_guard lock(turn_);
    entries_.emplace_front(key, value);
    std::size_t idle = 0;
    entries_.remove_if(
        [&](const Entry& at) { return at.second.use_count() == 1 && ++idle >= capacity_; });
    return value;
  }

private:
  using Entry = std::pair<Key, std::shared_ptr<const Value>>;

  std::size_t capacity_;
  std::mutex turn_;
  std::list<Entry> entries_; ///< the latest first
};

} // namespace gluonscan
