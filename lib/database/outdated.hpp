#pragma once

#include "database/database.hpp"

namespace gluonscan {

/// The wrong results of the version that wrote a database, as far as its scan is subject to them.
/// Each is a phrase such as "the shape of oxygen".
Names corrections_since(const Database& database);

} // namespace gluonscan
