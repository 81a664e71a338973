#pragma once

#include "solver/paths/path.hpp"
#include "solver/resolution.hpp"

namespace gluonscan {

/// An interval of time along a path.
struct PathStep {
  double from;
  double to;
  size_t stages;
  std::vector<Path::Point> points; ///< none in a gap
  Path::Roughness roughness;
};

/// The terms of the medium's series in a step, and the times at which the step is read.
inline size_t reading_points(const Resolution& resolution) { return resolution.stages + 2; }

/// Chooses the steps along a path. Jumps end them, but other rows only where a polynomial would be
/// too far from the table.
class StepPlanner {
public:
  /// `least_k` is the least momentum that is read.
  StepPlanner(const Emission& emission, Order order, const Path& path, const Resolution& resolution,
              double least_k);

  /// From the time `first` to the medium's end. `longest` may limit a step's length in ln(s).
  std::vector<PathStep> steps(double first,
                              const std::function<double(double s)>& longest = {}) const;
  /// Appends the steps of an interval, none of which holds a row unless it is shorter than
  /// `longest`.
  void append(std::vector<PathStep>& steps, double from, double to,
              double longest = infinity) const;
  /// The times inside each step at which its reading is cut, because a gluon's broadening after its
  /// emission changes too fast there.
  std::vector<std::vector<double>> reading_cuts(const std::vector<PathStep>& steps) const;

private:
  double formation_time(const Medium::Local& local, double s) const;
  double full_length(double s) const;
  double cut(double from, double to) const;
  bool is_smooth(const PathStep& step) const;
  /// The largest dipole that counts at a point, as its xi and its v.
  std::pair<double, double> felt_dipole(const Path::Point& point, double s) const;

  const Emission& emission_;
  Order order_;
  const Path& path_;
  const Resolution& resolution_;
  double least_k_;
  bool is_broadened_; ///< whether what happens to a gluon after its emission counts
};

} // namespace gluonscan
