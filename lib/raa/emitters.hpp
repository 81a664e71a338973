#pragma once

#include "raa/dead_cones.hpp"
#include "raa/yields.hpp"

namespace gluonscan {

/// One species of parton.
struct Source {
  double coupling; ///< 2 alpha_s C_R/pi
  PartonSpectrum spectrum;
};

/// The partons that feed the observed momenta, sorted by how they radiate. Each light species is
/// one emitter. A heavy one is shared among many, at the nodes of a polynomial in its dead cone.
class Emitters {
public:
  struct Emitter {
    double coupling;
    double dead_cone;
  };

  /// The sources must outlive it. The fastest partons, up to the share `neglected` of a yield,
  /// don't widen the range of the dead cones, and count as a doubt.
  Emitters(const std::vector<Source>& sources, const FragmentationTable* fragmentation,
           std::span<const double> momenta, double neglected);

  const std::vector<Emitter>& all() const { return emitters_; }
  const ConeRange& cones() const { return cones_; }

  /// By emitter, the yield at the momentum of this index after a loss.
  std::vector<double> yields(size_t momentum, double loss) const;
  /// How much of their sum rests on the guess above a spectrum's table, or is neglected.
  double doubt(size_t momentum, double loss) const;

private:
  /// What one species gives at one momentum.
  struct Feed {
    Yield yield;
    size_t first_emitter;
    std::vector<std::vector<double>> shares{}; ///< by node of the yield, then emitter
    double neglected = 0; ///< the yield of the nodes that take a slower parton's dead cone
  };

  void add_source(const Source& source, double neglected);

  std::vector<Emitter> emitters_;
  ConeRange cones_;
  std::vector<std::vector<Feed>> feeds_; ///< by momentum, then source
};

} // namespace gluonscan
