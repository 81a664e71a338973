#pragma once

#include "input/table.hpp"
#include "measure.hpp"

#include <map>

/// The cost of the tasks of a scan, which is given as the text of a scan file.
namespace gluonscan {

/// The mean over the tasks.
Timing time_a_task(const std::string& scan, int rounds = 5,
                   const std::map<std::string, TableFile>& tables = {});

/// Prints it as a row, against a target in yardsticks.
Timing in_yardsticks(const std::string& work, const std::string& scan, double target,
                     const std::map<std::string, TableFile>& tables = {});

} // namespace gluonscan
