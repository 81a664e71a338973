#include "parallel/world.hpp"

#include "errors/error.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include <unistd.h>

namespace gluonscan {

void check_mpi(int code) {
  if (code != MPI_SUCCESS) {
    std::array<char, MPI_MAX_ERROR_STRING> text{};
    int length = 0;
    MPI_Error_string(code, text.data(), &length);
    throw Error(std::string("MPI: ") + text.data());
  }
}

bool was_launched() {
  constexpr std::array names{"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"};
  return std::any_of(names.begin(), names.end(),
                     [](const char* name) { return std::getenv(name) != nullptr; });
}

World::World() {
  // The user's own settings win over these.
  if (!was_launched()) { // A lone process needs no daemon and no network.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    // Lone processes would share one folder, and remove it under each other.
    setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self", 0);
  }
  check_mpi(MPI_Init(nullptr, nullptr));
  check_mpi(MPI_Comm_rank(ranks(), &rank_));
  check_mpi(MPI_Comm_size(ranks(), &size_));
}

World::~World() { MPI_Finalize(); }

int World::maximum(int value) const {
  int largest = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  check_mpi(MPI_Iallreduce(&value, &largest, 1, MPI_INT, MPI_MAX, ranks(), &request));
  wait_for(request);
  return largest;
}

MPI_Status wait_for(MPI_Request& request) {
  MPI_Status status;
  int complete = 0;
  for (Backoff backoff;; backoff.wait()) {
    check_mpi(MPI_Test(&request, &complete, &status));
    if (complete != 0) {
      return status;
    }
  }
}

void Backoff::wait() {
  constexpr unsigned spins = 50;
  if (++waits_ > spins) {
    usleep(std::min(10 * (waits_ - spins), 1000U));
  }
}

} // namespace gluonscan
