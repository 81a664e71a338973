#pragma once

#include "choices/registry/observable.hpp"

#include <boost/container/small_vector.hpp>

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
  no_expansion,
  flagged
};

inline constexpr std::array reason_names{"none",       "continuation", "out_of_reach", "stepping",
                                         "not_finite", "other",        "no_expansion", "flagged"};
/// A database names only the first reasons, which are those that its format knows.
inline size_t reasons_in_format(int version) {
  return version == 1 ? 6 : version == 2 ? 7 : reason_names.size();
}

/// Whether the reason leaves values that are flagged, and not ones that failed.
inline bool only_flags(Reason reason) {
  return reason == Reason::continuation || reason == Reason::flagged;
}
/// A failure is graver than a flag.
Reason graver(Reason a, Reason b);

/// Why values were flagged or failed, as a phrase.
const char* explain(Reason reason);

/// The same in the words of the solve. A database keeps only the reason.
struct Cause {
  Reason reason;
  std::string text;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of a comparison for a pointer.
  auto operator<=>(const Cause&) const = default;
};

/// The result of one method at one point.
// NOLINTNEXTLINE(bugprone-exception-escape): moving a small_vector never needs more room.
struct Entry {
  /// The value of each output, and its error after it. There may be none if there is no result.
  /// Those of the cheap observables, whose scans are the large ones, need no allocation.
  boost::container::small_vector<double, 4> numbers{};
  Status status = Status::pending;
  /// Whether it is final, and needs no computing.
  bool settled = false;

  double number(size_t column) const {
    return column < numbers.size() ? numbers[column] : not_a_number;
  }
  double value(size_t output = 0) const { return number(2 * output); }
  double error(size_t output = 0) const { return number(2 * output + 1); }
  /// Whether each error is within its tolerance in the scan, judged by this point alone.
  bool meets(const Scan& scan, std::span<const Output> outputs) const;
};

struct TaskResult {
  std::vector<Entry> entries;   ///< by point, then method
  Reason reason = Reason::none; ///< the gravest
  std::set<Cause> causes{};     ///< that were met in computing it

  void add(Cause cause);
  bool is_settled() const;
};

/// Those of the scan's observable.
std::vector<Output> outputs_of(const Scan& scan);

/// What follows a method's name in the names of its columns: "", "_error", "_p0" and so on.
std::vector<std::string> column_suffixes(const Scan& scan);

/// The status of a point, from those of its methods.
Status combined_status(std::span<const Entry> methods);

/// How many tasks have met each cause. It keeps only so many as a user would read.
class CauseCounts {
public:
  void add(const Cause& cause, std::uint64_t tasks = 1);
  void add(const TaskResult& result);
  const std::map<Cause, std::uint64_t>& counts() const { return counts_; }

  /// For another rank to `add_packed`.
  std::string packed() const;
  void add_packed(const std::string& packed);

private:
  std::map<Cause, std::uint64_t> counts_;
};

/// Counts over the points of a scan.
struct Tally {
  std::array<std::uint64_t, 4> points{};                  ///< by status
  std::array<std::uint64_t, reason_names.size()> tasks{}; ///< by reason
  CauseCounts causes;
  std::uint64_t torn = 0; ///< tasks that fail their checksum, and count as pending
  double worst_error = 0; ///< relative to the largest of a value and its neighbours in the task

  void add(const TaskResult& result, const Scan& scan);
  std::uint64_t count(Status status) const { return points[static_cast<std::size_t>(status)]; }
};

/// Such as "tolerance 0.01 and v_tolerance 0.002".
std::string describe_tolerances(const Scan& scan);

/// A line for each kind of point that is flagged or failed, and for each cause.
std::vector<std::string> describe_flaws(const Tally& tally, const Scan& scan);

} // namespace gluonscan
