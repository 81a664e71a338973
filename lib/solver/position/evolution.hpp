#pragma once

#include "solver/position/equations.hpp"

namespace gluonscan {

/// The amplitude a over one step.
struct StepAmplitudes {
  double from;
  double to;
  const RadauScheme& scheme;
  std::vector<Complex> start;
  std::vector<std::vector<Complex>> stages; ///< at the scheme's nodes

  double stage_time(size_t stage) const;
};

using AmplitudeReader = std::function<void(StepAmplitudes)>;

/// Evolves the system from the first of `times` to the last with the request's stepper, and returns
/// its state there. Step i has stages[i] stages. A `reader` is given every step in turn.
std::vector<Complex> evolve(EmissionEquations& equations, std::span<const double> times,
                            std::span<const size_t> stages, const Request& request,
                            const AmplitudeReader& reader = {});

} // namespace gluonscan
