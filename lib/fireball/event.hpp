#pragma once

#include "fireball/hard_collisions.hpp"
#include "fireball/trace.hpp"

#include <memory>

namespace gluonscan {

/// What a parton meets before the medium's first time t0.
enum class Early {
  none,     ///< no medium
  constant, ///< the medium of t0, at the parton's place
  delayed   ///< the parton is made at t0
};

/// A nuclear collision: where its partons are made, and what each of them meets.
class Event {
public:
  struct Rules {
    double reference; ///< the temperature in GeV that the fireball's are given in
    double coldest;   ///< T_end over that
    Early early = Early::none;
    bool has_flow = false;
  };

  struct Flight {
    Ray ray;
    double weight; ///< 1 on average
    double luck;   ///< an independent uniform number, for picking among flights
  };

  Event(std::shared_ptr<const Fireball> fireball, Rules rules, std::uint64_t seed)
      : fireball_(std::move(fireball)), collisions_(*fireball_), rules_(rules), seed_(seed) {}

  /// Each series spreads its partons evenly over the hard collisions and the azimuth, as
  /// `sobol_point` does. Different series and seeds are independent.
  Flight flight(std::uint64_t series, std::uint32_t index) const;

  /// The broken line keeps within `accuracy` of the medium, relatively. Without one it is rough.
  Trace trace(const Ray& ray, double accuracy = infinity) const;

private:
  using Row = Trace::Row; ///< with the fireball's own time and unit of temperature

  Row row_at(const Ray& ray, double t) const;
  void append_rows(const Ray& ray, const Row& to, double accuracy, std::vector<Row>& rows) const;

  std::shared_ptr<const Fireball> fireball_;
  HardCollisions collisions_;
  Rules rules_;
  std::uint64_t seed_;
};

} // namespace gluonscan
