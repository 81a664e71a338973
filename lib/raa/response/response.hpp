#pragma once

#include "raa/response/partons.hpp"

namespace gluonscan {

/// From the energy transfers along a path to its suppression R at each observed momentum.
///
/// The yield after a loss, over that of pp, is fitted as a sum of w exp(-nu loss). For independent
/// transfers the mean of exp(-nu loss) is exp(-Lambda(nu)), with Lambda the integral of
/// (dN/depsilon) (1 - exp(-nu epsilon)), so no quenching weight is ever needed (docs/raa.md).
class Response {
public:
  /// `light_ones_differ` says whether the loss of a massless parton depends on its energy. Throws
  /// OutOfReach for a momentum at which there is no yield.
  Response(const Production& production, std::span<const double> momenta, bool light_ones_differ,
           const Request& request);

  const std::vector<Parton>& partons() const { return partons_; }
  /// From the transfers of each of those partons.
  std::vector<double> operator()(std::span<const Transfers> transfers) const;

  /// R without a loss, which is the ratio of the nuclear parton densities.
  const std::vector<double>& without_loss() const { return without_loss_; }
  /// For each momentum, the error of R that the fit and the end of the spectrum's table leave.
  const std::vector<double>& errors() const { return errors_; }
  /// The largest relative fall of a yield per GeV of loss.
  double steepness() const { return steepness_; }
  /// The largest share of a yield that heavy partons have.
  double heavy_share() const { return heavy_share_; }

private:
  struct Fit {
    int first;                                ///< the index of its lowest nu
    std::vector<std::vector<double>> weights; ///< by parton, then nu
  };

  void fit(const FeedingPartons& partons, size_t momentum);

  std::vector<Parton> partons_;
  std::vector<Fit> fits_; ///< by momentum
  std::vector<double> without_loss_;
  std::vector<double> errors_;
  double steepness_ = 0;
  double heavy_share_ = 0;
  int first_ = std::numeric_limits<int>::max(); ///< the range of the indices of nu
  int last_ = std::numeric_limits<int>::min();
};

} // namespace gluonscan
