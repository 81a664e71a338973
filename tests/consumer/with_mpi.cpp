#include <gluonscan/gluonscan.hpp>

#include <mpi.h>

#include <cstdio>

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 1) { // One rank alone: the call is not collective.
    const auto values =
        gluonscan::evaluate({{"observable", "kt"}, {"n0L", 5}, {"x", 1}, {"kappa", 2}});
    std::printf("%.17g\n", values[0].value);
  }
  MPI_Barrier(MPI_COMM_WORLD);
  return MPI_Finalize();
}
