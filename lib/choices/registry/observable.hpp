#pragma once

#include "choices/registry/component.hpp"
#include "choices/registry/setup.hpp"
#include "numerics/packing.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

/// A number that an observable gives at every point, with its error.
struct Output {
  /// Empty for the first output, whose dataset is METHOD. The others are METHOD_name.
  std::string name{};
  std::string meaning;
  std::string latex;
  std::string unit = "1";
  /// The key of the tolerance that its error must meet. If it is empty there is none: the output
  /// then never flags or fails a point.
  std::string tolerance = "tolerance";
  bool absolute_tolerance = false;
  bool same_for_all_probes = false; ///< and so along the last axis
  bool has_own_panel = false;       ///< in the default plot, beside the first output
  bool linear_scale = false;        ///< in plots
};

/// One solve that an observable is asked for.
struct Solve {
  const Shared& at;
  std::span<const double> probes; ///< rising
  /// For each probe, its `Calculation::further_probes`. A probe stands once for each list of them.
  std::span<const Numbers> further_probes;
  const Request& request;
  /// Has `Calculation::subtask` called for each description. It may be called many times. A failure
  /// before the first call is traced to its probes, and a later one fails them all.
  Share share;
  /// The same for subtasks that need only the medium, such as its events. Each is computed once for
  /// all the solves that have the same `Calculation::medium` and the same choices for the medium.
  Share share_common;
  /// The error to meet, for the key that an output names. That of `tolerance` is the request's.
  std::function<double(const std::string& key)> tolerance_of;
};

/// What a solve gives.
struct Curves {
  std::vector<std::vector<Estimate>> outputs; ///< by output, then probe
  double divisor = 1;                         ///< of the first output
  /// Causes, in words, for which all these values may be off by more than their errors. They give
  /// the values status 2, and the user reads them after "in 3 tasks, ".
  Names flags;
  /// The places among the probes that have no value, each with its cause in words. They fail alone.
  std::map<size_t, std::string> refusals;

  Curves(std::vector<Estimate> values) : outputs{std::move(values)} {}
  /// Its p0 is the second output.
  Curves(const Solution& solution)
      : outputs{solution.values, std::vector(solution.values.size(), solution.p0)} {}
};

/// How an observable is computed with one method. The points of a solve differ only in their probe,
/// which is where they read it, and in their scale.
struct Calculation {
  std::function<double(const Point&)> probe;
  /// The other coordinates, for a solve that is read at more than one, such as in a plane.
  std::vector<Probe> further_probes{};
  /// The factor from what `solve` gives to the first output.
  std::function<double(const Point&)> scale = Probe();
  std::function<Curves(const Solve&)> solve;
  /// In units of one static spectrum at the tolerance 1e-4. `check` estimates a long solve by it.
  std::function<double(const Shared&)> cost = Parameter();
  /// A piece of a long solve, for `Solve::share`. Its result must follow from its arguments alone.
  std::function<Numbers(const Shared&, const Numbers& description, const Request&)> subtask{};
  /// For `Solve::share_common`: the value of every Parameter that those subtasks depend on.
  std::function<Numbers(const Shared&)> medium{};
  Infinity infinite_probe = Infinity::refused;
};

/// A choice of the key `observable`.
struct Observable {
  Component about;
  ListForScan<Output> outputs;
  /// Whether it takes a medium that fills the transverse plane, and not one along a path.
  bool needs_fireball = false;
  /// Whether its systems show their equations, as `--stepper petsc` needs.
  bool takes_any_stepper = true;
  std::function<Calculation(Setup&)> prepare;
};

} // namespace gluonscan
