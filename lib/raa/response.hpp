#pragma once

#include "raa/emitters.hpp"
#include "raa/path_spectrum.hpp"

#include <map>

namespace gluonscan {

/// From the gluons that a path radiates to its suppression R at each observed momentum.
///
/// The yield after a loss, over that without, is fitted as a sum of w exp(-nu loss). For
/// independent emissions the mean of exp(-nu loss) is exp(-Lambda(nu)), with Lambda the integral of
/// (dI/domega) (1 - exp(-nu omega)), so no quenching weight is ever needed (docs/raa.md).
class Response {
public:
  /// Throws OutOfReach for a momentum at which there is no yield.
  Response(const std::vector<Source>& sources, const FragmentationTable* fragmentation,
           std::span<const double> momenta, const Request& request);

  /// The angles at which a path's spectrum is needed, for about this relative accuracy of R.
  DeadCones dead_cones(double accuracy) const {
    return {cones_, cones_.count_for(accuracy / heavy_share_)};
  }
  /// From the spectra at some of those angles, and one way to interpolate them.
  std::vector<double> operator()(std::span<const PathSpectrum> spectra,
                                 decltype(&DeadCones::weights) weights = &DeadCones::weights);

  /// For each momentum, the error of R that the fit and the end of the spectrum's table leave.
  const std::vector<double>& errors() const { return errors_; }
  /// The largest relative fall of a yield per GeV of loss.
  double steepness() const { return steepness_; }
  double largest_coupling() const;

private:
  struct Fit {
    int first;                                ///< the index of its lowest nu
    std::vector<std::vector<double>> weights; ///< by emitter, then nu
  };

  Response(const Emitters& emitters, size_t momenta, const Request& request);
  void fit(const Emitters& emitters, size_t momentum);
  /// Lambda for every nu, over the coupling.
  std::vector<double> exponents(const PathSpectrum& spectrum);
  /// 1 - exp(-nu omega) for every nu.
  const std::vector<double>& kernel(double log_omega);

  std::vector<Emitters::Emitter> emitters_;
  ConeRange cones_;
  double heavy_share_ = 0; ///< the largest share of a yield that heavy partons have
  std::vector<Fit> fits_;  ///< by momentum
  std::vector<double> errors_;
  double steepness_ = 0;
  int first_ = std::numeric_limits<int>::max(); ///< the range of the indices of nu
  int last_ = std::numeric_limits<int>::min();
  std::map<double, std::vector<double>> kernels_;
};

} // namespace gluonscan
