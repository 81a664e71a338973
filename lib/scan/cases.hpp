#pragma once

#include "input/scan/scan.hpp"

/// The cases of a scan: one for each combination of the labels of its labelled axes, in row-major
/// order. A scan without such axes is its own only case.
namespace gluonscan {

/// Each case is prepared by itself, and keeps its own tables.
inline constexpr std::size_t max_cases = 1000;

/// Throws an InputError if they are too many.
std::size_t count_cases(const Scan& scan);

/// With its own defaults, and without a labelled axis.
Scan case_of(const Scan& scan, std::size_t index);

/// Such as "early = none, hadron = D0".
std::string describe_case(const Scan& scan, std::size_t index);

/// The labels that a scan gives a key, if it is a list, a choice or plain numbers.
Names labels_of(const Scan& scan, const std::string& key);

} // namespace gluonscan
