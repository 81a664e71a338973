#pragma once

#include "fireball/collision_class.hpp"

#include <filesystem>

namespace gluonscan {

/// Makes a folder. Throws an InputError if that fails, or if it is there and holds anything.
void make_empty_folder(const std::filesystem::path& folder);

/// Writes the events of a class into a folder that is new or empty: `histories/`, `collisions/`,
/// and last of all their list `events.txt`. Returns their number.
size_t write_events(const CollisionClass& events, const Harmonics& harmonics,
                    const std::filesystem::path& folder);

} // namespace gluonscan
