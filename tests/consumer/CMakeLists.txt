# A project of someone else's, which the tests build against an installed gluonscan.
cmake_minimum_required(VERSION 3.18)
project(consumer CXX)

find_package(gluonscan 1 REQUIRED)
find_package(MPI REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_search_module(PETSC REQUIRED IMPORTED_TARGET PETSc petsc)

add_executable(without_mpi without_mpi.cpp)
target_link_libraries(without_mpi gluonscan::gluonscan Threads::Threads)

add_executable(with_mpi with_mpi.cpp)
target_link_libraries(with_mpi gluonscan::gluonscan MPI::MPI_CXX)
target_compile_definitions(with_mpi PRIVATE OMPI_SKIP_MPICXX)

add_executable(with_petsc with_petsc.cpp)
target_link_libraries(with_petsc gluonscan::gluonscan PkgConfig::PETSC MPI::MPI_CXX)

add_executable(reader reader.cpp)
target_link_libraries(reader gluonscan::grid)
