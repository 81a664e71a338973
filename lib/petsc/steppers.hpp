#pragma once

#include "petsc/session.hpp"
#include "solver/stepper.hpp"

#include <memory>

/// The two steppers on PETSc TS (docs/steppers.md). Neither may outlive its session.
namespace gluonscan {

/// The tuned Radau steps, which give the bits of the plain loop.
std::unique_ptr<Stepper> make_radau_ts(PetscSession& session);

/// PETSc's own integrators, as its options choose them. The default is arkimex.
std::unique_ptr<Stepper> make_general_ts(PetscSession& session);

/// Integrates one small equation. That shows a bad option at once, by a SteppingError, and lets
/// PETSc read every option that it knows.
void rehearse(Stepper& stepper);

} // namespace gluonscan
