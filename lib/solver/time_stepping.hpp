#pragma once

#include "solver/estimate.hpp"

#include <span>
#include <string>
#include <vector>

/// The only part of the library that sees PETSc.
namespace gluonscan {

/// Advances the state of a linear system from one time to the next, by Radau IIA collocation.
using RadauStep = std::function<void(double from, double to, std::span<Complex> state)>;

/// Integrates from the first to the last of `times` with PETSc TS, one step an interval.
void integrate(const RadauStep& step, std::span<const double> times, std::span<Complex> state,
               const Request& request);

/// Starts PETSc on this process alone, and MPI if it isn't running. Without this call, the first
/// `integrate` makes it with no options. PETSc stops at exit or with MPI, whichever comes first.
void start_petsc(const std::vector<std::string>& options);

/// Such as "3.18.5 (complex scalars)".
std::string petsc_version();

} // namespace gluonscan
