#pragma once

#include "solver/estimate.hpp"

#include <span>
#include <vector>

/// What a system and the integrator that steps it know of each other (docs/steppers.md).
namespace gluonscan {

/// The right-hand side A y + b of a system at one time.
struct LinearTerms {
  struct Entry {
    size_t row;
    size_t column;
    Complex value;
  };

  std::vector<Entry> matrix;   ///< A. Entries at the same place add up.
  std::vector<Complex> source; ///< b
};

/// A system on its way through the steps that were chosen for it.
class Evolution {
public:
  virtual ~Evolution() = default;

  /// The ends of the steps.
  virtual std::span<const double> times() const = 0;
  /// Takes the state from times()[step] to the next time, by Radau IIA collocation.
  virtual void radau_step(size_t step, std::span<Complex> state) = 0;
};

/// An evolution that also shows its equations, so that any integrator can take its steps. Within a
/// step the time is told by `share`, which runs from 0 to 1.
class OpenEvolution : public Evolution {
public:
  /// Appends the A, and adds the b, of dy/dshare = A y + b. The places of the entries are always
  /// the same. A linear system ignores `state`, and any other gives its tangent there.
  virtual void add_terms(size_t step, double share, std::span<const Complex> state,
                         LinearTerms& terms) = 0;
  /// The rising shares at which the state is read. The last is 1.
  virtual std::span<const double> stops(size_t step) const = 0;
  /// Ends a step that an integrator took: `reached` holds the state at each stop. `state` is still
  /// that at the start, and becomes that from which the next step starts.
  virtual void finish_step(size_t step, std::span<const std::vector<Complex>> reached,
                           std::span<Complex> state) = 0;
};

/// Drives an evolution from its first time to its last. One thread uses it at a time.
class Stepper {
public:
  virtual ~Stepper() = default;

  virtual void integrate(Evolution& evolution, std::span<Complex> state,
                         const Request& request) = 0;
  /// Whether it takes the Radau steps, whose error the levels of refinement count. The error of any
  /// other is found by `refine_stepped`.
  virtual bool takes_radau_steps() const = 0;
};

/// Runs the evolution with the request's stepper, or without one as a plain loop of Radau steps.
void integrate(Evolution& evolution, std::span<Complex> state, const Request& request);

} // namespace gluonscan
