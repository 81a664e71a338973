#pragma once

#include "solver/paths/path.hpp"
#include "solver/spectrum.hpp"

namespace gluonscan {

/// `spectrum_curve` for a profile table, at a cost that hardly depends on its rows. Only the
/// amplitude is evolved, and the spectrum is read from it as an integral over time
/// (docs/method.md). `path` is that of the medium, and may serve many energies and levels.
Curve path_curve(Spectrum kind, const Emission& emission, const Path& path, Order order,
                 const Resolution& resolution, std::span<const double> momenta,
                 const Request& request);

/// Widens the errors of a ladder of such curves, for finite momenta, by what two levels don't show.
void allow_for_path(Ladder& ladder, const Emission& emission, const Path& path, double tolerance);

} // namespace gluonscan
