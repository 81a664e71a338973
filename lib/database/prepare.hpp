#pragma once

#include "database/output_file.hpp"
#include "scan/plan.hpp"

/// Making, growing and merging databases. Each replaces the output in one step, or not at all.
namespace gluonscan {

/// Makes the output a database that holds the plan's points, with all the results that it had.
/// Returns what was done, for the user, or nothing if the file is new.
std::string prepare_database(const OutputFile& output, const Plan& plan, bool overwrite);

/// Joins the inputs, and what the output holds already. The loosest tolerance counts.
void merge_databases(const OutputFile& output, std::vector<std::string> inputs, bool overwrite);

} // namespace gluonscan
