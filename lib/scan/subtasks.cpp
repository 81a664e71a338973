#include "scan/subtasks.hpp"

#include "scan/solve_task.hpp"

namespace gluonscan {

Share addressed(const Share& share, Address address) {
  return [&share, address](std::vector<Numbers> subtasks) {
    for (Numbers& subtask : subtasks) {
      subtask.insert(subtask.begin(), {to_real(address.task), to_real(address.method),
                                       to_real(address.other_shape)});
    }
    std::vector<Numbers> results = share(subtasks);
    for (Numbers& result : results) {
      if (has_failed(result)) {
        std::string text;
        std::transform(result.begin(), result.end() - 1, std::back_inserter(text),
                       [](double code) { return static_cast<char>(code); });
        throw Failed({static_cast<Reason>(result.back()), text});
      }
      result.pop_back();
    }
    return results;
  };
}

Numbers answer_subtask(const Numbers& subtask,
                       const std::function<Numbers(const Address&, const Numbers&)>& compute) {
  try {
    const Address address{static_cast<std::uint64_t>(subtask.at(0)),
                          static_cast<size_t>(subtask.at(1)), subtask.at(2) != 0};
    Numbers result = compute(address, {subtask.begin() + 3, subtask.end()});
    result.push_back(to_real(Reason::none));
    return result;
  } catch (const std::exception&) {
    const Cause cause = cause_of_current_exception();
    Numbers result(cause.text.begin(), cause.text.end());
    result.push_back(to_real(cause.reason));
    return result;
  }
}

bool has_failed(const Numbers& result) {
  return result.at(result.size() - 1) != to_real(Reason::none);
}

} // namespace gluonscan
