#include "raa/estimator/ensemble_means.hpp"

#include <numeric>

namespace gluonscan {
namespace {

/// The fit's mean over one series. Index 0 is for the deficit, and index n + 1 for the deficit
/// times the projection on the event's nth soft flow.
double series_mean(const BasisSums& sums, const SampledEvent& event, const DeficitFit& fit,
                   size_t index) {
  const auto fitted = [&](const auto& basis, auto zero) {
    return std::inner_product(basis.begin(), basis.end(), fit.coefficients.begin(), zero) /
           sums.weight;
  };
  const double plain = fitted(sums.basis, 0.0);
  if (index == 0) {
    return plain;
  }
  // The true mean of exp(i n phi) is 0, so the series's is noise that can be taken out.
  const BasisSums::Harmonic& harmonic = sums.harmonics[index - 1];
  const Complex mean = fitted(harmonic.basis, Complex()) - plain * harmonic.weight / sums.weight;
  return (std::conj(event.soft_flow[index - 1]) * mean).real();
}

/// The same over the ensemble, with what the fit misses.
struct DeficitMean {
  Mean mean;
  std::vector<double> by_event; ///< of the fit alone

  DeficitMean(const Survey& survey, const DeficitFit& fit, size_t index)
      : mean(fit.remainders[index]) {
    const std::vector<double> weights =
        survey.sample().weights(index == 0 ? 0 : survey.harmonics()[index - 1]);
    const double count = to_real(survey.series());
    double variance = 0;
    for (const SampledEvent& event : survey.sample().events()) {
      std::vector<double> results;
      for (const BasisSums& sums : survey.sums(event)) {
        results.push_back(series_mean(sums, event, fit, index));
      }
      const double weight = weights[by_event.size()];
      const double value = std::accumulate(results.begin(), results.end(), 0.0) / count;
      for (const double result : results) {
        variance += square(weight * (result - value)) / (count * (count - 1));
      }
      mean.value += weight * value;
      by_event.push_back(value);
    }
    mean.errors.survey = std::sqrt(variance);
  }
};

} // namespace

std::vector<Mean> ensemble_means(const Survey& survey, const DeficitFit& fit,
                                 double without_medium) {
  const EventSample& sample = survey.sample();
  const DeficitMean plain(survey, fit, 0);
  const double raa = without_medium - plain.mean.value;
  std::vector<Mean> means{{raa, plain.mean.errors}};
  means[0].errors.events = sample.standard_error(plain.by_event, 0);
  for (size_t n = 0; n < survey.harmonics().size(); ++n) {
    const DeficitMean projected(survey, fit, n + 1);
    Mean& v = means.emplace_back(Mean{(0 - projected.mean.value) / raa, {}});
    for (const auto part :
         {&ErrorParts::survey, &ErrorParts::fit, &ErrorParts::correction, &ErrorParts::solves}) {
      v.errors.*part =
          (projected.mean.errors.*part + std::abs(v.value) * (plain.mean.errors.*part)) /
          std::abs(raa);
    }
    // An event moves v_n through the numerator, through R_AA, and through the soft flow's mean
    // square. To first order v_n moves as the mean of this.
    std::vector<double> influences;
    for (const SampledEvent& event : sample.events()) {
      const size_t i = influences.size();
      influences.push_back((v.value * plain.by_event[i] - projected.by_event[i]) / raa -
                           v.value * std::norm(event.soft_flow[n]) / 2);
    }
    v.errors.events = sample.standard_error(influences, survey.harmonics()[n]);
  }
  return means;
}

} // namespace gluonscan
