#include "solver/problem.hpp"

#include "solver/broadening.hpp"
#include "solver/losses/quenching.hpp"
#include "solver/nested/nested.hpp"
#include "solver/spectrum.hpp"
#include "solver/splitting_rate.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

Order order_of(Method method) { return method == Method::glv ? Order::first : Order::all; }

std::vector<Estimate> spectrum_by(Method method, Spectrum kind, const Medium& medium,
                                  std::span<const double> momenta, const Request& request) {
  return method == Method::nested ? nested_spectrum(kind, medium, momenta, request)
                                  : spectrum(kind, medium, order_of(method), momenta, request);
}

Solution quenching(const Problem& problem, std::span<const double> losses, const Request& request) {
  const auto emission = [&](double omega, double tolerance) {
    Medium medium = problem.medium;
    medium.x *= omega;
    const std::array bound{std::sqrt(problem.bound2 * omega)};
    const Estimate found =
        spectrum_by(problem.method, Spectrum::integrated, medium, bound, request.at(tolerance))[0];
    return Estimate{problem.coupling * found.value, problem.coupling * found.error,
                    found.converged};
  };
  const Medium& medium = problem.medium;
  const double typical =
      (medium.rate->is_harmonic() ? medium.strength
                                  : std::max(1 / medium.rate->short_distance(), 1e-6)) /
      medium.x;
  return quenching_weights({emission, typical, 1 / problem.bound2}, losses, request);
}

} // namespace

Solution solve(const Problem& problem, std::span<const double> probes, const Request& request) {
  const Medium& medium = problem.medium;
  const auto is_sane = [](double value) { return value > 1e-100 && value < 1e100; };
  const bool allows_infinity = problem.probe == Probe::integrated;
  if (!is_sane(medium.x) || !is_sane(medium.strength) || !(medium.mass2 < 1e100) ||
      std::any_of(probes.begin(), probes.end(), [&](double probe) {
        return !(probe < 1e100 || (allows_infinity && probe == infinity));
      })) {
    throw OutOfReach("the keys combine to a number that is too large or too small");
  }
  switch (problem.probe) {
  case Probe::transverse:
    return {spectrum_by(problem.method, Spectrum::transverse, medium, probes, request)};
  case Probe::integrated:
    return {spectrum_by(problem.method, Spectrum::integrated, medium, probes, request)};
  case Probe::rate:
    return {splitting_rate(medium, order_of(problem.method), probes, request)};
  case Probe::broadening:
    return broadening(medium, order_of(problem.method), probes, request);
  case Probe::loss:
    break;
  }
  return quenching(problem, probes, request);
}

double relative_cost(Method method, double x, double strength) {
  // Nodes and steps both grow with the range of scales, on a logarithmic axis.
  const double range = std::log1p(1 / x) + std::log1p(strength / x) / 2;
  const double weight = method == Method::nested ? 1000 : method == Method::glv ? 0.3 : 1;
  return weight * square(1 + (range < 100 ? range : 100) / 25);
}

} // namespace gluonscan
