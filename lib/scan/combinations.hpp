#pragma once

#include "scan/scan.hpp"

namespace gluonscan {

/// Refuses, by name, keys and choices that make no sense together.
void check_combination(const Scan& scan);

/// Whether the medium is given by T and mD, not by n0 and mu.
bool has_temperature(const Scan& scan);

} // namespace gluonscan
