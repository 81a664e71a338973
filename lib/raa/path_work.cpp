#include "raa/path_work.hpp"

#include "input/units.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

enum class PathJob { trace, sum, spectrum };

/// The level of the ladder that a coarse solve takes. With the one below, R is off by up to 1e-3
/// from path to path, and correcting that costs more than the level saves.
constexpr size_t coarse_level = 1;
/// A tiny sample, as in a heavy quark's tail, needs no more than this share of the goal's doubt.
constexpr double doubt_of_a_sample = 0.1;

template <class Visit>
void trace_run(const Event& event, const PartonRun& run, const Request& request, Visit visit) {
  for (size_t index = run.first; index < run.first + run.count; ++index) {
    request.checkpoint();
    const Event::Parton parton = event.parton(run.series, static_cast<std::uint32_t>(index));
    visit(TracedParton{parton.weight, parton.harmonic,
                       parton.weight > 0 ? moments_of(event.trace(parton.ray)) : PathMoments{}});
  }
}

std::vector<double> list_run(const Event& event, const PartonRun& run, const Request& request) {
  std::vector<double> result;
  trace_run(event, run, request, [&](const TracedParton& parton) {
    result.insert(result.end(), {parton.weight, parton.harmonic});
    result.insert(result.end(), parton.moments.begin(), parton.moments.end());
  });
  return result;
}

/// In the order of BasisSums.
std::vector<double> sum_run(const Event& event, const PartonRun& run, const PathBasis& basis,
                            const Request& request) {
  std::vector<double> result(2 + 2 * PathBasis::size);
  trace_run(event, run, request, [&](const TracedParton& parton) {
    result[0] += parton.weight;
    result[1] += parton.weight * parton.harmonic;
    const PathBasis::Values values = basis(parton.moments);
    for (size_t i = 0; i < values.size(); ++i) {
      result[2 + i] += parton.weight * values[i];
      result[2 + values.size() + i] += parton.weight * parton.harmonic * values[i];
    }
  });
  return result;
}

std::vector<PathSpectrum> radiate(const Event& event, const Radiation& radiation, const Ray& ray,
                                  const Effort& effort, Request request) {
  std::vector spectra(effort.dead_cones.size(), PathSpectrum{effort.goal.spacing});
  const Trace trace = event.trace(ray, effort.rows);
  if (trace.is_empty()) {
    return spectra;
  }
  const Emitted emitted = radiation(trace);
  request.tolerance = effort.tolerance.value_or(request.tolerance);
  request.only_level = effort.tolerance ? std::nullopt : std::optional(coarse_level);
  request.least_size = doubt_of_a_sample * effort.goal.doubt / request.tolerance;
  std::ranges::transform(effort.dead_cones, spectra.begin(), [&](double dead_cone) {
    const auto sample = [&](double omega) {
      Estimate found = emitted(omega, dead_cone, request);
      // A chord is off by 2/3 of its largest distance, and the spectrum goes as T^3 at most.
      found.error = effort.tolerance ? found.error + 2 * effort.rows * std::abs(found.value) : 0;
      return found;
    };
    // There the phase of the mass, omega dead_cone^2 L/2, is 1.
    const double bend = 2 * hbar_c / (square(dead_cone) * trace.times.back());
    return sample_path(sample, effort.goal, bend);
  });
  return spectra;
}

} // namespace

Subtask tracing_subtask(const PartonRun& run) {
  return {to_real(PathJob::trace), to_real(run.series), to_real(run.first), to_real(run.count)};
}

std::vector<TracedParton> traced_partons(std::span<const double> result) {
  std::vector<TracedParton> partons;
  for (; !result.empty(); result = result.subspan(2 + moment_count)) {
    partons.push_back({result[0], result[1], {}});
    std::ranges::copy(result.subspan(2, moment_count), partons.back().moments.begin());
  }
  return partons;
}

Subtask summing_subtask(const PartonRun& run, const PathBasis& basis) {
  Subtask subtask = basis.packed();
  subtask.insert(subtask.begin(), {to_real(PathJob::sum), to_real(run.series), to_real(run.first),
                                   to_real(run.count)});
  return subtask;
}

void BasisSums::add(std::span<const double> result) {
  weight += result[0];
  harmonic += result[1];
  for (size_t i = 0; i < basis.size(); ++i) {
    basis[i] += result[2 + i];
    basis_harmonic[i] += result[2 + basis.size() + i];
  }
}

Subtask spectrum_subtask(size_t series, size_t index, const Effort& effort) {
  Subtask subtask{
      to_real(PathJob::spectrum), to_real(series),   to_real(index), effort.goal.spacing,
      effort.goal.steepness,      effort.goal.doubt, effort.rows,    effort.tolerance.value_or(0)};
  subtask.insert(subtask.end(), effort.dead_cones.begin(), effort.dead_cones.end());
  return subtask;
}

std::vector<double> do_path_subtask(const Event& event, const Radiation& radiation,
                                    std::span<const double> subtask, const Request& request) {
  const auto whole = [&](size_t i) { return static_cast<size_t>(subtask[i]); };
  switch (static_cast<PathJob>(subtask[0])) {
  case PathJob::trace:
    return list_run(event, {whole(1), whole(2), whole(3)}, request);
  case PathJob::sum:
    return sum_run(event, {whole(1), whole(2), whole(3)}, PathBasis(subtask.subspan(4)), request);
  case PathJob::spectrum:
    const Effort effort{{subtask[3], subtask[4], subtask[5]},
                        subtask[6],
                        subtask[7] > 0 ? std::optional(subtask[7]) : std::nullopt,
                        {subtask.begin() + 8, subtask.end()}};
    const Ray ray = event.parton(whole(1), static_cast<std::uint32_t>(whole(2))).ray;
    return packed(radiate(event, radiation, ray, effort, request));
  }
  throw std::logic_error("there is no such subtask");
}

} // namespace gluonscan
