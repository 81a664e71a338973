#pragma once

#include <string>

namespace gluonscan {

/// Such as "3.18.5 (complex scalars)". It doesn't start PETSc.
std::string petsc_version();

} // namespace gluonscan
