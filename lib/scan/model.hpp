#pragma once

#include "physics/splitting.hpp"
#include "scan/quantities.hpp"
#include "solver/problem.hpp"
#include "tables/rate_table.hpp"

namespace gluonscan {

/// The numbers that make a dimensionless problem. Points that share them share a solve.
struct Parameters {
  double strength = 1;
  double x = 1;
  double time_scale = 1; ///< t0 in units of time, or for a profile table the unit of time in fm
  double power = 0;
  double path = 0;
  double z = 0;
  double colours = 0;
  double mass2 = 0;
  double bound2 = 0;
  double coupling = 0;

  bool operator==(const Parameters&) const = default;
};

struct Point {
  Parameters parameters;
  double probe = 0;
  double scale = 1; ///< from the solver's value to the observable

  bool operator==(const Point&) const = default;
};

/// The tables of a scan, read once.
struct Tables {
  std::optional<ProfileTable> profile;
  std::optional<RateTable> rate;
};

/// How one method turns the keys of a scan into dimensionless problems.
class Model {
public:
  /// Throws if the keys are too few. The tables must outlive the model.
  Model(const Scan& scan, const std::string& method, const Quantities& quantities,
        const Tables& tables);

  Point point(const Slots& slots) const;
  /// For a rate the unit of time is 1 fm, and `duration` is the time that the problem calls 1.
  Problem problem(const Parameters& parameters, double duration) const;
  Method method() const { return method_; }
  Probe probe() const { return probe_; }

private:
  void fix_probe(const Scan& scan, const Quantities& quantities);
  void fix_medium(const Scan& scan, const Quantities& quantities);
  void fix_harmonic_medium(const Scan& scan, const Quantities& quantities);
  void fix_profile(const Scan& scan, const Quantities& quantities);
  Profile profile(const Parameters& parameters, double duration) const;

  const Tables* tables_;
  Method method_;
  Probe probe_;
  std::optional<Channel> channel_;
  std::string profile_;
  Medium medium_; ///< with what all points share

  Monomial time_unit_;
  Monomial energy_;    ///< the omega of the problem
  Monomial momentum2_; ///< the squared unit of momentum

  Formula strength_;
  Formula x_;
  Formula time_scale_;
  Formula probe_value_;
  Formula scale_;
  std::optional<Formula> bound2_;                ///< none if the bound is lifted
  std::optional<std::array<Formula, 2>> masses_; ///< m_D^2 and alpha_s T^2
};

} // namespace gluonscan
