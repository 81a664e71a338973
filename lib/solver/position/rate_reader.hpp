#pragma once

#include "solver/position/evolution.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// What a rate is read from.
enum class Amplitude {
  no_flip,     ///< the a of h = e (1 + a)
  flip,        ///< the b of a heavy quark's helicity flip, f = e (E/2 + b)
  higher_order ///< an order of a in a series, which holds nothing of the vacuum's h
};

/// Turns an amplitude at one time into its term of the rate of splitting (arXiv:1006.2379), which
/// is the real part. In equation (M3) of docs/masses.md those are the integral of
/// v h m r K1(m r) dxi/xi, and `Emitter::helicity_flip` times that of v f K0(m r) dxi. Without
/// masses the first is dB(0)/ds: equations (15) and (13) of docs/derivation.md.
class RateReader {
public:
  RateReader(const Emission& emission, const Resolution& resolution,
             const Discretisation& discretisation, Amplitude kind)
      : emission_(emission), rules_(chirp_rules(resolution, emission.profile())),
        discretisation_(discretisation), kind_(kind),
        collisions_(emission, discretisation.grid.xi()) {}

  Complex operator()(double s, std::vector<Complex> amplitude);

private:
  const std::vector<double>& kernel(double mass2);

  const Emission& emission_;
  const ChirpRules& rules_;
  const Discretisation& discretisation_;
  Amplitude kind_;
  CollisionCache collisions_;
  std::vector<double> kernel_; ///< what multiplies v and the amplitude, by node
  double kernel_mass2_ = not_a_number;
};

/// The integral of that rate over time, which is B(0), by the quadrature of the steps.
class RateIntegral {
public:
  /// The steps follow a mass's oscillation up to the phase `followed`.
  RateIntegral(const Emission& emission, const Resolution& resolution,
               const Discretisation& discretisation, Amplitude kind, double followed = infinity);

  /// As an AmplitudeReader.
  void operator()(StepAmplitudes step);
  const Reading& total() const { return total_; }

private:
  const Emission& emission_;
  double followed_;
  RateReader rate_;
  Reading total_;
};

} // namespace gluonscan
