#include "raa/estimator/path_fit.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// With fewer paths for each term, a fit misses the paths that it hasn't seen by much more.
constexpr double paths_per_term = 2.6;
/// A smaller R is the noise of the response's fit.
constexpr double least_ratio = 1e-6;

double dot_product(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

template <class Values> Values times(double factor, Values values) {
  for (double& value : values) {
    value *= factor;
  }
  return values;
}

/// Adds what a fit misses on one path. The error is judged by how the fit would have missed it, had
/// it not seen it.
void add_miss(std::vector<Mean>& means, double ErrorParts::*part, const PickedPath& pick,
              double miss, double leverage) {
  for (size_t n = 0; n < means.size(); ++n) {
    const double term = pick.share * miss * (n == 0 ? 1 : pick.projections[n - 1]);
    means[n].value += term;
    means[n].errors.*part = std::hypot(means[n].errors.*part, term / std::max(1 - leverage, 1e-3));
  }
}

/// An error that is judged from few paths is itself uncertain. This is Student's t at 98 % for so
/// many degrees of freedom, over that for the 15 which `stated_error` allows for.
void widen_for_few(std::vector<Mean>& means, double ErrorParts::*part, size_t freedom) {
  const auto student = [](double count) { return 1 + 1.6 / count + 2.9 / square(count); };
  for (Mean& mean : means) {
    mean.errors.*part *= std::max(student(to_real(freedom)) / student(15), 1.0);
  }
}

/// What the fine R of a path differs by from the coarse one, at one momentum. The coarse solve is
/// off by a share of the number of transfers, -ln R, and that share drifts with the number.
class Correction {
public:
  Correction(std::span<const SolvedPath> paths, size_t momentum, double without_medium,
             std::vector<Mean>& remainders)
      : without_medium_(without_medium) {
    const auto coarse = [&](const SolvedPath& path) { return path.coarse->values[momentum]; };
    const auto difference = [&](const SolvedPath& path) {
      return path.fine->values[momentum] - coarse(path);
    };
    const auto row = [&](const SolvedPath& path) {
      return times(std::sqrt(path.pick.share), regressors(coarse(path)));
    };
    double size = 1e-200;
    for (const SolvedPath& path : paths) {
      size += square(row(path)[0]);
    }
    RidgeFit fit(2, 1, ridge * std::sqrt(size));
    for (const SolvedPath& path : paths) {
      fit.add(row(path), std::array{std::sqrt(path.pick.share) * difference(path)});
    }
    coefficients_ = fit.solve()[0];
    for (const SolvedPath& path : paths) {
      add_miss(remainders, &ErrorParts::correction, path.pick,
               (*this)(coarse(path)) - difference(path), fit.leverage(row(path)));
      for (size_t n = 0; n < remainders.size(); ++n) {
        remainders[n].errors.solves += path.pick.share * path.fine->errors[momentum] *
                                       (n == 0 ? 1 : std::abs(path.pick.projections[n - 1]));
      }
    }
    widen_for_few(remainders, &ErrorParts::correction, paths.size() - 2);
  }

  double operator()(double coarse) const { return dot_product(coefficients_, regressors(coarse)); }

private:
  /// Where the paths are alike, this keeps the drift from following noise.
  static constexpr double ridge = 0.02;

  std::array<double, 2> regressors(double coarse) const {
    const double ratio = coarse / without_medium_;
    const double slope = ratio > 0 ? -coarse * std::log(ratio) : 0;
    return {slope, slope * (ratio - 0.5)};
  }

  double without_medium_;
  std::vector<double> coefficients_;
};

/// A coarse path, with its R corrected, over that without a medium.
struct Sample {
  const PickedPath* pick;
  PathBasis::Values basis;
  double ratio;
};

/// The typical ratio at each size, as the exponential of a cubic that vanishes at 0.
std::function<double(double size)> fit_envelope(std::span<const Sample> samples) {
  const auto powers = [](double size) {
    return std::array{size, square(size), size * square(size)};
  };
  RidgeFit fit(3, 1, model_ridge);
  double least = 1;
  double most = 1;
  for (const auto& [pick, basis, ratio] : samples) {
    const double positive = std::max(ratio, least_ratio);
    const double weight = std::pow(positive, 0.3); // A tiny ratio matters little, and is noisy.
    fit.add(times(weight, powers(basis.size)), std::array{weight * std::log(positive)});
    least = std::min(least, positive);
    most = std::max(most, positive);
  }
  // Beyond the paths it may go on for a while, but must not run away.
  return [=, coefficients = fit.solve()[0]](double size) {
    return std::clamp(std::exp(dot_product(coefficients, powers(size))), square(least),
                      2 * most / std::sqrt(std::sqrt(least)));
  };
}

/// Fits the ratios, and adds what that misses to the remainders.
void fit_ratios(std::span<const Sample> samples, double without_medium, DeficitFit& result) {
  const size_t terms =
      std::min(count_up(to_real(samples.size()) / paths_per_term), PathModel::most_terms);
  const PathModel model(terms, fit_envelope(samples));
  double mean_share = 0;
  for (const Sample& sample : samples) {
    mean_share += sample.pick->share / to_real(samples.size());
  }
  // What the model misses grows with the envelope, a little more slowly than that.
  const auto weight_of = [&](const Sample& sample) {
    const double envelope = std::max(model.envelope(sample.basis), least_ratio);
    return std::sqrt(sample.pick->share / mean_share) * std::pow(envelope, -0.3);
  };
  RidgeFit fit(terms, 1, model_ridge);
  for (const Sample& sample : samples) {
    const double weight = weight_of(sample);
    fit.add(times(weight, model(sample.basis)),
            std::array{weight * (sample.ratio - model.envelope(sample.basis))});
  }
  const std::vector<double> coefficients = fit.solve()[0];
  for (const Sample& sample : samples) {
    const std::vector<double> row = model(sample.basis);
    const double fitted = model.envelope(sample.basis) + dot_product(coefficients, row);
    add_miss(result.remainders, &ErrorParts::fit, *sample.pick,
             without_medium * (fitted - sample.ratio), fit.leverage(times(weight_of(sample), row)));
  }
  widen_for_few(result.remainders, &ErrorParts::fit, samples.size() - terms);
  // The splines add up to 1.
  result.coefficients = times(-without_medium, model.in_basis(coefficients));
  for (size_t spline = 0; spline < PathBasis::splines; ++spline) {
    result.coefficients[spline * PathBasis::monomials] += without_medium;
  }
}

} // namespace

std::vector<DeficitFit> fit_deficits(const PathBasis& basis, std::span<const SolvedPath> coarse,
                                     std::span<const SolvedPath> fine,
                                     std::span<const double> without_medium) {
  std::vector<Sample> samples;
  for (const SolvedPath& path : coarse) {
    samples.push_back({&path.pick, basis(path.pick.path->moments), 0});
  }
  const size_t harmonics = coarse.front().pick.projections.size();
  std::vector fits(without_medium.size(), DeficitFit{{}, std::vector<Mean>(1 + harmonics)});
  for (size_t i = 0; i < fits.size(); ++i) {
    const Correction correction(fine, i, without_medium[i], fits[i].remainders);
    for (size_t path = 0; path < coarse.size(); ++path) {
      const double value = coarse[path].coarse->values[i];
      samples[path].ratio = (value + correction(value)) / without_medium[i];
    }
    fit_ratios(samples, without_medium[i], fits[i]);
  }
  return fits;
}

} // namespace gluonscan
