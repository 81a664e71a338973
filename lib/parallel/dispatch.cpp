#include "parallel/dispatch.hpp"

#include "parallel/stop.hpp"

#include <array>
#include <optional>
#include <utility>

namespace gluonscan {
namespace {

/// A worker sends a report and gets a batch, until the batch is empty. It also gets one notice,
/// early if the job stops, or else with the empty batch.
enum Tag { report_tag = 1, batch_tag, notice_tag };

/// Seconds between two looks for messages from inside a task.
constexpr double poll_interval = 1e-4;

/// How a batch went.
struct Report {
  double seconds = 0;
  bool stopped = false;
  std::array<char, 400> error{};
};

/// A communicator for one job's messages. A worker that has left a job may report to the next
/// while the master still serves the first, and must not be heard there.
class Channel {
public:
  explicit Channel(const World& world) {
    MPI_Request request = MPI_REQUEST_NULL;
    check_mpi(MPI_Comm_idup(world.ranks(), &ranks_, &request));
    wait_for(request);
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() { MPI_Comm_free(&ranks_); }

  MPI_Comm ranks() const { return ranks_; }

private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
};

std::optional<MPI_Status> probe(const Channel& channel, int source, Tag tag) {
  int arrived = 0;
  MPI_Status status;
  check_mpi(MPI_Iprobe(source, tag, channel.ranks(), &arrived, &status));
  return arrived != 0 ? std::optional(status) : std::nullopt;
}

/// `must_stop` is asked at the job's checkpoints, but not more often than is useful.
Report work_on(std::span<const std::uint64_t> tasks, const Job& job,
               const std::function<bool()>& must_stop) {
  const Stopwatch watch;
  double next_poll = 0;
  Report report;
  try {
    job.work(tasks, [&] {
      if (watch.seconds() >= next_poll) {
        if (must_stop()) {
          throw Stopped{};
        }
        next_poll = watch.seconds() + poll_interval;
      }
    });
  } catch (const Stopped&) {
    report.stopped = true;
  } catch (const std::exception& error) {
    report.stopped = true;
    std::string_view(error.what()).copy(report.error.data(), report.error.size() - 1);
  }
  report.seconds = watch.seconds();
  return report;
}

class Master {
public:
  Master(const World& world, TaskQueue& queue, const Job& job)
      : channel_(world), queue_(queue), job_(job), ranks_(static_cast<std::size_t>(world.size())),
        working_(world.size() - 1) {}

  Outcome run() {
    while (!assign(0).empty()) {
      record(0, work_on(at(0).batch.tasks, job_, [this] {
               serve();
               return outcome_.stopped;
             }));
    }
    for (Backoff backoff; working_ > 0; backoff.wait()) {
      backoff = serve() ? Backoff() : backoff;
    }
    for (Rank& rank : ranks_) {
      wait_for(rank.sending);
    }
    return outcome_;
  }

private:
  struct Rank {
    Batch batch;
    MPI_Request sending = MPI_REQUEST_NULL; ///< of the batch: the rank may be asleep
    bool has_notice = false;
  };

  Rank& at(int rank) { return ranks_[static_cast<std::size_t>(rank)]; }

  const std::vector<std::uint64_t>& assign(int rank) {
    at(rank).batch = outcome_.stopped ? Batch() : queue_.next();
    return at(rank).batch.tasks;
  }

  void record(int rank, const Report& report) {
    outcome_.error = outcome_.error.empty() ? report.error.data() : outcome_.error;
    if (report.stopped) {
      stop();
    } else {
      queue_.finished(at(rank).batch.tasks.size(), at(rank).batch.cost, report.seconds);
    }
  }

  void notify(int rank) {
    if (!std::exchange(at(rank).has_notice, true)) {
      MPI_Request request = MPI_REQUEST_NULL;
      check_mpi(MPI_Isend(nullptr, 0, MPI_BYTE, rank, notice_tag, channel_.ranks(), &request));
      check_mpi(MPI_Request_free(&request));
    }
  }

  void stop() {
    if (!std::exchange(outcome_.stopped, true)) {
      for (int rank = 1; rank < static_cast<int>(ranks_.size()); ++rank) {
        notify(rank);
      }
    }
  }

  void answer(int rank) {
    const Stopwatch watch;
    Report report;
    check_mpi(MPI_Recv(&report, sizeof report, MPI_BYTE, rank, report_tag, channel_.ranks(),
                       MPI_STATUS_IGNORE));
    record(rank, report);
    wait_for(at(rank).sending); // The report shows that the last batch has arrived.
    const auto& tasks = assign(rank);
    check_mpi(MPI_Isend(tasks.data(), static_cast<int>(tasks.size()), MPI_UINT64_T, rank, batch_tag,
                        channel_.ranks(), &at(rank).sending));
    if (tasks.empty()) {
      notify(rank);
      --working_;
    }
    ++outcome_.requests;
    outcome_.serving_seconds += watch.seconds();
  }

  /// Returns whether there was a request.
  bool serve() {
    if (job_.wants_stop()) {
      stop();
    }
    const std::uint64_t before = outcome_.requests;
    while (const auto status =
               working_ > 0 ? probe(channel_, MPI_ANY_SOURCE, report_tag) : std::nullopt) {
      answer(status->MPI_SOURCE);
    }
    job_.report(queue_);
    return outcome_.requests > before;
  }

  Channel channel_;
  TaskQueue& queue_;
  const Job& job_;
  std::vector<Rank> ranks_;
  int working_;
  Outcome outcome_;
};

std::vector<std::uint64_t> exchange(const Channel& channel, const Report& report) {
  std::vector<std::uint64_t> tasks(TaskQueue::max_batch);
  MPI_Request request = MPI_REQUEST_NULL;
  check_mpi(MPI_Irecv(tasks.data(), static_cast<int>(tasks.size()), MPI_UINT64_T, 0, batch_tag,
                      channel.ranks(), &request));
  check_mpi(MPI_Send(&report, sizeof report, MPI_BYTE, 0, report_tag, channel.ranks()));
  int count = 0;
  const MPI_Status status = wait_for(request);
  check_mpi(MPI_Get_count(&status, MPI_UINT64_T, &count));
  tasks.resize(static_cast<std::size_t>(count));
  return tasks;
}

} // namespace

Outcome lead(const World& world, TaskQueue& queue, const Job& job) {
  return Master(world, queue, job).run();
}

void follow(const World& world, const Job& job) {
  const Channel channel(world);
  const auto must_stop = [&] { return job.wants_stop() || probe(channel, 0, notice_tag); };
  for (auto tasks = exchange(channel, {}); !tasks.empty();) {
    tasks = exchange(channel, work_on(tasks, job, must_stop));
  }
  check_mpi(MPI_Recv(nullptr, 0, MPI_BYTE, 0, notice_tag, channel.ranks(), MPI_STATUS_IGNORE));
}

} // namespace gluonscan
