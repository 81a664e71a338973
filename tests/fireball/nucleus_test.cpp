#include "fireball/glauber.hpp"
#include "support/catch.hpp"

using namespace gluonscan;

TEST_CASE("oxygen has its measured radius", "[nucleus]") {
  const Nucleus oxygen = nuclei.at("O");
  CHECK(std::abs(oxygen.rms_radius() - 2.726) < 5e-4);

  // So has the optical model's thickness, whose mean of r^2 is 2/3 of the nucleus's.
  const NuclearOverlap overlap(oxygen, 6.76);
  const double step = 0.01;
  double nucleons = 0;
  double moment = 0;
  double lowest = 1;
  for (int i = 0; i < 2000; ++i) {
    const double r = (i + 0.5) * step;
    nucleons += 2 * pi * r * step * overlap.thickness(r);
    moment += 2 * pi * r * step * overlap.thickness(r) * r * r;
    lowest = std::min({lowest, oxygen.density(r), overlap.participants({r, 0}, 3)});
  }
  CHECK(relative_error(nucleons, 16) < 1e-5);
  CHECK(std::abs(std::sqrt(1.5 * moment / nucleons) - 2.726) < 5e-4);
  CHECK(lowest == 0);
}

TEST_CASE("the energy fixes the cross-section and the multiplicity", "[nucleus]") {
  CHECK(nucleon_cross_section(200) == 42);
  CHECK(nucleon_cross_section(5020) == 67.6);
  CHECK(std::abs(nucleon_cross_section(5020.001) - 67.6) < 1e-5);
  CHECK(std::abs(nucleon_cross_section(2760) - 61.8) < 0.2);
  CHECK(std::abs(nucleon_cross_section(7000) - 70.9) < 0.2);
  CHECK(relative_error(multiplicity_normalisation(200), 4.52) < 1e-14);
  CHECK(relative_error(multiplicity_normalisation(2760), 10) < 1e-14);
  CHECK(relative_error(multiplicity_normalisation(5020), 12.04) < 1e-14);
  CHECK(relative_error(multiplicity_normalisation(std::sqrt(200 * 2760)), std::sqrt(45.2)) < 1e-14);
}
