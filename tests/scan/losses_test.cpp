#include "input/units.hpp"
#include "physics/coupling.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string thermal_brick = "rate = htl | T = 0.3 | L = 3 | ";

/// The mean of a function of the loss, by the trapezoid rule in its logarithm.
template <class Function>
double mean_over_weights(const std::string& scan, double from, double to, size_t count,
                         Function function) {
  const auto weights = entries_of(
      fmt::format("observable = quenching | {} | deltaE = log({}, {}, {})", scan, from, to, count));
  const double step = std::log(to / from) / to_real(count - 1);
  double sum = 0;
  for (size_t i = 0; i < count; ++i) {
    const double loss = from * std::exp(step * to_real(i));
    sum += (i % (count - 1) == 0 ? 0.5 : 1) * step * loss * weights[i].value() * function(loss);
  }
  return sum;
}

} // namespace

TEST_CASE("a running coupling is the fixed one at its two scales, in every observable") {
  const Coupling running{0.3, 3, 3, true};
  const std::vector<std::pair<std::string, double>> scans{
      {"observable = kt | omega = 5 | k = 1 | method = full, glv, ho, ioe", 5},
      {"observable = energy | omega = 5 | mQ = 1.5 | E = 20 | masses = thermal", 5},
      {"observable = energy | omega = 5 | method = nested | tolerance = 1e-2", 5},
      {"observable = splitting | E = 30 | z = 0.2", 4.8},
      {"observable = splitting_rate | E = 30 | z = 0.2", 4.8},
      {"observable = antenna | Rbar = inf | omega = 5 | theta = 0.2", 5}};
  for (const auto& [scan, omega] : scans) {
    const std::string fixed = fmt::format(" | alpha_s = {} | mD = {}", running.hard(omega, 0.3),
                                          std::sqrt(running.debye_mass2(0.3)));
    const std::string keys = thermal_brick + scan;
    CAPTURE(scan);
    CHECK(mismatch(values_of(keys + " | coupling = running"), values_of(keys + fixed)) < 1e-7);
  }
  const std::string broadening = thermal_brick + "observable = broadening | k = 1 | ";
  CHECK(mismatch(values_of(broadening + "coupling = running | E = 20"),
                 values_of(broadening + fmt::format("alpha_s = {} | mD = {}", running.hard(20, 0.3),
                                                    std::sqrt(running.debye_mass2(0.3))))) < 1e-7);
}

TEST_CASE("with a running coupling, a rate doesn't depend on the other times of its scan") {
  const std::string scan =
      "observable = splitting_rate | rate = htl | T = 0.4 | E = 30 | z = 0.2 | "
      "profile = power | t0 = 0.6 | screening = thermal | coupling = running";
  CHECK(values_of(scan + " | L = 1, 5")[0] == values_of(scan + " | L = 1")[0]);
}

TEST_CASE("what has no meaning for these keys is refused by name") {
  const std::string energy = "observable = energy | omega = 5 | ";
  check_scan_refusal(energy + thermal_brick + "coupling = running | alpha_s = 0.3, 0.87", "pole");
  check_scan_refusal(energy + thermal_brick + "coupling = running | Nf = 17", "pole");
  check_scan_refusal(energy + "n0 = 1 | mu = 0.5 | L = 3 | coupling = running", "temperature");
  check_scan_refusal(
      "observable = energy | rate = htl | TL = 1 | x = 1 | Rbar = inf | coupling = running",
      "temperature");
  check_scan_refusal(energy + thermal_brick + "coupling = running | method = ho | qhat = 1",
                     "qhat");
  check_scan_refusal(energy + thermal_brick + "theta_max = 0.5 | Rbar = inf", "theta_max");
  check_scan_refusal(energy + thermal_brick + "elastic = on", "quenching");
  check_scan_refusal("observable = quenching | n0L = 1 | loss = 1 | Rbar = inf | elastic = on",
                     "temperature");
  check_scan_refusal(thermal_brick + "observable = broadening | k = 1 | coupling = running", "E");
  check_scan_refusal(thermal_brick + "observable = mean_loss", "omega_max");
  check_scan_refusal(thermal_brick + "observable = mean_loss | mQ = 1.5 | E = 50", "omega_max");
  check_scan_refusal(thermal_brick + "observable = mean_loss | method = ho | elastic = on",
                     "omega_max");
  check_scan_refusal("observable = qhat | T = 0.3", "E");
}

TEST_CASE("theta_max scales the bound, and is 1 by default") {
  const std::string scan = thermal_brick + "observable = energy | omega = 2";
  const auto found = values_of(scan + " | theta_max = 1, inf");
  CHECK(mismatch(found, {values_of(scan)[0], values_of(scan + " | Rbar = inf")[0]}) < 2e-4);
}

TEST_CASE("the mean elastic loss is that of Braaten and Thoma at high energy") {
  const double energy = 1e4;
  const auto losses =
      values_of(thermal_brick + "observable = mean_loss | omega_max = 1e4 | elastic = off, on");
  const double elastic = losses[1] - losses[0];
  // Phys. Rev. D 44, R2625, with their m_g^2 = m_D^2/3.
  const double gluon_mass = std::sqrt(4 * pi * 0.3 * 1.5 / 3) * 0.3;
  const double per_length =
      8 * pi / 3 * square(0.3 * 0.3) * 1.5 *
      std::log(std::pow(2, 1.0 / 6) * 0.920 * std::sqrt(energy * 0.3) / gluon_mass);
  CHECK(relative_error(elastic, per_length * 3 / hbar_c) < 1e-3);
}

TEST_CASE("the mean loss is the integral of the energy spectrum") {
  const std::string scan = "L = 3 | method = ho | Rbar = inf | ";
  // The harmonic brick loses alpha_s C_R qhat L^2/4 (Baier et al., hep-ph/9804212).
  const Entry found = entries_of(scan + "observable = mean_loss | qhat = 1")[0];
  CHECK(found.status == Status::done);
  CHECK(std::abs(found.value() - 0.3 * 4 / 3 * 9 / 4 / hbar_c) <= found.error());
}

TEST_CASE("the mean loss is the first moment of the quenching weights") {
  const std::string scan =
      thermal_brick + "coupling = running | elastic = on | omega_max = 4 | tolerance = 1e-3";
  const auto moment = [&](auto function) { // The weights jump at omega_max.
    return mean_over_weights(scan, 1e-3, 4, 81, function) +
           mean_over_weights(scan, 4.1, 40, 61, function) +
           mean_over_weights(scan, 4.04, 4.1, 2, function) * 0.1 / 0.06;
  };
  CHECK(relative_error(moment([](double loss) { return loss; }),
                       values_of("observable = mean_loss | " + scan)[0]) < 3e-3);
  const double p0 = entries_of("observable = quenching | deltaE = 1 | " + scan)[0].value(1);
  CHECK(std::abs(moment([](double) { return 1.0; }) + p0 - 1) < 3e-3);
}

TEST_CASE("qhat is its closed form") {
  const double mass2 = 4 * pi * 0.3 * 1.5 * 0.09;
  CHECK(mismatch(values_of("observable = qhat | T = 0.3 | E = 100"),
                 {4.0 / 3 * 0.3 * mass2 / 0.09 * std::log(1 + 180 / mass2)}) < 1e-12);
  const double thermal = 1 / (1 / 0.3 + 9 / (4 * pi) * std::log((square(0.6 * pi) + 1) / 5));
  const double hard = 1 / (1 / 0.3 + 9 / (4 * pi) * std::log(181.0 / 5));
  CHECK(
      mismatch(
          values_of("observable = qhat | T = 0.3 | E = 100 | coupling = running | parton = gluon"),
          {3 * hard * 6 * pi * thermal * std::log(1 + 180 / (6 * pi * thermal * 0.09))}) < 1e-12);
}

TEST_CASE("a fixed and a running coupling share a scan of the broadening") {
  const std::string scan = thermal_brick + "observable = broadening | k = 1 | ";
  CHECK(values_of(scan + "E = 50 | coupling = fixed, running") ==
        std::vector{values_of(scan + "coupling = fixed")[0],
                    values_of(scan + "E = 50 | coupling = running")[0]});
  check_scan_refusal(scan + "E = 50", "nothing uses E");
}
