#include "solver/position/radau_step.hpp"
#include "solver/spectra/spectrum.hpp"

#include "choices/rates/htl.hpp"
#include "choices/rates/yukawa.hpp"
#include "support/catch.hpp"

#include <array>
#include <future>

using namespace gluonscan;

namespace {

const LogGrid& small_grid() {
  static const LogGrid grid(1e-3, 30, NodeDensity{2}, 3);
  return grid;
}

LinearTerms terms_of(EmissionEquations& equations, double from, double to,
                     const std::vector<Complex>& state) {
  Instant at;
  equations.evaluate(to, std::log(to / from), at);
  LinearTerms terms{{}, std::vector<Complex>(state.size())};
  equations.add_terms(at, state, terms);
  return terms;
}

std::vector<Complex> slope_of(const LinearTerms& terms, const std::vector<Complex>& state) {
  std::vector<Complex> slope = terms.source;
  for (const auto& [row, column, value] : terms.matrix) {
    slope[row] += value * state[column];
  }
  return slope;
}

} // namespace

TEST_CASE("a Radau step of one stage is the backward Euler step of A y + b") {
  Emission emission{{GENERATE(yukawa_rate(), htl_rate()), 3, 0.7, Profile::exponential(0.5)}};
  emission.emitter.thermal_mass2 = GENERATE(0.0, 2.0);
  using Unknowns = EmissionEquations::Unknowns;
  EmissionEquations equations(emission, GENERATE(Order::all, Order::first), small_grid(),
                              emission.emitter.thermal_mass2 > 0 ? Unknowns::amplitude
                                                                 : Unknowns::all);
  RadauStep step(equations, 1);
  std::vector<Complex> before = equations.initial_state(0.1);
  step.take(0.1, 0.2, before);
  std::vector<Complex> after = before;
  step.take(0.2, 0.3, after);
  const std::vector<Complex> slope = slope_of(terms_of(equations, 0.2, 0.3, after), after);
  double change = 0;
  double miss = 0;
  for (size_t i = 0; i < after.size(); ++i) {
    change = std::max(change, std::abs(after[i] - before[i]));
    miss = std::max(miss, std::abs(after[i] - before[i] - slope[i]));
  }
  CHECK(miss < 1e-10 * change);
}

TEST_CASE("the matrix of a Gaussian amplitude is the Jacobian of its equations") {
  const Emission emission{{harmonic_rate(), 3, 0.7}};
  EmissionEquations equations(emission, Order::all, small_grid(), EmissionEquations::Unknowns::all);
  std::vector<Complex> state = equations.initial_state(0.1);
  RadauStep(equations, 3).take(0.1, 0.2, state);
  const LinearTerms tangent = terms_of(equations, 0.2, 0.3, state);
  std::vector<Complex> nearby = state;
  nearby[0] *= Complex(1 + 1e-5, 1e-5);
  const auto here = slope_of(tangent, state);
  const auto predicted = slope_of(tangent, nearby);
  const auto there = slope_of(terms_of(equations, 0.2, 0.3, nearby), nearby);
  for (const size_t row : {size_t{0}, small_grid().size() + 5, small_grid().size() + 15}) {
    CHECK(std::abs(there[row] - predicted[row]) < 1e-3 * std::abs(there[row] - here[row]));
  }
}

TEST_CASE("threads that live for one solve get the bits of a lone caller") {
  const auto solve = [](double start) {
    const Emission emission{{htl_rate(), 3, 0.7, Profile::table({start, 1}, {1, 0.5})}};
    return spectrum(Spectrum::transverse, emission, Order::all, std::array{1.0}, {1e-2})[0].value;
  };
  const std::array starts{0.05, 0.3, 0.05, 0.3};
  std::vector<std::future<double>> values;
  values.reserve(starts.size());
  for (const double start : starts) {
    values.push_back(std::async(std::launch::async, solve, start));
  }
  for (size_t i = 0; i < starts.size(); ++i) {
    CHECK(values[i].get() == solve(starts[i]));
  }
}

TEST_CASE("the spectrum refuses a mass") {
  Emission emission{{yukawa_rate(), 5, 1}};
  emission.emitter.thermal_mass2 = GENERATE(-1.0, 1.0);
  CHECK_THROWS_AS(spectrum(Spectrum::integrated, emission, Order::all, std::array{infinity}, {}),
                  OutOfReach);
}
