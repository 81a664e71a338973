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
  StepPlanner(const Medium& medium, Order order, const Path& path, const Resolution& resolution)
      : medium_(medium), order_(order), path_(path), resolution_(resolution) {}

  /// From the time `first` to the medium's end.
  std::vector<PathStep> steps(double first) const;
  /// Appends the steps of an interval, none of which holds a row unless it is shorter than
  /// `longest`.
  void append(std::vector<PathStep>& steps, double from, double to,
              double longest = infinity) const;
  /// The times inside each step at which its reading is cut, because a gluon's broadening after its
  /// emission changes too fast there. `least_k` is the least momentum that is read.
  std::vector<std::vector<double>> reading_cuts(const std::vector<PathStep>& steps,
                                                double least_k) const;

private:
  double formation_time(const Medium::Local& local, double s) const;
  double full_length(double s) const;
  double cut(double from, double to) const;
  bool is_smooth(const Path::Roughness& roughness, size_t stages) const;

  const Medium& medium_;
  Order order_;
  const Path& path_;
  const Resolution& resolution_;
};

} // namespace gluonscan
