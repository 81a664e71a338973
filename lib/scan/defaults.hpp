#pragma once

#include "input/scan/scan.hpp"

#include <set>

namespace gluonscan {

/// The keys that a case's observable, rate, medium and methods read, and those of every scan.
std::set<std::string> keys_read(const Scan& scan);

/// Gives each key that is read, but has no value, its default. The medium's defaults come
/// first, then those of the observable, the rate and the methods, and then those of the keys
/// themselves.
///
/// A scan with labelled axes gets those that all its cases share, and their tightest tolerances.
void add_defaults(Scan& scan);

/// A default that follows another key, at each value of that key.
std::vector<double> values_of_rule(const Scan& scan, const std::string& key);

} // namespace gluonscan
