#include "raa/estimator/path_fit.hpp"

#include <numeric>

namespace gluonscan {
namespace {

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

} // namespace

std::vector<DeficitFit> fit_deficits(const PathBasis& basis, std::span<const SolvedPath> coarse,
                                     std::span<const SolvedPath> fine,
                                     std::span<const double> without_medium) {
  const size_t momenta = without_medium.size();
  const size_t harmonics = coarse.front().pick.projections.size();
  std::vector fits(momenta, DeficitFit{{}, std::vector<Mean>(1 + harmonics)});
  std::vector deficits(coarse.size(), std::vector<double>(momenta));
  for (size_t i = 0; i < momenta; ++i) {
    const Correction correction(fine, i, without_medium[i], fits[i].remainders);
    for (size_t path = 0; path < coarse.size(); ++path) {
      const double value = coarse[path].coarse->values[i];
      deficits[path][i] = without_medium[i] - value - correction(value);
    }
  }

  double mean_share = 0;
  for (const SolvedPath& path : coarse) {
    mean_share += path.pick.share / to_real(coarse.size());
  }
  const auto weighted = [&](size_t path, auto values) {
    return times(std::sqrt(coarse[path].pick.share / mean_share), std::move(values));
  };
  RidgeFit fit(PathBasis::size, momenta, basis_ridge);
  for (size_t path = 0; path < coarse.size(); ++path) {
    fit.add(weighted(path, basis(coarse[path].pick.path->moments)), weighted(path, deficits[path]));
  }
  const auto coefficients = fit.solve();
  for (size_t i = 0; i < momenta; ++i) {
    fits[i].coefficients = coefficients[i];
  }
  for (size_t path = 0; path < coarse.size(); ++path) {
    const PathBasis::Values values = basis(coarse[path].pick.path->moments);
    const double leverage = fit.leverage(weighted(path, values));
    for (size_t i = 0; i < momenta; ++i) {
      add_miss(fits[i].remainders, &ErrorParts::fit, coarse[path].pick,
               deficits[path][i] - dot_product(coefficients[i], values), leverage);
    }
  }
  return fits;
}

} // namespace gluonscan
