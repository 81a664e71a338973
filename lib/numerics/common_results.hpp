#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace gluonscan {

/// The results of work that several callers ask for, so that it is done once. A `Waiter` says where
/// a result must go that is still being computed. The callers take turns.
template <class Waiter> class CommonResults {
public:
  using Identity = std::span<const double>;
  using Result = std::vector<double>;

  /// This holds the events of about ten classes, and leaves most of a rank's 1 GB for the work.
  static constexpr std::size_t usual_bytes = 256 << 20;

  explicit CommonResults(std::size_t bytes = usual_bytes) : capacity_(bytes) {}

  /// Null if there is none. It lasts until the next `keep` or `finish`.
  const Result* find(Identity identity) const {
    const auto found = kept_.find(key_of(identity));
    return found == kept_.end() ? nullptr : &found->second;
  }

  /// Returns false if nobody has begun the work: then the caller must do it, and call `finish`.
  bool join(Identity identity, Waiter waiter) {
    const auto [work, is_new] = begun_.try_emplace(key_of(identity));
    if (!is_new) {
      work->second.push_back(std::move(waiter));
    }
    return !is_new;
  }

  /// Returns those who have joined the work.
  std::vector<Waiter> finish(Identity identity, const Result& result) {
    keep(identity, result);
    auto work = begun_.extract(key_of(identity));
    return work ? std::move(work.mapped()) : std::vector<Waiter>();
  }

  /// A scan comes back to its results in a cycle, so dropping the oldest to make room would drop
  /// each just before it is needed. Those next in the order of the hashes go, which is at random.
  void keep(Identity identity, const Result& result) {
    auto [next, is_new] = kept_.try_emplace(key_of(identity), result);
    bytes_ += is_new ? bytes_of(*next) : 0;
    for (++next; bytes_ > capacity_; next = kept_.erase(next)) {
      next = next == kept_.end() ? kept_.begin() : next;
      bytes_ -= bytes_of(*next);
    }
  }

private:
  /// A hash and the bytes, which unlike the numbers equal themselves if they hold a NaN.
  using Key = std::pair<std::size_t, std::string>;

  static Key key_of(Identity identity) {
    std::string bytes(reinterpret_cast<const char*>(identity.data()), identity.size_bytes());
    const std::size_t hash = std::hash<std::string>()(bytes);
    return {hash, std::move(bytes)};
  }
  static std::size_t bytes_of(const std::pair<const Key, Result>& entry) {
    return sizeof entry + entry.first.second.size() + entry.second.size() * sizeof(double);
  }

  std::size_t capacity_;
  std::size_t bytes_ = 0;
  std::map<Key, Result> kept_;
  std::map<Key, std::vector<Waiter>> begun_;
};

} // namespace gluonscan
