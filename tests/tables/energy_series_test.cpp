#include "raa/hadrons/builtin_tables.hpp"
#include "support/catch.hpp"

#include <algorithm>

using namespace gluonscan;

namespace {

/// A column at pT, as a power between the rows.
double value_at(const PartonTable& table, const std::string& species, double pT) {
  const auto above = std::upper_bound(table.pT.begin() + 1, table.pT.end() - 1, pT);
  const auto row = static_cast<size_t>(above - table.pT.begin());
  const std::vector<double>& values = table.spectra.at(species);
  const double share = std::log(pT / table.pT[row - 1]) / std::log(*above / table.pT[row - 1]);
  return values[row - 1] * std::pow(values[row] / values[row - 1], share);
}

/// The largest relative miss of any inner table, when the others are interpolated to its energy.
/// It is taken from 5 GeV to x_T = 0.5.
double miss_without_each(const EnergySeries& series, const std::string& species) {
  double worst = 0;
  const std::vector<double> energies = builtin_energies();
  for (size_t i = 1; i + 1 < energies.size(); ++i) {
    EnergySeries others = series;
    const PartonTable known = others.tables.extract(energies[i]).mapped();
    const PartonTable found = others.at(energies[i]);
    for (const double pT : known.pT) {
      if (pT >= 5 && pT <= energies[i] / 4) {
        worst = std::max(
            worst, relative_error(value_at(found, species, pT), value_at(known, species, pT)));
      }
    }
  }
  return worst;
}

} // namespace

TEST_CASE("the spectra at 200 and 5020 GeV are those of version 1.1") {
  // The sums of the logarithms of all the numbers in its two tables.
  for (const auto& [sqrt_s, released] :
       {std::pair(200, -3595.617099232393), std::pair(5020, -4186.936855425493)}) {
    const PartonTable table = builtin_spectra().at(sqrt_s);
    double sum = 0;
    for (size_t row = 0; row < table.pT.size(); ++row) {
      sum += std::log(table.pT[row]);
      for (const auto& [species, values] : table.spectra) {
        sum += std::log(values[row]);
      }
    }
    CHECK(std::abs(sum - released) < 1e-9);
  }
}

TEST_CASE("a spectrum that scales in x_T is interpolated between the energies") {
  const auto scaling = [](double sqrt_s, double pT) {
    return std::pow(pT, -4) * std::pow(1 - 2 * pT / sqrt_s, 9);
  };
  EnergySeries series = builtin_spectra();
  for (auto& [sqrt_s, table] : series.tables) {
    for (size_t row = 0; row < table.pT.size(); ++row) {
      table.spectra["gluon"][row] = scaling(sqrt_s, table.pT[row]);
    }
  }
  for (const double sqrt_s : {160.0, 900.0, 2760.0, 13000.0}) {
    const PartonTable found = series.at(sqrt_s);
    for (size_t row = 0; row < found.pT.size(); ++row) {
      CHECK(relative_error(found.spectra.at("gluon")[row], scaling(sqrt_s, found.pT[row])) < 1e-3);
    }
  }
  check_refusal([&] { series.at(129); }, "from 130 to 14000 GeV");
}

TEST_CASE("a built-in energy that is left out comes back from the others") {
  const EnergySeries spectra = builtin_spectra();
  const EnergySeries lead = builtin_nuclear_ratios("Pb");
  // The figures of docs/hadrons.md.
  for (const auto& [species, of_spectrum, of_ratio] :
       {std::tuple("quark", 0.07, 0.02), std::tuple("gluon", 0.04, 0.04),
        std::tuple("charm", 0.14, 0.05), std::tuple("bottom", 0.43, 0.15)}) {
    CAPTURE(species);
    CHECK(miss_without_each(spectra, species) < of_spectrum);
    CHECK(miss_without_each(lead, species) < of_ratio);
  }
}

TEST_CASE("the nuclear ratios of lead are those of an independent reweighting") {
  // Its statistical error is 2 %.
  const PartonTable lead = builtin_nuclear_ratios("Pb").at(5020);
  for (const auto& [pT, quark, gluon] : std::vector<std::array<double, 3>>{{8.3, 0.78, 0.87},
                                                                           {23, 0.94, 1.01},
                                                                           {62, 1.05, 1.11},
                                                                           {168, 1.08, 1.12},
                                                                           {460, 0.97, 0.97}}) {
    CAPTURE(pT);
    CHECK(relative_error(value_at(lead, "quark", pT), quark) < 0.02);
    CHECK(relative_error(value_at(lead, "gluon", pT), gluon) < 0.02);
  }
}

TEST_CASE("the ratios of other nuclei depart from 1 as ln A") {
  // Slow gluons know little of isospin. Each of the two densities departs from a proton's as ln A,
  // so (ratio - 1)/ln A is linear in ln A.
  const auto slope = [](const char* name, double nucleons) {
    return (value_at(builtin_nuclear_ratios(name).at(5020), "gluon", 5) - 1) / std::log(nucleons);
  };
  for (const auto& [name, nucleons] : {std::pair("Au", 197.0), std::pair("Xe", 129.0)}) {
    const double share = std::log(nucleons / 16) / std::log(208.0 / 16);
    CHECK(relative_error(slope(name, nucleons),
                         std::lerp(slope("O", 16), slope("Pb", 208), share)) < 2e-3);
  }
  check_refusal([] { builtin_nuclear_ratios("U"); }, "nuclear_file");
}
