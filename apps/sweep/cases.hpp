#pragma once

#include "draw.hpp"
#include "solver/spectrum.hpp"

#include <string>

namespace gluonscan {

/// One medium, and the probes at which it is read: momenta, times or losses.
struct Case {
  Spectrum kind;
  Order order;
  Medium medium;
  std::vector<double> probes;
  std::string description;
  double bound2 = infinity; ///< of the quenching weights: K^2 for a gluon of energy 1
};

/// A brick with either rate: x from 1e-3 to 1e3, n0L or TL from 0.01 to 50, kappa from 0 to 30, and
/// Rbar from 1 to infinity. The others change that.
Case draw_full(Draw& draw);
Case draw_glv(Draw& draw);
Case draw_ho(Draw& draw);
Case draw_expanding(Draw& draw);
/// With each of the three methods. The table is smooth, lumpy or noisy, and may have jumps, gaps,
/// ends at a weight of 0, and flow.
Case draw_table(Draw& draw);
Case draw_splitting(Draw& draw);
/// These two are in a brick, an expanding medium or a table.
Case draw_splitting_rate(Draw& draw);
Case draw_quenching(Draw& draw);

} // namespace gluonscan
