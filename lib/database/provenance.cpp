#include "database/provenance.hpp"

#include "petsc/version.hpp"

#include <boost/version.hpp>
#include <fmt/format.h>
#include <hdf5.h>
#include <mpi.h>

#include <array>

namespace gluonscan {

std::string library_versions() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  const std::string mpi = text.data();
  return fmt::format("PETSc {}, HDF5 {}.{}.{}, {}, Boost {}.{}", petsc_version(), H5_VERS_MAJOR,
                     H5_VERS_MINOR, H5_VERS_RELEASE, mpi.substr(0, mpi.find_first_of(",\n")),
                     BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000);
}

} // namespace gluonscan
