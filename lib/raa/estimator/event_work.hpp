#pragma once

#include "fireball/ensemble.hpp"
#include "fireball/event.hpp"
#include "numerics/recent.hpp"
#include "raa/estimator/path_model.hpp"

/// The subtasks that need an event, and their results. None of them knows how a parton loses
/// energy, so points that differ only in that can share them.
namespace gluonscan {

/// Consecutive flights of one of an event's series.
struct FlightRun {
  size_t series = 0;
  size_t first = 0;
  size_t count = 0;
  GLUONSCAN_PACKS(series, first, count)
};

/// A subtask of the ensemble's own.
struct EnsembleWork {
  Numbers description;
  GLUONSCAN_PACKS(description)
};

/// Gives a WeightedPath for each flight that meets the medium, as a vector.
struct PilotWork {
  size_t event = 0;
  FlightRun run;
  GLUONSCAN_PACKS(event, run)
};

/// Sums over flights, each with its weight.
struct BasisSums {
  /// The same sums times exp(i n phi).
  struct Harmonic {
    Complex weight = 0;
    std::array<Complex, PathBasis::size> basis{};
    GLUONSCAN_PACKS(weight, basis)
  };

  double weight = 0;
  double weight_in_medium = 0;
  std::array<double, PathBasis::size> basis{};
  std::vector<Harmonic> harmonics;
  GLUONSCAN_PACKS(weight, weight_in_medium, basis, harmonics)

  void add(const BasisSums& other);
};

/// Priority sampling (Duffield, Lund and Thorup, J. ACM 54, 32). A flight's rank is a uniform
/// number over its share times its importance. So its chance to rank below a limit is the limit
/// times that product, and about as many flights as the limit do.
struct PathDraw {
  FlightRun run;
  double share = 0; ///< of all hard collisions, that a flight of weight 1 stands for
  PathImportance importance;
  double coarse_limit = 0;
  double fine_limit = 0;
  double coarse_accuracy = 0; ///< of the rows
  double fine_accuracy = 0;
  GLUONSCAN_PACKS(run, share, importance, coarse_limit, fine_limit, coarse_accuracy, fine_accuracy)
};

struct DrawnPath {
  size_t index = 0; ///< in its series
  double rank = 0;
  double share = 0;
  double importance = 0;
  Complex direction = 0; ///< exp(i phi)
  PathMoments moments{};
  Trace coarse;
  Trace fine; ///< empty from the fine limit on
  GLUONSCAN_PACKS(index, rank, share, importance, direction, moments, coarse, fine)
};

/// All that is wanted of an event at one visit, since making it may cost far more than the rest.
struct EventWork {
  struct Result {
    std::vector<BasisSums> sums; ///< for each run
    std::vector<DrawnPath> paths;
    GLUONSCAN_PACKS(sums, paths)
  };

  size_t event = 0;
  PathBasis basis;
  Harmonics harmonics;
  std::vector<FlightRun> runs;
  std::optional<PathDraw> draw;
  GLUONSCAN_PACKS(event, basis, harmonics, runs, draw)
};

using EventSubtask = std::variant<EnsembleWork, PilotWork, EventWork>;

/// An ensemble whose events answer those subtasks. Many threads may use one.
class Events {
public:
  Events(std::shared_ptr<const Ensemble> ensemble, Event::Rules rules, std::uint64_t seed)
      : ensemble_(std::move(ensemble)), rules_(rules), seed_(seed) {}

  const Ensemble& ensemble() const { return *ensemble_; }
  /// Whether the events lack cells that are hot enough to count.
  bool lack_cells() const { return ensemble_->traits().lacks_below > rules_.coldest * (1 + 1e-3); }
  /// Takes a packed EventSubtask.
  Numbers answer(const Numbers& subtask, const Checkpoint& checkpoint) const;

private:
  std::shared_ptr<const Event> event(size_t id, const Checkpoint& checkpoint) const;

  std::shared_ptr<const Ensemble> ensemble_;
  Event::Rules rules_;
  std::uint64_t seed_; ///< of the flights
  /// An event may be large, and is seldom needed again.
  mutable Recent<size_t, Event> recent_{2};
};

} // namespace gluonscan
