#include "fireball/eccentricity.hpp"
#include "fireball/impact_parameters.hpp"
#include "physics/equation_of_state.hpp"
#include "raa/made_up_fields.hpp"
#include "scan/labels.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string gluons = "observable = raa | method = ho | Rbar = inf | spectrum_power = 6 | "
                           "parton = gluon | pT = 20 | ";

std::string entropy_fact(const std::string& keys) {
  const Plan plan(scan_of("observable = raa | pT = 20 | centrality = 0-5 | " + keys));
  const auto& facts = plan.remarks().facts;
  return std::map<std::string, std::string>(facts.begin(), facts.end()).at("entropy");
}

} // namespace

TEST_CASE("the impact parameters of two nuclei have their closed forms", "[glauber]") {
  const Nucleus& lead = nuclei.at("Pb");
  const ImpactParameters impacts(NuclearOverlap(lead, 6.76));
  // The integral of T_AB over the plane is A^2, and its mean b^2 is twice a thickness's mean r^2.
  double pairs = 0;
  double moment = 0;
  for (const double b : nodes(0.01, 0.02, 1500)) {
    pairs += 0.02 * 2 * pi * b * impacts.overlap(b);
    moment += 0.02 * 2 * pi * b * b * b * impacts.overlap(b);
  }
  CHECK(relative_error(pairs, square(lead.nucleons)) < 1e-5);
  CHECK(relative_error(moment / pairs, 4 * square(lead.rms_radius()) / 3) < 1e-4);
  // Within the black disc, the centrality goes as b^2.
  CHECK(relative_error(impacts.at_centrality(0.4), 2 * impacts.at_centrality(0.1)) < 1e-8);
  CHECK(relative_error(impacts.mean(0, 0.4, [](double b) { return b; }),
                       2 * impacts.at_centrality(0.4) / 3) < 1e-8);
  CHECK(relative_error(impacts.share_of_collisions(impacts.at_share_of_collisions(0.7)), 0.7) <
        1e-8);
}

TEST_CASE("a class of glauber is the mean of its impact parameters, weighted by T_AB",
          "[glauber]") {
  // Simpson's rule in b is independent of the class's own quadrature.
  const ImpactParameters impacts(NuclearOverlap(nuclei.at("Pb"), 6.76));
  const double outer = impacts.at_centrality(0.6);
  const double inner = impacts.at_centrality(0.1);
  const std::vector<double> bs = nodes(inner, (outer - inner) / 6, 7);
  const std::string keys = gluons + "T = 0.5 | tolerance = 2e-3 | ";
  const std::vector<Entry> single = entries_of(keys + "impact = " + list_of(bs).text);
  std::array<double, 5> sums{}; // of w, w R, w R v2 eps2, w eps2^2 and w times R's error
  for (size_t i = 0; i < bs.size(); ++i) {
    const GlauberFireball medium(NuclearOverlap(nuclei.at("Pb"), 6.76), bs[i], 0.6);
    const double eps2 = std::abs(eccentricities(medium, std::array{2})[0]);
    const double w = (i % 6 == 0 ? 1 : i % 2 == 1 ? 4 : 2) * bs[i] * impacts.overlap(bs[i]);
    const double raa = single[i].value(0);
    sums = {sums[0] + w, sums[1] + w * raa, sums[2] + w * raa * single[i].value(1) * eps2,
            sums[3] + w * eps2 * eps2, sums[4] + w * single[i].error(0)};
  }
  const Entry found =
      suppression_of(Plan(scan_of(keys + "centrality = 10-60 | harmonics = 2, 3")))[0];
  CHECK(std::abs(found.value(0) - sums[1] / sums[0]) < found.error(0) + sums[4] / sums[0]);
  CHECK(std::abs(found.value(1) - sums[2] / sums[1] / std::sqrt(sums[3] / sums[0])) < 2e-3);
  CHECK(std::abs(found.value(2)) <= found.error(2));
}

TEST_CASE("minimum bias is the mean of its classes, weighted by their collisions", "[glauber]") {
  const std::vector<Entry> found = entries_of(
      gluons + "multiplicity = 1900 | tolerance = 2e-3 | centrality = 0-100, 0-30, 30-100");
  const ImpactParameters impacts(NuclearOverlap(nuclei.at("Pb"), 6.76));
  const double share = impacts.share_of_collisions(impacts.at_centrality(0.3));
  CHECK(std::ranges::count(found, Status::done, &Entry::status) == 3);
  CHECK(std::abs(found[0].value() - std::lerp(found[2].value(), found[1].value(), share)) <
        found[0].error() + std::lerp(found[2].error(), found[1].error(), share));
}

TEST_CASE("with a multiplicity, the medium holds that entropy at every time", "[glauber]") {
  const NuclearOverlap overlap(nuclei.at("Xe"), 6.8);
  const double hbar_c3 = std::pow(hbar_c, 3);
  for (const double t0 : {0.3, 1.0}) {
    const double reference = temperature_at(
        &Thermodynamics::entropy, 1200 * central_entropy_per_hadron(overlap) / t0 * hbar_c3);
    const double entropy = ImpactParameters(overlap).mean(0, 0.05, [&](double impact) {
      const GlauberFireball medium(overlap, impact, t0, reference);
      return overlap.over_plane([&](Place place) {
        return 3 * lattice_qcd(reference * medium.temperature(3, place)).entropy / hbar_c3;
      });
    });
    CHECK(relative_error(entropy, 7 * 1200) < 1e-4);
  }
  // The temperature depends on the entropy over the time alone.
  CHECK(entropy_fact("sqrt_s = 5020 | multiplicity = 1900 | t0 = 0.5").substr(28, 12) ==
        entropy_fact("sqrt_s = 5020 | multiplicity = 3800 | t0 = 1").substr(28, 12));
}

TEST_CASE("the default multiplicity is near the measured one, and T implies one", "[glauber]") {
  // In 0-5 %: ALICE, arXiv:1512.06104, 1012.1657 and 1805.04432, and PHENIX, arXiv:1509.06727.
  const std::vector<std::tuple<std::string, double, double>> measured{
      {"Pb", 5020, 1943}, {"Pb", 2760, 1601}, {"Xe", 5440, 1163}, {"Au", 200, 687}};
  for (const auto& [nucleus, sqrt_s, multiplicity] : measured) {
    CAPTURE(nucleus, sqrt_s, expected_multiplicity(nuclei.at(nucleus), sqrt_s));
    CHECK(relative_error(expected_multiplicity(nuclei.at(nucleus), sqrt_s), multiplicity) < 0.1);
  }
  const std::string implied = entropy_fact("sqrt_s = 5020 | T = 0.45");
  const std::string multiplicity = implied.substr(implied.find("multiplicity"));
  CHECK(entropy_fact("sqrt_s = 5020 | " + multiplicity).find("T = 0.45 GeV") != std::string::npos);
  CHECK(format_version_of(scan_of("observable = raa | sqrt_s = 200 | impact = 3 | pT = 9")) == 3);
  check_scan_refusal(gluons + "impact = 3", "multiplicity");
  check_scan_refusal(gluons + "impact = 3 | T = 0.5 | multiplicity = 1900", "conflict");
  check_scan_refusal(gluons + "T = 0.5 | centrality = 0-5", "class of many",
                     {{"collisions_file", "x y\n0 0\n1 1"}});
}
