#pragma once

#include "input/scan/scan.hpp"

#include <set>

namespace gluonscan {

/// The keys that the scan's observable, rate, medium and methods read, and those of every scan.
std::set<std::string> keys_read(const Scan& scan);

/// Gives each key that is read, but has no value, its default. The medium's defaults come
/// first, then those of the observable, the rate and the methods, and then those of the keys
/// themselves.
void add_defaults(Scan& scan);

} // namespace gluonscan
