#include "parallel/jobs.hpp"
#include "parallel/subtask_pool.hpp"

#include <map>
#include <numeric>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// A subtask is its task, its round, its number and the length of its result.
Numbers answer(const Numbers& subtask) {
  Numbers result(static_cast<size_t>(subtask[3]));
  std::iota(result.begin(), result.end(), subtask[0] + subtask[1] / 3 + subtask[2] / 7);
  return result;
}

std::vector<Numbers> round_of(std::uint64_t task, double round, int size) {
  std::vector<Numbers> subtasks(static_cast<size_t>(size));
  for (int i = 0; i < size; ++i) { // The long results don't fit in MPI's buffers.
    subtasks[static_cast<size_t>(i)] = {static_cast<double>(task), round, 1.0 * i,
                                        i == 5 ? 10000.0 : i % 4};
  }
  return subtasks;
}

constexpr std::array round_sizes{8, 0, 1, 60};
constexpr int subtasks_per_task = 69;

/// Tasks of several rounds, which count what this rank does.
struct Rounds {
  int computed = 0;
  int finished = 0;
  int wrong = 0;
  Job job;

  Rounds() {
    job.subtask = [this](const Numbers& subtask, const Checkpoint&) {
      ++computed;
      return answer(subtask);
    };
    job.work = [this](auto tasks, const Checkpoint&, const Share& share) {
      for (const std::uint64_t task : tasks) {
        for (const int size : round_sizes) {
          const auto subtasks = round_of(task, size, size);
          wrong += std::ranges::equal(share(subtasks), subtasks, {}, {}, answer) ? 0 : 1;
        }
        ++finished;
      }
    };
  }
};

int sum_of_ranks(int count) {
  MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_INT, MPI_SUM, world().ranks());
  return count;
}

Memory memory_in(std::map<Numbers, Numbers>& kept) {
  return {.recall =
              [&](const Numbers& subtask) {
                return kept.contains(subtask) ? std::optional(kept.at(subtask)) : std::nullopt;
              },
          .keep = [&](const Numbers& subtask, const Numbers& result) { kept[subtask] = result; }};
}

} // namespace

TEST_CASE("each subtask is computed once, and its owner gets the results in order") {
  for (const int tasks : {1, 2, 13}) {
    Rounds rounds;
    CHECK_FALSE(distribute(static_cast<size_t>(tasks), rounds.job).stopped);
    CHECK(rounds.wrong == 0);
    CHECK(sum_of_ranks(rounds.finished) == tasks);
    CHECK(sum_of_ranks(rounds.computed) == tasks * subtasks_per_task);
  }
}

TEST_CASE("all ranks work on a lone task at the same time") {
  Rounds rounds;
  bool begun = false;
  rounds.job.subtask = [&](const Numbers& subtask, const Checkpoint& checkpoint) {
    if (subtask[1] == round_sizes.back() && !std::exchange(begun, true)) {
      wait_for_all(checkpoint);
    }
    return answer(subtask);
  };
  distribute(1, rounds.job);
  CHECK(begun);
  CHECK(rounds.wrong == 0);
}

TEST_CASE("an error in a subtask on any rank ends the job, and is no failure of the task") {
  for (int culprit = 0; culprit < world().size(); ++culprit) {
    Job job;
    job.subtask = [&](const Numbers&, const Checkpoint& checkpoint) -> Numbers {
      for (Backoff backoff; world().rank() != culprit; backoff.wait()) {
        checkpoint();
      }
      throw std::runtime_error("out of memory");
    };
    bool caught = false;
    job.work = [&](auto tasks, const Checkpoint&, const Share& share) {
      try {
        share(round_of(tasks[0], 0, 100));
      } catch (const std::exception&) {
        caught = true;
      }
    };
    CHECK(distribute(2, job).error == (world().is_master() ? "out of memory" : ""));
    CHECK_FALSE(caught);
  }
}

TEST_CASE("a stop at any moment ends the job, and the next one repeats no subtask") {
  constexpr int tasks = 3;
  for (int moment = 0; moment < 40; moment += 3) {
    std::map<Numbers, Numbers> kept;
    Rounds first;
    first.job.memory = memory_in(kept);
    first.job.wants_stop = [&] {
      return world().rank() == moment % world().size() && first.computed >= moment;
    };
    distribute(tasks, first.job);
    Rounds second;
    second.job.memory = memory_in(kept);
    distribute(tasks, second.job);
    CHECK(first.wrong + second.wrong == 0);
    CHECK(sum_of_ranks(second.finished) == tasks);
    CHECK(sum_of_ranks(first.computed + second.computed) == tasks * subtasks_per_task);
  }
}

TEST_CASE("the progress moves within a task, and the memory learns of its end") {
  Rounds rounds;
  bool moved = false;
  std::vector<std::uint64_t> forgotten;
  rounds.job.report = [&](const TaskQueue& queue) {
    moved =
        moved || (queue.work().done == 0 && queue.work().share() > 0 && queue.work().share() < 1);
  };
  rounds.job.memory.forget = [&](auto tasks) { forgotten.assign(tasks.begin(), tasks.end()); };
  distribute(1, rounds.job);
  CHECK(moved == world().is_master());
  CHECK(forgotten.size() == (world().is_master() ? 1 : 0));
}

TEST_CASE("a rank takes its own subtasks first, and idle ranks help the owners in turn") {
  const Memory none;
  SubtaskPool pool(4, none);
  pool.open(1, round_of(0, 0, 1));
  pool.open(2, round_of(1, 0, 1000));
  pool.open(3, round_of(2, 0, 1000));
  CHECK(pool.take(1, 3).at(0).owner == 1);
  CHECK(pool.take(0, 3).at(0).owner == 2);
  CHECK(pool.take(0, 3).at(0).owner == 3);
  std::vector<size_t> sizes;
  for (int batch = 0; batch < 7; ++batch) {
    std::vector<Piece> pieces = pool.take(2, 3);
    sizes.push_back(pieces.size());
    for (Piece& piece : pieces) {
      piece.seconds = 0.02;
      pool.finish(piece);
    }
  }
  CHECK(sizes == std::vector<size_t>{1, 1, 2, 4, 8, 12, 12}); // up to a quarter of a second
  CHECK(pool.take(1, 3).size() == 1);                         // It waits for its own result.
}

TEST_CASE("a subtask that several tasks have in common is computed once, and kept for each") {
  std::map<Numbers, Numbers> kept;
  int computed = 0;
  int wrong = 0;
  Job job;
  job.memory = memory_in(kept);
  job.memory.identity = [](const Numbers& subtask) { return std::span(subtask).subspan(1); };
  const auto common_answer = [](Numbers subtask) {
    subtask[0] = 0;
    return answer(subtask);
  };
  job.subtask = [&](const Numbers& subtask, const Checkpoint&) {
    ++computed;
    return common_answer(subtask);
  };
  job.work = [&](auto tasks, const Checkpoint&, const Share& share) {
    for (const std::uint64_t task : tasks) {
      for (const int size : round_sizes) {
        const auto subtasks = round_of(task, size, size);
        wrong += std::ranges::equal(share(subtasks), subtasks, {}, {}, common_answer) ? 0 : 1;
      }
    }
  };
  distribute(13, job);
  CHECK(wrong == 0);
  CHECK(sum_of_ranks(computed) == subtasks_per_task);
  CHECK(kept.size() == (world().is_master() ? 13 * subtasks_per_task : 0));
}

TEST_CASE("common results stay within their bound, and a cycle that is too long still finds some") {
  CommonResults<int> results(100'000);
  int found = 0;
  for (int turn = 0; turn < 300; ++turn) {
    const Numbers identity{1.0 * (turn % 100)};
    found += results.find(identity) != nullptr ? 1 : 0;
    results.keep(identity, Numbers(150));
  }
  CHECK(found > 50);
  CHECK(found < 200);
}
