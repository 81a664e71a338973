#pragma once

#include <string>
#include <vector>

namespace gluonscan {

/// Gives a new file the group, mode, ACL and extended attributes of an old one, and its owner where
/// the system allows. Returns what it couldn't pass on, such as "its group theory".
std::vector<std::string> pass_on_ownership(const std::string& old_path,
                                           const std::string& new_path);

} // namespace gluonscan
