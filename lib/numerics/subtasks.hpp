#pragma once

#include <functional>
#include <vector>

/// How long work is cut into pieces, and how it lets others in.
namespace gluonscan {

/// A subtask or its result, in the form that ranks send.
using Numbers = std::vector<double>;
/// Does pieces of work, perhaps on other ranks or threads, and gives the results in their order.
using Share = std::function<std::vector<Numbers>(const std::vector<Numbers>& subtasks)>;
/// Long work calls it about every millisecond. The master answers the other ranks from inside it,
/// and it may throw to abandon the work.
using Checkpoint = std::function<void()>;

} // namespace gluonscan
