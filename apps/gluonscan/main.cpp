#include "commands.hpp"
#include "crash_guard.hpp"
#include "database/provenance.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"

#include <fmt/core.h>

#include <csignal>

namespace gluonscan {
namespace {

int single_process_command(const Arguments& arguments) {
  if (arguments.command == "help") {
    print(help_text());
    return complete;
  }
  if (arguments.command == "version") {
    print(fmt::format("gluonscan {} (commit {})\n{}\n", program_version, program_commit,
                      library_versions()));
    return complete;
  }
  const std::map<std::string, int (*)(const Arguments&)> commands{{"eval", eval_command},
                                                                  {"check", check_command},
                                                                  {"info", info_command},
                                                                  {"export", export_command},
                                                                  {"merge", merge_command}};
  std::optional<CrashGuard> guard;
  if (arguments.command != "eval" && arguments.command != "check") {
    guard.emplace(in_prose(arguments.files, "or"));
  }
  return commands.at(arguments.command)(arguments);
}

int execute(const std::vector<std::string>& words) {
  const std::string command = words.empty() ? "" : words[0];
  if (command == "run" || command == "eval") {
    catch_stop_signals();
  }
  if (!was_launched() && command != "run" && command != "eval" && command != "check") {
    return single_process_command(parse_arguments(words));
  }
  // Every rank reads the same words, and the master alone speaks of them.
  const World world;
  const auto action = [&] {
    const Arguments arguments = parse_arguments(words);
    if (arguments.command == "run") {
      return run_command(world, arguments);
    }
    const auto alone = [&] { return single_process_command(arguments); };
    return world.maximum(world.is_master() ? report_errors(alone) : complete);
  };
  return report_errors(action, world.is_master());
}

} // namespace

int report_errors(const std::function<int()>& action, bool speaks) {
  try {
    return action();
  } catch (const std::exception& error) {
    if (speaks) {
      tell(fmt::format("error: {}", error.what()));
    }
    return dynamic_cast<const InputError*>(&error) != nullptr ? bad_input : failure;
  }
}

} // namespace gluonscan

int main(int argc, char** argv) {
  // A file that hits its size limit is to be an error like any other, not a signal.
  std::signal(SIGXFSZ, SIG_IGN);
  // HDF5 crashes when it tries again to close a file that it failed to write. It would do so at
  // exit, and in MPI_Finalize if it started after MPI.
  H5dont_atexit();
  H5open();
  // The job's own lock guards the file, and HDF5's fails on many cluster file systems.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
  return gluonscan::report_errors([&] { return gluonscan::execute({argv + 1, argv + argc}); });
}
