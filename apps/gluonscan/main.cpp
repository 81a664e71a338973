#include "commands.hpp"
#include "crash_guard.hpp"
#include "database/provenance.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "parallel/stop.hpp"

#include <fmt/format.h>

#include <csignal>
#include <filesystem>

#include <sys/stat.h>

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
  const std::map<std::string, int (*)(const Arguments&)> commands{
      {"eval", eval_command},       {"check", check_command}, {"medium", medium_command},
      {"history", history_command}, {"info", info_command},   {"export", export_command},
      {"merge", merge_command}};
  std::optional<CrashGuard> guard;
  if (arguments.command != "eval" && arguments.command != "check" &&
      arguments.command != "medium") {
    guard.emplace(in_prose(arguments.files, "or"));
  }
  return commands.at(arguments.command)(arguments);
}

/// Ranks work together if they have the same words, and those name the same output.
std::string errand_of(const std::vector<std::string>& words, const std::filesystem::path& output) {
  struct stat folder {};
  if (output.is_relative()) {
    stat(".", &folder); // Hosts may reach one folder by different paths.
  }
  return fmt::format("{}\n{}", folder.st_ino, join(words, "\n"));
}

/// Nothing if the words are no valid `run`.
std::optional<Arguments> parse_run(const std::vector<std::string>& words) {
  try {
    Arguments arguments = parse_arguments(words);
    return arguments.command == "run" ? std::optional(std::move(arguments)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

int join_and_run(const Launch& launch, const std::vector<std::string>& words,
                 const Arguments& arguments) {
  const std::filesystem::path output = arguments.output;
  try {
    const World world(launch, errand_of(words, output), output.parent_path());
    return run_command(world, launch, arguments);
  } catch (const Unconnected&) {
    if (launch.rank == 0) {
      throw;
    }
    // A launcher ends the job at the first failure, perhaps before rank 0 has said why.
    return launch.caller == Caller::script ? bad_input : complete;
  }
}

int execute(const std::vector<std::string>& words) {
  const std::string command = words.empty() ? "" : words[0];
  if (command == "run" || command == "eval") {
    catch_stop_signals();
  }
  const Launch launch = find_launch();
  if (const auto arguments = command == "run" ? parse_run(words) : std::nullopt) {
    return join_and_run(launch, words, *arguments);
  }
  if (!repeats_rank_0(launch)) {
    return single_process_command(parse_arguments(words));
  }
  if (launch.rank == 1 && launch.caller == Caller::launcher_or_exec) {
    tell("note: of the tasks that were launched, only the first carries out this command");
  }
  return complete;
}

} // namespace

int report_errors(const std::function<int()>& action, bool speaks) {
  try {
    return action();
  } catch (const Stopped&) {
    if (speaks) {
      tell("stopped before the work began");
    }
    return incomplete;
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
  // This variable outranks the access property, which HDF5 before 1.10.7 lacks. It is read once.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
  H5open();
  return gluonscan::report_errors([&] { return gluonscan::execute({argv + 1, argv + argc}); });
}
