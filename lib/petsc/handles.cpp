#include "petsc/handles.hpp"

#include <fmt/format.h>

#include <cstring>

namespace gluonscan {
namespace {

/// `Text` is const in newer versions of PETSc, and not in older ones.
template <class Text>
const char* message_of(PetscErrorCode code,
                       PetscErrorCode (*look_up)(PetscErrorCode, const char**, Text**)) {
  const char* kind = nullptr;
  Text* detail = nullptr;
  static_cast<void>(look_up(code, &kind, &detail));
  if (detail != nullptr && *detail != '\0') {
    return detail;
  }
  return kind != nullptr ? kind : "unknown error";
}

} // namespace

void check_petsc(PetscErrorCode code) {
  if (code != petsc_success) {
    throw SteppingError(fmt::format("PETSc: {}", message_of(code, PetscErrorMessage)));
  }
}

OwnedTs create_ts() {
  TS handle = nullptr;
  check_petsc(TSCreate(PETSC_COMM_SELF, &handle));
  OwnedTs ts(handle);
  check_petsc(TSSetMaxSteps(handle, std::numeric_limits<PetscInt>::max()));
  return ts;
}

OwnedVec create_vec(std::span<const Complex> values) {
  Vec handle = nullptr;
  check_petsc(VecCreateSeq(PETSC_COMM_SELF,
                           static_cast<PetscInt>(values.size()) * scalars_per_number, &handle));
  OwnedVec vector(handle);
  copy(values, handle);
  return vector;
}

void copy(std::span<const Complex> values, Vec vector) {
  PetscScalar* scalars = nullptr;
  check_petsc(VecGetArray(vector, &scalars));
  std::memcpy(static_cast<void*>(scalars), values.data(), values.size_bytes());
  check_petsc(VecRestoreArray(vector, &scalars));
}

void copy(Vec vector, std::span<Complex> values) {
  const PetscScalar* scalars = nullptr;
  check_petsc(VecGetArrayRead(vector, &scalars));
  std::memcpy(static_cast<void*>(values.data()), scalars, values.size_bytes());
  check_petsc(VecRestoreArrayRead(vector, &scalars));
}

void fail_early_stop(TS ts) {
  TSConvergedReason reason{};
  PetscInt most_steps = 0;
  check_petsc(TSGetConvergedReason(ts, &reason));
  check_petsc(TSGetMaxSteps(ts, &most_steps));
  if (reason == TS_CONVERGED_ITS) {
    throw SteppingError(
        fmt::format("-ts_max_steps {} stopped PETSc TS before the final time", most_steps));
  }
  throw SteppingError(
      fmt::format("PETSc TS stopped before the final time, with {}", TSConvergedReasons[reason]));
}

} // namespace gluonscan
