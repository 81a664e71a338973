#pragma once

#include "scan/result.hpp"

/// Subtasks as plain numbers, which ranks can send and a file can keep. A subtask is its address
/// and then the observable's description. Its result is the observable's, or the
/// characters of a failure's cause, and then a Reason.
namespace gluonscan {

/// The solve that a subtask belongs to.
struct Address {
  std::uint64_t task;
  size_t method;
  bool other_shape;
};

/// What an observable calls: it addresses the subtasks, and throws the first one's failure. With a
/// `medium`, they are common to all the solves that give the same numbers there.
Share addressed(const Share& share, Address address, const Numbers& medium = {});

/// All that the result of a common subtask follows from. Any other subtask has nothing.
std::span<const double> common_identity(const Numbers& subtask);

/// The other end of that. A std::exception from `compute` becomes a result.
Numbers answer_subtask(const Numbers& subtask,
                       const std::function<Numbers(const Address&, const Numbers&)>& compute);

inline std::uint64_t task_of(const Numbers& subtask) {
  return static_cast<std::uint64_t>(subtask.at(0));
}

/// Whether a result is a failure, which another try might not meet.
bool has_failed(const Numbers& result);

} // namespace gluonscan
