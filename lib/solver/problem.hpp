#pragma once

#include "physics/medium.hpp"
#include "solver/estimate.hpp"

#include <span>

namespace gluonscan {

/// How a solution is read. The probe, and the value without its coupling, are:
enum class Probe {
  transverse, ///< k, and Spectrum::transverse
  integrated, ///< K, and Spectrum::integrated
  rate,       ///< a time up to 1, and dB(0)/ds
  loss,       ///< an energy loss, and its probability density
  broadening, ///< k, and dP/dk^2
};

enum class Method { full, glv, ho, nested };

/// A dimensionless problem. For Method::ho the medium has the harmonic rate.
struct Problem {
  Probe probe;
  Method method;
  Medium medium;
  /// For an energy loss, the medium is that of a gluon of energy 1, with this bound K^2 and with
  /// 2 alpha_s C_R/pi as its coupling.
  double bound2 = infinity;
  double coupling = 1;
};

Solution solve(const Problem& problem, std::span<const double> probes, const Request& request);

/// A rough measure of the work, to hand out costly problems first.
double relative_cost(Method method, double x, double strength);

} // namespace gluonscan
