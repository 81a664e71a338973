#pragma once

#include "fireball/trace.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// How well R is wanted on one path.
struct Effort {
  /// Most paths are coarse. Their R may be off by several times the tolerance, if that changes
  /// smoothly from path to path, since the fine ones measure it.
  bool is_fine = false;
  /// The relative error to meet, of which a fine path should take no more than a third.
  double tolerance = 0;
  GLUONSCAN_PACKS(is_fine, tolerance)

  /// How closely the rows of the path follow the temperature, relatively. With rougher rows, coarse
  /// and fine scatter about each other so much that the further fine paths cost more than is saved.
  double row_accuracy() const { return is_fine ? tolerance / 40 : tolerance / 2; }
  /// What that leaves in a rate, relatively. A chord is off by 2/3 of its largest distance, and a
  /// rate goes as T^3 at most.
  double error_of_rows() const { return 2 * row_accuracy(); }
};

/// R at each observed momentum.
struct Suppressions {
  std::vector<double> values;
  std::vector<double> errors; ///< bounds, which a coarse path may leave out
  GLUONSCAN_PACKS(values, errors)
};

/// Of one path, in units of a static spectrum.
struct PathCosts {
  double coarse;
  double fine;
};

/// All that the estimator knows of the energy loss and the spectra. Many threads may use one.
class PathSuppression {
public:
  PathSuppression() = default;
  PathSuppression(const PathSuppression&) = delete;
  PathSuppression& operator=(const PathSuppression&) = delete;
  virtual ~PathSuppression() = default;

  /// The trace isn't empty.
  virtual Suppressions along(const Trace& trace, const Effort& effort,
                             const Request& request) const = 0;
  /// R of a parton that meets no medium, with the errors that every path has beside its own.
  virtual Suppressions without_medium() const = 0;
  virtual PathCosts costs() const = 0;
};

} // namespace gluonscan
