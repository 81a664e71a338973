#include "batch.hpp"

#include "parallel/stop.hpp"

namespace gluonscan {
namespace {

using std::uint64_t;

/// Collects consecutive results, to write them in one piece.
class Writer {
public:
  explicit Writer(const Database& database) : database_(database) {}

  void add(uint64_t task, TaskResult result) {
    if (task != first_ + results_.size()) {
      flush();
      first_ = task;
    }
    results_.push_back(std::move(result));
    if (results_.size() >= tasks_per_piece(database_.layout()) || since_flush_.seconds() > 1) {
      flush();
    }
  }

  void flush() {
    if (!results_.empty()) {
      database_.write(first_, results_);
    }
    first_ += results_.size();
    results_.clear();
    since_flush_ = {};
  }

private:
  const Database& database_;
  uint64_t first_ = 0;
  std::vector<TaskResult> results_;
  Stopwatch since_flush_;
};

} // namespace

void compute_batch(const Plan& plan, const Database& database, std::span<const uint64_t> tasks,
                   const Request& request, const Share& share, CauseCounts& causes) {
  Writer writer(database);
  try {
    for (const uint64_t task : tasks) {
      request.checkpoint();
      TaskResult result = database.inherits() ? database.read(task, 1)[0].result : plan.blank(task);
      plan.compute(task, result, request, share);
      causes.add(result);
      writer.add(task, std::move(result));
    }
  } catch (const Stopped&) {
    writer.flush();
    throw;
  }
  writer.flush();
}

} // namespace gluonscan
