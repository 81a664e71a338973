#pragma once

#include "scan/version.hpp"

#include <string>

namespace gluonscan {

/// PETSc, HDF5, MPI and Boost.
std::string library_versions();

} // namespace gluonscan
