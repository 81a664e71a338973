#include "commands.hpp"
#include "database/outdated.hpp"
#include "input/text.hpp"
#include "output.hpp"

#include <fmt/format.h>

namespace gluonscan {

int info_command(const Arguments& arguments) {
  const Database database(arguments.files[0], Database::Access::read);
  const Scan& scan = database.scan();
  std::string text;
  const auto add = [&](std::string_view name, std::string_view value) {
    text += fmt::format("{:12}{}\n", name, value);
  };
  const std::string resolved = resolved_text(scan);
  for (const std::string_view line : words(resolved, "\n")) {
    if (scan.axis(line.substr(0, line.find(' '))) == nullptr) {
      add("key", line.substr(line.starts_with("# ") ? 2 : 0));
    }
  }
  for (const auto& [key, file] : scan.files) {
    add("history", fmt::format("{}, with the checksum {}", file.path, file.checksum));
    add("grid", file.content);
  }
  text += describe_axes(scan, database.layout());
  add("written by", fmt::format("gluonscan {} (commit {})", database.attribute("program_version"),
                                database.attribute("program_commit")));
  add("libraries", database.attribute("library_versions"));
  add("citation", database.attribute("citation"));
  const Tally tally = survey(database);
  add("progress", describe_progress(tally));
  if (const auto pending = tally.count(Status::pending); pending > 0) {
    add("pending", fmt::format("{} points", pending));
  }
  for (const std::string& line : describe_flaws(tally, scan)) {
    add("warning", line);
  }
  if (const auto why = why_outdated(database)) {
    add("warning", *why + ": run its scan again");
  }
  print(text);
  return complete;
}

} // namespace gluonscan
