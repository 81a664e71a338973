#include "parallel/world.hpp"

#include "errors/error.hpp"
#include "parallel/meeting.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>
#include <vector>

#include <unistd.h>

namespace gluonscan {
namespace {

void start_alone() {
  forget_launcher();
  // A lone process needs no daemon and no network. The user's own settings win over these.
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  // Lone processes would share one folder, and remove it under each other.
  setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  check_mpi(MPI_Init(nullptr, nullptr));
}

void start_together() {
  // On one node, the search for a fast network takes 0.2 s and gains nothing. A user's own choice
  // of either layer stands.
  const char* all = std::getenv("OMPI_COMM_WORLD_SIZE");
  const char* here = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  if (all != nullptr && here != nullptr && std::string_view(all) == here &&
      std::getenv("OMPI_MCA_pml") == nullptr && std::getenv("OMPI_MCA_btl") == nullptr) {
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "^ofi,openib,uct,usnic", 0);
  }
  check_mpi(MPI_Init(nullptr, nullptr));
}

/// MPI_Init waits for every rank of the launch, and works once for each. So a command that a script
/// calls may join only if it is the script's first, and all the other scripts have called it too.
bool should_join(const Launch& launch, const std::string& errand,
                 const std::filesystem::path& folder) {
  if (launch.size == 1 || (launch.has_mpi && !claim_first_turn(launch))) {
    return false;
  }
  return launch.caller != Caller::script || launch.size == Launch::unknown_size ||
         all_ranks_meet(launch, errand, folder);
}

} // namespace

void check_mpi(int code) {
  if (code != MPI_SUCCESS) {
    std::array<char, MPI_MAX_ERROR_STRING> text{};
    int length = 0;
    MPI_Error_string(code, text.data(), &length);
    throw Error(std::string("MPI: ") + text.data());
  }
}

void start_lone_mpi() {
  int started = 0;
  check_mpi(MPI_Initialized(&started));
  if (started == 0) {
    start_alone();
    std::atexit([] { MPI_Finalize(); });
  }
}

World::World() {
  if (find_launch().has_mpi) {
    start_together();
  } else {
    start_alone();
  }
  take_place();
}

World::World(const Launch& launch, const std::string& errand, const std::filesystem::path& folder) {
  if (!should_join(launch, errand, folder)) {
    start_alone();
    return;
  }
  if (!launch.has_mpi) {
    throw Unconnected(launch);
  }
  start_together();
  take_place();
  if (size_ < launch.size) { // Open MPI 5 makes lone processes where it doesn't know the launcher.
    MPI_Finalize();
    throw Unconnected(launch);
  }
  check_mpi(MPI_Comm_split(MPI_COMM_WORLD, number_of(errand), rank_, &ranks_));
  take_place();
}

World::~World() {
  if (ranks_ != MPI_COMM_WORLD) {
    MPI_Comm_free(&ranks_);
  }
  MPI_Finalize();
}

void World::take_place() {
  check_mpi(MPI_Comm_rank(ranks_, &rank_));
  check_mpi(MPI_Comm_size(ranks_, &size_));
}

int World::maximum(int value) const {
  int largest = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  check_mpi(MPI_Iallreduce(&value, &largest, 1, MPI_INT, MPI_MAX, ranks(), &request));
  wait_for(request);
  return largest;
}

std::string World::gather(const std::string& text) const {
  const int length = static_cast<int>(text.size());
  std::vector<int> lengths(is_master() ? static_cast<size_t>(size_) : 0);
  MPI_Request request = MPI_REQUEST_NULL;
  check_mpi(MPI_Igather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, 0, ranks(), &request));
  wait_for(request);
  std::vector<int> starts(lengths.size() + 1);
  std::partial_sum(lengths.begin(), lengths.end(), starts.begin() + 1);
  std::string all(static_cast<size_t>(starts.back()), ' ');
  check_mpi(MPI_Igatherv(text.data(), length, MPI_CHAR, all.data(), lengths.data(), starts.data(),
                         MPI_CHAR, 0, ranks(), &request));
  wait_for(request);
  return all;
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
