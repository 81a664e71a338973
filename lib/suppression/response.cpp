#include "suppression/response.hpp"

#include "numerics/least_squares.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// The rates are nu = exp(rate_spacing index)/GeV. A fit takes those from exp(-8) to exp(4) times
/// the yield's own steepness, which follow a power law from 2 to 20 to better than 1e-5.
constexpr double rate_spacing = 0.4;
constexpr int rates_below = 20;
constexpr int rates_above = 10;
constexpr size_t rate_count = rates_below + rates_above + 1;
/// It is fitted at losses from exp(-6) to exp(10) over that steepness, at this spacing in ln(loss).
constexpr double loss_spacing = 0.2;
constexpr int losses_below = 30;
constexpr int losses_above = 50;
/// This keeps the weights small enough for rounding not to matter, and costs no accuracy.
constexpr double fit_ridge = 1e-7;

double rate_at(int index) { return std::exp(rate_spacing * index); }

double total_yield(const std::vector<Yield>& yields, double loss) {
  double sum = 0;
  for (const Yield& yield : yields) {
    sum += yield(loss);
  }
  return sum;
}

double total_yield(const std::vector<std::vector<Yield>>& by_source, double loss) {
  double sum = 0;
  for (const auto& yields : by_source) {
    sum += total_yield(yields, loss);
  }
  return sum;
}

/// One over the loss that lowers the yield by a factor e, to within a factor 2. The slope at no
/// loss won't do: the spectrum of a heavy quark is flat, or even rises, at low momenta.
double steepness_of(const std::vector<std::vector<Yield>>& yields, double unquenched) {
  double loss = 1.0 / 64;
  while (total_yield(yields, loss) > unquenched / std::numbers::e) {
    if ((loss *= 2) > 1e12) {
      throw OutOfReach("the spectrum doesn't fall");
    }
  }
  return std::numbers::sqrt2 / loss;
}

} // namespace

Response::Response(const std::vector<Source>& sources, const FragmentationTable* fragmentation,
                   std::span<const double> momenta, const Request& request) {
  for (const Source& source : sources) {
    couplings_.push_back(source.coupling);
  }
  for (const double pT : momenta) {
    request.checkpoint();
    std::vector<std::vector<Yield>> yields;
    for (const Source& source : sources) {
      yields.emplace_back();
      for (const PartonSpectrum& spectrum : source.spectra) {
        yields.back().emplace_back(spectrum, fragmentation, pT);
      }
    }
    fit(yields);
  }
}

void Response::fit(const std::vector<std::vector<Yield>>& yields) {
  const double unquenched = total_yield(yields, 0);
  if (!(unquenched > 0 && std::isfinite(unquenched))) {
    throw OutOfReach("there is no yield at this momentum");
  }
  const double steepness = steepness_of(yields, unquenched);
  const int first = static_cast<int>(std::lround(std::log(steepness) / rate_spacing)) - rates_below;
  steepness_ = std::max(steepness_, steepness);
  first_ = std::min(first_, first);
  last_ = std::max(last_, first + rates_below + rates_above);

  RidgeFit problem(rate_count, yields.size(), fit_ridge);
  std::vector<std::vector<double>> rows;
  std::vector<std::vector<double>> values;
  double doubt = 0;
  for (int step = -losses_below - 1; step <= losses_above; ++step) {
    const double loss = step < -losses_below ? 0 : std::exp(loss_spacing * step) / steepness;
    std::vector<double>& row = rows.emplace_back();
    for (size_t i = 0; i < rate_count; ++i) {
      row.push_back(std::exp(-rate_at(first + static_cast<int>(i)) * loss));
    }
    values.emplace_back();
    double doubt_here = 0;
    for (const auto& of_source : yields) {
      values.back().push_back(total_yield(of_source, loss) / unquenched);
      for (const Yield& yield : of_source) {
        doubt_here += yield.doubt(loss) / unquenched;
      }
    }
    doubt = std::max(doubt, doubt_here);
    problem.add(row, values.back());
  }
  const Fit& found = fits_.emplace_back(Fit{first, problem.solve()});

  // Whatever the distribution of the losses, the mean misfit is below the largest.
  double misfit = 0;
  for (size_t source = 0; source < yields.size(); ++source) {
    double largest = 0;
    for (size_t i = 0; i < rows.size(); ++i) {
      const double fitted =
          std::inner_product(rows[i].begin(), rows[i].end(), found.weights[source].begin(), 0.0);
      largest = std::max(largest, std::abs(fitted - values[i][source]));
    }
    misfit += largest;
  }
  errors_.push_back(misfit + doubt);
}

double Response::largest_coupling() const {
  return *std::max_element(couplings_.begin(), couplings_.end());
}

const std::vector<double>& Response::kernel(double log_omega) {
  std::vector<double>& values = kernels_[log_omega];
  for (int index = values.empty() ? first_ : last_ + 1; index <= last_; ++index) {
    values.push_back(-std::expm1(-rate_at(index) * std::exp(log_omega)));
  }
  return values;
}

std::vector<double> Response::operator()(const PathSpectrum& spectrum) {
  std::vector<double> lambdas(static_cast<size_t>(last_ - first_ + 1));
  for (size_t j = 0; j < spectrum.values.size(); ++j) {
    const auto& absent = kernel(spectrum.spacing * (spectrum.first + static_cast<int>(j)));
    for (size_t i = 0; i < lambdas.size(); ++i) {
      lambdas[i] += spectrum.spacing * spectrum.values[j] * absent[i];
    }
  }
  // As differences from R = 1, so that a path without gluons has it exactly.
  std::vector<double> suppressions(fits_.size(), 1);
  std::vector<double> changes(lambdas.size());
  for (size_t source = 0; source < couplings_.size(); ++source) {
    std::transform(lambdas.begin(), lambdas.end(), changes.begin(),
                   [&](double lambda) { return std::expm1(-couplings_[source] * lambda); });
    for (size_t i = 0; i < fits_.size(); ++i) {
      const std::vector<double>& weights = fits_[i].weights[source];
      suppressions[i] += std::inner_product(weights.begin(), weights.end(),
                                            changes.begin() + (fits_[i].first - first_), 0.0);
    }
  }
  return suppressions;
}

} // namespace gluonscan
