#pragma once

#include "solver/paths/path.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// A spectrum at one resolution, at a cost that hardly depends on the rows of a table. Only the
/// amplitude is evolved, and the spectrum is read from it as an integral over time
/// (docs/method.md). `path` is that of the medium, and may serve many energies and levels.
Curve path_curve(Spectrum kind, const Emission& emission, const Path& path, Order order,
                 const Resolution& resolution, std::span<const double> momenta,
                 const Request& request);

} // namespace gluonscan
