#include <gluonscan/gluonscan.hpp>

#include <petscsys.h>

#include <cstdio>

/// A host that calls the library before, while and after its own MPI and PETSc run. Its first rank
/// prints the size of PETSc's world, and the three values.
int main(int argc, char** argv) {
  const auto compute = [] {
    return gluonscan::evaluate({{"observable", "kt"}, {"n0L", 5}, {"x", 1}, {"kappa", 2}})[0].value;
  };
  const double before = compute();
  int started = 0;
  MPI_Initialized(&started);
  if (started != 0 || PetscInitialize(&argc, &argv, nullptr, nullptr) != 0) {
    return 1;
  }
  const double during = compute();
  int rank = 0;
  int size = 0;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  MPI_Comm_size(PETSC_COMM_WORLD, &size);
  if (PetscFinalize() != 0) {
    return 1;
  }
  const double after = compute();
  if (rank == 0) {
    std::printf("%d %.17g %.17g %.17g\n", size, before, during, after);
  }
}
