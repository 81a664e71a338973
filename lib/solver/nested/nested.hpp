#pragma once

#include "solver/resolution.hpp"

/// The scheme of arXiv:2002.01517, in momentum space. It shares no discretisation with `spectrum`.
namespace gluonscan {

/// The same quantity as `spectrum` to all orders, for a soft gluon in a static medium with the
/// Yukawa or the HTL rate. Throws OutOfReach for any other, and for extreme parameters.
std::vector<Estimate> nested_spectrum(Spectrum kind, const Emission& emission,
                                      std::span<const double> momenta, const Request& request);

} // namespace gluonscan
