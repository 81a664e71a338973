#pragma once

#include "choices/registry/component.hpp"
#include "choices/registry/setup.hpp"
#include "solver/estimate.hpp"

namespace gluonscan {

inline constexpr std::size_t max_outputs = 4;

/// A number that an observable gives at every point, with its error.
struct Output {
  /// Empty for the first output, whose dataset is METHOD. The others are METHOD_name.
  std::string name{};
  std::string meaning;
  std::string latex;
  std::string unit = "1";
  bool absolute_tolerance = false;
  bool same_for_all_probes = false; ///< and so along the last axis
  bool has_own_panel = false;       ///< in the default plot, beside the first output
  bool linear_scale = false;        ///< in plots
};

using Numbers = std::vector<double>;
/// Does pieces of work, perhaps on other ranks or threads, and gives the results in their order.
using Share = std::function<std::vector<Numbers>(const std::vector<Numbers>& subtasks)>;

/// One solve that an observable is asked for.
struct Solve {
  const Shared& at;
  std::span<const double> probes; ///< rising
  const Request& request;
  /// Has `Calculation::subtask` called for each description. It may be called many times.
  Share share;
};

/// What a solve gives.
struct Curves {
  std::vector<std::vector<Estimate>> outputs; ///< by output, then probe
  double divisor = 1;                         ///< of the first output

  Curves(std::vector<Estimate> values) : outputs{std::move(values)} {}
  /// Its p0 is the second output.
  Curves(const Solution& solution)
      : outputs{solution.values, std::vector(solution.values.size(), solution.p0)} {}
};

/// How an observable is computed with one method. The points of a solve differ only in their probe,
/// which is where they read it, and in their scale.
struct Calculation {
  std::function<double(const Point&)> probe;
  /// The factor from what `solve` gives to the first output.
  std::function<double(const Point&)> scale = Probe();
  std::function<Curves(const Solve&)> solve;
  /// In units of about one static spectrum.
  std::function<double(const Shared&)> cost = Parameter();
  /// A piece of a long solve, for `Solve::share`. Its result must follow from its arguments alone.
  std::function<Numbers(const Shared&, const Numbers& description, const Request&)> subtask{};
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
