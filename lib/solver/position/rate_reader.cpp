#include "solver/position/rate_reader.hpp"

#include "solver/mass_phase.hpp"

namespace gluonscan {

Complex RateReader::operator()(double s, std::vector<Complex> amplitude) {
  const LogGrid& grid = discretisation_.grid;
  const Medium::Local local = emission_.medium.at(s);
  const std::vector<Collision>& v = collisions_.at(local.screening2);
  const std::vector<double>& weights = kernel(emission_.emitter.mass2_in(local));
  if (emission_.has_gaussian_amplitude()) {
    const Complex width = gaussian_width(grid, amplitude[0]);
    return local.strength * v[0].value * weights[0] / (width - Complex(0, 0.25 / s));
  }
  const double log_4s = std::log(4 * s);
  for (size_t node = 0; node < amplitude.size(); ++node) {
    const Complex vacuum = kind_ == Amplitude::flip
                               ? scaled_exponential_integral(grid.u()[node] - log_4s) / 2.0
                               : Complex(kind_ == Amplitude::no_flip ? 1 : 0);
    amplitude[node] = (vacuum + amplitude[node]) * (v[node].value * weights[node]);
  }
  ChirpTransform transform(rules_, grid, amplitude, s, discretisation_.smallest_xi,
                           ChirpTransform::Tail::gentle);
  return local.strength * transform.total();
}

const std::vector<double>& RateReader::kernel(double mass2) {
  if (mass2 != kernel_mass2_) {
    if (mass2 < 0 || (mass2 == 0 && kind_ == Amplitude::flip)) {
      throw OutOfReach("the parent is heavy enough to decay in vacuum");
    }
    kernel_mass2_ = mass2;
    kernel_.clear();
    for (const double xi : discretisation_.grid.xi()) {
      kernel_.push_back(kind_ == Amplitude::flip ? emission_.emitter.helicity_flip *
                                                       bessel_k0(std::sqrt(mass2) * std::sqrt(xi))
                                                 : x_bessel_k1(std::sqrt(mass2 * xi)) / xi);
    }
  }
  return kernel_;
}

RateIntegral::RateIntegral(const Emission& emission, const Resolution& resolution,
                           const Discretisation& discretisation, Amplitude kind, double followed)
    : emission_(emission), followed_(followed), rate_(emission, resolution, discretisation, kind) {
  // Before the first step, the rate rises in proportion to the time.
  const double first = discretisation.times.front();
  total_.value = first / 2 * rate_(first, std::vector<Complex>(discretisation.grid.size()));
}

void RateIntegral::operator()(StepAmplitudes step) {
  for (size_t stage = 0; stage < step.scheme.stages && step.to > emission_.profile().start();
       ++stage) {
    const double s = step.stage_time(stage);
    const Complex rate = rate_(s, std::move(step.stages[stage]));
    total_.value += std::log(step.to / step.from) * step.scheme.weights[stage] * s * rate;
    if (const double share = unfollowed_share(emission_, s, followed_); share > 0) {
      // An oscillation adds to the integral for a radian.
      total_.omitted =
          std::max(total_.omitted, share * std::abs(rate.real()) / emission_.emitter.fixed_mass2);
    }
  }
}

} // namespace gluonscan
