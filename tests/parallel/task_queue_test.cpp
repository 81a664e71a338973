#include "parallel/task_queue.hpp"

#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("the queue hands out each pending task once, costly ones first, in shrinking batches") {
  std::vector<bool> pending(100'000, true);
  pending[17] = false;
  TaskQueue queue(
      pending, [](std::uint64_t task) { return task < 50'000 ? 1.0 : 4.0; }, 8);
  std::vector<bool> seen(pending.size());
  std::vector<Batch> batches;
  size_t count = 0;
  for (Batch batch = queue.next(); !batch.tasks.empty(); batch = queue.next()) {
    for (const std::uint64_t task : batch.tasks) {
      seen[task] = true;
      ++count;
    }
    queue.finished(batch.tasks.size(), batch.cost, 1e-3 * batch.cost);
    batches.push_back(batch);
  }
  CHECK((seen == pending));
  CHECK(count == queue.work().total);
  CHECK(batches.front().tasks[0] >= 49'900);
  CHECK(batches.back().tasks[0] < 50'000);
  CHECK(batches[batches.size() / 2].tasks.size() > 50);
  CHECK(batches.back().tasks.size() == 1);
  CHECK(queue.work().share() == 1);
}
