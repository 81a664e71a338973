#include "parallel/launch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>
#include <vector>

#include <unistd.h>

namespace gluonscan {
namespace {

using Words = std::vector<std::string>;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::optional<int> count_in(const char* name) {
  const std::string text = variable(name);
  int count = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), count);
  return result.ec == std::errc() && count >= 0 ? std::optional(count) : std::nullopt;
}

/// The variable in which a launcher gives the rank, and those in which it may give the size.
struct Launcher {
  const char* rank;
  std::array<const char*, 2> sizes;
  bool has_mpi;
};

/// mpirun may run inside srun, so it comes first.
constexpr std::array launchers{
    Launcher{"OMPI_COMM_WORLD_RANK", {"OMPI_COMM_WORLD_SIZE", "OMPI_UNIVERSE_SIZE"}, true},
    Launcher{"PMIX_RANK", {"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"}, true},
    Launcher{"PMI_RANK", {"PMI_SIZE", "SLURM_STEP_NUM_TASKS"}, true},
    Launcher{"SLURM_PROCID", {"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"}, false}};

/// A batch script has SLURM_PROCID too, but no step. That of salloc's shell is beyond any int.
bool is_at_work(const Launcher& launcher) {
  return count_in(launcher.rank) && (launcher.has_mpi || count_in("SLURM_STEP_ID"));
}

/// Nothing for a process that has ended or is another user's, such as Slurm's daemon.
Words read_process(pid_t process, const char* file, char separator = '\0') {
  std::ifstream stream(fmt::format("/proc/{}/{}", process, file));
  Words words;
  for (std::string word; std::getline(stream, word, separator);) {
    words.push_back(word);
  }
  return words;
}

pid_t parent_of(pid_t process) {
  for (const std::string& line : read_process(process, "status", '\n')) {
    if (line.starts_with("PPid:")) {
      return std::stoi(line.substr(line.find(':') + 1));
    }
  }
  return 0;
}

/// The process that the launcher started: the oldest ancestor that has this rank's variable.
pid_t launched_process(const Launcher& launcher) {
  const std::string setting = fmt::format("{}={}", launcher.rank, variable(launcher.rank));
  for (pid_t process = getpid();;) {
    const pid_t parent = parent_of(process);
    const Words settings = read_process(parent, "environ");
    if (std::find(settings.begin(), settings.end(), setting) == settings.end()) {
      return process;
    }
    process = parent;
  }
}

/// A wrapper such as `time`, `numactl` or a script that runs "$@" passes on the words that it was
/// given. Any other script chooses words of its own.
bool passes_on(const Words& outer, const Words& own) {
  return !own.empty() && outer.size() >= own.size() &&
         std::equal(own.rbegin(), own.rend() - 1, outer.rbegin());
}

/// Open MPI tells each rank the words and the folder that it was launched with.
bool is_as_mpirun_gave(const Words& own) {
  std::string words;
  for (size_t i = 1; i < own.size(); ++i) {
    words += " " + own[i];
  }
  const std::string given = " " + variable("OMPI_ARGV");
  const bool is_shell_text = given.find(" -c ") != std::string::npos;
  const bool has_several_commands = count_in("OMPI_NUM_APP_CTX") > 1; // mpirun A : B
  std::error_code unknown;
  const bool has_moved =
      !std::filesystem::equivalent(variable("OMPI_MCA_initial_wdir"), ".", unknown) && !unknown;
  return given.ends_with(words) && !is_shell_text && !has_several_commands && !has_moved;
}

/// bash and zsh put the path of each command that they call into $_.
bool was_called_by_shell(pid_t process) {
  const Words words = read_process(process, "cmdline");
  for (const std::string& setting : read_process(process, "environ")) {
    if (setting.starts_with("_=") && !words.empty()) {
      return std::filesystem::path(setting.substr(2)).filename() ==
             std::filesystem::path(words[0]).filename();
    }
  }
  return false;
}

Caller find_caller(pid_t launched) {
  const Words own = read_process(getpid(), "cmdline");
  if (!passes_on(read_process(launched, "cmdline"), own)) {
    return Caller::script;
  }
  // A shell becomes its last command, so the launched process may once have been a script.
  if (std::getenv("OMPI_COMMAND") != nullptr) {
    return is_as_mpirun_gave(own) ? Caller::launcher : Caller::script;
  }
  return was_called_by_shell(launched) ? Caller::script : Caller::launcher_or_exec;
}

/// A launcher reads its ranks' output from a pipe or a terminal.
bool shares_output_with(pid_t launched) {
  namespace fs = std::filesystem;
  std::error_code absent;
  const fs::path own = "/proc/self/fd/1";
  return !fs::is_regular_file(own, absent) &&
         fs::read_symlink(own, absent) ==
             fs::read_symlink(fmt::format("/proc/{}/fd/1", launched), absent);
}

/// Open MPI 4 numbers its launches with 16 bits, and adds a random key for the network.
std::string name_of_launch(const Launcher& launcher) {
  std::string name = variable("PMIX_NAMESPACE") + variable("OMPI_MCA_orte_precondition_transports");
  if (!launcher.has_mpi || name.empty()) {
    name = variable("SLURM_JOB_ID") + "." + variable("SLURM_STEP_ID");
  }
  name += variable("SLURM_RESTART_COUNT"); // A requeued job keeps its number.
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '-');
  return name == "-" ? "" : name;
}

} // namespace

Launch find_launch() {
  const auto* launcher = std::find_if(launchers.begin(), launchers.end(), is_at_work);
  if (launcher == launchers.end()) {
    return {};
  }
  const pid_t launched = launched_process(*launcher);
  const int fallback = launcher->has_mpi ? Launch::unknown_size : 1;
  return {
      .caller = find_caller(launched),
      .rank = count_in(launcher->rank).value_or(0),
      .size =
          count_in(launcher->sizes[0]).value_or(count_in(launcher->sizes[1]).value_or(fallback)),
      .has_mpi = launcher->has_mpi,
      .shares_output = shares_output_with(launched),
      .name = name_of_launch(*launcher)};
}

bool repeats_rank_0(const Launch& launch) {
  return launch.rank > 0 && launch.caller != Caller::script && launch.shares_output;
}

void forget_launcher() {
  constexpr std::array prefixes{"SLURM_",
                                "SLURMD_",
                                "PMI_",
                                "PMIX_",
                                "PRTE_",
                                "OMPI_APP_",
                                "OMPI_COMM_",
                                "OMPI_FILE_",
                                "OMPI_FIRST_",
                                "OMPI_UNIVERSE_",
                                "OMPI_NUM_",
                                "OMPI_MCA_ess=",
                                "OMPI_MCA_ess_base",
                                "OMPI_MCA_orte_",
                                "OMPI_MCA_pmix",
                                "OMPI_WORLD_",
                                "OMPI_MCA_num_procs"};
  Words names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (std::any_of(prefixes.begin(), prefixes.end(),
                    [&](const char* prefix) { return setting.starts_with(prefix); })) {
      names.emplace_back(setting.substr(0, setting.find('=')));
    }
  }
  for (const std::string& name : names) {
    unsetenv(name.c_str());
  }
}

Unconnected::Unconnected(const Launch& launch)
    : InputError(fmt::format(
          "the launcher started {} tasks that MPI can't connect. Launch them with "
          "'srun --mpi=pmix gluonscan run ...', or with 'mpirun gluonscan run ...' inside the job",
          launch.size)) {}

} // namespace gluonscan
