#pragma once

#include "choices/registry/rate_model.hpp"
#include "solver/spectra/spectrum.hpp"

namespace gluonscan {

/// The units in which an observable poses its dimensionless problem.
struct Units {
  Monomial time;      ///< in fm
  Monomial momentum2; ///< in GeV^2
  /// For a message where the keys don't fix the momentum: what to call it, and what to give.
  std::string name;
  std::string advice;
  /// In GeV, of the emission. A running coupling takes its scale from it.
  Monomial energy = physical::parent_energy;

  /// For the emission of the given energy: the unit of momentum is sqrt(2 energy/time). The two
  /// keys are those that give the energy.
  static Units of_emission(const Setup& setup, const Monomial& energy,
                           const std::string& scaled_key, const std::string& physical_key,
                           const Monomial& time = physical::length);
};

/// The collision term v = strength x shape(xi/x), in an observable's units.
struct Collisions {
  std::shared_ptr<const Rate> shape;
  Parameter strength;
  Parameter x{};
  std::shared_ptr<const Rate> other_shape{};
};

/// Those of the scan's own rate.
Collisions collisions_of_rate(Setup& setup, const Units& units);

/// A method, made ready for one scan.
struct Solver {
  using Spectra = std::function<std::vector<Estimate>(const Shared&, Spectrum, const Emission&,
                                                      std::span<const double>, const Request&)>;

  Collisions collisions;
  Spectra spectrum;
  /// For observables with a solve of their own, if the method supports `feature::own_solve`.
  std::optional<Order> order{};
};

/// The position-space solver, for a method that only picks the collisions and the order.
Solver position_space_solver(Collisions collisions, Order order);

/// A setting of a method's own keys with which it supports less.
struct Restriction {
  std::string setting; ///< a phrase for messages, such as "order above 1"
  std::vector<Feature> supports;
  bool takes_any_stepper = true;
};

/// A choice of the key `method`.
struct Method {
  Component about;
  std::string legend; ///< its name in plots
  std::vector<Feature> supports;
  double cost = 1; ///< roughly, against `full`: costly tasks are handed out first
  /// Whether its systems show their equations, as `--stepper petsc` needs.
  bool takes_any_stepper = true;
  std::function<Solver(Setup&, const Units&)> prepare;
  std::function<std::optional<Restriction>(const Scan&)> restriction = [](const Scan&) {
    return std::nullopt;
  };
};

} // namespace gluonscan
