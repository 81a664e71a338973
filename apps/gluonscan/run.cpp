#include "batch.hpp"
#include "commands.hpp"
#include "crash_guard.hpp"
#include "database/prepare.hpp"
#include "database/provenance.hpp"
#include "database/subtask_log.hpp"
#include "fireball/readers/formats.hpp"
#include "output.hpp"
#include "parallel/dispatch.hpp"
#include "progress.hpp"
#include "scan/subtasks.hpp"
#include "stepping.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace gluonscan {
namespace {

using std::uint64_t;

/// Neither the output nor a side file that is replaced unseen may be an input.
void protect_inputs(const Arguments& arguments, const Scan& scan) {
  std::vector<std::string> inputs = arguments.files;
  for (const auto& [key, table] : scan.tables) {
    inputs.push_back(table.name);
  }
  Names histories;
  if (scan.has("events_file")) {
    const LargeFile& list = scan.files.at("events_file");
    histories = paths_of_events(list);
    if (std::error_code absent;
        is_folder_of_events(list.path) &&
        std::filesystem::equivalent(std::filesystem::absolute(arguments.output).parent_path(),
                                    list.path, absent)) {
      throw InputError(
          fmt::format("the output {} would count as an event of the folder {}: put it elsewhere",
                      arguments.output, list.path));
    }
  }
  for (const auto& [key, file] : scan.files) {
    histories.push_back(file.path);
  }
  for (const std::string& path : histories) {
    inputs.push_back(path);
    if (std::filesystem::is_directory(path)) {
      std::ranges::copy(jewel_files(path), std::back_inserter(inputs));
    }
  }
  for (const char* suffix : {"", ".partial", ".lock", ".subtasks.partial"}) {
    const std::string output = arguments.output + suffix;
    for (const std::string& input : inputs) {
      if (std::error_code absent; std::filesystem::equivalent(input, output, absent)) {
        throw InputError(fmt::format("the output {} is an input of the scan", output));
      }
    }
  }
}

/// One `run`, as one rank sees it.
class Run {
public:
  Run(const World& world, const Launch& launch, const Arguments& arguments)
      : world_(world), launch_(launch), arguments_(arguments) {}

  int execute() {
    int code = world_.is_master() ? report_errors([this] { return prepare(); }) : complete;
    events_.join();
    code = world_.maximum(code);
    if (code != complete) {
      return code;
    }
    code = together([this] {
      history_.share(world_);
      events_.share();
    });
    if (code == complete) {
      code = together([this] { open(); });
    }
    if (code == complete) {
      code = together([this] { compute(); });
    }
    if (database_) {
      code = std::max(code, together([this] { database_->close(); }));
    }
    const std::string causes = world_.gather(causes_.packed());
    if (code == complete && world_.is_master()) {
      code = report_errors([&] { return summarise(causes); });
    }
    return world_.maximum(code);
  }

private:
  void inform(const std::string& message) const {
    if (!arguments_.quiet && !message.empty()) {
      tell(message);
    }
  }

  /// Runs a step on every rank. If it fails on several, one of them says why.
  int together(const std::function<void()>& step) const {
    std::string message;
    try {
      step();
    } catch (const std::exception& error) {
      message = error.what();
    }
    const int speaker = world_.maximum(message.empty() ? -1 : world_.rank());
    if (speaker == world_.rank()) {
      tell("error: " + message);
    }
    return speaker < 0 ? complete : failure;
  }

  /// The master alone checks the input, and leaves a database that is ready to be filled.
  int prepare() {
    const auto plan = read_plan(arguments_, history_.reader(), events_.inspector());
    events_.keep(plan->scan());
    protect_inputs(arguments_, plan->scan());
    stepping_.emplace(arguments_, true);
    const CrashGuard guard(arguments_.output);
    try {
      output_.emplace(arguments_.output, OutputFile::Options{arguments_.overwrite, turns(), warn});
    } catch (const Stopped&) {
      tell("stopped before its turn: the same command carries on");
      return incomplete;
    }
    if (!output_->is_locked()) {
      warn("this file system has no locks, so a second job on the same file can't be refused");
    }
    inform(prepare_database(*output_, *plan, arguments_.overwrite));
    find_pending();
    return complete;
  }

  /// Ranks of one launch that couldn't join may still have been given one output.
  Turns turns() const {
    return {launch_.name, [this, told = false]() mutable {
              if (!std::exchange(told, true)) {
                warn(fmt::format("rank {} waits for its turn at {}: ranks share the work only in "
                                 "the first run of a launch, and if all have the same command and "
                                 "mpirun or srun --mpi=pmix started them",
                                 launch_.rank, arguments_.output));
              }
              if (wants_stop()) {
                throw Stopped{};
              }
            }};
  }

  bool wants_stop() const { return stop_signal() != 0 || watch_.seconds() > arguments_.time_limit; }

  void find_pending() {
    const Database database(arguments_.output, Database::Access::read);
    database.for_each_task([&](uint64_t task, const Database::Stored& stored) {
      pending_.push_back(!stored.result.is_settled() && arguments_.shard.holds(task));
      if (stored.torn) {
        torn_.push_back(task);
      }
    });
    if (!torn_.empty()) {
      inform(fmt::format("{} tasks fail their checksum, and are redone", torn_.size()));
    }
  }

  void open() {
    database_.emplace(arguments_.output, world_.ranks());
    plan_.emplace(events_.relocated(database_->scan()),
                  reader_for(database_->scan(), history_.reader()));
    if (!stepping_) {
      stepping_.emplace(arguments_, false);
    }
    // What is torn must not stay marked as done, even if this run stops early.
    for (const uint64_t task : torn_) {
      database_->write(task, {&database_->read(task, 1)[0].result, 1});
    }
  }

  Memory open_log() {
    const Scan& scan = database_->scan();
    const std::string identity = fmt::format(
        "gluonscan {} (commit {})\n{}\nstepper {}\ndefinition {}\n{}", program_version,
        program_commit, library_versions(), stepping_->description(),
        definition_checksum(resolved_text(scan), scan, plan_->layout()), resolved_text(scan));
    log_.emplace(*output_, identity,
                 [this](uint64_t task) { return task < pending_.size() && pending_[task]; });
    if (log_->size() > 0) {
      inform(fmt::format("{} subtasks are kept from the last run", log_->size()));
    }
    return {[this](const Numbers& subtask) { return log_->recall(subtask); },
            [this](const Numbers& subtask, const Numbers& result) { log_->keep(subtask, result); },
            [this](std::span<const uint64_t> tasks) {
              for (const uint64_t task : tasks) {
                log_->forget(task);
              }
            },
            common_identity};
  }

  void compute() {
    Job job;
    job.work = [this](auto tasks, const Checkpoint& checkpoint, const Share& share) {
      compute_batch(*plan_, *database_, tasks, stepping_->request(checkpoint), share, causes_);
    };
    if (plan_->has_subtasks()) {
      job.subtask = [this](const Numbers& subtask, const Checkpoint& checkpoint) {
        return plan_->compute_subtask(subtask, stepping_->request(checkpoint));
      };
    }
    job.wants_stop = [this] { return wants_stop(); };
    if (!world_.is_master()) {
      follow(world_, job);
      return;
    }
    if (plan_->has_subtasks()) {
      job.memory = open_log();
    }
    TaskQueue queue(
        std::move(pending_), [this](uint64_t task) { return plan_->cost(task); }, world_.size());
    inform(fmt::format("{} of {} tasks to do, on {} rank{}", queue.work().total,
                       plan_->layout().tasks(), world_.size(), world_.size() > 1 ? "s" : ""));
    Progress progress(launch_);
    if (!arguments_.quiet) {
      job.report = [&](const TaskQueue& now) { progress.update(now.work()); };
    }
    const Outcome outcome = lead(world_, queue, job);
    stopped_ = outcome.stopped;
    if (!outcome.error.empty()) {
      throw Error(outcome.error);
    }
  }

  /// From the file itself, so that it reports what was really written.
  int summarise(const std::string& causes) const {
    const Database database(arguments_.output, Database::Access::read);
    Tally tally = survey(database, arguments_.shard);
    tally.causes.add_packed(causes);
    inform(fmt::format("{}{}: {}, in {}", arguments_.output,
                       arguments_.shard.count > 1 ? ", this shard" : "", describe_progress(tally),
                       format_duration(watch_.seconds())));
    const int code = conclude(tally, database.scan());
    if (tally.count(Status::pending) > 0 && !stopped_) {
      throw Error(fmt::format("some results didn't reach {}: is the disk full, or shared without "
                              "locks? The same command redoes them",
                              arguments_.output));
    }
    if (tally.count(Status::pending) > 0) {
      const bool timed_out = stop_signal() == 0 && watch_.seconds() > arguments_.time_limit;
      tell(fmt::format("stopped {}: the same command carries on",
                       timed_out ? "at the time limit" : "by a signal"));
    }
    return code;
  }

  const World& world_;
  const Launch& launch_;
  const Arguments& arguments_;
  Stopwatch watch_;
  History history_;
  EventCheck events_{world_, [this] { return wants_stop(); }};
  std::optional<Stepping> stepping_;
  std::optional<OutputFile> output_;
  std::optional<SubtaskLog> log_;
  std::vector<bool> pending_;
  std::vector<uint64_t> torn_;
  std::optional<Database> database_;
  std::optional<Plan> plan_;
  CauseCounts causes_; ///< of the tasks that this rank has computed
  bool stopped_ = false;
};

} // namespace

int run_command(const World& world, const Launch& launch, const Arguments& arguments) {
  return Run(world, launch, arguments).execute();
}

} // namespace gluonscan
