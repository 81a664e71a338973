#include "solver/losses/quenching.hpp"

#include "numerics/polynomial.hpp"
#include "numerics/special.hpp"
#include "solver/refinement.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// The trapezoid rule along the Bromwich line has an aliasing error of exp(-aliasing).
constexpr double aliasing = 24;
/// Terms that Euler's binomial average spans.
constexpr size_t euler_order = 16;
/// The series starts with this many terms, and doubles them up to the most while that helps.
constexpr size_t fewest_terms = 40;
constexpr size_t most_terms = 320;
/// Beyond this many times the loss, exp(-nu omega) has died out.
constexpr double reach_in_losses = 3;
/// A Gauss panel spans at most this many e-folds of omega, and this many waves of the last term.
/// Its 12 nodes are then good to 1e-11, which the factor exp(aliasing/2) needs.
constexpr double e_folds_per_panel = 3;
constexpr double waves_per_panel = 2;
/// Past an end of the samples, the tails are summed over this many e-folds.
constexpr double tail_range = 40;
/// Where a weight misses the tolerance by some factor, the spectrum's is tightened by a little
/// more, within these limits. A near miss then costs a few samples, and not all of them.
constexpr double spare_tightening = 1.5;
constexpr double least_tightening = 2;
constexpr double most_tightening = 10;
/// A weight that magnifies the spectrum's errors more than this is flagged.
constexpr double largest_magnification = 1000;
/// Below this the solver's values are flagged too often.
constexpr double tightest_tolerance = 1e-9;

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
  const std::vector<double>& edges = spectrum.edges();
  for (double y = from; y < to;) {
    const auto edge = std::upper_bound(edges.begin(), edges.end(), y);
    const double width = std::min(e_folds_per_panel, std::log1p(widest * std::exp(-y)));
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
  append_nodes(nodes, spectrum, y, std::max(y, spectrum.edges().back()) + tail_range, infinity);
  Gluons sum{infinity, 0, 0};
  for (const Gluons& node : nodes) {
    sum.number += node.number;
    sum.error += node.error;
  }
  return sum;
}

Estimate no_loss(const EnergySpectrum& emission, const SampledSpectrum& spectrum) {
  if (emission.cut_off == 0) { // Without a bound there are infinitely many soft gluons.
    return {0, 0, true};
  }
  const Gluons all = gluons_above(spectrum, spectrum.edges().front() - tail_range);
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

struct Weight {
  double value = 0;
  double sampling = 0;  ///< the error that the spectrum's gives
  double inversion = 0; ///< and that of the series
};

/// The inversion of the Laplace transform at one loss.
class Inversion {
public:
  Inversion(const SampledSpectrum& spectrum, double loss, size_t terms)
      : spectrum_(spectrum), loss_(loss), terms_(terms),
        above_(gluons_above(spectrum, std::log(reach_in_losses * loss))) {
    const double first = std::min(spectrum.edges().front(), std::log(loss)) - tail_range;
    const double widest = 2 * waves_per_panel * loss / to_real(terms);
    append_nodes(nodes_, spectrum, first, std::log(loss / 2), widest);
    soft_nodes_ = nodes_.size();
    append_nodes(nodes_, spectrum, std::log(loss / 2), std::log(reach_in_losses * loss), widest);
    rate_ = saddle() + aliasing / (2 * loss);
  }

  Weight weight(double p0) const {
    // The exponent at the real nu is kept apart, or it would round the small rest away.
    double shift = above_.number;
    std::vector<Complex> exponents(terms_);
    // The errors of the soft and of the hard gluons may move the weight opposite ways.
    std::array doubts{std::vector<Complex>(terms_), std::vector<Complex>(terms_, above_.error)};
    double hard_error = above_.error;
    for (size_t i = 0; i < nodes_.size(); ++i) {
      const Gluons& node = nodes_[i];
      std::vector<Complex>& doubt = doubts[i < soft_nodes_ ? 0 : 1];
      hard_error += i < soft_nodes_ ? 0 : node.error;
      const Complex turn = exp_minus_one({0, -pi * node.omega / loss_});
      const double absent = -std::expm1(-rate_ * node.omega);
      const double present = std::exp(-rate_ * node.omega);
      shift += node.number * absent;
      Complex rest = 0; // exp(-Re nu omega) - exp(-nu omega)
      for (size_t k = 0; k < terms_; ++k) {
        exponents[k] += node.number * rest;
        doubt[k] += node.error * (absent + rest);
        rest -= (present - rest) * turn;
      }
    }
    std::vector<double> series;
    std::array<std::vector<double>, 2> responses;
    double largest = 0;
    for (size_t k = 0; k < terms_; ++k) {
      const Complex change = exp_minus_one(-exponents[k]);
      series.push_back(change.real());
      for (size_t kind = 0; kind < responses.size(); ++kind) {
        responses[kind].push_back(((1.0 + change) * doubts[kind][k]).real());
      }
      largest = std::max(largest, std::abs(change) + std::abs(exponents[k] * (1.0 + change)));
    }
    const double scale = std::exp(rate_ * loss_ - shift) / loss_;
    const double value = scale * euler_sum(series, terms_);
    // The errors of the spectrum may change sign, which the response to all of them doesn't see.
    const double sampling = scale * (std::abs(euler_sum(responses[0], terms_)) +
                                     std::abs(euler_sum(responses[1], terms_))) +
                            std::abs(value) * hard_error +
                            p0 * spectrum_(std::log(loss_)).error / loss_;
    return {value, sampling,
            std::abs(value - scale * euler_sum(series, terms_ - 3)) + 2e-15 * scale * largest};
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
  size_t soft_nodes_ = 0; ///< those below half the loss
  double rate_ = 0;       ///< Re nu
};

Weight weight_at(const SampledSpectrum& spectrum, double loss, double p0, double tolerance) {
  if (loss == 0) {
    return {};
  }
  Weight best = Inversion(spectrum, loss, fewest_terms).weight(p0);
  for (size_t terms = 2 * fewest_terms;
       terms <= most_terms && best.sampling + best.inversion > tolerance * std::abs(best.value) &&
       best.inversion > best.sampling / 10;
       terms *= 2) {
    const Weight next = Inversion(spectrum, loss, terms).weight(p0);
    if (!(next.inversion < best.inversion / 2)) {
      break;
    }
    best = next;
  }
  return best;
}

Estimate estimate_at(const SampledSpectrum& spectrum, double loss, double p0, double tolerance) {
  const Weight weight = weight_at(spectrum, loss, p0, tolerance);
  const double error = weight.sampling + weight.inversion;
  double size = std::abs(weight.value);
  for (const double neighbour : {loss / neighbourhood, loss * neighbourhood}) {
    if (error > tolerance * size) {
      size = std::max(size, std::abs(weight_at(spectrum, neighbour, p0, infinity).value));
    }
  }
  return {weight.value, error, error <= tolerance * size};
}

} // namespace

/// Each loss stops on its own, and only those that are still open tighten the samples.
Solution quenching_weights(const EnergySpectrum& emission, std::span<const double> losses,
                           const Request& request) {
  SampledSpectrum spectrum(emission);
  Solution solution{std::vector<Estimate>(losses.size()), {}};
  std::vector<size_t> open(losses.size());
  std::iota(open.begin(), open.end(), 0);
  const double tightest = std::max(request.tolerance / largest_magnification, tightest_tolerance);
  for (double tolerance = request.tolerance;;) {
    double lowest = infinity;
    double highest = 0;
    for (const size_t i : open) {
      lowest = losses[i] > 0 ? std::min(lowest, losses[i] / neighbourhood) : lowest;
      highest = std::max(highest, losses[i] * neighbourhood);
    }
    if (highest == 0) {
      lowest = highest = emission.typical;
    }
    spectrum.improve(lowest, highest, std::max(tolerance, tightest));
    const Estimate p0 = no_loss(emission, spectrum);
    solution.p0 = {p0.value, p0.error, p0.error <= request.tolerance * p0.value};
    for (const size_t i : open) {
      request.checkpoint();
      solution.values[i] = estimate_at(spectrum, losses[i], p0.value, request.tolerance);
    }
    std::erase_if(open, [&](size_t i) { return solution.values[i].converged; });
    if ((open.empty() && solution.p0.converged) || tolerance <= tightest) {
      return solution;
    }
    double worst = solution.p0.converged ? 0 : p0.error / p0.value;
    for (const size_t i : open) {
      worst = std::max(worst, solution.values[i].error / std::abs(solution.values[i].value));
    }
    tolerance /=
        std::clamp(spare_tightening * worst / request.tolerance, least_tightening, most_tightening);
  }
}

} // namespace gluonscan
