#pragma once

#include "input/table.hpp"

#include <mutex>
#include <typeindex>

namespace gluonscan {

/// What readers have made of one table, which several scans use. It serves many threads.
class Readings {
public:
  /// Calls `read` unless it has succeeded before. `hints` is all that it depends on, beside the
  /// table.
  template <class Read> auto once(const std::string& hints, Read read) {
    using Reading = decltype(read());
    const std::lock_guard lock(turn_);
    auto& kept = kept_[{typeid(Reading), hints}];
    if (!kept) {
      kept = std::make_shared<const Reading>(read());
    }
    return *std::static_pointer_cast<const Reading>(kept);
  }

private:
  std::mutex turn_;
  std::map<std::pair<std::type_index, std::string>, std::shared_ptr<const void>> kept_;
};

/// `read(file)`, or what that gave the last time, if the table keeps its readings.
template <class Read>
auto read_once(const TableFile& file, Read read, const std::string& hints = "") {
  return file.readings ? file.readings->once(hints, [&] { return read(file); }) : read(file);
}

} // namespace gluonscan
