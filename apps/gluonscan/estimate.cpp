#include "estimate.hpp"

#include "output.hpp"
#include "parallel/stop.hpp"

#include <ctime>
#include <numeric>

namespace gluonscan {
namespace {

using std::uint64_t;

constexpr double trial_seconds = 2;
/// A long round of subtasks is sampled for this share of its time, up to the next limit.
constexpr double sampled_share = 0.05;
constexpr double longest_trial_seconds = 10;
constexpr uint64_t most_timed_tasks = 24;
constexpr uint64_t most_costed_tasks = 10'000;

/// Other jobs on the machine don't change what it measures.
class CpuWatch {
public:
  double seconds() const { return to_real(std::clock() - start_) / CLOCKS_PER_SEC; }

private:
  std::clock_t start_ = std::clock();
};

/// One of `samples` among `count` things. Steps of the golden ratio fall evenly on every axis.
uint64_t sample_of(uint64_t index, uint64_t samples, uint64_t count) {
  const double place = std::fmod(0.5 + to_real(index) * std::numbers::phi, 1.0);
  return samples == count ? index % count : static_cast<uint64_t>(place * to_real(count));
}

/// What the unit of `Plan::cost` takes on this machine. The first solve also fills tables.
double seconds_per_cost() {
  const Plan plan(parse_scan("observable = kt\nn0L = 5\nx = 1\nkappa = lin(0, 5, 11)", "the unit"));
  double seconds = infinity;
  for (int trial = 0; trial < 3; ++trial) {
    const CpuWatch watch;
    TaskResult result = plan.blank(0);
    plan.compute(0, result);
    seconds = std::min(seconds, watch.seconds());
  }
  return seconds / plan.cost(0);
}

/// Times tasks until the trial's time is up.
class Trial {
public:
  struct Timing {
    /// Of a task that was cut short, all that is known: with the rest of its round of subtasks.
    double seconds;
    bool is_whole;
  };

  Trial(const Plan& plan, Stepping& stepping)
      : plan_(plan), request_(stepping.request([this] { checkpoint(); })) {}

  Timing time(uint64_t task) {
    const CpuWatch watch;
    try {
      TaskResult result = plan_.blank(task);
      plan_.compute(task, result, request_, [this](const auto& round) { return share(round); });
      return {watch.seconds(), true};
    } catch (const Stopped&) {
      return {watch.seconds() + rest_of_round_, false};
    }
  }

private:
  void checkpoint() const {
    if (watch_.seconds() >
        std::clamp(sampled_share * rest_of_round_, trial_seconds, longest_trial_seconds)) {
      throw Stopped{};
    }
  }

  /// A round often starts with its longest subtasks, so they are taken from all over it.
  std::vector<Numbers> share(const std::vector<Numbers>& round) {
    const CpuWatch watch;
    std::vector<size_t> order(round.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t index) { return sample_of(index, 0, 1U << 30); });
    std::vector<Numbers> results(round.size());
    for (size_t done = 0; done < round.size();) {
      checkpoint();
      results[order[done]] = plan_.compute_subtask_once(round[order[done]], request_);
      ++done;
      rest_of_round_ = watch.seconds() * to_real(round.size() - done) / to_real(done);
    }
    return results;
  }

  const Plan& plan_;
  CpuWatch watch_;
  Request request_;
  double rest_of_round_ = 0;
};

} // namespace

double total_cost(const Plan& plan) {
  const uint64_t tasks = plan.layout().tasks();
  const uint64_t samples = std::min(tasks, most_costed_tasks);
  double sum = 0;
  for (uint64_t index = 0; index < samples; ++index) {
    sum += plan.cost(sample_of(index, samples, tasks));
  }
  return sum * to_real(tasks) / to_real(samples);
}

std::string estimate_time(const Plan& plan, Stepping& stepping) {
  const double unit = seconds_per_cost();
  const uint64_t tasks = plan.layout().tasks();
  const uint64_t samples = std::min(tasks, most_timed_tasks);
  Trial trial(plan, stepping);
  double seconds = 0;
  double cost = 0;
  const char* word = "about ";
  for (uint64_t index = 0; index < samples; ++index) {
    const uint64_t task = sample_of(index, samples, tasks);
    Trial::Timing timing = trial.time(task);
    if (index == 0 && timing.seconds < trial_seconds / 4 && !plan.has_subtasks()) {
      timing = trial.time(task); // The first time also fills the tables of special functions.
    }
    const auto [taken, is_whole] = timing;
    // The tasks that were timed tell more of a cost's worth than the unit does.
    const double expected = plan.cost(task) * (index > 0 ? seconds / cost : unit);
    seconds += is_whole ? taken : std::max(taken, expected);
    cost += plan.cost(task);
    if (!is_whole) {
      word = index == 0 && taken > expected && !plan.has_subtasks() ? "more than " : word;
      break;
    }
  }
  return word + format_duration(seconds / cost * total_cost(plan));
}

} // namespace gluonscan
