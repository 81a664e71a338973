#pragma once

#include "draw.hpp"
#include "score.hpp"
#include "solver/refinement.hpp"

#include <string>

/// A family is a kind of problem that the sweep draws at random. A new one is a file with a
/// function that returns a Family, and a line in families.cpp. `scan_trial` makes a Trial from scan
/// keys.
namespace gluonscan {

/// One problem, and the probes at which it is read: momenta, times or losses.
struct Trial {
  std::string description;
  std::vector<double> probes;
  std::function<std::vector<Estimate>(double tolerance)> solve;
  std::function<std::vector<Truth>()> truths;
};

struct Family {
  std::string name;
  double share; ///< It gets this many times the points that the sweep is asked for.
  std::function<Trial(Draw&)> draw;
  std::vector<Promise> promises;
  bool runs_alone = false; ///< It takes so long that `all` leaves it out.
};

std::vector<Family> families();

/// The true values from a solve at a far tighter tolerance, which takes any probes. A size is the
/// largest value in the probe's neighbourhood, as far as that lies below `largest_probe`.
std::vector<Truth>
truths_from(const std::function<std::vector<Estimate>(const std::vector<double>&)>& solve,
            const std::vector<double>& probes, double largest_probe = infinity);

/// The largest value in a probe's neighbourhood.
double local_size(const Curve& curve, double k);

/// The values of a fine solve of this accuracy, with an error from a coarser one.
std::vector<Truth> truths_between(const Curve& coarse, const Curve& fine,
                                  const std::vector<double>& probes, double accuracy);

} // namespace gluonscan
