#pragma once

#include "solver/estimate.hpp"

#include <petscts.h>

#include <exception>
#include <memory>
#include <span>

/// PETSc's handles and error codes in C++. Only the files of this folder include it.
namespace gluonscan {

static_assert(sizeof(PetscReal) == sizeof(double), "PETSc must be built in double precision");

/// With real scalars, a complex number lies in a Vec as its two parts.
inline constexpr PetscInt scalars_per_number = sizeof(PetscScalar) == sizeof(PetscReal) ? 2 : 1;
inline constexpr auto petsc_success = static_cast<PetscErrorCode>(0);

/// Throws a SteppingError with PETSc's own words, unless the call succeeded.
void check_petsc(PetscErrorCode code);

template <class Handle, PetscErrorCode (*Destroy)(Handle*)> struct Destroyer {
  void operator()(Handle handle) const { static_cast<void>(Destroy(&handle)); }
};
using OwnedVec = std::unique_ptr<std::remove_pointer_t<Vec>, Destroyer<Vec, VecDestroy>>;
using OwnedMat = std::unique_ptr<std::remove_pointer_t<Mat>, Destroyer<Mat, MatDestroy>>;
using OwnedPc = std::unique_ptr<std::remove_pointer_t<PC>, Destroyer<PC, PCDestroy>>;
using OwnedTs = std::unique_ptr<std::remove_pointer_t<TS>, Destroyer<TS, TSDestroy>>;

/// A TS of this process alone, with no limit on its steps.
OwnedTs create_ts();
OwnedVec create_vec(std::span<const Complex> values);
void copy(std::span<const Complex> values, Vec vector);
void copy(Vec vector, std::span<Complex> values);

/// Throws a SteppingError that says why TS stopped before its final time.
[[noreturn]] void fail_early_stop(TS ts);

/// Carries an exception from a callback past PETSc's C frames, which it must not unwind.
class CallbackGuard {
public:
  /// After a failure, no more work is done.
  template <class Work> PetscErrorCode run(const Work& work) noexcept {
    try {
      if (!failure_) {
        work();
      }
    } catch (...) {
      failure_ = std::current_exception();
    }
    return petsc_success;
  }

  /// For the end of a step: TS then stops in order, with none of its vectors left locked.
  PetscErrorCode stop_after_failure(TS ts) const {
    return failure_ ? TSSetConvergedReason(ts, TS_CONVERGED_USER) : petsc_success;
  }

  /// Throws what a callback threw, or else checks the code of the call that led to it.
  void check(PetscErrorCode code) const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    check_petsc(code);
  }

private:
  std::exception_ptr failure_;
};

} // namespace gluonscan
