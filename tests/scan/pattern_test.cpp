#include "numerics/polynomial.hpp"
#include "support/scans.hpp"

#include <fmt/ranges.h>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string pattern_keys = "observable = antenna_kt | ";
/// The unit of the momenta, the root of 2 omega/L, is 1 GeV here.
constexpr double pattern_omega = 2 / 0.1973269804;
const std::string pattern_brick =
    fmt::format("n0 = 1 | mu = 1 | L = 4 | omega = {}", pattern_omega);

/// The nodes and weights of Gauss's rule on equal panels from 0 on.
Quadrature panels_up_to(double last, size_t panels) {
  const Quadrature& gauss = gauss_legendre(6);
  const double width = last / to_real(panels);
  Quadrature rule;
  for (size_t panel = 0; panel < panels; ++panel) {
    for (size_t i = 0; i < gauss.nodes.size(); ++i) {
      rule.nodes.push_back(width * (to_real(panel) + gauss.nodes[i]));
      rule.weights.push_back(width * gauss.weights[i]);
    }
  }
  return rule;
}

/// R(k) + R(kappa) - 2J at the first order in `pattern_brick`, by equation (P7) of docs/pattern.md.
/// Vectors are complex numbers, and the integral over the time is done in closed form.
double one_scattering(Complex k, Complex kappa) {
  const auto field = [](Complex p) { return p / std::norm(p); };
  const auto dot = [](Complex a, Complex b) { return (a * std::conj(b)).real(); };
  const auto mean_cosine = [](double phase) { return std::sin(phase) / phase; };
  constexpr double last = 30;
  constexpr size_t angles = 160;
  const Quadrature rule = panels_up_to(last, 100);
  double sum = 2 * dot(field(k), field(kappa)) / (1 + last * last); // the harder kicks
  for (size_t i = 0; i < rule.nodes.size(); ++i) {
    for (size_t angle = 0; angle < angles; ++angle) {
      const Complex q = std::polar(rule.nodes[i], 2 * pi * (to_real(angle) + 0.3) / angles);
      const Complex early = field(k - q) - field(kappa - q);
      const Complex first = field(k) - field(k - q);
      const Complex second = field(kappa - q) - field(kappa);
      const double squared =
          std::norm(early) + std::norm(first) + std::norm(second) +
          2 * dot(early, first) * mean_cosine(std::norm(k - q)) +
          2 * dot(early, second) * mean_cosine(std::norm(kappa - q)) +
          2 * dot(first, second) * mean_cosine(std::norm(k - q) - std::norm(kappa - q));
      sum += rule.weights[i] * 2 * rule.nodes[i] / square(1 + std::norm(q)) / angles *
             (squared - std::norm(field(k) - field(kappa)));
    }
  }
  return 4 * sum / 2; // n0 L = 4
}

} // namespace

TEST_CASE("the pattern of a narrow antenna is its parent's kt", "[pattern]") {
  const std::string plasma = "rate = htl | omega = 3 | screening = thermal | ";
  const std::string cooling = plasma + "T = 0.4 | L = 5 | profile = power | t0 = 0.6";
  const std::vector<std::pair<std::string, TableTexts>> media{
      {pattern_brick + " | method = full, glv, ho", {}},
      {cooling + " | T_end = 0.25 | method = full, glv, ho", {}},
      {cooling + " | coupling = running", {}},
      {plasma + "profile = table | method = full, glv, ho",
       {{"profile_file", "t[fm] T[GeV]\n0.6 0.45\n1.5 0.33\n3 0.25\n3 0\n4 0\n4 0.22\n6 0.17\n"}}}};
  for (const auto& [medium, tables] : media) {
    const std::string keys = medium + " | k = 0.2, 1, 2.5";
    const auto parent =
        entries_of("observable = kt | parton = quark | tolerance = 1e-5 | " + keys, tables);
    for (const char* theta : {"0", "1e-10", "1e-6"}) {
      const auto found = entries_of(
          fmt::format("{}channel = q->gq | phi = 1 | theta = {} | {}", pattern_keys, theta, keys),
          tables);
      REQUIRE(found.size() == parent.size());
      for (size_t i = 0; i < found.size(); ++i) {
        CAPTURE(medium, theta, i);
        CHECK(found[i].status == Status::done);
        CHECK(std::abs(pi * found[i].value() - parent[i].value()) <=
              pi * found[i].error() + parent[i].error());
      }
    }
  }
  const std::string scaled = "n0 = 1 | mu = 0.6 | L = 4 | x = 2 | kappa2 = 0, 4";
  const auto found = values_of(pattern_keys + "channel = g->qq | theta = 0 | phi = 0 | " + scaled);
  CHECK(mismatch({pi * found[0], pi * found[1]},
                 values_of("observable = kt | parton = gluon | " + scaled)) < 2e-4);
}

TEST_CASE("the pattern's integral over the plane is the antenna's spectrum", "[pattern]") {
  // The legs are alike, so twice the share kappa^4/(k^4 + kappa^4) around the first one suffices.
  constexpr double opening = 0.7;
  constexpr size_t angles = 16;
  const Quadrature radial = panels_up_to(11, 11);
  const std::string keys =
      fmt::format("n0 = 1 | mu = 0.25 | L = 4 | omega = {} | channel = gamma->qq | theta = {} | "
                  "method = full, ho",
                  pattern_omega, opening / pattern_omega);
  const auto found = values_of(
      fmt::format("{}{} | tolerance = 1e-2 | k = {} | phi = lin({}, {}, {})", pattern_keys, keys,
                  fmt::join(radial.nodes, ", "), pi / 2 / angles, pi - pi / 2 / angles, angles));
  // The tail is long: a smooth cut at k^2 = c leaves out ln(c)/c, 1/c and 1/c^2. Richardson's
  // extrapolation over four cuts takes these out, which is good to a few parts in a thousand.
  const auto cut = [](double k) {
    std::vector<double> cuts;
    for (const double halvings : {0.0, 0.5, 1.0, 1.5}) {
      cuts.push_back(std::exp(-square(k * k / 40 * std::exp2(halvings))));
    }
    for (const double gain : {std::numbers::sqrt2, std::numbers::sqrt2, 2.0}) {
      for (size_t i = 0; i + 1 < cuts.size(); ++i) {
        cuts[i] = (gain * cuts[i] - cuts[i + 1]) / (gain - 1);
      }
    }
    return cuts[0];
  };
  std::vector<double> integrals(2);
  for (size_t i = 0; i < found.size(); ++i) {
    const size_t ring = i / 2 / angles;
    const double k = radial.nodes[ring];
    const double azimuth = pi * (to_real(i / 2 % angles) + 0.5) / angles;
    const double kappa4 = square(std::norm(std::polar(k, azimuth) - opening));
    integrals[i % 2] += found[i] * 2 * kappa4 / (square(k * k) + kappa4) * cut(k) * k *
                        radial.weights[ring] * 2 * pi / angles;
  }
  const auto expected = values_of("observable = antenna | Rbar = inf | " + keys);
  CAPTURE(integrals, expected);
  CHECK(mismatch(integrals, expected) < 5e-3);
}

TEST_CASE("the pattern's first order is the squared amplitude of one scattering", "[pattern]") {
  constexpr double opening = 1.2;
  for (const Complex k : {std::polar(0.5, 0.4), std::polar(2.5, 2.0)}) {
    const auto found = values_of(fmt::format("{}{} | method = glv | channel = gamma->qq | "
                                             "tolerance = 1e-5 | theta = {} | k = {} | phi = {}",
                                             pattern_keys, pattern_brick, opening / pattern_omega,
                                             std::abs(k), std::arg(k)));
    CHECK(mismatch(found, {0.6 / square(pi) * 4 / 3 * one_scattering(k, k - opening)}) < 1e-4);
  }
}

TEST_CASE("one solve serves a pattern's momenta, azimuths and angles", "[pattern]") {
  const std::string keys = pattern_keys + pattern_brick + " | channel = q->gq | ";
  const std::string axes = "k = 0.7, 2 | theta = 0.05, 0.1 | phi = -1, 1, 3 | alpha_s = 0.3";
  CHECK(Plan(scan_of(keys + axes)).layout().tasks() == 1);
  const auto all = values_of(keys + axes);
  CHECK(relative_error(all[0], all[1]) < 1e-12); // It is even in the azimuth.
  CHECK(mismatch({all[2], all[10]}, {values_of(keys + "k = 0.7 | theta = 0.05 | phi = 3")[0],
                                     values_of(keys + "k = 2 | theta = 0.1 | phi = 1")[0]}) < 1e-4);
}

TEST_CASE("a point on a leg, or out of reach, fails alone and says why", "[pattern]") {
  const Plan plan(scan_of(pattern_keys + "n0 = 1 | mu = 0.6 | L = 4 | omega = 3 | theta = 0.4 | " +
                          "k = 0, 1.2, 300 | phi = 0, 1"));
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  for (size_t i = 0; i < result.entries.size(); ++i) {
    CHECK(result.entries[i].status == (i == 3 ? Status::done : Status::failed));
  }
  REQUIRE(result.causes.size() == 2);
  CHECK(result.causes.begin()->text.find("singular on a leg") != std::string::npos);
  CHECK(result.causes.rbegin()->text.find("are too large") != std::string::npos);
}

TEST_CASE("the pattern refuses by name what it doesn't support", "[pattern]") {
  const std::string keys = pattern_keys + pattern_brick;
  const std::string good = keys + " | theta = 0.1 | k = 1 | phi = 1 | ";
  check_scan_refusal(keys + " | k = 1 | phi = 1", "needs theta");
  check_scan_refusal(keys + " | k = 1 | theta = 0.1", "needs phi");
  check_scan_refusal(keys + " | phi = 1 | theta = 0.1", "kappa");
  check_scan_refusal(keys + " | k = 1 | theta = 0.1 | phi = 0, 90", "in radians");
  check_scan_refusal(good + "method = nested", "another method than nested");
  check_scan_refusal(good + "method = glv | order = 2", "glv with order above 1");
  check_scan_refusal(good + "mQ = 1.5", "mQ");
  CHECK(values_of(pattern_keys + "rate = htl | T = 0.1 | T_end = 0.15 | L = 4 | omega = 2 | " +
                  "theta = 0.1 | k = 1 | phi = 1") == std::vector{0.0});
}
