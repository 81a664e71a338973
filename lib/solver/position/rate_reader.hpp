#pragma once

#include "solver/resolution.hpp"

namespace gluonscan {

/// Turns the amplitude a at one time into the integral of v h m r K1(m r) dxi/xi, whose real part
/// is the rate of splitting (arXiv:1006.2379), and without masses dB(0)/ds: equations (15) and (13)
/// of docs/derivation.md.
class RateReader {
public:
  RateReader(const Emission& emission, const Resolution& resolution,
             const Discretisation& discretisation)
      : emission_(emission), rules_(chirp_rules(resolution, emission.profile())),
        discretisation_(discretisation) {}

  Complex operator()(double s, std::vector<Complex> amplitude);

private:
  void weigh_nodes(double screening2);

  const Emission& emission_;
  const ChirpRules& rules_;
  const Discretisation& discretisation_;
  std::vector<double> weights_; ///< v m r K1(m r)/xi, at unit strength
  double weighed_at_ = -1;
  std::vector<double> dampings_; ///< m r K1(m r)
  double damped_mass2_ = -1;
};

} // namespace gluonscan
