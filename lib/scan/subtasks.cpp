#include "scan/subtasks.hpp"

#include "scan/solve_task.hpp"

namespace gluonscan {

namespace {

/// A subtask starts with its address, and then with how many numbers of a medium follow.
constexpr size_t address_size = 3;

} // namespace

Share addressed(const Share& share, Address address, const Numbers& medium) {
  Numbers start{to_real(address.task), to_real(address.method), to_real(address.other_shape),
                to_real(medium.size())};
  start.insert(start.end(), medium.begin(), medium.end());
  return [&share, start](std::vector<Numbers> subtasks) {
    for (Numbers& subtask : subtasks) {
      subtask.insert(subtask.begin(), start.begin(), start.end());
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

std::span<const double> common_identity(const Numbers& subtask) {
  return std::span(subtask).subspan(subtask.at(address_size) > 0 ? address_size : subtask.size());
}

Numbers answer_subtask(const Numbers& subtask,
                       const std::function<Numbers(const Address&, const Numbers&)>& compute) {
  try {
    const Address address{static_cast<std::uint64_t>(subtask.at(0)),
                          static_cast<size_t>(subtask.at(1)), subtask.at(2) != 0};
    const auto description = std::span(subtask).subspan(
        address_size + 1 + static_cast<size_t>(subtask.at(address_size)));
    Numbers result = compute(address, {description.begin(), description.end()});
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
