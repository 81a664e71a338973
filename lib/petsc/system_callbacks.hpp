#pragma once

#include "petsc/handles.hpp"
#include "solver/stepper.hpp"

namespace gluonscan {

/// An evolution's equations as TS wants them: F = dy/dt - A y - b, and its Jacobian. The time t is
/// the number of the step plus the share of it that has passed.
class SystemCallbacks {
public:
  /// Gives `ts` the function and the Jacobian. With `in_blocks`, the two parts of a complex entry
  /// make one block of a real matrix, so that its factors pivot between them.
  SystemCallbacks(TS ts, OpenEvolution& evolution, std::span<const Complex> state, bool in_blocks,
                  CallbackGuard& guard);
  SystemCallbacks(const SystemCallbacks&) = delete;
  SystemCallbacks& operator=(const SystemCallbacks&) = delete;
  ~SystemCallbacks() = default;

  /// The equations may jump between steps, so the time alone can't tell the step.
  void enter(size_t step) { step_ = step; }

private:
  static PetscErrorCode function(TS ts, PetscReal time, Vec y, Vec slope, Vec residual, void* self);
  static PetscErrorCode jacobian(TS ts, PetscReal time, Vec y, Vec slope, PetscReal shift,
                                 Mat applied, Mat stored, void* self);
  void gather_terms(double share);
  OwnedMat create_matrix(bool in_blocks) const;
  void fill(Mat matrix, double shift) const;

  OpenEvolution& evolution_;
  CallbackGuard& guard_;
  size_t step_ = 0;
  std::vector<Complex> state_;
  std::vector<Complex> residual_;
  LinearTerms terms_;
  OwnedMat matrix_;
};

} // namespace gluonscan
