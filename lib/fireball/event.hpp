#pragma once

#include "fireball/hard_collisions.hpp"
#include "physics/profile.hpp"

#include <memory>

namespace gluonscan {

/// What a parton meets before the medium's first time t0.
enum class Early {
  none,     ///< no medium
  constant, ///< the medium of t0, at the parton's place
  delayed   ///< the parton is made at t0
};

/// The medium along a parton's flight, in the time since it was made.
struct Trace {
  std::vector<double> times;        ///< in fm. One that stands twice is a jump
  std::vector<double> temperatures; ///< over the reference temperature, and 0 outside the medium
  std::vector<double> flows;        ///< gamma - u.n

  bool is_empty() const { return times.empty(); }
  /// With the last time as the unit.
  Profile profile() const;
};

/// A nuclear collision: where its partons are made, and what each of them meets.
class Event {
public:
  struct Rules {
    double coldest; ///< T_end over the reference temperature
    Early early = Early::none;
    bool has_flow = false;
  };

  struct Parton {
    Ray ray;
    double weight;   ///< near 1
    double harmonic; ///< cos 2(phi - Psi)
  };

  Event(std::shared_ptr<const Fireball> fireball, Rules rules)
      : fireball_(std::move(fireball)), collisions_(*fireball_), rules_(rules) {}

  /// Each series spreads its partons evenly over the hard collisions and the azimuth, as
  /// `sobol_point` does. Different series are independent.
  Parton parton(std::uint64_t series, std::uint32_t index) const;

  /// The broken line keeps within `accuracy` of the medium, relatively. Without one it is rough.
  Trace trace(const Ray& ray, double accuracy = infinity) const;

private:
  struct Row {
    double time;
    double temperature;
    double flow;
  };

  Row row_at(const Ray& ray, double t) const;
  void append_rows(const Ray& ray, const Row& to, double accuracy, std::vector<Row>& rows) const;

  std::shared_ptr<const Fireball> fireball_;
  HardCollisions collisions_;
  Rules rules_;
};

} // namespace gluonscan
