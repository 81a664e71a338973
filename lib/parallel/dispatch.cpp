#include "parallel/dispatch.hpp"

#include "parallel/stop.hpp"
#include "parallel/subtask_pool.hpp"
#include "parallel/worker.hpp"

#include <optional>
#include <utility>

namespace gluonscan {
namespace {

/// A worker sends a report and gets an assignment, until it is outside a task and that is empty.
/// It also gets one notice, early if the job stops, or else with the last assignment.
enum Tag { report_tag = 1, assignment_tag, notice_tag };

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

  std::optional<MPI_Status> probe(int source, Tag tag) const {
    int arrived = 0;
    MPI_Status status;
    // Open MPI looks before it fetches, so only a second call sees what has just come.
    for (int call = 0; call < 2 && arrived == 0; ++call) {
      check_mpi(MPI_Iprobe(source, tag, ranks_, &arrived, &status));
    }
    return arrived != 0 ? std::optional(status) : std::nullopt;
  }

  /// The message must last until the request is complete.
  void send(const Numbers& message, int rank, Tag tag, MPI_Request& request) const {
    check_mpi(MPI_Isend(message.data(), static_cast<int>(message.size()), MPI_DOUBLE, rank, tag,
                        ranks_, &request));
  }

  Numbers receive(const MPI_Status& probed) const {
    int count = 0;
    check_mpi(MPI_Get_count(&probed, MPI_DOUBLE, &count));
    Numbers message(static_cast<std::size_t>(count));
    MPI_Request request = MPI_REQUEST_NULL;
    check_mpi(MPI_Irecv(message.data(), count, MPI_DOUBLE, probed.MPI_SOURCE, probed.MPI_TAG,
                        ranks_, &request));
    wait_for(request);
    return message;
  }

  Numbers await(int source, Tag tag) const {
    for (Backoff backoff;; backoff.wait()) {
      if (const auto status = probe(source, tag)) {
        return receive(*status);
      }
    }
  }

private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
};

class Master {
public:
  Master(const World& world, TaskQueue& queue, const Job& job)
      : channel_(world), queue_(queue), job_(job), pool_(world.size(), job.memory),
        ranks_(static_cast<std::size_t>(world.size())), working_(world.size() - 1) {}

  Outcome run() {
    work_for_master(
        job_,
        [this](Report report) {
          record(0, std::move(report));
          assign_waiting();
          serve_until([this] { return own_.has_value(); });
          return *std::exchange(own_, std::nullopt);
        },
        [this] {
          serve();
          return outcome_.stopped;
        });
    serve_until([this] { return working_ == 0; });
    for (Rank& rank : ranks_) {
      wait_for(rank.sending);
    }
    return outcome_;
  }

private:
  struct Rank {
    Batch batch;                ///< in hand
    std::uint64_t subtasks = 0; ///< that the batch has asked for
    Numbers message;
    MPI_Request sending = MPI_REQUEST_NULL; ///< of the message: the rank may be asleep
    bool has_notice = false;
  };

  Rank& at(int rank) { return ranks_[static_cast<std::size_t>(rank)]; }

  void record(int rank, Report report) {
    outcome_.error = outcome_.error.empty() ? report.error : outcome_.error;
    if (report.stopped) {
      stop();
    }
    for (Piece& result : report.results) {
      queue_.count_subtasks(0, pool_.finish(std::move(result)));
    }
    if (const std::size_t asked = report.round.size(); asked > 0 && !outcome_.stopped) {
      at(rank).subtasks += asked;
      queue_.count_subtasks(asked, pool_.open(rank, std::move(report.round)));
    }
    if (!report.in_task && !at(rank).batch.tasks.empty()) {
      const Batch batch = std::exchange(at(rank).batch, {});
      --owners_;
      if (!report.stopped) {
        queue_.finished(batch.tasks.size(), batch.cost, report.seconds,
                        std::exchange(at(rank).subtasks, 0));
        job_.memory.forget(batch.tasks);
      }
    }
    waiting_.push_back(rank);
  }

  /// Nothing if the rank must wait. A task of its own comes before help for others.
  std::optional<Assignment> assignment_for(int rank) {
    Assignment next;
    if (outcome_.stopped) {
      return next;
    }
    if (!at(rank).batch.tasks.empty()) {
      if (!pool_.is_complete(rank)) {
        next.subtasks = pool_.take(rank, owners_);
        if (next.subtasks.empty()) {
          return std::nullopt;
        }
      }
      next.results = pool_.collect(rank);
      return next;
    }
    at(rank).batch = queue_.next();
    next.tasks = at(rank).batch.tasks;
    if (!next.tasks.empty()) {
      ++owners_;
    } else if (job_.subtask && owners_ > 0) {
      next.subtasks = pool_.take(rank, owners_);
      if (next.subtasks.empty()) {
        return std::nullopt;
      }
    }
    return next;
  }

  void assign_waiting() {
    std::erase_if(waiting_, [this](int rank) {
      std::optional<Assignment> next = assignment_for(rank);
      if (next) {
        send(rank, std::move(*next));
      }
      return next.has_value();
    });
  }

  void send(int rank, Assignment next) {
    if (rank == 0) {
      own_ = std::move(next);
      return;
    }
    if (next.is_empty() && at(rank).batch.tasks.empty()) {
      notify(rank);
      --working_;
    }
    wait_for(at(rank).sending); // The report shows that the last message has arrived.
    at(rank).message = pack(std::move(next));
    channel_.send(at(rank).message, rank, assignment_tag, at(rank).sending);
  }

  void notify(int rank) {
    if (!std::exchange(at(rank).has_notice, true)) {
      MPI_Request request = MPI_REQUEST_NULL;
      channel_.send({}, rank, notice_tag, request);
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

  /// Returns whether there was a request.
  bool serve() {
    if (job_.wants_stop()) {
      stop();
      assign_waiting();
    }
    // Each rank is heard about once, so that a stream of reports can't keep a stop unseen.
    int heard = 0;
    for (; heard < working_; ++heard) {
      const auto status = channel_.probe(MPI_ANY_SOURCE, report_tag);
      if (!status) {
        break;
      }
      const Stopwatch watch;
      record(status->MPI_SOURCE, unpack_report(channel_.receive(*status)));
      assign_waiting();
      ++outcome_.requests;
      outcome_.serving_seconds += watch.seconds();
    }
    job_.report(queue_);
    return heard > 0;
  }

  void serve_until(const std::function<bool()>& condition) {
    for (Backoff backoff; !condition(); backoff.wait()) {
      backoff = serve() ? Backoff() : backoff;
    }
  }

  Channel channel_;
  TaskQueue& queue_;
  const Job& job_;
  SubtaskPool pool_;
  std::vector<Rank> ranks_;
  std::vector<int> waiting_;      ///< the ranks that have reported, and have no assignment yet
  std::optional<Assignment> own_; ///< the master's next
  int working_;                   ///< the other ranks that haven't left the job
  int owners_ = 0;                ///< the ranks with a batch in hand
  Outcome outcome_;
};

} // namespace

Outcome lead(const World& world, TaskQueue& queue, const Job& job) {
  return Master(world, queue, job).run();
}

void follow(const World& world, const Job& job) {
  const Channel channel(world);
  work_for_master(
      job,
      [&](Report report) {
        const Numbers message = pack(std::move(report));
        MPI_Request sending = MPI_REQUEST_NULL;
        channel.send(message, 0, report_tag, sending);
        const Numbers answer = channel.await(0, assignment_tag);
        wait_for(sending);
        return unpack_assignment(answer);
      },
      [&] { return job.wants_stop() || channel.probe(0, notice_tag); });
  channel.await(0, notice_tag);
}

} // namespace gluonscan
