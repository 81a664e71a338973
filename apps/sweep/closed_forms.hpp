#pragma once

#include "solver/spectra/spectrum.hpp"

#include <optional>

namespace gluonscan {

/// What `spectrum` should give, where a formula or a single integral does: the first order of the
/// Yukawa rate, and the harmonic spectrum without a bound, in a static medium.
std::optional<double> closed_form(Spectrum kind, const Emission& emission, Order order, double k);

} // namespace gluonscan
