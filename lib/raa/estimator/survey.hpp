#pragma once

#include "raa/estimator/event_work.hpp"

#include <map>

namespace gluonscan {

/// A path whose R is to be solved.
struct PickedPath {
  std::pair<size_t, size_t> name; ///< its event's id, and its index there
  const DrawnPath* path;
  double share; ///< of all partons that it stands for
  /// The event's soft flow along the path, v_n cos n(phi - Psi_n), for each harmonic.
  std::vector<double> projections;
};

/// All that an average knows of the ensemble's paths before any is solved: for each event the means
/// of a basis over many cheap paths, and a weighted sample of whole ones.
class Survey {
public:
  struct Size {
    size_t event_step = 0;
    size_t flights = 0; ///< in each series of a typical event: a power of 2
    size_t coarse = 0;  ///< paths that can be picked
    size_t fine = 0;    ///< those among them with fine rows
    double coarse_accuracy = 0;
    double fine_accuracy = 0;
  };

  /// `share` must have `Events::answer` called for each subtask.
  Survey(const Ensemble& ensemble, Harmonics harmonics, Share share);

  /// Does what is lacking, and visits no event twice for that.
  void grow(const Size& size);

  const EventSample& sample() const { return *sample_; }
  const Harmonics& harmonics() const { return harmonics_; }
  const PathBasis& basis() const { return basis_; }
  /// How many independent series each event has. Their scatter gives the error.
  size_t series() const { return series_; }
  /// By series.
  const std::vector<BasisSums>& sums(const SampledEvent& event) const {
    return events_.at(event.id).sums;
  }
  /// A bound on the share of the partons that meet the medium.
  double most_in_medium() const;

  /// A larger count picks the same paths, and more. There may be fewer. They are valid until the
  /// survey grows.
  std::vector<PickedPath> pick(size_t count, bool with_fine_rows) const;

private:
  struct Surveyed {
    size_t flights = 0;
    std::vector<BasisSums> sums;
  };
  struct Drawn {
    const SampledEvent* event;
    DrawnPath path;
  };

  void draw_sample(size_t step);
  void make_basis();
  bool renew_draw(const Size& size);
  void plan_visits(const SampledEvent& event, const Size& size, bool draws,
                   std::vector<EventWork>& visits);

  const Ensemble& ensemble_;
  Harmonics harmonics_;
  Share share_;
  size_t step_ = 0;
  std::unique_ptr<const EventSample> sample_;
  /// The paths come from the first sample alone. They only measure what a fit misses.
  std::vector<SampledEvent> first_events_;
  size_t series_ = 0;
  PathBasis basis_;
  std::map<size_t, Surveyed> events_; ///< by id
  PathDraw draw_;                     ///< the last, for an event of weight 1
  double pilot_in_medium_ = 0;        ///< the share of the pilot's flights that met it
  std::vector<Drawn> drawn_;          ///< by rank
};

} // namespace gluonscan
