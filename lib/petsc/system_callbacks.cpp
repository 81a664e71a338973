#include "petsc/system_callbacks.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// With real scalars, a + ib acts on the two parts of a number as the block (a, -b; b, a).
void add_entry(Mat matrix, size_t row, size_t column, Complex value) {
  const auto i = static_cast<PetscInt>(row) * scalars_per_number;
  const auto j = static_cast<PetscInt>(column) * scalars_per_number;
  const std::array rows{i, i + 1};
  const std::array columns{j, j + 1};
#ifdef PETSC_USE_COMPLEX
  const std::array block{PetscCMPLX(value.real(), value.imag())};
#else
  const std::array block{value.real(), -value.imag(), value.imag(), value.real()};
#endif
  check_petsc(MatSetValues(matrix, scalars_per_number, rows.data(), scalars_per_number,
                           columns.data(), block.data(), ADD_VALUES));
}

void assemble(Mat matrix) {
  check_petsc(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  check_petsc(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
}

} // namespace

SystemCallbacks::SystemCallbacks(TS ts, OpenEvolution& evolution, std::span<const Complex> state,
                                 bool in_blocks, CallbackGuard& guard)
    : evolution_(evolution), guard_(guard), state_(state.begin(), state.end()),
      residual_(state.size()) {
  gather_terms(1);
  matrix_ = create_matrix(in_blocks && scalars_per_number > 1);
  fill(matrix_.get(), 1);
  check_petsc(TSSetIFunction(ts, nullptr, function, this));
  check_petsc(TSSetIJacobian(ts, matrix_.get(), matrix_.get(), jacobian, this));
}

PetscErrorCode SystemCallbacks::function(TS /*ts*/, PetscReal time, Vec y, Vec slope, Vec residual,
                                         void* self) {
  auto& system = *static_cast<SystemCallbacks*>(self);
  return system.guard_.run([&] {
    copy(y, system.state_);
    copy(slope, system.residual_);
    system.gather_terms(time - to_real(system.step_));
    for (size_t row = 0; row < system.state_.size(); ++row) {
      system.residual_[row] -= system.terms_.source[row];
    }
    for (const auto& [row, column, value] : system.terms_.matrix) {
      system.residual_[row] -= value * system.state_[column];
    }
    copy(system.residual_, residual);
  });
}

PetscErrorCode SystemCallbacks::jacobian(TS /*ts*/, PetscReal time, Vec y, Vec /*slope*/,
                                         PetscReal shift, Mat applied, Mat stored, void* self) {
  auto& system = *static_cast<SystemCallbacks*>(self);
  return system.guard_.run([&] {
    copy(y, system.state_);
    system.gather_terms(time - to_real(system.step_));
    system.fill(stored, shift);
    if (applied != stored) { // As with -snes_mf_operator.
      assemble(applied);
    }
  });
}

void SystemCallbacks::gather_terms(double share) {
  terms_.matrix.clear();
  terms_.source.assign(state_.size(), 0);
  evolution_.add_terms(step_, share, state_, terms_);
}

OwnedMat SystemCallbacks::create_matrix(bool in_blocks) const {
  std::vector<PetscInt> entries(state_.size(), 1);
  for (const auto& entry : terms_.matrix) {
    ++entries[entry.row];
  }
  const auto numbers = static_cast<PetscInt>(state_.size());
  const PetscInt size = numbers * scalars_per_number;
  const PetscInt longest = std::min(std::ranges::max(entries), numbers);
  Mat handle = nullptr;
  check_petsc(in_blocks ? MatCreateSeqBAIJ(PETSC_COMM_SELF, scalars_per_number, size, size, longest,
                                           nullptr, &handle)
                        : MatCreateSeqAIJ(PETSC_COMM_SELF, size, size, longest * scalars_per_number,
                                          nullptr, &handle));
  return OwnedMat(handle);
}

/// shift - A
void SystemCallbacks::fill(Mat matrix, double shift) const {
  check_petsc(MatZeroEntries(matrix));
  for (size_t row = 0; row < state_.size(); ++row) {
    add_entry(matrix, row, row, shift);
  }
  for (const auto& [row, column, value] : terms_.matrix) {
    add_entry(matrix, row, column, -value);
  }
  assemble(matrix);
}

} // namespace gluonscan
