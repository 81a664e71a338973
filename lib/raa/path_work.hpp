#pragma once

#include "raa/path_basis.hpp"
#include "raa/path_spectrum.hpp"

#include <optional>

/// The subtasks of an average over paths, and their results, as plain numbers.
namespace gluonscan {

using Subtask = std::vector<double>;

/// Gives the result of `do_path_subtask` for each subtask.
using PathWorkers = std::function<std::vector<std::vector<double>>(const std::vector<Subtask>&)>;

/// omega dI/domega over its coupling, with omega in GeV, from a parton with the dead cone m/E.
using Emitted = std::function<Estimate(double omega, double dead_cone, const Request&)>;
/// Gives that for the medium along a path.
using Radiation = std::function<Emitted(const Trace&)>;

/// Consecutive partons of one of an event's series.
struct PartonRun {
  size_t series;
  size_t first;
  size_t count;
};

/// A parton, with what is cheap to know of its path.
struct TracedParton {
  double weight;
  double harmonic; ///< cos 2(phi - Psi)
  PathMoments moments;

  bool meets_medium() const { return moments[0] > 0; }
};

Subtask tracing_subtask(const PartonRun& run);
std::vector<TracedParton> traced_partons(std::span<const double> result);

/// Sums over partons, each with its weight.
struct BasisSums {
  double weight = 0;
  double harmonic = 0;
  PathBasis::Values basis{};
  PathBasis::Values basis_harmonic{};

  void add(std::span<const double> result);
};

Subtask summing_subtask(const PartonRun& run, const PathBasis& basis);

/// How a path's spectrum is sampled.
struct Effort {
  SamplingGoal goal;
  /// The path's rows follow the temperature to this, relatively.
  double rows;
  /// Of each sample. Without one, each is a single coarse solve, and has no error.
  std::optional<double> tolerance;
  std::vector<double> dead_cones;
};

/// Its result is a packed PathSpectrum for each dead cone.
Subtask spectrum_subtask(size_t series, size_t index, const Effort& effort);

std::vector<double> do_path_subtask(const Event& event, const Radiation& radiation,
                                    std::span<const double> subtask, const Request& request);

} // namespace gluonscan
