#include "raa/cascade/path_rates.hpp"
#include "raa/made_up_fields.hpp"

#include <numeric>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// Splittings whose omega lies in a bump about 5 GeV, with one term in z in each channel.
PathRates made_up_rates(double spacing) {
  const auto bump = [&](double height) {
    Transfers samples{spacing, -20};
    for (int j = -20; j <= 30; ++j) {
      samples.values.push_back(height * std::exp(-square(spacing * j - std::log(5.0))));
    }
    samples.errors.resize(samples.values.size());
    return samples;
  };
  return {3, 3, bump(0.3), {{{bump(0.05)}, {bump(0.1)}, {bump(-0.1)}}}};
}

/// The integral over ln p of p^power times the change of one spectrum.
double moment_of_change(const RateEquation& equation, const std::vector<double>& changes,
                        size_t species, double power) {
  std::vector<double> weights(changes.size());
  for (const double log_p : nodes(std::log(0.01), 0.05, 300)) {
    equation.add_weights(species, std::exp(log_p), 0.05 * std::exp(power * log_p), weights);
  }
  return std::inner_product(weights.begin(), weights.end(), changes.begin(), 0.0);
}

/// R_AA of partons that all cross 3 fm at 0.25 GeV.
std::vector<Entry> behind_a_slab(const std::string& keys, TableTexts tables = {}) {
  const FieldGrid slab =
      field_of({0, 3}, {-20, 0, 20}, [](double, double, double) { return Cell{0.25}; });
  tables["collisions_file"] = "x[fm] y[fm] density\n-1 -1 1\n-1 1 1\n1 -1 1\n1 1 1\n";
  return suppression_of(*plan_through(slab, in_field + keys, tables));
}

} // namespace

TEST_CASE("the rate equation keeps the momentum, while quarks and gluons turn into each other") {
  const auto falling = [](double p) { return std::pow(1 + p / 40, -7); };
  RateEquation::Spectra spectra;
  spectra.fill([](double) { return 0; });
  const size_t species = GENERATE(quark_index, gluon_index);
  spectra[species] = falling;
  const RateEquation equation(spectra, {0.01, 4e4, 0.1, 0.3});
  const std::vector<double> changes =
      equation.changes(made_up_rates(0.3).interpolated(equation.spacing()));
  const double momentum = square(40) / 30; // the integral of p f
  const double lost = -moment_of_change(equation, changes, species, 2);
  const double gained = moment_of_change(equation, changes, 1 - species, 2);
  CHECK(gained > 0.003 * momentum);
  CHECK(std::abs(gained - lost) < 1e-6 * momentum);
}

TEST_CASE("without g -> qq the rate equation keeps the number of quarks") {
  const auto falling = [](double p) { return std::pow(1 + p / 40, -7); };
  const RateEquation equation({falling, falling}, {0.01, 4e4, 0.1, 0.3});
  PathRates rates = made_up_rates(0.3);
  rates.flavours = 0;
  const std::vector<double> changes = equation.changes(rates.interpolated(equation.spacing()));
  CHECK(moment_of_change(equation, changes, gluon_index, 1) > 1);
  CHECK(std::abs(moment_of_change(equation, changes, quark_index, 1)) < 1e-5);
}

TEST_CASE("finite meets soft far above the typical loss", "[losses]") {
  // With the harmonic rate, omega dI/domega falls as 1/omega^2, so no hard gluon counts. Both
  // species are counted, as one turns into the other at the same order in 1/pT as it loses energy.
  const std::string keys =
      "method = ho | pT = 10, 3000" + std::string(GENERATE("", " | Rbar = inf"));
  const TableTexts spectra{{"spectrum_file", "pT quark gluon\n1 1 1\n1e2 1e-12 1e-12\n"
                                             "1e4 1e-24 1e-24\n1e6 1e-36 1e-36\n"}};
  const std::vector<Entry> soft = behind_a_slab(keys, spectra);
  const std::vector<Entry> finite = behind_a_slab(keys + " | emission = finite", spectra);
  const auto change = [&](size_t i) {
    return relative_error(std::log(finite[i].value()), std::log(soft[i].value()));
  };
  CAPTURE(keys, soft[0].value(), finite[0].value(), soft[1].value(), finite[1].value());
  CHECK(change(0) > 0.03);
  CHECK(change(1) < 0.01);
}

TEST_CASE("with finite energy fractions, nuclear ratios scale the spectra", "[losses]") {
  const std::string keys = "emission = finite | method = ho | spectrum_power = 6 | pT = 20 | "
                           "theta_max = 0.5 | tolerance = 1e-2";
  const Entry scaled =
      behind_a_slab(keys, {{"nuclear_file", "pT quark\n1 0.8\n100 0.8\n1e4 0.8\n1e6 0.8\n"}})[0];
  CHECK(relative_error(scaled.value(), 0.8 * behind_a_slab(keys)[0].value()) < 1e-6);
}

TEST_CASE("finite energy fractions refuse heavy species and masses by name") {
  const std::string keys =
      "observable = raa | emission = finite | T = 0.4 | centrality = 20 | pT = 20 | ";
  check_scan_refusal(keys + "sqrt_s = 5020 | hadron = D0", "charm");
  check_scan_refusal(keys + "sqrt_s = 5020 | hadron = B", "bottom");
  check_scan_refusal(keys + "spectrum_power = 6 | mQ = 1.5", "mQ");
  check_scan_refusal(keys + "spectrum_power = 6 | mg = 0.3", "mg");
  check_scan_refusal("observable = energy | n0L = 1 | x = 1 | Rbar = inf | emission = finite",
                     "emission");
}
