# Finds every dependency, and lists in `missing` all that it can't find.

set(missing "")
macro(require found what)
  if(NOT ${found})
    string(APPEND missing "\n  ${what}")
  endif()
endmacro()

find_package(Boost 1.71 CONFIG QUIET COMPONENTS program_options)
find_package(fmt 8 QUIET)
find_package(ZLIB 1.2.9 QUIET)
find_package(LAPACK)
require(Boost_FOUND "Boost 1.71 or later, with Program_options")
require(fmt_FOUND "fmt 8 or later")
require(ZLIB_FOUND "zlib 1.2.9 or later")
require(LAPACK_FOUND "BLAS and LAPACK")
if(LAPACK_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/LapackIntegers.cmake)
endif()
if(LIBRARY_ONLY)
  return()
endif()

set(MPI_CXX_SKIP_MPICXX ON)
set(HDF5_PREFER_PARALLEL ON)
find_package(MPI COMPONENTS C CXX)
find_package(HDF5 1.10 COMPONENTS C HL)
find_package(PkgConfig)

# Cluster modules announce PETSc through PETSC_DIR and PETSC_ARCH.
set(PETSC_DIR "$ENV{PETSC_DIR}" CACHE PATH "Where PETSc is, if pkg-config doesn't know")
set(PETSC_ARCH "$ENV{PETSC_ARCH}" CACHE STRING "The build of PETSc inside PETSC_DIR")
if(PKG_CONFIG_FOUND)
  if(PETSC_DIR)
    set(ENV{PKG_CONFIG_PATH}
        "${PETSC_DIR}/${PETSC_ARCH}/lib/pkgconfig:${PETSC_DIR}/lib/pkgconfig:$ENV{PKG_CONFIG_PATH}")
  endif()
  unset(PETSC_FOUND CACHE) # PETSC_DIR may have changed.
  unset(__pkg_config_checked_PETSC CACHE)
  pkg_search_module(PETSC IMPORTED_TARGET PETSc>=3.15 petsc>=3.15)
endif()

require(MPI_CXX_FOUND "MPI (Open MPI)")
require(PKG_CONFIG_FOUND "pkg-config")
require(PETSC_FOUND "PETSc 3.15 or later, with real or complex scalars (set PETSC_DIR)")
require(HDF5_IS_PARALLEL "parallel HDF5 1.10 or later, built with the same MPI (set HDF5_ROOT)")

add_library(parallel_hdf5 INTERFACE)
target_include_directories(parallel_hdf5 SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS})
target_link_libraries(parallel_hdf5 INTERFACE ${HDF5_HL_LIBRARIES} ${HDF5_LIBRARIES} MPI::MPI_CXX)
