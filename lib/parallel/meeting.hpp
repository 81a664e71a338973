#pragma once

#include "parallel/launch.hpp"

#include <filesystem>

/// What the ranks of a launch must learn before they dare to start MPI. They learn it from files.
namespace gluonscan {

/// True for the first process of this rank that asks, and false for all later ones.
bool claim_first_turn(const Launch& launch);

/// Whether every rank comes to `folder` with this errand. If one rank is told so, all are. The
/// answer is no as soon as a rank comes with another errand, or when the rest stay away too long.
bool all_ranks_meet(const Launch& launch, const std::string& errand,
                    const std::filesystem::path& folder);

/// A hash that is never negative.
int number_of(const std::string& errand);

} // namespace gluonscan
