#pragma once

#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// The gluons that one path radiates, at energies omega = exp(spacing j) GeV. As a sum over j,
/// every integral over ln(omega) is then the trapezoid rule, which converges exponentially.
struct PathSpectrum {
  double spacing = 1;
  int first = 0;                ///< the j of the first value
  std::vector<double> values{}; ///< of omega dI/domega, over the coupling
  std::vector<double> errors{};

  /// With every value raised by its error.
  PathSpectrum raised() const;
  /// The rule of twice the spacing, on the even j or on the odd ones.
  PathSpectrum thinned(bool odd) const;
};

/// To and from the plain numbers of a subtask's result.
std::vector<double> packed(std::span<const PathSpectrum> spectra);
std::vector<PathSpectrum> unpacked_spectra(std::span<const double> numbers);

struct SamplingGoal {
  double spacing;
  /// A gluon of energy omega counts as 1 - exp(-steepness omega), at most.
  double steepness;
  /// Sampling stops at each end once the rest of that count is known to within this.
  double doubt;
};

/// Samples outwards from a few GeV, and continues each end as a power of omega. The doubt in that
/// is part of the errors. A dead cone bends the spectrum down from the energy `bend` on. Throws
/// OutOfReach if the spectrum doesn't fall off.
PathSpectrum sample_path(const std::function<Estimate(double omega)>& spectrum,
                         const SamplingGoal& goal, double bend = infinity);

} // namespace gluonscan
