#pragma once

#include "arguments.hpp"
#include "database/database.hpp"
#include "event_check.hpp"
#include "history.hpp"
#include "scan/plan.hpp"

#include <memory>

/// What several commands print.
namespace gluonscan {

/// A line on standard error, under the program's name.
void tell(std::string_view message);
void warn(std::string_view message);

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);

/// Such as "0.42 s", "3 min 20 s" or "2 h 05 min".
std::string format_duration(double seconds);

/// The scan of the arguments, with its notes told.
std::unique_ptr<Plan> read_plan(const Arguments& arguments,
                                const FieldReader& reader = read_history,
                                const EventInspector& inspector = inspect_events_alone);

/// The results of a scan, which must outlive this, with a row for each point.
class Csv {
public:
  explicit Csv(const Scan& scan);
  std::string header() const;
  std::string rows(std::uint64_t first_point, const TaskResult& result) const;

private:
  const Scan& scan_;
  Names suffixes_;
};

/// A line an axis, and one for the points and tasks.
std::string describe_axes(const Scan& scan, const Layout& layout);

/// Reads and verifies the tasks of a shard.
Tally survey(const Database& database, const Shard& shard = {});

/// Such as "120 of 120 points done, worst relative error 3.1e-05".
std::string describe_progress(const Tally& tally);

/// Warns of the flaws, and returns the exit code.
int conclude(const Tally& tally, const Scan& scan);

} // namespace gluonscan
