#include "parallel/meeting.hpp"

#include "parallel/stop.hpp"

#include <fmt/format.h>

#include <climits>
#include <cstdlib>
#include <fstream>
#include <thread>

namespace gluonscan {
namespace {

namespace fs = std::filesystem;

/// How long a rank waits for a second one. A rank with a folder of its own loses this time, once.
constexpr double seconds_for_company = 5;
/// Two ranks with one errand make it likely that all will come, perhaps after loading modules.
constexpr double seconds_for_stragglers = 60;
/// Ranks without MPI meet only to be told how to launch, and do so at every command.
constexpr double seconds_without_mpi = 0.5;
/// Each rank lists the folder, so a large launch looks less often.
constexpr std::chrono::milliseconds pause_per_rank{2};

constexpr const char* verdict_name = "verdict";

/// A hidden folder in which each rank leaves a card with its errand. The first rank that knows the
/// verdict writes it for all, as a link: making one is atomic, also on NFS.
class Meeting {
public:
  Meeting(const Launch& launch, const std::string& errand, const fs::path& folder)
      : room_(folder / (".gluonscan-" + launch.name)),
        errand_(fmt::format(".{}", number_of(errand))),
        card_(room_ / (std::to_string(launch.rank) + errand_)) {
    // A rank that leaves may remove the empty room between the two steps.
    for (int attempt = 0; attempt < 3 && !has_entered_; ++attempt) {
      std::error_code refused;
      fs::create_directory(room_, refused);
      has_entered_ = std::ofstream(card_).good();
    }
  }
  Meeting(const Meeting&) = delete;
  Meeting& operator=(const Meeting&) = delete;

  /// The last to leave clears up.
  ~Meeting() {
    std::error_code absent;
    fs::remove(card_, absent);
    if (const Cards left = count(); left.same + left.other == 0) {
      fs::remove(room_ / verdict_name, absent);
      fs::remove(room_, absent);
    }
  }

  struct Cards {
    int same = 0;
    int other = 0;
    bool has_verdict = false;
  };

  bool has_entered() const { return has_entered_; }

  Cards count() const {
    Cards cards;
    std::error_code failure;
    for (fs::directory_iterator entry(room_, failure), end; entry != end;
         entry.increment(failure)) {
      if (entry->path().filename() == verdict_name) {
        cards.has_verdict = true;
      } else {
        ++(entry->path().extension() == errand_ ? cards.same : cards.other);
      }
    }
    return cards;
  }

  /// Returns the verdict that holds, which is the first that was proposed.
  bool propose(bool together) const {
    std::error_code failure;
    fs::create_symlink(together ? "together" : "apart", room_ / verdict_name, failure);
    return fs::read_symlink(room_ / verdict_name, failure) == "together";
  }

private:
  fs::path room_;
  std::string errand_;
  fs::path card_;
  bool has_entered_ = false;
};

} // namespace

bool claim_first_turn(const Launch& launch) {
  // The launcher removes this folder when it ends.
  const char* folder = std::getenv("PMIX_SERVER_TMPDIR");
  if (folder == nullptr || launch.name.empty()) {
    return true;
  }
  std::error_code failure;
  const fs::path mark = fs::path(folder) / fmt::format("gluonscan-{}.{}", launch.name, launch.rank);
  return fs::create_directory(mark, failure) || failure;
}

bool all_ranks_meet(const Launch& launch, const std::string& errand, const fs::path& folder) {
  const Meeting meeting(launch, errand, folder);
  const Stopwatch watch;
  const double first_wait = launch.has_mpi ? seconds_for_company : seconds_without_mpi;
  while (meeting.has_entered()) {
    const auto [same, other, has_verdict] = meeting.count();
    const double patience = same > 1 ? seconds_for_stragglers : first_wait;
    if (same == launch.size || other > 0 || has_verdict || watch.seconds() > patience ||
        stop_signal() != 0) {
      return meeting.propose(same == launch.size);
    }
    std::this_thread::sleep_for(pause_per_rank * launch.size);
  }
  return false;
}

int number_of(const std::string& errand) {
  return static_cast<int>(std::hash<std::string>()(errand) % INT_MAX);
}

} // namespace gluonscan
