#include "solver/losses/quenching.hpp"

#include "numerics/special.hpp"
#include "solver/losses/gluon_nodes.hpp"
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
/// A Gauss panel spans at most this many waves of the last term. It is then good to 1e-11, which
/// the factor exp(aliasing/2) needs.
constexpr double waves_per_panel = 2;
/// Above the largest single loss the distribution has a jump and kinks behind it, which only a long
/// series with a wide filter tells apart. The filter falls to 1e-17 over so many of its widths.
constexpr size_t more_terms_past_a_cut = 8;
constexpr double widths_of_the_filter = 17;
/// The error of that series is judged by one of this share of its terms.
constexpr double shorter_series = 0.7;
/// Where a weight misses the tolerance by some factor, the spectrum's is tightened by a little
/// more, within these limits. A near miss then costs a few samples, and not all of them.
constexpr double spare_tightening = 1.5;
constexpr double least_tightening = 2;
constexpr double most_tightening = 10;
/// The polynomials between the samples misjudge their error more often for a sum of spectra, and
/// a cut lets a few of them decide a weight. The samples then get this share of the tolerance, and
/// no error is stated below that share.
constexpr double share_if_delicate = 0.25;
/// A weight that magnifies the spectrum's errors more than this is flagged.
constexpr double largest_magnification = 1000;

Estimate no_loss(const EnergySpectrum& emission, const SampledSpectrum& spectrum, double largest) {
  if (emission.cut_off == 0) { // Without a bound there are infinitely many soft gluons.
    return {0, 0, true};
  }
  const Gluons all = gluons_above(spectrum, spectrum.edges().front() - tail_range);
  const Gluons cut = gluons_above(spectrum, std::log(largest));
  const double p0 = std::exp(cut.number - all.number);
  return {p0, p0 * std::abs(all.error - cut.error), true};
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

/// The same with a filter that is an error function. It smooths the distribution with a Gaussian
/// window, whose width is the loss over pi times that of the filter.
double filtered_sum(const std::vector<double>& terms, double count) {
  double sum = terms[0] / 2;
  for (size_t k = 1; k < count_up(count); ++k) {
    const double widths = widths_of_the_filter * (to_real(k) / count - 0.5);
    sum += (k % 2 == 0 ? terms[k] : -terms[k]) * std::erfc(widths / std::numbers::sqrt2) / 2;
  }
  return sum;
}

struct Weight {
  double value = 0;
  double sampling = 0;  ///< the error that the spectrum's gives
  double inversion = 0; ///< and that of the series
};

/// The inversion of the Laplace transform at one loss.
class Inversion {
public:
  Inversion(const SampledSpectrum& spectrum, double loss, double largest, size_t terms)
      : spectrum_(spectrum), loss_(loss), largest_(largest), terms_(terms) {
    const double last = std::log(is_past_cut() ? largest : reach_in_losses * loss);
    if (!is_past_cut()) { // The cut then changes only the normalisation, and leaves no jump.
      const Gluons cut = gluons_above(spectrum, std::log(largest));
      above_ = gluons_above(spectrum, last);
      above_.number -= cut.number;
      above_.error = std::abs(above_.error - cut.error);
    }
    const double first = std::min({spectrum.edges().front(), std::log(loss), last}) - tail_range;
    const double middle = std::min(std::log(loss / 2), last);
    const double widest = 2 * waves_per_panel * loss / to_real(terms);
    append_nodes(nodes_, spectrum, first, middle, widest);
    soft_nodes_ = nodes_.size();
    append_nodes(nodes_, spectrum, middle, last, widest);
    rate_ = saddle() + aliasing / (2 * loss);
  }

  Weight weight(double p0) const {
    // The exponent at the real nu is kept apart, or it would round the small rest away.
    double shift = above_.number;
    std::vector<Complex> exponents(terms_);
    // The errors of the soft and of the hard gluons may move the weight opposite ways.
    std::array error_exponents{std::vector<Complex>(terms_),
                               std::vector<Complex>(terms_, above_.error)};
    double hard_error = above_.error;
    for (size_t i = 0; i < nodes_.size(); ++i) {
      const Gluons& node = nodes_[i];
      std::vector<Complex>& error_exponent = error_exponents[i < soft_nodes_ ? 0 : 1];
      hard_error += i < soft_nodes_ ? 0 : node.error;
      const Complex turn = exp_minus_one({0, -pi * node.omega / loss_});
      const double absent = -std::expm1(-rate_ * node.omega);
      const double present = std::exp(-rate_ * node.omega);
      shift += node.number * absent;
      Complex rest = 0; // exp(-Re nu omega) - exp(-nu omega)
      for (size_t k = 0; k < terms_; ++k) {
        exponents[k] += node.number * rest;
        error_exponent[k] += node.error * (absent + rest);
        rest -= (present - rest) * turn;
      }
    }
    std::vector<double> series;
    std::array<std::vector<double>, 2> responses;
    double biggest_term = 0;
    for (size_t k = 0; k < terms_; ++k) {
      const Complex change = exp_minus_one(-exponents[k]);
      series.push_back(change.real());
      for (size_t kind = 0; kind < responses.size(); ++kind) {
        responses[kind].push_back(((1.0 + change) * error_exponents[kind][k]).real());
      }
      biggest_term =
          std::max(biggest_term, std::abs(change) + std::abs(exponents[k] * (1.0 + change)));
    }
    const double scale = std::exp(rate_ * loss_ - shift) / loss_;
    const double value = scale * sum_of(series);
    // The errors of the spectrum may change sign, which the response to all of them doesn't see.
    const double sampling =
        scale * (std::abs(sum_of(responses[0])) + std::abs(sum_of(responses[1]))) +
        std::abs(value) * hard_error +
        p0 * (is_past_cut() ? error_of_pairs() : spectrum_(std::log(loss_)).error / loss_);
    return {value, sampling, truncation_error(series, value, scale) + 2e-15 * scale * biggest_term};
  }

private:
  bool is_past_cut() const { return loss_ > largest_; }

  /// A bound on the error of the term with two emissions. Where the spectrum changes its sign, that
  /// term is a difference, and its errors need not cancel as its parts do.
  double error_of_pairs() const {
    double sum = 0;
    for (const Gluons& node : nodes_) {
      if (const double other = loss_ - node.omega; other < largest_) {
        sum += node.error * std::abs(spectrum_(std::log(other)).value) / other;
      }
    }
    return sum;
  }

  double sum_of(const std::vector<double>& series) const {
    return is_past_cut() ? filtered_sum(series, to_real(terms_)) : euler_sum(series, terms_);
  }

  double truncation_error(const std::vector<double>& series, double value, double scale) const {
    if (!is_past_cut()) {
      return std::abs(value - scale * euler_sum(series, terms_ - 3));
    }
    // On a kink the error falls only as 1/terms. On the jump every series gives its middle.
    const double shorter = scale * filtered_sum(series, shorter_series * to_real(terms_));
    const double distance = pi * (1 - largest_ / loss_) * to_real(terms_) / widths_of_the_filter;
    const double y = std::log(largest_);
    const double others = gluons_above(spectrum_, y - std::log(to_real(terms_))).number -
                          gluons_above(spectrum_, y).number;
    const double jump = std::abs(spectrum_(y).value) / largest_ * std::exp(-others);
    return std::abs(value - shorter) / (1 - shorter_series) +
           jump * std::exp(-square(distance) / 2);
  }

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
    // Without large single losses the far side falls so fast that it needs the opposite tilt.
    // That has no saddle if the spectrum is negative at its end.
    const double step = 0.5 / loss_;
    while (is_past_cut() && mean(nu) < loss_ && mean(nu - step) > std::max(mean(nu), 0.0) &&
           nu * largest_ > -30) {
      nu -= step;
    }
    if (nu < 1 / loss_) {
      return nu;
    }
    while (mean(nu) > loss_ && nu * loss_ < 2000) {
      nu *= 1.2;
    }
    return nu - 1 / loss_;
  }

  const SampledSpectrum& spectrum_;
  double loss_;
  double largest_; ///< single loss
  size_t terms_;
  Gluons above_{infinity, 0, 0};
  std::vector<Gluons> nodes_;
  size_t soft_nodes_ = 0; ///< those below half the loss
  double rate_ = 0;       ///< Re nu
};

Weight weight_at(const SampledSpectrum& spectrum, double loss, double largest, double p0,
                 double tolerance) {
  if (loss == 0) {
    return {};
  }
  const size_t factor = loss > largest ? more_terms_past_a_cut : 1;
  Weight best = Inversion(spectrum, loss, largest, factor * fewest_terms).weight(p0);
  for (size_t terms = 2 * factor * fewest_terms;
       terms <= factor * most_terms &&
       best.sampling + best.inversion > tolerance * std::abs(best.value) &&
       best.inversion > best.sampling / 10;
       terms *= 2) {
    const Weight next = Inversion(spectrum, loss, largest, terms).weight(p0);
    if (!(next.inversion < best.inversion / (loss > largest ? 1 : 2))) {
      break;
    }
    best = next;
  }
  return best;
}

/// Also says whether better samples could help: beside the jump at a cut, the series is the limit.
std::pair<Estimate, bool> estimate_at(const SampledSpectrum& spectrum, double loss, double largest,
                                      double p0, double tolerance, double floor) {
  const Weight weight = weight_at(spectrum, loss, largest, p0, tolerance);
  const double error = weight.sampling + weight.inversion;
  double size = std::abs(weight.value);
  for (const double neighbour : {loss / neighbourhood, loss * neighbourhood}) {
    if (error > tolerance * size) {
      size = std::max(size, std::abs(weight_at(spectrum, neighbour, largest, p0, infinity).value));
    }
  }
  const bool is_met = error <= tolerance * size;
  return {{weight.value, std::max(error, floor * size), is_met},
          !is_met && !(loss > largest && weight.inversion > tolerance * size &&
                       weight.inversion > weight.sampling)};
}

} // namespace

/// Each loss stops on its own, and only those that are still open tighten the samples.
Solution quenching_weights(const EnergySpectrum& emission, std::span<const double> losses,
                           const Request& request, double largest) {
  SampledSpectrum spectrum(emission);
  Solution solution{std::vector<Estimate>(losses.size()), {}};
  std::vector<size_t> open(losses.size());
  std::iota(open.begin(), open.end(), 0);
  const double tightest =
      std::max(request.tolerance / largest_magnification, tightest_sample_tolerance);
  const bool is_delicate = emission.is_sum || std::isfinite(largest);
  const double floor = is_delicate ? share_if_delicate * request.tolerance : 0;
  for (double tolerance = is_delicate ? floor : request.tolerance;;) {
    double lowest = infinity;
    double highest = 0;
    for (const size_t i : open) {
      lowest = losses[i] > 0 ? std::min(lowest, losses[i] / neighbourhood) : lowest;
      highest = std::max(highest, losses[i] * neighbourhood);
    }
    if (highest == 0) {
      lowest = highest = emission.typical;
    }
    spectrum.improve(std::min(lowest, largest / 2), std::min(highest, largest),
                     std::max(tolerance, tightest));
    const Estimate p0 = no_loss(emission, spectrum, largest);
    solution.p0 = {p0.value, p0.error, p0.error <= request.tolerance * p0.value};
    std::erase_if(open, [&](size_t i) {
      request.checkpoint();
      const auto [found, may_improve] =
          estimate_at(spectrum, losses[i], largest, p0.value, request.tolerance, floor);
      solution.values[i] = found;
      return !may_improve;
    });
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
