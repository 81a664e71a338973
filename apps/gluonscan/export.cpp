#include "commands.hpp"
#include "database/outdated.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace gluonscan {

int export_command(const Arguments& arguments) {
  const Database database(arguments.files[0], Database::Access::read);
  const Scan& scan = database.scan();
  const Csv csv(scan);
  print(csv.header());
  Tally tally;
  database.for_each_task([&](std::uint64_t task, const Database::Stored& stored) {
    print(csv.rows(database.layout().first_point(task), stored.result));
    tally.add(stored.result, scan);
    tally.torn += stored.torn ? 1 : 0;
  });
  conclude(tally, scan);
  if (const auto pending = tally.count(Status::pending); pending > 0) {
    warn(fmt::format("{} points are still pending", pending));
  }
  if (const auto why = why_outdated(database)) {
    warn(*why + ": run its scan again");
  }
  return complete;
}

} // namespace gluonscan
