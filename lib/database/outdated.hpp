#pragma once

#include "database/database.hpp"

namespace gluonscan {

/// If a later version than the database's has corrected a result that its scan is subject to: a
/// phrase that says so, such as "version 1.1.0, which wrote a.h5, had the shape of oxygen wrong".
std::optional<std::string> why_outdated(const Database& database);

} // namespace gluonscan
