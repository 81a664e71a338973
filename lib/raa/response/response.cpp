#include "raa/response/response.hpp"

#include "numerics/least_squares.hpp"

#include <algorithm>
#include <map>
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
/// The fastest partons behind a heavy hadron are few, and would need many more dead cones. This
/// share of the tolerance is spent on leaving them out.
constexpr double neglected_share = 0.02;

double rate_at(int index) { return std::exp(rate_spacing * index); }

double total_yield(const FeedingPartons& partons, size_t momentum, double loss) {
  const std::vector<double> yields = partons.yields(momentum, loss);
  return std::accumulate(yields.begin(), yields.end(), 0.0);
}

/// One over the loss that lowers the yield by a factor e, to within a factor 2. The slope at no
/// loss won't do: the spectrum of a heavy quark is flat, or even rises, at low momenta.
double steepness_of(const FeedingPartons& partons, size_t momentum, double unquenched) {
  double loss = 1.0 / 64; // in GeV: far below the scale of any spectrum
  while (total_yield(partons, momentum, loss) > unquenched / std::numbers::e) {
    if ((loss *= 2) > 1e12) {
      throw OutOfReach("the spectrum doesn't fall");
    }
  }
  return std::numbers::sqrt2 / loss;
}

} // namespace

Response::Response(const Production& production, std::span<const double> momenta,
                   bool light_ones_differ, const Request& request) {
  const FeedingPartons partons(production, momenta, light_ones_differ,
                               neglected_share * request.tolerance);
  partons_ = partons.all();
  for (size_t momentum = 0; momentum < momenta.size(); ++momentum) {
    request.checkpoint();
    fit(partons, momentum);
  }
}

void Response::fit(const FeedingPartons& partons, size_t momentum) {
  const double in_pp = partons.yield_in_pp(momentum);
  const double unquenched = total_yield(partons, momentum, 0);
  if (!(in_pp > 0 && std::isfinite(in_pp) && unquenched > 0)) {
    throw OutOfReach("there is no yield at this momentum");
  }
  // Without nuclear densities the two differ only by rounding.
  without_loss_.push_back(std::abs(unquenched / in_pp - 1) < 1e-12 ? 1 : unquenched / in_pp);
  const double steepness = steepness_of(partons, momentum, unquenched);
  const int first = static_cast<int>(std::lround(std::log(steepness) / rate_spacing)) - rates_below;
  steepness_ = std::max(steepness_, steepness);
  first_ = std::min(first_, first);
  last_ = std::max(last_, first + rates_below + rates_above);

  RidgeFit problem(rate_count, partons_.size(), fit_ridge);
  std::vector<std::vector<double>> rows;
  std::vector<std::vector<double>> values;
  double table_error = 0;
  for (int step = -losses_below - 1; step <= losses_above; ++step) {
    const double loss = step < -losses_below ? 0 : std::exp(loss_spacing * step) / steepness;
    std::vector<double>& row = rows.emplace_back();
    for (size_t i = 0; i < rate_count; ++i) {
      row.push_back(std::exp(-rate_at(first + static_cast<int>(i)) * loss));
    }
    values.push_back(partons.yields(momentum, loss));
    std::ranges::for_each(values.back(), [&](double& value) { value /= in_pp; });
    table_error = std::max(table_error, partons.error(momentum, loss) / in_pp);
    problem.add(row, values.back());
  }
  double heavy = 0;
  for (size_t parton = 0; parton < partons_.size(); ++parton) {
    heavy += partons_[parton].mass > 0 ? values[0][parton] : 0;
  }
  heavy_share_ = std::max(heavy_share_, heavy / without_loss_.back());
  const Fit& found = fits_.emplace_back(Fit{first, problem.solve()});

  // Whatever the distribution of the losses, the mean misfit is below the largest.
  double misfit = 0;
  for (size_t parton = 0; parton < partons_.size(); ++parton) {
    double largest = 0;
    for (size_t i = 0; i < rows.size(); ++i) {
      const double fitted =
          std::inner_product(rows[i].begin(), rows[i].end(), found.weights[parton].begin(), 0.0);
      largest = std::max(largest, std::abs(fitted - values[i][parton]));
    }
    misfit += largest;
  }
  errors_.push_back(misfit + table_error);
}

std::vector<double> Response::operator()(std::span<const Transfers> transfers) const {
  const auto rates = static_cast<size_t>(last_ - first_) + 1;
  std::map<int, std::vector<double>> kernels; // 1 - exp(-nu epsilon), by j and then nu
  // As differences from R without a loss, so that a path without transfers has that exactly.
  std::vector<double> suppressions = without_loss_;
  for (size_t parton = 0; parton < partons_.size(); ++parton) {
    const auto& [spacing, first, values, errors, misfits] = transfers[parton];
    std::vector<double> lambdas(rates);
    for (size_t i = 0; i < values.size(); ++i) {
      const int j = first + static_cast<int>(i);
      std::vector<double>& kernel = kernels[j];
      for (int index = kernel.empty() ? first_ : last_ + 1; index <= last_; ++index) {
        kernel.push_back(-std::expm1(-std::exp(rate_spacing * index + spacing * j)));
      }
      for (size_t rate = 0; rate < rates; ++rate) {
        lambdas[rate] += spacing * values[i] * kernel[rate];
      }
    }
    std::vector<double> changes(rates);
    std::ranges::transform(lambdas, changes.begin(), [](double x) { return std::expm1(-x); });
    for (size_t i = 0; i < fits_.size(); ++i) {
      const std::vector<double>& terms = fits_[i].weights[parton];
      suppressions[i] += std::inner_product(terms.begin(), terms.end(),
                                            changes.begin() + (fits_[i].first - first_), 0.0);
    }
  }
  return suppressions;
}

} // namespace gluonscan
