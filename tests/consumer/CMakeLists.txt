# A project of someone else's, which the tests build against an installed gluonscan.
cmake_minimum_required(VERSION 3.18)
project(consumer CXX)

find_package(gluonscan 1 REQUIRED)
find_package(MPI REQUIRED)

add_executable(without_mpi without_mpi.cpp)
target_link_libraries(without_mpi gluonscan::gluonscan)

add_executable(with_mpi with_mpi.cpp)
target_link_libraries(with_mpi gluonscan::gluonscan MPI::MPI_CXX)
target_compile_definitions(with_mpi PRIVATE OMPI_SKIP_MPICXX)

add_executable(reader reader.cpp)
target_link_libraries(reader gluonscan::grid)
