#include "raa/estimator.hpp"

#include "numerics/least_squares.hpp"

#include <numeric>

namespace gluonscan {
namespace {

double weighted_sum(const std::vector<double>& coefficients, const PathBasis::Values& values) {
  return std::inner_product(values.begin(), values.end(), coefficients.begin(), 0.0);
}

/// Sets the mean of independent results, and its standard error.
void take_mean(Average& average, const std::vector<double>& results) {
  const double count = to_real(results.size());
  average.value = std::accumulate(results.begin(), results.end(), 0.0) / count;
  double squares = 0;
  for (const double result : results) {
    squares += square(result - average.value);
  }
  average.errors.survey = std::sqrt(squares / (count * (count - 1)));
}

LossAverages survey_means(const std::vector<double>& coefficients,
                          std::span<const BasisSums> survey) {
  std::vector<double> plain;
  std::vector<double> harmonic;
  for (const BasisSums& sums : survey) {
    plain.push_back(weighted_sum(coefficients, sums.basis) / sums.weight);
    // The true mean of the cosine is 0, so the sample's is noise that can be taken out.
    harmonic.push_back(
        (weighted_sum(coefficients, sums.basis_harmonic) - plain.back() * sums.harmonic) /
        sums.weight);
  }
  LossAverages means;
  take_mean(means.plain, plain);
  take_mean(means.harmonic, harmonic);
  return means;
}

void add_in_quadrature(double& sum, double term) { sum = std::sqrt(sum * sum + term * term); }

} // namespace

std::vector<LossAverages> average_coarse(const PathPool& pool, const PathBasis& basis,
                                         std::span<const CoarsePath> paths,
                                         std::span<const BasisSums> survey) {
  const size_t momenta = paths.front().losses.size();
  const double per_share = to_real(paths.size()) / pool.share_in_medium();
  const auto scaled = [&](auto values, const CoarsePath& path) {
    for (double& value : values) {
      value *= std::sqrt(path.pick.share * per_share);
    }
    return values;
  };
  RidgeFit fit(PathBasis::size, momenta, basis_ridge);
  for (const CoarsePath& path : paths) {
    fit.add(scaled(basis(pool[path.pick.index].moments), path), scaled(path.losses, path));
  }
  const auto coefficients = fit.solve();
  std::vector<LossAverages> averages;
  averages.reserve(momenta);
  for (const std::vector<double>& of_momentum : coefficients) {
    averages.push_back(survey_means(of_momentum, survey));
  }
  for (const CoarsePath& path : paths) {
    const TracedParton& parton = pool[path.pick.index];
    const PathBasis::Values values = basis(parton.moments);
    // The error is judged by how the fit would have missed each path, had it not seen it.
    const double unseen = 1 / (1 - fit.leverage(scaled(values, path)));
    for (size_t i = 0; i < momenta; ++i) {
      const double miss =
          path.pick.share * (path.losses[i] - weighted_sum(coefficients[i], values));
      averages[i].plain.value += miss;
      averages[i].harmonic.value += miss * parton.harmonic;
      add_in_quadrature(averages[i].plain.errors.fit, unseen * miss);
      add_in_quadrature(averages[i].harmonic.errors.fit, unseen * miss * parton.harmonic);
    }
  }
  return averages;
}

void correct_to_fine(std::vector<LossAverages>& averages, const PathPool& pool,
                     std::span<const FinePath> paths) {
  double weight = 0;
  for (const FinePath& path : paths) {
    weight += pool[path.index].weight;
  }
  const double per_weight = pool.share_in_medium() / weight;
  const double freedom = std::sqrt(to_real(paths.size()) / to_real(paths.size() - 1));
  for (size_t i = 0; i < averages.size(); ++i) {
    // The difference is taken to go as the loss, and what it doesn't is noise about that.
    double losses = 0;
    double differences = 0;
    for (const FinePath& path : paths) {
      const double sign = std::copysign(pool[path.index].weight, path.coarse_losses[i]);
      losses += sign * path.coarse_losses[i];
      differences += sign * (path.losses[i] - path.coarse_losses[i]);
    }
    const double ratio = losses > 0 ? differences / losses : 0;
    auto& [plain, harmonic] = averages[i];
    plain.value *= 1 + ratio;
    harmonic.value *= 1 + ratio;
    for (const FinePath& path : paths) {
      const TracedParton& parton = pool[path.index];
      const double share = parton.weight * per_weight;
      const double miss = share * (path.losses[i] - (1 + ratio) * path.coarse_losses[i]);
      plain.value += miss;
      harmonic.value += miss * parton.harmonic;
      add_in_quadrature(plain.errors.correction, freedom * miss);
      add_in_quadrature(harmonic.errors.correction, freedom * miss * parton.harmonic);
      plain.errors.solves += share * path.errors[i];
      harmonic.errors.solves += share * path.errors[i] * std::abs(parton.harmonic);
    }
  }
}

} // namespace gluonscan
