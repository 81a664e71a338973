#pragma once

#include "raa/losses/energy_loss.hpp"
#include "raa/response/yields.hpp"

namespace gluonscan {

/// One species of parton.
struct Source {
  double casimir;
  PartonSpectrum spectrum;
};

/// The partons that a collision makes, and what is seen of them.
struct Production {
  std::vector<Source> sources;
  /// Null if the partons themselves are seen.
  std::shared_ptr<const FragmentationTable> fragmentation;
};

/// The partons that feed the observed momenta, as a short list. A species whose loss is the same at
/// all energies stands in it once. Any other is shared among the nodes of a polynomial in its
/// energy.
class FeedingPartons {
public:
  /// The production must outlive this. The fastest partons, up to the share `neglected` of a yield,
  /// don't widen the range of the energies, and count as an error.
  FeedingPartons(const Production& production, std::span<const double> momenta,
                 bool light_ones_differ, double neglected);

  const std::vector<Parton>& all() const { return partons_; }

  double yield_in_pp(size_t momentum) const;
  /// By parton, the yield at the momentum of this index after a loss.
  std::vector<double> yields(size_t momentum, double loss) const;
  /// How much of their sum rests on the guess above a spectrum's table, or is neglected.
  double error(size_t momentum, double loss) const;

private:
  /// What one species gives at one momentum.
  struct Feed {
    Yield yield;
    size_t first_parton;
    std::vector<std::vector<double>> shares{}; ///< by node of the yield, then parton
    double neglected = 0; ///< the yield of the nodes that take a slower parton's loss
  };

  void add_energies(const Parton& species, double neglected);

  std::vector<Parton> partons_;
  std::vector<std::vector<Feed>> feeds_; ///< by momentum, then source
};

} // namespace gluonscan
