#include "grid_values.hpp"

#include "database/checksum.hpp"
#include "storage/format.hpp"

#include <fmt/format.h>
#include <hdf5_hl.h>

#include <algorithm>

namespace gluonscan {
namespace {

using hdf5::check;
using hdf5::Dataset;
using hdf5::Handle;
using std::size_t;
using std::uint32_t;
using std::uint64_t;
using std::uint8_t;

constexpr uint8_t pending = 0;
constexpr uint8_t failed = 3;
/// Tasks are read together up to this many points: enough to hide the cost of a call to HDF5.
constexpr uint64_t piece_points = 32768;

/// The attributes of the group `tasks`.
struct TaskSplit {
  uint64_t block;
  uint64_t tasks_per_block;

  uint64_t first_point(uint64_t task) const {
    return task / tasks_per_block * block + task % tasks_per_block * block / tasks_per_block;
  }
};

/// In alphabetical order.
std::vector<std::string> members_of(hid_t file, const char* group) {
  std::vector<std::string> names;
  H5G_info_t info{};
  check(H5Gget_info_by_name(file, group, &info, H5P_DEFAULT));
  for (hsize_t i = 0; i < info.nlinks; ++i) {
    const auto get_name = [&](char* name, size_t size) {
      return static_cast<size_t>(check(
          H5Lget_name_by_idx(file, group, H5_INDEX_NAME, H5_ITER_INC, i, name, size, H5P_DEFAULT)));
    };
    std::string& name = names.emplace_back(get_name(nullptr, 0), ' ');
    get_name(name.data(), name.size() + 1);
  }
  return names;
}

TaskSplit read_verified_split(hid_t file) {
  const Handle tasks(H5Gopen2(file, "tasks", H5P_DEFAULT));
  const TaskSplit split{static_cast<uint64_t>(hdf5::read_integer(tasks, "block")),
                        static_cast<uint64_t>(hdf5::read_integer(tasks, "tasks_per_block"))};
  Checksum sum;
  sum.add_text(hdf5::read_text(file, "scan_resolved"));
  sum.add(split.block);
  sum.add(split.tasks_per_block);
  for (const std::string& axis : read_names(file, "axes")) {
    sum.add_text(axis);
    if (const Dataset scale(file, axis); scale.holds_text()) {
      sum.add_labels(scale.texts());
    } else {
      const auto nodes = read_all<double>(file, axis);
      sum.add(nodes.data(), nodes.size());
    }
  }
  for (const std::string& table : members_of(file, "tables")) {
    sum.add_text(Dataset(file, "tables/" + table).text());
  }
  if (sum.value() != hdf5::read_integer(tasks, "definition_checksum") ||
      split.tasks_per_block == 0 || split.block < split.tasks_per_block) {
    throw hdf5::Failure("its scan, axes or tables fail their checksum");
  }
  return split;
}

/// What follows a method's name in the names of its numbers, in the order of the checksum.
std::vector<std::string> suffixes_of(hid_t file, const std::string& method) {
  std::vector<std::string> outputs;
  if (hdf5::has_attribute(file, "outputs")) {
    outputs = read_names(file, "outputs");
  } else if (hdf5::has_member(file, method + "_p0")) { // Version 1.0 had no other, and no list.
    outputs = {"p0"};
  }
  std::vector<std::string> suffixes{"", "_error"};
  for (const std::string& output : outputs) {
    suffixes.insert(suffixes.end(), {"_" + output, "_" + output + "_error"});
  }
  return suffixes;
}

/// A dataset, and the piece of it that was read last.
template <class Number> struct Column {
  Column(hid_t file, const std::string& member) : name(member), dataset(file, member) {}
  void read(uint64_t first, uint64_t count) { piece = dataset.read<Number>(first, count); }

  std::string name;
  Dataset dataset;
  std::vector<Number> piece;
};

/// All that the checksums of the tasks cover, a piece at a time.
class TaskReader {
public:
  explicit TaskReader(hid_t file)
      : split_(read_verified_split(file)), checksum_(file, "tasks/checksum"),
        state_(file, "tasks/state"), reason_(file, "tasks/reason"), combined_(file, "status") {
    for (const std::string& method : read_names(file, "methods")) {
      for (const std::string& suffix : suffixes_of(file, method)) {
        numbers_.emplace_back(file, method + suffix);
      }
      statuses_.emplace_back(file, method + "_status");
    }
    if (split_.first_point(tasks()) != points()) {
      throw hdf5::Failure("its tasks don't fit its values");
    }
  }

  uint64_t tasks() const { return checksum_.dataset.size(); }
  uint64_t points() const { return combined_.dataset.size(); }
  uint64_t tasks_per_piece() const { return piece_points / split_.first_point(1) + 1; }

  /// Returns how many of these tasks are damaged.
  uint64_t read(uint64_t first_task, uint64_t count) {
    checksum_.read(first_task, count);
    state_.read(first_task, count);
    reason_.read(first_task, count);
    const uint64_t first = split_.first_point(first_task);
    const uint64_t size = split_.first_point(first_task + count) - first;
    for (auto& column : numbers_) {
      column.read(first, size);
    }
    for (auto& column : statuses_) {
      column.read(first, size);
    }
    combined_.read(first, size);
    uint64_t damaged = 0;
    for (uint64_t task = 0, begin = 0; task < count; ++task) {
      const uint64_t end = split_.first_point(first_task + task + 1) - first;
      damaged += is_damaged(task, std::exchange(begin, end), end) ? 1 : 0;
    }
    return damaged;
  }

  /// Appends the very numbers that were verified, so that a running job can't come between.
  void append(const std::string& method, const std::string& dataset, GridValues& found) const {
    append(numbers_, dataset, found.values);
    append(statuses_, method + "_status", found.status);
  }

private:
  template <class Number>
  static void append(const std::vector<Column<Number>>& columns, const std::string& name,
                     std::vector<Number>& all) {
    for (const auto& column : columns) {
      if (column.name == name) {
        all.reserve(column.dataset.size());
        all.insert(all.end(), column.piece.begin(), column.piece.end());
      }
    }
  }

  /// The task and its points count from the start of the piece.
  bool is_damaged(size_t task, size_t begin, size_t end) const {
    const size_t per_method = numbers_.size() / statuses_.size();
    bool touched = checksum_.piece[task] != 0 || state_.piece[task] != 0;
    Checksum sum;
    for (size_t point = begin; point < end; ++point) {
      uint8_t least = failed;
      uint8_t most = pending;
      for (size_t method = 0; method < statuses_.size(); ++method) {
        for (size_t i = 0; i < per_method; ++i) {
          sum.add(numbers_[method * per_method + i].piece[point]);
        }
        const uint8_t status = statuses_[method].piece[point];
        sum.add(status);
        least = std::min(least, status);
        most = std::max(most, status);
      }
      if (combined_.piece[point] != (least == pending && most != failed ? pending : most)) {
        return true;
      }
      touched = touched || most != pending;
    }
    sum.add(state_.piece[task]);
    sum.add(reason_.piece[task]);
    return touched && sum.value() != checksum_.piece[task];
  }

  TaskSplit split_;
  Column<uint32_t> checksum_;
  Column<uint8_t> state_;
  Column<uint8_t> reason_;
  Column<uint8_t> combined_;
  std::vector<Column<double>> numbers_; ///< by method, then suffix
  std::vector<Column<uint8_t>> statuses_;
};

/// A netCDF copy has no checksums, and may have been transposed or squeezed.
void require_all_axes(hid_t file, const std::string& path, const std::string& dataset) {
  const auto axes = read_names(file, "axes");
  const Handle values(H5Dopen2(file, dataset.c_str(), H5P_DEFAULT));
  bool fits = Dataset(file, dataset).shape().size() == axes.size();
  for (unsigned i = 0; fits && i < axes.size(); ++i) {
    fits = hdf5::has_member(file, axes[i]) &&
           H5DSis_attached(values, Handle(H5Dopen2(file, axes[i].c_str(), H5P_DEFAULT)), i) > 0;
  }
  if (!fits) {
    throw InputError(path + " is a netCDF copy that lacks axes of its database, or has them in "
                            "another order: use the database itself");
  }
}

} // namespace

GridValues read_verified(hid_t file, const std::string& path, const std::string& method,
                         const std::string& dataset) {
  if (!hdf5::has_member(file, "tasks") && hdf5::has_attribute(file, "_NCProperties")) {
    require_all_axes(file, path, dataset);
    return {read_all<double>(file, dataset), read_all<uint8_t>(file, method + "_status")};
  }
  TaskReader reader(file);
  GridValues found;
  uint64_t damaged = 0;
  for (uint64_t task = 0; task < reader.tasks(); task += reader.tasks_per_piece()) {
    damaged += reader.read(task, std::min(reader.tasks_per_piece(), reader.tasks() - task));
    reader.append(method, dataset, found);
  }
  if (damaged > 0) {
    throw InputError(fmt::format("{} fails the checksum of {} of its tasks: run the scan again to "
                                 "redo the damaged tasks",
                                 path, damaged));
  }
  if (found.values.empty()) { // It is a status, or a dataset that the user added.
    found.values = read_all<double>(file, dataset);
  }
  return found;
}

} // namespace gluonscan
