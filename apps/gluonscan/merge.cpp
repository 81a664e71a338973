#include "commands.hpp"
#include "database/prepare.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace gluonscan {

int merge_command(const Arguments& arguments) {
  const Turns turns{find_launch().name, [] {}}; // Each task of a script may ask for this merge.
  const OutputFile output(arguments.output, {arguments.overwrite, turns, warn});
  merge_databases(output, arguments.files, arguments.overwrite);
  const Database merged(arguments.output, Database::Access::read);
  const Tally tally = survey(merged);
  if (!arguments.quiet) {
    tell(fmt::format("{}: {}", arguments.output, describe_progress(tally)));
  }
  if (const auto pending = tally.count(Status::pending); pending > 0) {
    warn(fmt::format("no input holds {} of the points: run the scan on {} to compute them", pending,
                     arguments.output));
  }
  return conclude(tally, merged.scan());
}

} // namespace gluonscan
