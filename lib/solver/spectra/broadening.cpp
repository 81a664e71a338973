#include "solver/spectra/broadening.hpp"

#include "solver/resolution.hpp"

#include <algorithm>
#include <map>

namespace gluonscan {
namespace {

/// The time integral of v, as a sum over the screening masses that the medium passes through.
class OpticalDepth {
public:
  OpticalDepth(const Emission& emission, size_t points) : emission_(emission) {
    const Profile& profile = emission.profile();
    std::vector<double> edges{profile.start()};
    for (const auto& change : profile.breaks()) {
      edges.push_back(change.time);
    }
    for (double s = profile.first_change() / 2; profile.breaks().empty() && s < profile.end();
         s *= 1.5) {
      edges.push_back(std::max(s, profile.start()));
    }
    edges.push_back(profile.end());
    edges = profile.graded(edges, std::pow(0.03, points) + 1e-13);
    const Quadrature& rule = gauss_legendre(points);
    for (size_t panel = 1; panel < edges.size(); ++panel) {
      const double width = edges[panel] - edges[panel - 1];
      for (size_t i = 0; i < points && width > 0; ++i) {
        const auto local = emission.medium.at(edges[panel - 1] + width * rule.nodes[i]);
        strengths_[local.screening2] += width * rule.weights[i] * local.strength;
      }
    }
  }

  Collision operator()(double xi) const {
    Collision sum;
    for (const auto& [screening2, strength] : strengths_) {
      const Collision part = emission_.collision(Medium::Local{strength, screening2}, xi);
      sum = {sum.value + part.value, sum.log_slope + part.log_slope};
    }
    return sum;
  }

  /// The mean number of scatterings.
  double total() const {
    double sum = 0;
    for (const auto& [screening2, strength] : strengths_) {
      sum += strength;
    }
    return sum > 0 ? sum * emission_.emitter.colour_factor() * emission_.medium.strength *
                         emission_.medium.rate->saturation()
                   : 0;
  }

private:
  const Emission& emission_;
  std::map<double, double> strengths_;
};

/// -dS/dln(xi), with S the survival amplitude of a dipole.
double decline(const OpticalDepth& depth, Order order, double xi) {
  const Collision sum = depth(xi);
  return sum.log_slope * (order == Order::all ? std::exp(-sum.value) : 1);
}

/// A quarter of the integral of `decline` over xi. For a rate that never saturates the integrand
/// ends as a power of xi, whose tail is summed in closed form, and may diverge.
Reading at_zero(const OpticalDepth& depth, Order order, double smallest_xi, double step) {
  double sum = 0;
  double term = 0;
  double ratio = 0;
  for (double u = -20; u < 60; u += step) {
    const double xi = smallest_xi * std::exp(u);
    const double next = step * xi * decline(depth, order, xi) / 4;
    if (u > 0 && std::abs(next) <= 1e-14 * sum) {
      return {sum};
    }
    ratio = next / term;
    term = next;
    sum += term;
  }
  return {ratio < 1 - 1e-9 ? sum + term * ratio / (1 - ratio) : infinity};
}

Curve broadening_curve(const Emission& emission, Order order, const Resolution& resolution,
                       const Request& request) {
  const OpticalDepth depth(emission, resolution.stages);
  double smallest_xi = std::min(emission.medium.x * emission.medium.rate->short_distance(), 1e100);
  while (!emission.medium.rate->is_harmonic() && depth(smallest_xi).value > 1) {
    smallest_xi /= 2;
  }
  const ChirpRules& rules = chirp_rules(resolution, Profile());
  return
      [=, &emission, &rules, &request, step = resolution.rules.log_spacing](double k) -> Reading {
        request.checkpoint();
        if (emission.medium.rate->is_harmonic()) {
          const double width2 = 4 * depth(1).value;
          return {width2 > 0 ? std::exp(-k * k / width2) / width2 : 0};
        }
        if (k * k * smallest_xi < 1e-40) {
          return at_zero(depth, order, smallest_xi, step);
        }
        const auto slope = [&](double r) { return decline(depth, order, r * r) / (r * r); };
        return {smooth_hankel(rules, slope, k, std::sqrt(smallest_xi)) / 2};
      };
}

} // namespace

Solution broadening(const Emission& emission, Order order, std::span<const double> momenta,
                    const Request& request) {
  const auto solve = [&](const Resolution& resolution, std::span<const double>) {
    return broadening_curve(emission, order, resolution, request);
  };
  const auto unscattered = [&](size_t points) {
    const double total = OpticalDepth(emission, points).total();
    return order == Order::all ? std::exp(-total) : 1 - total;
  };
  const double p0 = unscattered(16);
  const double error = std::isfinite(p0) ? std::abs(p0 - unscattered(8)) + 1e-14 * std::abs(p0) : 0;
  return {refine(hierarchy_of(solve), momenta, request.tolerance),
          {p0, error, error <= request.tolerance * std::abs(p0)}};
}

} // namespace gluonscan
