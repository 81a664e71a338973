#include "petsc/stage_lu.hpp"

namespace gluonscan {

StageLu::StageLu(PC shell, CallbackGuard& guard) : guard_(guard) {
  check_petsc(PCSetType(shell, PCSHELL));
  check_petsc(PCShellSetName(shell, "LU of the stages' matrix"));
  check_petsc(PCShellSetContext(shell, this));
  check_petsc(PCShellSetSetUp(shell, factor));
  check_petsc(PCShellSetApply(shell, apply));
}

StageLu& StageLu::of(PC shell) {
  void* self = nullptr;
  static_cast<void>(PCShellGetContext(shell, &self)); // It can't fail for a shell.
  return *static_cast<StageLu*>(self);
}

PetscErrorCode StageLu::factor(PC shell) {
  StageLu& self = of(shell);
  return self.guard_.run([&] {
    Mat product = nullptr;
    Mat plain = nullptr;
    check_petsc(PCGetOperators(shell, nullptr, &product));
    check_petsc(MatConvert(product, MATAIJ, MAT_INITIAL_MATRIX, &plain));
    const OwnedMat owned(plain);
    PC lu = nullptr;
    check_petsc(PCCreate(PETSC_COMM_SELF, &lu));
    self.lu_.reset(lu);
    check_petsc(PCSetType(lu, PCLU));
    check_petsc(PCFactorSetMatOrderingType(lu, MATORDERINGNATURAL));
    check_petsc(PCSetOperators(lu, plain, plain));
    check_petsc(PCSetUp(lu));
  });
}

PetscErrorCode StageLu::apply(PC shell, Vec given, Vec solved) {
  StageLu& self = of(shell);
  return self.guard_.run([&] { check_petsc(PCApply(self.lu_.get(), given, solved)); });
}

} // namespace gluonscan
