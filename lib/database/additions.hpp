#pragma once

#include <string>
#include <vector>

namespace gluonscan {

/// Copies the attributes, datasets, groups and links that a user has added to a database into the
/// one that replaces it. Returns what it couldn't copy, such as "the dataset /ratio".
std::vector<std::string> copy_additions(const std::string& old_path, const std::string& new_path);

} // namespace gluonscan
