#include "petsc/version.hpp"

#include "petsc/handles.hpp"

#include <fmt/format.h>

namespace gluonscan {

std::string petsc_version() {
  return fmt::format("{}.{}.{} ({} scalars)", PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR,
                     PETSC_VERSION_SUBMINOR, scalars_per_number == 2 ? "real" : "complex");
}

} // namespace gluonscan
