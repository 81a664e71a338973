#pragma once

#include "petsc/handles.hpp"

namespace gluonscan {

/// A preconditioner for TSIRK. That holds the matrix of all its stages as a Kronecker product,
/// which PETSc can't factor, and the system is too stiff for a weaker one. So this factors a plain
/// copy.
class StageLu {
public:
  StageLu(PC shell, CallbackGuard& guard);
  StageLu(const StageLu&) = delete;
  StageLu& operator=(const StageLu&) = delete;
  ~StageLu() = default;

private:
  static StageLu& of(PC shell);
  static PetscErrorCode factor(PC shell);
  static PetscErrorCode apply(PC shell, Vec given, Vec solved);

  CallbackGuard& guard_;
  OwnedPc lu_;
};

} // namespace gluonscan
