#include "petsc/steppers.hpp"

#include <array>

namespace gluonscan {
namespace {

/// One step of dy/dt = 1 - y.
class Relaxation final : public OpenEvolution {
public:
  std::span<const double> times() const override { return times_; }
  void radau_step(size_t /*step*/, std::span<Complex> state) override {
    state[0] = (state[0] + 1.0) / 2.0;
  }
  void add_terms(size_t /*step*/, double /*share*/, std::span<const Complex> /*state*/,
                 LinearTerms& terms) override {
    terms.matrix.push_back({0, 0, -1});
    terms.source[0] += 1;
  }
  std::span<const double> stops(size_t /*step*/) const override { return times().last(1); }
  void finish_step(size_t /*step*/, std::span<const std::vector<Complex>> reached,
                   std::span<Complex> state) override {
    state[0] = reached.back()[0];
  }

private:
  std::array<double, 2> times_{0, 1};
};

} // namespace

void rehearse(Stepper& stepper) {
  Relaxation relaxation;
  std::array<Complex, 1> state{};
  Request request;
  request.substeps = 1;
  stepper.integrate(relaxation, state, request);
}

} // namespace gluonscan
