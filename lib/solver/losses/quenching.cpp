#include "solver/losses/quenching.hpp"

#include "numerics/polynomial.hpp"
#include "numerics/special.hpp"
#include "solver/refinement.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// The trapezoid rule along the Bromwich line has an aliasing error of exp(-aliasing).
constexpr double aliasing = 24;
/// Terms that Euler's binomial average spans.
constexpr size_t euler_order = 16;

/// A quadrature node: a number of gluons of one energy.
struct Gluons {
  double omega;
  double number;
  double error;
};

/// Appends Gauss panels in ln(omega), none of them wider than `widest` in omega.
void append_nodes(std::vector<Gluons>& nodes, const SampledSpectrum& spectrum, double from,
                  double to, double widest) {
  const Quadrature& rule = gauss_legendre(12);
  const std::vector<double> edges = spectrum.edges();
  for (double y = from; y < to;) {
    const auto edge = std::upper_bound(edges.begin(), edges.end(), y);
    const double width = std::min(2.0, std::log1p(widest * std::exp(-y)));
    const double next = std::min({y + width, to, edge == edges.end() ? to : *edge});
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double at = std::lerp(y, next, rule.nodes[i]);
      const auto [value, error] = spectrum(at);
      const double weight = (next - y) * rule.weights[i];
      nodes.push_back({std::exp(at), weight * value, weight * error});
    }
    y = next;
  }
}

/// All the gluons above an energy.
Gluons gluons_above(const SampledSpectrum& spectrum, double y) {
  std::vector<Gluons> nodes;
  append_nodes(nodes, spectrum, y, std::max(y, spectrum.edges().back()) + 40, infinity);
  Gluons sum{infinity, 0, 0};
  for (const Gluons& node : nodes) {
    sum.number += node.number;
    sum.error += node.error;
  }
  return sum;
}

Estimate no_loss(const Emission& emission, const SampledSpectrum& spectrum) {
  if (emission.cut_off == 0) { // Without a bound there are infinitely many soft gluons.
    return {0, 0, true};
  }
  const Gluons all = gluons_above(spectrum, spectrum.edges().front() - 40);
  return {std::exp(-all.number), std::exp(-all.number) * all.error, true};
}

/// The sum of an alternating series from its first `count` terms (Abate and Whitt, ORSA J. Comput.
/// 7 (1995) 36). A constant series sums to 0, so that p0 drops out.
double euler_sum(const std::vector<double>& terms, size_t count) {
  std::vector<double> partial{terms[0] / 2};
  for (size_t k = 1; k < count; ++k) {
    partial.push_back(partial.back() + (k % 2 == 0 ? terms[k] : -terms[k]));
  }
  partial.erase(partial.begin(), partial.end() - euler_order - 1);
  for (size_t left = euler_order; left > 0; --left) {
    for (size_t j = 0; j < left; ++j) {
      partial[j] = (partial[j] + partial[j + 1]) / 2;
    }
  }
  return partial[0];
}

/// The inversion of the Laplace transform at one loss.
class Inversion {
public:
  Inversion(const SampledSpectrum& spectrum, double loss, size_t terms)
      : spectrum_(spectrum), loss_(loss), terms_(terms),
        above_(gluons_above(spectrum, std::log(3 * loss))) {
    // Beyond three times the loss, exp(-nu omega) has died out.
    append_nodes(nodes_, spectrum, std::min(spectrum.edges().front(), std::log(loss)) - 60,
                 std::log(3 * loss), 2 * loss / to_real(terms));
    rate_ = saddle() + aliasing / (2 * loss);
  }

  Reading weight(double p0) const {
    // The exponent at the real nu is kept apart, or it would round the small rest away.
    double shift = above_.number;
    std::vector<Complex> exponents(terms_);
    std::vector<Complex> doubts(terms_, above_.error);
    for (const Gluons& node : nodes_) {
      const Complex turn = exp_minus_one({0, -pi * node.omega / loss_});
      const double absent = -std::expm1(-rate_ * node.omega);
      const double present = std::exp(-rate_ * node.omega);
      shift += node.number * absent;
      Complex rest = 0; // exp(-Re nu omega) - exp(-nu omega)
      for (size_t k = 0; k < terms_; ++k) {
        exponents[k] += node.number * rest;
        doubts[k] += node.error * (absent + rest);
        rest -= (present - rest) * turn;
      }
    }
    std::vector<double> series;
    std::vector<double> response;
    double largest = 0;
    for (size_t k = 0; k < terms_; ++k) {
      const Complex change = exp_minus_one(-exponents[k]);
      series.push_back(change.real());
      response.push_back(((1.0 + change) * doubts[k]).real());
      largest = std::max(largest, std::abs(change) + std::abs(exponents[k] * (1.0 + change)));
    }
    const double scale = std::exp(rate_ * loss_ - shift) / loss_;
    const double value = scale * euler_sum(series, terms_);
    // The errors of the spectrum may change sign, which the response to all of them doesn't see.
    const double sampling = scale * std::abs(euler_sum(response, terms_)) +
                            std::abs(value) * gluons_above(spectrum_, std::log(loss_ / 2)).error +
                            p0 * spectrum_(std::log(loss_)).error / loss_;
    return {value, sampling + std::abs(value - scale * euler_sum(series, terms_ - 3)) +
                       2e-15 * scale * largest};
  }

private:
  /// The nu at which the distribution, tilted by exp(-nu loss), has its mean at the loss. Without
  /// this shift, the far side of the peak would drown a value on the near side.
  double saddle() const {
    const auto mean = [&](double nu) {
      double sum = 0;
      for (const Gluons& node : nodes_) {
        sum += node.number * node.omega * std::exp(-nu * node.omega);
      }
      return sum;
    };
    double nu = 1 / loss_;
    while (mean(nu) > loss_ && nu * loss_ < 2000) {
      nu *= 1.2;
    }
    return nu - 1 / loss_;
  }

  const SampledSpectrum& spectrum_;
  double loss_;
  size_t terms_;
  Gluons above_;
  std::vector<Gluons> nodes_;
  double rate_ = 0; ///< Re nu
};

Reading weight_at(const SampledSpectrum& spectrum, double loss, double p0, double tolerance) {
  if (loss == 0) {
    return {};
  }
  Reading best = Inversion(spectrum, loss, 40).weight(p0);
  for (size_t terms = 80; terms <= 320 && best.omitted > 3 * tolerance * std::abs(best.value);
       terms *= 2) {
    const Reading next = Inversion(spectrum, loss, terms).weight(p0);
    if (!(next.omitted < best.omitted / 2)) {
      break;
    }
    best = next;
  }
  return best;
}

} // namespace

Solution quenching_weights(const Emission& emission, std::span<const double> losses,
                           const Request& request) {
  const double tolerance = request.tolerance;
  const std::array tolerances{tolerance, std::max(tolerance / 10, 1e-9),
                              std::max(tolerance / 100, 1e-9), std::max(tolerance / 1000, 1e-9)};
  SampledSpectrum::Cache cache;
  Estimate p0;
  Ladder ladder{{0, 0, 0, 0}, {}};
  ladder.solve = [&](size_t level, std::span<const double> probes) -> Curve {
    double lowest = emission.typical;
    double highest = emission.typical;
    for (const double loss : probes) {
      lowest = loss > 0 ? std::min(lowest, loss / neighbourhood) : lowest;
      highest = std::max(highest, loss * neighbourhood);
    }
    const auto spectrum =
        std::make_shared<SampledSpectrum>(emission, lowest, highest, tolerances[level], cache);
    p0 = no_loss(emission, *spectrum);
    return [=, &request](double loss) {
      request.checkpoint();
      return weight_at(*spectrum, loss, p0.value, tolerances[level]);
    };
  };
  Solution solution{refine(ladder, losses, tolerance)};
  if (p0.error > tolerance * p0.value) {
    ladder.solve(2, losses);
  }
  solution.p0 = {p0.value, p0.error, p0.error <= tolerance * p0.value};
  return solution;
}

} // namespace gluonscan
