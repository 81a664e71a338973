#pragma once

#include "choices/registry/observable.hpp"

#include <array>
#include <cstdint>

namespace gluonscan {

/// These numbers are part of the database format.
enum class Status : std::uint8_t { pending, done, imprecise, failed };
enum class Reason : std::uint8_t {
  none,
  continuation,
  out_of_reach,
  stepping,
  not_finite,
  other,
  no_expansion
};

inline constexpr std::array<const char*, 7> reason_names{
    "none", "continuation", "out_of_reach", "stepping", "not_finite", "other", "no_expansion"};
/// A scan of format 1 meets only the first of them, and its database names only those.
inline constexpr size_t reasons_of_format_1 = 6;

/// Why values were flagged or failed, as a phrase.
const char* explain(Reason reason);

/// The result of one method at one point.
struct Entry {
  /// The value of each output, and its error after it.
  std::array<double, 2 * max_outputs> numbers = [] {
    std::array<double, 2 * max_outputs> unknown{};
    unknown.fill(not_a_number);
    return unknown;
  }();
  Status status = Status::pending;
  /// Whether it is final, and needs no computing.
  bool settled = false;

  double value(size_t output = 0) const { return numbers.at(2 * output); }
  double error(size_t output = 0) const { return numbers.at(2 * output + 1); }
  /// Whether each error is within the tolerance, judged by this point alone.
  bool meets(double tolerance, std::span<const Output> outputs) const;
};

struct TaskResult {
  std::vector<Entry> entries; ///< by point, then method
  Reason reason = Reason::none;

  bool is_settled() const;
};

/// Those of the scan's observable.
std::vector<Output> outputs_of(const Scan& scan);

/// What follows a method's name in the names of its columns: "", "_error", "_p0" and so on.
std::vector<std::string> column_suffixes(const Scan& scan);

/// The status of a point, from those of its methods.
Status combined_status(std::span<const Entry> methods);

/// Counts over the points of a scan.
struct Tally {
  std::array<std::uint64_t, 4> points{};                  ///< by status
  std::array<std::uint64_t, reason_names.size()> tasks{}; ///< by reason
  std::uint64_t torn = 0; ///< tasks that fail their checksum, and count as pending
  double worst_error = 0; ///< relative to the largest of a value and its neighbours in the task

  void add(const TaskResult& result, const Scan& scan);
  std::uint64_t count(Status status) const { return points[static_cast<std::size_t>(status)]; }
};

/// A line for each kind of point that is flagged or failed, and for each reason.
std::vector<std::string> describe_flaws(const Tally& tally, double tolerance);

} // namespace gluonscan
