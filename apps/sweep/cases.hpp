#pragma once

#include "draw.hpp"
#include "solver/spectra/spectrum.hpp"

#include <string>

/// Random media in the solver's own units, which several families share.
namespace gluonscan {

inline constexpr int probes_a_case = 4;

struct Case {
  Spectrum kind;
  Order order;
  Emission emission;
  std::vector<double> probes;
  std::string description;
};

/// A brick with either rate, and without probes.
Case draw_brick(Draw& draw, double opacity, double x);
/// x is from 1e-3 to 1e3, and n0L or TL from 0.01 to 50.
Case draw_brick(Draw& draw);
/// The same with momenta: kappa from 0 to 30, or Rbar from 1 to infinity.
Case draw_spectrum(Draw& draw);

/// A scan gives a `kt` curve all its momenta at once, but an `energy` point often has one bound.
std::vector<Estimate> solve_spectrum(const Case& drawn, double tolerance);

void add_expansion(Case& drawn, Draw& draw);
/// The table is smooth, lumpy or noisy. It may start late, and may have jumps, gaps, ends at a
/// weight of 0, and flow.
void add_table(Case& drawn, Draw& draw);
/// Leaves the brick, or adds one of those two.
void add_any_profile(Case& drawn, Draw& draw);
/// Leaves `full`, or takes `glv` or `ho`.
void add_any_method(Case& drawn, Draw& draw);
void add_splitting(Case& drawn, Draw& draw);

} // namespace gluonscan
