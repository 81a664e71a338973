#include "raa/cascade/cascade.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// A parton of the momentum p has about sqrt(p) slow daughters at most. The grid ends where the
/// daughters of all faster partons are this share of the tolerance, against the observed ones.
constexpr double neglected_share = 1e-3;
constexpr double widest_range = 1e12;
/// The losses at which the guess above a table is weighed go up to exp(this) times the momentum.
constexpr int largest_log_loss = 8;
constexpr int losses_an_efold = 4;

size_t place_of(const PartonSpectrum& spectrum) {
  return spectrum.species == "gluon" ? gluon_index : quark_index;
}

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// With the nuclear ratios.
RateEquation::Spectra initial_spectra(const Production& production) {
  RateEquation::Spectra spectra;
  spectra.fill([](double) { return 0; });
  for (const Source& source : production.sources) {
    spectra[place_of(source.spectrum)] = [f = source.spectrum.f,
                                          ratio = source.spectrum.nuclear_ratio](double p) {
      return ratio ? ratio(p) * f(p) : f(p);
    };
  }
  return spectra;
}

/// The momentum of the partons that add most to a yield.
double typical_parton(const Yield& yield) {
  const std::vector<double> parts = yield.parts_in_pp();
  return yield.momenta()[static_cast<size_t>(std::ranges::max_element(parts) - parts.begin())];
}

RateEquation::Grid grid_for(const Production& production, std::span<const double> momenta,
                            double spacing, double step, double tolerance) {
  double lowest = infinity;
  double typical = 0;
  for (const Source& source : production.sources) {
    for (const double pT : momenta) {
      const Yield yield(source.spectrum, production.fragmentation.get(), pT);
      if (!yield.momenta().empty()) {
        lowest = std::min(lowest, std::ranges::min(yield.momenta()));
        typical = std::max(typical, typical_parton(yield));
      }
    }
  }
  const auto daughters = [spectra = initial_spectra(production)](double p) {
    return p * std::sqrt(p) * (spectra[quark_index](p) + spectra[gluon_index](p));
  };
  if (!(daughters(typical) > 0)) {
    throw OutOfReach("there is no yield at this momentum");
  }
  double highest = typical;
  while (daughters(highest) > neglected_share * tolerance * daughters(typical)) {
    highest *= std::exp(spacing);
    if (highest > widest_range * typical) {
      throw OutOfReach("the spectrum falls too slowly for a cascade");
    }
  }
  return {lowest, highest, spacing, step};
}

/// How much of a yield may rest on the guesses above the tables. A parton that is faster by some
/// factor has at most that many daughters that are fast enough.
double guessed_part(const Yield& yield, double pT) {
  const double below = yield.extrapolation_error(1e30); // No loss changes this part.
  double largest = yield.extrapolation_error(0);
  for (int i = -largest_log_loss * losses_an_efold; i <= largest_log_loss * losses_an_efold; ++i) {
    const double share = std::exp(to_real(i) / losses_an_efold);
    largest =
        std::max(largest, below + (1 + share) * (yield.extrapolation_error(share * pT) - below));
  }
  return largest;
}

} // namespace

Cascade::Cascade(const Production& production, std::span<const double> momenta, double spacing,
                 double step, double tolerance)
    : equation_(initial_spectra(production),
                grid_for(production, momenta, spacing, step, tolerance)) {
  for (const double pT : momenta) {
    std::vector<double>& weights = weights_.emplace_back(equation_.unknowns());
    double in_pp = 0;
    double unquenched = 0;
    double shifted = 0;
    double guessed = 0;
    const double small_loss = pT / 10;
    for (const auto& [casimir, spectrum] : production.sources) {
      const Yield yield(spectrum, production.fragmentation.get(), pT);
      const std::vector<double> partons = yield.momenta();
      const std::vector<double> parts = yield.parts_in_pp();
      for (size_t node = 0; node < parts.size(); ++node) {
        if (parts[node] != 0) {
          equation_.add_weights(place_of(spectrum), partons[node],
                                parts[node] / spectrum.f(partons[node]), weights);
        }
      }
      in_pp += sum_of(parts);
      unquenched += sum_of(yield.parts(0));
      shifted += sum_of(yield.parts(small_loss));
      guessed += guessed_part(yield, pT);
    }
    if (!(in_pp > 0 && std::isfinite(in_pp) && unquenched > 0)) {
      throw OutOfReach("there is no yield at this momentum");
    }
    std::ranges::for_each(weights, [&](double& weight) { weight /= in_pp; });
    without_medium_.push_back(unquenched / in_pp);
    errors_.push_back(guessed / in_pp + neglected_share * tolerance);
    steepness_ = std::max({steepness_, 2 / pT, std::log(unquenched / shifted) / small_loss});
  }
}

std::vector<double> Cascade::operator()(const ProcessRates& rates) const {
  const std::vector<double> changes = equation_.changes(rates);
  std::vector<double> suppressions = without_medium_;
  for (size_t i = 0; i < suppressions.size(); ++i) {
    suppressions[i] += std::inner_product(changes.begin(), changes.end(), weights_[i].begin(), 0.0);
  }
  return suppressions;
}

} // namespace gluonscan
