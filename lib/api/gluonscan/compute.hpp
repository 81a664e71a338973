/// @file
/// Whole scans in C++: named outputs, a status for each point, threads, and tables that are reused.
#pragma once

#include "gluonscan/gluonscan.hpp"

#include <cstddef>
#include <functional>
#include <map>
#include <memory>

namespace gluonscan {

/// What a key such as `profile_file` or `field_file` reads. It is parsed at its first use, and
/// later calls reuse that. Copies share it, and many threads may use it at once.
class GLUONSCAN_API InputTable {
public:
  /// A file, or a JEWEL folder. It is read at its first use, and never again.
  /// @throws InputError if there is nothing at `path`.
  explicit InputTable(const std::string& path);

  /// Numbers in place of a file. Messages count their lines as a file's, with the header as line 1.
  /// @param header names the columns, as in "tau[fm], T[MeV]". An empty one is a file without one.
  /// @param columns the numbers of each column.
  /// @throws InputError if the columns differ in length, or don't fit the header.
  InputTable(const std::string& header, const std::vector<std::vector<double>>& columns);

private:
  friend struct Internals;
  struct Data;
  std::shared_ptr<Data> data_;
};

/// What `compute` takes beside the keys.
struct ComputeOptions {
  /// A scan file, or nothing. The inputs and tables replace its keys.
  std::string scan_file{};
  /// By key, such as "profile_file".
  std::map<std::string, InputTable> tables{};
  /// How many threads share the work, with the caller's. The bits don't depend on it.
  int threads = 1;
  /// Called in the caller's thread, at the start and then about ten times a second, with the points
  /// that are finished and the number of all. Return false to cancel. An exception passes through.
  std::function<bool(std::size_t done, std::size_t total)> progress{};
};

/// How far a value can be trusted. The numbers are those of a database.
enum class PointStatus : unsigned char {
  pending,   ///< The call was cancelled before this point, and its values are NaN.
  done,      ///< Its errors meet the tolerance.
  imprecise, ///< Its errors are larger than the tolerance.
  failed     ///< Its values are NaN, and the notes say why.
};

/// The values of a scan, named as in a database. They never change, and copies share them.
///
/// The points are in the order of nested loops over `axes()`, the last one innermost. That need not
/// be the order of the inputs.
class GLUONSCAN_API Results {
public:
  /// The numeric keys of the scan, with those that have one value, and its lists of choices.
  const std::vector<std::string>& axes() const;
  /// The outputs of all methods, such as "full", "full_error", "full_v2" and "full_v2_error".
  const std::vector<std::string>& outputs() const;
  /// An output at every point, or the values of an axis. Errors are absolute.
  /// @throws InputError for any other name.
  const std::vector<double>& values(const std::string& name) const;
  /// The choices or ranges of a labelled axis, whose values count from 0. Any other axis has none.
  /// @throws InputError if there is no such axis.
  const std::vector<std::string>& labels(const std::string& axis) const;
  /// The status of a method at every point. Without a method it is the worst of them all.
  /// @throws InputError if the scan lacks the method.
  const std::vector<PointStatus>& status(const std::string& method = "") const;
  /// What the program would print as notes and warnings.
  const std::vector<std::string>& notes() const;
  /// Whether `ComputeOptions::progress` stopped the work, so that some points are pending.
  bool cancelled() const;

private:
  friend struct Internals;
  struct Data;
  explicit Results(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Computes a scan in this process, to the same bits as the program.
///
/// It uses neither MPI nor PETSc, and many threads may call it at once. A point that can't be
/// computed is no exception: check `Results::status`.
/// @param inputs keys, each read as the program reads a flag.
/// @param options the scan file, tables, threads and progress.
/// @throws InputError for bad input, with the program's message.
GLUONSCAN_API Results compute(const std::vector<Input>& inputs,
                              const ComputeOptions& options = ComputeOptions());

} // namespace gluonscan
