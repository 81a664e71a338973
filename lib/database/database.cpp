#include "database/database.hpp"

#include "database/kept_inputs.hpp"
#include "database/mpi_io.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {

using hdf5::check;
using hdf5::Dataset;
using hdf5::Handle;

Database::Database(std::string path, Access access)
    : path_(std::move(path)),
      file_(open_database(path_, access == Access::read ? H5F_ACC_RDONLY : H5F_ACC_RDWR,
                          H5P_DEFAULT)) {
  read_definition();
}

Database::Database(std::string path, MPI_Comm ranks)
    : path_(std::move(path)), file_(open_on_all_ranks(path_, ranks)) {
  read_definition();
}

void Database::read_definition() {
  try {
    const std::string text = hdf5::read_text(file_, "scan_resolved");
    const Scan parsed = parse_with_kept_texts(file_, text);
    scan_ = parsed;
    scan_.places.clear();
    scan_.typed = hdf5::read_text(file_, "scan_typed");
    scan_.axes.clear();
    layout_.points = 1;
    for (const std::string& name : read_names(file_, "axes")) {
      const Axis* axis = parsed.axis(name);
      if (axis == nullptr) {
        throw Error("an axis is not in its scan");
      }
      // The stored values count, as another machine may compute a range to other last digits.
      const Dataset stored(file_, name);
      scan_.axes.push_back(
          axis->is_labelled()
              ? labelled_axis(name, stored.texts())
              : Axis{name, {stored.read<double>(0, axis->size()), axis->list.text}});
      layout_.points *= axis->size();
    }
    const Handle tasks(H5Gopen2(file_, "tasks", H5P_DEFAULT));
    layout_.block = static_cast<std::uint64_t>(hdf5::read_integer(tasks, "block"));
    layout_.tasks_per_block =
        static_cast<std::uint64_t>(hdf5::read_integer(tasks, "tasks_per_block"));
    if (hdf5::read_integer(tasks, "definition_checksum") !=
        definition_checksum(text, scan_, layout_)) {
      throw Error("its scan, axes or tables fail their checksum");
    }
    knows_flags_ = hdf5::read_integer(file_, "format_version") >= 3;
    open_datasets();
  } catch (const Error& error) {
    refuse_reading(path_, error);
  }
}

void Database::open_datasets() {
  const auto open = [this](const std::string& name, std::uint64_t size) {
    Dataset dataset(file_, name);
    if (dataset.size() != size) {
      throw Error(name + " doesn't fit the axes");
    }
    return dataset;
  };
  for (const std::string& method : scan_.methods) {
    MethodData& data = data_.methods.emplace_back();
    for (const std::string& suffix : column_suffixes(scan_)) {
      data.numbers.push_back(open(method + suffix, layout_.points));
    }
    data.status = open(method + "_status", layout_.points);
  }
  data_.status = open("status", layout_.points);
  data_.state = open("tasks/state", layout_.tasks());
  data_.reason = open("tasks/reason", layout_.tasks());
  data_.checksum = open("tasks/checksum", layout_.tasks());
  inherits_ = hdf5::has_member(file_, "tasks/kept");
  if (inherits_) {
    data_.kept = open("tasks/kept", layout_.points);
    data_.kept_checksum = open("tasks/kept_checksum", layout_.tasks());
  }
}

std::string Database::attribute(const char* name) const {
  try {
    return hdf5::read_text(file_, name);
  } catch (const hdf5::Failure& failure) {
    refuse_reading(path_, failure);
  }
}

void Database::for_each_task(const std::function<void(std::uint64_t, const Stored&)>& visit) const {
  const std::uint64_t piece = tasks_per_piece(layout_);
  for (std::uint64_t task = 0; task < layout_.tasks();) {
    for (const Stored& stored : read(task, std::min(piece, layout_.tasks() - task))) {
      visit(task++, stored);
    }
  }
}

void Database::refuse_write(const hdf5::Failure& failure) const {
  throw Error(fmt::format("can't write {}: {}", path_, failure.what()));
}

void Database::close() {
  try {
    data_ = {};
    const herr_t flushed = H5Fflush(file_, H5F_SCOPE_GLOBAL);
    file_.close();
    check(flushed);
  } catch (const hdf5::Failure& failure) {
    refuse_write(failure);
  }
}

std::uint64_t tasks_per_piece(const Layout& layout) {
  return std::max<std::uint64_t>(1, 32768 / layout.size_of(0));
}

} // namespace gluonscan
