#include "physics/equation_of_state.hpp"
#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("the equation of state is consistent, and can be inverted", "[matter]") {
  for (int i = 0; i < 300; ++i) {
    const double T = 0.003 * std::pow(1.03, i);
    CAPTURE(T);
    const Thermodynamics here = lattice_qcd(T);
    const Thermodynamics above = lattice_qcd(T * (1 + 1e-6));
    const Thermodynamics below = lattice_qcd(T * (1 - 1e-6));
    CHECK(relative_error((above.pressure - below.pressure) / (2e-6 * T), here.entropy) < 1e-7);
    CHECK(relative_error(here.energy + here.pressure, T * here.entropy) < 1e-14);
    const double sound2 = (above.pressure - below.pressure) / (above.energy - below.energy);
    CHECK((sound2 > 0.1 && sound2 < 0.334));
    CHECK(relative_error(temperature_at(&Thermodynamics::entropy, here.entropy), T) < 1e-10);
    CHECK(relative_error(temperature_at(&Thermodynamics::energy, here.energy), T) < 1e-10);
  }
  CHECK(relative_error(lattice_qcd(0.1 - 1e-12).energy, lattice_qcd(0.1).energy) < 1e-9);
  // The gas of free gluons and three flavours of quarks
  CHECK(relative_error(lattice_qcd(1e3).pressure / 1e12, 5.2090) < 1e-4);
}
