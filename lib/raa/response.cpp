#include "raa/response.hpp"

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
/// The fastest partons behind a heavy hadron are few, and would need many more dead cones. This
/// share of the tolerance is spent on leaving them out.
constexpr double neglected_share = 0.02;

double rate_at(int index) { return std::exp(rate_spacing * index); }

double total_yield(const Emitters& emitters, size_t momentum, double loss) {
  const std::vector<double> yields = emitters.yields(momentum, loss);
  return std::accumulate(yields.begin(), yields.end(), 0.0);
}

/// One over the loss that lowers the yield by a factor e, to within a factor 2. The slope at no
/// loss won't do: the spectrum of a heavy quark is flat, or even rises, at low momenta.
double steepness_of(const Emitters& emitters, size_t momentum, double unquenched) {
  double loss = 1.0 / 64;
  while (total_yield(emitters, momentum, loss) > unquenched / std::numbers::e) {
    if ((loss *= 2) > 1e12) {
      throw OutOfReach("the spectrum doesn't fall");
    }
  }
  return std::numbers::sqrt2 / loss;
}

} // namespace

Response::Response(const std::vector<Source>& sources, const FragmentationTable* fragmentation,
                   std::span<const double> momenta, const Request& request)
    : Response(Emitters(sources, fragmentation, momenta, neglected_share * request.tolerance),
               momenta.size(), request) {}

Response::Response(const Emitters& emitters, size_t momenta, const Request& request)
    : emitters_(emitters.all()), cones_(emitters.cones()) {
  for (size_t momentum = 0; momentum < momenta; ++momentum) {
    request.checkpoint();
    fit(emitters, momentum);
  }
}

void Response::fit(const Emitters& emitters, size_t momentum) {
  const double unquenched = total_yield(emitters, momentum, 0);
  if (!(unquenched > 0 && std::isfinite(unquenched))) {
    throw OutOfReach("there is no yield at this momentum");
  }
  const double steepness = steepness_of(emitters, momentum, unquenched);
  const int first = static_cast<int>(std::lround(std::log(steepness) / rate_spacing)) - rates_below;
  steepness_ = std::max(steepness_, steepness);
  first_ = std::min(first_, first);
  last_ = std::max(last_, first + rates_below + rates_above);

  RidgeFit problem(rate_count, emitters_.size(), fit_ridge);
  std::vector<std::vector<double>> rows;
  std::vector<std::vector<double>> values;
  double doubt = 0;
  for (int step = -losses_below - 1; step <= losses_above; ++step) {
    const double loss = step < -losses_below ? 0 : std::exp(loss_spacing * step) / steepness;
    std::vector<double>& row = rows.emplace_back();
    for (size_t i = 0; i < rate_count; ++i) {
      row.push_back(std::exp(-rate_at(first + static_cast<int>(i)) * loss));
    }
    values.push_back(emitters.yields(momentum, loss));
    std::ranges::for_each(values.back(), [&](double& value) { value /= unquenched; });
    doubt = std::max(doubt, emitters.doubt(momentum, loss) / unquenched);
    problem.add(row, values.back());
  }
  double heavy = 0;
  for (size_t emitter = 0; emitter < emitters_.size(); ++emitter) {
    heavy += emitters_[emitter].dead_cone > 0 ? values[0][emitter] : 0;
  }
  heavy_share_ = std::max(heavy_share_, heavy);
  const Fit& found = fits_.emplace_back(Fit{first, problem.solve()});

  // Whatever the distribution of the losses, the mean misfit is below the largest.
  double misfit = 0;
  for (size_t emitter = 0; emitter < emitters_.size(); ++emitter) {
    double largest = 0;
    for (size_t i = 0; i < rows.size(); ++i) {
      const double fitted =
          std::inner_product(rows[i].begin(), rows[i].end(), found.weights[emitter].begin(), 0.0);
      largest = std::max(largest, std::abs(fitted - values[i][emitter]));
    }
    misfit += largest;
  }
  errors_.push_back(misfit + doubt);
}

double Response::largest_coupling() const {
  return std::ranges::max(emitters_, {}, &Emitters::Emitter::coupling).coupling;
}

const std::vector<double>& Response::kernel(double log_omega) {
  std::vector<double>& values = kernels_[log_omega];
  for (int index = values.empty() ? first_ : last_ + 1; index <= last_; ++index) {
    values.push_back(-std::expm1(-rate_at(index) * std::exp(log_omega)));
  }
  return values;
}

std::vector<double> Response::exponents(const PathSpectrum& spectrum) {
  std::vector<double> lambdas(static_cast<size_t>(last_ - first_ + 1));
  for (size_t j = 0; j < spectrum.values.size(); ++j) {
    const auto& absent = kernel(spectrum.spacing * (spectrum.first + static_cast<int>(j)));
    for (size_t i = 0; i < lambdas.size(); ++i) {
      lambdas[i] += spectrum.spacing * spectrum.values[j] * absent[i];
    }
  }
  return lambdas;
}

std::vector<double> Response::operator()(std::span<const PathSpectrum> spectra,
                                         decltype(&DeadCones::weights) weights) {
  std::vector<std::vector<double>> lambdas;
  for (const PathSpectrum& spectrum : spectra) {
    lambdas.push_back(exponents(spectrum));
  }
  const DeadCones cones(cones_, spectra.size() - (cones_.has_light ? 1 : 0));
  // As differences from R = 1, so that a path without gluons has it exactly.
  std::vector<double> suppressions(fits_.size(), 1);
  std::vector<double> changes(lambdas[0].size());
  for (size_t emitter = 0; emitter < emitters_.size(); ++emitter) {
    const std::vector<double> shares = (cones.*weights)(emitters_[emitter].dead_cone);
    for (size_t rate = 0; rate < changes.size(); ++rate) {
      double lambda = 0;
      for (size_t cone = 0; cone < shares.size(); ++cone) {
        lambda += shares[cone] * lambdas[cone][rate];
      }
      changes[rate] = std::expm1(-emitters_[emitter].coupling * lambda);
    }
    for (size_t i = 0; i < fits_.size(); ++i) {
      const std::vector<double>& terms = fits_[i].weights[emitter];
      suppressions[i] += std::inner_product(terms.begin(), terms.end(),
                                            changes.begin() + (fits_[i].first - first_), 0.0);
    }
  }
  return suppressions;
}

} // namespace gluonscan
