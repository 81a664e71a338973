#pragma once

#include "arguments.hpp"
#include "parallel/world.hpp"

#include <functional>

namespace gluonscan {

enum ExitCode { complete = 0, failure = 1, bad_input = 2, incomplete = 3 };

/// Runs an action, and turns what it throws into a message and an exit code.
int report_errors(const std::function<int()>& action, bool speaks = true);

/// On every rank.
int run_command(const World& world, const Launch& launch, const Arguments& arguments);

/// On one process.
int eval_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int medium_command(const Arguments& arguments);
int history_command(const Arguments& arguments);
int info_command(const Arguments& arguments);
int export_command(const Arguments& arguments);
int merge_command(const Arguments& arguments);

} // namespace gluonscan
