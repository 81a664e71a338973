#include "parallel/work_count.hpp"

#include <algorithm>

namespace gluonscan {

void WorkCount::finish(std::uint64_t tasks, double cost, std::uint64_t subtasks) {
  done += tasks;
  cost_in_hand -= cost;
  done_cost += cost;
  subtasks_asked -= subtasks;
  subtasks_done -= subtasks;
  past_subtasks += static_cast<double>(subtasks);
}

double WorkCount::share() const {
  double cost = done_cost;
  if (subtasks_done > 0) {
    // The finished tasks show how many subtasks to expect. Before that, one more round is assumed.
    const auto asked = static_cast<double>(subtasks_asked);
    const double expected = done_cost > 0 ? past_subtasks * cost_in_hand / done_cost : 2 * asked;
    cost += cost_in_hand * static_cast<double>(subtasks_done) / std::max(asked, expected);
  }
  return total_cost > 0 ? cost / total_cost : 1;
}

} // namespace gluonscan
