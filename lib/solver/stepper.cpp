#include "solver/stepper.hpp"

namespace gluonscan {

void integrate(Evolution& evolution, std::span<Complex> state, const Request& request) {
  const size_t times = evolution.times().size();
  if (request.stepper != nullptr && times > 1) {
    request.stepper->integrate(evolution, state, request);
    return;
  }
  for (size_t step = 0; step + 1 < times; ++step) {
    request.checkpoint();
    evolution.radau_step(step, state);
  }
}

} // namespace gluonscan
