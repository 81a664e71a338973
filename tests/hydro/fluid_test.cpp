#include "errors/out_of_reach.hpp"
#include "fireball/hydro/evolution.hpp"
#include "fireball/hydro/fluid.hpp"
#include "input/units.hpp"
#include "support/catch.hpp"

using namespace gluonscan;

namespace {

Thermodynamics conformal_gas(double T) {
  return {std::pow(T, 4), 4 * std::pow(T, 3), 3 * std::pow(T, 4)};
}

template <class Function> Plane sampled(double cell, double half_width, Function function) {
  Plane plane(cell, Window{0, 1, 0, 1}.widened(std::lround(half_width / cell)));
  plane.window.for_each(
      [&](long i, long j) { plane.at(i, j) = static_cast<float>(function(plane.place(i, j))); });
  return plane;
}

/// Gubser's flow of a conformal fluid (arXiv:1006.0006), with q = 1/fm.
struct Gubser {
  double energy;
  double flow_over_r;

  Gubser(double t, Place at) {
    const double r2 = square(at.x) + square(at.y);
    const double denominator = 1 + 2 * (t * t + r2) + square(t * t - r2);
    energy = std::pow(4 / (t * denominator), 4.0 / 3);
    flow_over_r = 2 * t / std::sqrt(denominator);
  }
};

/// The mean errors of T, relatively, and of the flow, within 3 fm at t = 2 fm.
std::pair<double, double> errors_of_gubser(double cell) {
  static const MatterTables matter(conformal_gas);
  const auto start = [&](auto function) { return sampled(cell, 5, function); };
  Fluid fluid(matter, 1,
              {start([](Place at) { return Gubser(1, at).energy; }),
               start([](Place at) { return Gubser(1, at).flow_over_r * at.x; }),
               start([](Place at) { return Gubser(1, at).flow_over_r * at.y; })});
  fluid.advance_to(2);
  const auto& state = fluid.state();
  const auto& energy = state.energy;
  const auto& flow_x = state.flow_x;
  const auto& flow_y = state.flow_y;
  double of_temperature = 0;
  double of_flow = 0;
  double count = 0;
  fluid.window().for_each([&](long i, long j) {
    if (const Place at = energy.place(i, j); std::hypot(at.x, at.y) < 3) {
      const Gubser exact(2, at);
      of_temperature += relative_error(energy.at(i, j), exact.energy) / 4;
      of_flow += std::hypot(flow_x.at(i, j) - exact.flow_over_r * at.x,
                            flow_y.at(i, j) - exact.flow_over_r * at.y);
      ++count;
    }
  });
  return {of_temperature / count, of_flow / count};
}

/// In 1/fm^3.
double entropy_density(double T) { return lattice_qcd(T).entropy / std::pow(hbar_c, 3); }

Plane smooth_event(double cell) {
  return sampled(cell, 12, [](Place at) {
    return 120 * std::exp(-square(at.x / 2) / 2 - square(at.y / 2.8) / 2);
  });
}

} // namespace

TEST_CASE("the fluid meets Gubser's flow at second order", "[fluid]") {
  const auto coarse = errors_of_gubser(0.1);
  const auto fine = errors_of_gubser(0.05);
  CAPTURE(coarse.first, coarse.second, fine.first, fine.second);
  CHECK(fine.first < 1e-3);
  CHECK(fine.second < 3e-3);
  CHECK(std::log2(coarse.first / fine.first) > 1.8);
  CHECK(std::log2(coarse.second / fine.second) > 1.8);
}

TEST_CASE("the middle of a wide slab cools as Bjorken's flow does", "[fluid]") {
  const double t0 = GENERATE(0.1, 0.6);
  const FieldGrid history = evolve(sampled(0.3, 12, [](Place) { return 20; }), t0, 0.155, [] {});
  const size_t middle = history.xs().size() / 2;
  REQUIRE(history.xs()[middle] == 0);
  for (size_t it = 0; it < history.times().size(); ++it) {
    const size_t index = history.index(it, middle, middle);
    CHECK(relative_error(history.times()[it] * entropy_density(history.temperatures()[index]), 20) <
          2e-3);
    CHECK(std::abs(history.flow_x()[index]) < 1e-5);
  }
  // It ends with the first frame in which nothing is hot.
  const size_t frames = history.times().size();
  CHECK(history.temperatures()[history.index(frames - 2, middle, middle)] >= 0.155);
  CHECK(std::ranges::max(history.temperatures().subspan(history.index(frames - 1, 0, 0))) < 0.155);
}

TEST_CASE("a smooth event keeps its entropy", "[fluid]") {
  const Plane entropy = smooth_event(0.3);
  const Plane at_rest = sampled(0.3, 24, [](Place) { return 0; });
  Plane energy = at_rest;
  entropy.window.for_each(
      [&](long i, long j) { energy.at(i, j) = InitialTemperature(0.6).energy(entropy.at(i, j)); });
  Fluid fluid(lattice_tables(), 0.6, {energy, at_rest, at_rest});
  for (int step = 1; step <= 94; ++step) {
    fluid.advance_to(0.6 + 0.1 * step);
  }
  const Fluid::State& state = fluid.state();
  double total = 0;
  fluid.window().for_each([&](long i, long j) {
    total += entropy_density(temperature_at(&Thermodynamics::energy, state.energy.at(i, j))) *
             std::hypot(1.0, state.flow_x.at(i, j), state.flow_y.at(i, j));
  });
  CHECK(relative_error(fluid.time() * total * square(0.3), entropy.integral()) < 0.01);
}

TEST_CASE("the window that follows the hot matter leaves it as it is", "[fluid]") {
  const Plane entropy = smooth_event(0.4);
  const FieldGrid tight = evolve(entropy, 0.6, 0.2, [] {});
  const FieldGrid wide = evolve(entropy, 0.6, 0.1, [] {});
  const size_t in_x = std::ranges::find(wide.xs(), tight.xs()[0]) - wide.xs().begin();
  const size_t in_y = std::ranges::find(wide.ys(), tight.ys()[0]) - wide.ys().begin();
  double worst = 0;
  for (size_t it = 0; it < tight.times().size(); ++it) {
    for (size_t ix = 0; ix < tight.xs().size(); ++ix) {
      for (size_t iy = 0; iy < tight.ys().size(); ++iy) {
        if (const double T = wide.temperatures()[wide.index(it, ix + in_x, iy + in_y)]; T > 0.2) {
          worst = std::max(worst, relative_error(tight.temperatures()[tight.index(it, ix, iy)], T));
        }
      }
    }
  }
  CHECK(worst < 1e-3);
}

TEST_CASE("an event that is never hot is a history too, and a checkpoint stops one", "[fluid]") {
  const FieldGrid cold = evolve(sampled(0.3, 2, [](Place) { return 0.01; }), 0.6, 0.155, [] {});
  CHECK(cold.times().size() == 2);
  CHECK_THROWS_AS(evolve(smooth_event(0.4), 0.6, 0.155, [] { throw OutOfReach("stop"); }),
                  OutOfReach);
}
