#include "database/checksum.hpp"
#include "database/database.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using std::uint32_t;
using std::uint64_t;
using std::uint8_t;

/// One number a point, from the entries of its methods.
template <class Number, class Pick>
std::vector<Number> per_point(std::span<const TaskResult> results, size_t methods, Pick pick) {
  std::vector<Number> column;
  for (const TaskResult& result : results) {
    for (size_t first = 0; first < result.entries.size(); first += methods) {
      column.push_back(
          static_cast<Number>(pick(std::span(result.entries).subspan(first, methods))));
    }
  }
  return column;
}

template <class Number, class Pick>
std::vector<Number> per_task(std::span<const TaskResult> results, Pick pick) {
  std::vector<Number> column;
  for (const TaskResult& result : results) {
    column.push_back(static_cast<Number>(pick(result)));
  }
  return column;
}

/// The reverse of `per_point`.
template <class Number, class Put>
void spread(std::vector<Database::Stored>& tasks, size_t methods, const std::vector<Number>& column,
            Put put) {
  auto number = column.begin();
  for (Database::Stored& task : tasks) {
    for (size_t first = 0; first < task.result.entries.size(); first += methods) {
      put(task, std::span(task.result.entries).subspan(first, methods), *number++);
    }
  }
}

} // namespace

Reason Database::stored_reason(const TaskResult& result) const {
  return result.reason == Reason::flagged && !knows_flags_ ? Reason::none : result.reason;
}

uint32_t Database::checksum(const TaskResult& result, std::optional<uint8_t> state) const {
  Checksum sum;
  for (const Entry& entry : result.entries) {
    if (state || entry.settled) {
      for (size_t column = 0; column < data_.methods[0].numbers.size(); ++column) {
        sum.add(entry.number(column));
      }
      sum.add(entry.status);
    } else {
      sum.add(Status::pending);
    }
  }
  if (state) {
    sum.add(*state);
    sum.add(stored_reason(result));
  }
  return sum.value();
}

/// Marks the kept entries as settled, and a task as torn if `status` disagrees with its methods.
std::vector<Database::Stored> Database::read_entries(uint64_t first_task, uint64_t count) const {
  const size_t methods = data_.methods.size();
  const uint64_t first = layout_.first_point(first_task);
  const uint64_t points = layout_.first_point(first_task + count) - first;
  std::vector<Stored> tasks(count);
  for (uint64_t i = 0; i < count; ++i) {
    tasks[i].result.entries.resize(layout_.size_of(first_task + i) * methods);
  }
  for (size_t method = 0; method < methods; ++method) {
    const MethodData& data = data_.methods[method];
    for (size_t i = 0; i < data.numbers.size(); ++i) {
      spread(tasks, methods, data.numbers[i].read<double>(first, points),
             [&](Stored&, auto point, double number) { point[method].numbers.push_back(number); });
    }
    spread(tasks, methods, data.status.read<uint8_t>(first, points),
           [&](Stored&, auto point, uint8_t code) { point[method].status = Status{code}; });
  }
  spread(tasks, methods, data_.status.read<uint8_t>(first, points),
         [](Stored& task, auto point, uint8_t code) {
           task.torn = task.torn || Status{code} != combined_status(point);
         });
  if (inherits_) {
    spread(tasks, methods, data_.kept.read<uint8_t>(first, points),
           [](Stored&, auto point, uint8_t bits) {
             for (size_t method = 0; method < point.size(); ++method) {
               point[method].settled = (bits >> method & 1) != 0;
             }
           });
  }
  return tasks;
}

std::vector<Database::Stored> Database::read(uint64_t first_task, uint64_t count) const try {
  // The records come first, so that a task that a running job has finished is whole.
  const auto checksums = data_.checksum.read<uint32_t>(first_task, count);
  const auto states = data_.state.read<uint8_t>(first_task, count);
  const auto reasons = data_.reason.read<uint8_t>(first_task, count);
  const auto kept =
      inherits_ ? data_.kept_checksum.read<uint32_t>(first_task, count) : std::vector<uint32_t>();
  std::vector<Stored> tasks = read_entries(first_task, count);
  for (uint64_t i = 0; i < count; ++i) {
    auto& [result, torn] = tasks[i];
    const bool untouched =
        states[i] == 0 && checksums[i] == 0 &&
        std::all_of(result.entries.begin(), result.entries.end(),
                    [](const Entry& entry) { return entry.status == Status::pending; });
    result.reason = Reason{reasons[i]};
    const bool whole = !torn && !untouched && reasons[i] < reason_names.size() &&
                       checksum(result, states[i]) == checksums[i];
    const bool finished = whole && states[i] == 1;
    const bool keeps = inherits_ && !finished && checksum(result, {}) == kept[i];
    for (Entry& entry : result.entries) {
      entry.settled = finished || (keeps && entry.settled);
      entry = whole || entry.settled ? entry : Entry{};
    }
    torn = torn || (!whole && !untouched);
    result.reason = whole ? result.reason : Reason::none;
  }
  return tasks;
} catch (const hdf5::Failure& failure) {
  refuse_reading(path_, failure);
}

void Database::write(uint64_t first_task, std::span<const TaskResult> results) const try {
  const size_t methods = data_.methods.size();
  const uint64_t first = layout_.first_point(first_task);
  for (size_t method = 0; method < methods; ++method) {
    const MethodData& data = data_.methods[method];
    for (size_t i = 0; i < data.numbers.size(); ++i) {
      data.numbers[i].write(first, per_point<double>(results, methods, [&](auto point) {
                              return point[method].number(i);
                            }));
    }
    data.status.write(first, per_point<uint8_t>(results, methods,
                                                [&](auto point) { return point[method].status; }));
  }
  data_.status.write(first, per_point<uint8_t>(results, methods, combined_status));
  data_.reason.write(first_task, per_task<uint8_t>(results, [&](const TaskResult& result) {
                       return stored_reason(result);
                     }));
  data_.state.write(first_task, per_task<uint8_t>(results, std::mem_fn(&TaskResult::is_settled)));
  data_.checksum.write(first_task, per_task<uint32_t>(results, [&](const TaskResult& result) {
                         return checksum(result, result.is_settled() ? 1 : 0);
                       }));
} catch (const hdf5::Failure& failure) {
  refuse_write(failure);
}

void Database::write_inherited(uint64_t first_task, std::span<const TaskResult> results) const try {
  write(first_task, results);
  data_.kept.write(layout_.first_point(first_task),
                   per_point<uint8_t>(results, data_.methods.size(), [](auto point) {
                     unsigned bits = 0;
                     for (size_t method = 0; method < point.size(); ++method) {
                       bits |= (point[method].settled ? 1U : 0U) << method;
                     }
                     return bits;
                   }));
  data_.kept_checksum.write(first_task, per_task<uint32_t>(results, [&](const TaskResult& result) {
                              return checksum(result, {});
                            }));
} catch (const hdf5::Failure& failure) {
  refuse_write(failure);
}

} // namespace gluonscan
