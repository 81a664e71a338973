#pragma once

#include "scan/layout.hpp"
#include "scan/result.hpp"
#include "scan/scan_file.hpp"
#include "storage/format.hpp"

#include <mpi.h>

#include <functional>
#include <optional>

namespace gluonscan {

/// Writes a database in which every point is pending, with all its space allocated. One that
/// `inherits` has room to mark the entries that it takes over from others.
void create_database(const std::string& path, const Scan& scan, const Layout& layout,
                     bool inherits);

/// The size that such a file has, about.
std::uint64_t database_bytes(const Scan& scan, const Layout& layout);

/// A checksum of everything that defines the points. `text` is the resolved scan, as stored.
std::uint32_t definition_checksum(std::string_view text, const Scan& scan, const Layout& layout);

/// An open database. After its creation only raw data is written, so a killed writer can't leave
/// it unreadable.
class Database {
public:
  enum class Access { read, write };

  struct Stored {
    TaskResult result; ///< without what fails its checksum
    bool torn = false; ///< whether something did
  };

  /// For this process alone.
  Database(std::string path, Access access);
  /// For all ranks to write through MPI-IO. Opening and closing are collective.
  Database(std::string path, MPI_Comm ranks);

  const std::string& path() const { return path_; }
  const Scan& scan() const { return scan_; }
  const Layout& layout() const { return layout_; }
  bool inherits() const { return inherits_; }
  std::string attribute(const char* name) const;

  std::vector<Stored> read(std::uint64_t first_task, std::uint64_t count) const;
  /// Reads every task in order, in large pieces.
  void for_each_task(const std::function<void(std::uint64_t task, const Stored&)>& visit) const;

  /// Writes consecutive tasks: values first, then statuses, then checksums.
  void write(std::uint64_t first_task, std::span<const TaskResult> results) const;
  /// The same for a new file that inherits. The settled entries are marked as kept.
  void write_inherited(std::uint64_t first_task, std::span<const TaskResult> results) const;

  /// Flushes to disk, and reports a failure.
  void close();

private:
  struct MethodData {
    std::vector<hdf5::Dataset> numbers;
    hdf5::Dataset status;
  };

  void read_definition();
  void open_datasets();
  std::vector<Stored> read_entries(std::uint64_t first_task, std::uint64_t count) const;
  /// An older format has no code for `Reason::flagged`.
  Reason stored_reason(const TaskResult& result) const;
  /// Of all the entries with the task's record, or of the settled entries alone.
  std::uint32_t checksum(const TaskResult& result, std::optional<std::uint8_t> state) const;
  [[noreturn]] void refuse_write(const hdf5::Failure& failure) const;

  hdf5::Silence silence_;
  std::string path_;
  hdf5::Handle file_;
  Scan scan_;
  Layout layout_;
  bool inherits_ = false;
  bool knows_flags_ = false;

  struct Data {
    std::vector<MethodData> methods;
    hdf5::Dataset status;
    hdf5::Dataset state;
    hdf5::Dataset reason;
    hdf5::Dataset checksum;
    hdf5::Dataset kept;
    hdf5::Dataset kept_checksum;
  } data_;
};

/// How many tasks to read or write at once.
std::uint64_t tasks_per_piece(const Layout& layout);

} // namespace gluonscan
