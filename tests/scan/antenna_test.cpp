#include "numerics/polynomial.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string antenna_keys = "observable = antenna | Rbar = inf | ";
const std::string antenna_brick = "n0 = 1 | mu = 0.6 | L = 4 | omega = 2";

/// It starts late, has a kink, and then a gap.
const TableTexts antenna_path{
    {"profile_file", "t[fm] T[GeV]\n0.6 0.45\n1.5 0.33\n3 0.25\n3 0\n4 0\n4 0.22\n6 0.17\n"}};

/// The media in which the limits are held, each with its tables.
std::vector<std::pair<std::string, TableTexts>> antenna_media() {
  const std::string plasma = "rate = htl | omega = 3 | screening = thermal | ";
  return {{antenna_brick, {}},
          {plasma + "T = 0.4 | L = 5 | profile = power | t0 = 0.6 | T_end = 0.25", {}},
          {plasma + "profile = table", antenna_path}};
}

/// What one parton radiates, with each method.
std::vector<double> one_parton(const std::string& keys, const TableTexts& tables, double casimir) {
  return values_of(fmt::format("observable = energy | Rbar = inf | CR = {} | {}", casimir, keys),
                   tables);
}

} // namespace

TEST_CASE("a narrow antenna radiates as its parent, and a wide one as two free legs") {
  struct Colours {
    const char* channel;
    double parent;
    double legs;
  };
  for (const auto& [medium, tables] : antenna_media()) {
    const std::string keys = medium + " | method = full, glv, ho";
    const std::vector<double> alone = one_parton(keys, tables, 1);
    for (const auto& [channel, parent, legs] : {Colours{"gamma->qq", 0, 8.0 / 3},
                                                {"q->gq", 4.0 / 3, 13.0 / 3},
                                                {"g->gg", 3, 6},
                                                {"g->qq", 3, 8.0 / 3}}) {
      const auto found = values_of(
          fmt::format("{}{} | channel = {} | theta = 0, 1e-5, 3", antenna_keys, keys, channel),
          tables);
      for (size_t method = 0; method < alone.size(); ++method) {
        CAPTURE(medium, channel, method);
        const double scale = legs * alone[method];
        CHECK(std::abs(found[method] - parent * alone[method]) < 1e-4 * scale);
        CHECK(std::abs(found[3 + method] - parent * alone[method]) < 1e-4 * scale);
        // J falls as 1/u^2, and u^2 is above 1400 here.
        CHECK(std::abs(found[6 + method] - scale) < 1e-2 * scale);
      }
    }
  }
}

TEST_CASE("the interference of a very wide antenna vanishes") {
  const std::string keys = "n0 = 1 | mu = 0.6 | L = 400 | omega = 2000 | method = full, glv, ho";
  CHECK(mismatch(values_of(antenna_keys + keys + " | channel = gamma->qq | theta = 3"),
                 one_parton(keys, {}, 8.0 / 3)) < 1e-4);
}

TEST_CASE("the antenna's first order is that of one scattering, in a table too") {
  // Equation (A6) of docs/antenna.md, for the Yukawa rate at x = 1 and a weight that falls linearly
  // from 1 to 1/2, between the times 1/4 and 1. The oscillating tail is cut by a smooth window.
  const Quadrature& gauss = gauss_legendre(12);
  const auto shape = [](double xi) {
    return 1 - std::sqrt(xi) * std::cyl_bessel_k(1, std::sqrt(xi));
  };
  const auto integral = [&](double from, double to, const auto& function) {
    double sum = 0;
    for (size_t i = 0; i < gauss.nodes.size(); ++i) {
      sum += (to - from) * gauss.weights[i] * function(std::lerp(from, to, gauss.nodes[i]));
    }
    return sum;
  };
  const auto interference = [&](double u2) {
    return integral(0.25, 1, [&](double s) {
      const double legs = std::max(u2 * s * s, 1e-9);
      double sum = 0;
      for (double xi = legs; xi < legs + 320 * s; xi += std::min(2 * xi, 20 * s)) {
        sum += integral(xi, xi + std::min(2 * xi, 20 * s), [&](double at) {
          return (shape(at) - shape(legs)) * std::cos(at / (4 * s)) / at *
                 std::erfc(((at - legs) / (4 * s) - 40) / 9) / 2;
        });
      }
      return (1 - (s - 0.25) / 1.5) * sum;
    });
  };
  const double omega = 0.5 / 0.1973269804; // so that x = 1, with mu = 1 GeV and L = 1 fm
  for (const double u2 : {0.5, 20.0}) {
    const auto found = values_of(
        fmt::format("{}method = glv | channel = gamma->qq | n0L = 1 | mu = 1 | L = 1 | x = 1 | "
                    "profile = table | tolerance = 1e-6 | theta = {}",
                    antenna_keys, std::sqrt(u2) / (2 * omega)),
        {{"profile_file", "t[fm] w\n0.25 1\n1 0.5\n"}});
    const double expected = 0.6 / pi * 8 / 3 * (interference(0) - interference(u2));
    CHECK(mismatch(found, {expected}) < 2e-6);
  }
}

TEST_CASE("a thin medium gives the antenna its first order") {
  const auto found = values_of(antenna_keys + "method = full, glv | channel = gamma->qq | " +
                               "n0 = 1e-5 | mu = 0.6 | L = 4 | omega = 2 | theta = 0.02, 0.2");
  CHECK(mismatch({found[0], found[2]}, {found[1], found[3]}) < 2e-4);
}

TEST_CASE("an antenna without a medium radiates nothing") {
  CHECK(values_of(antenna_keys + "rate = htl | T = 0.1 | T_end = 0.15 | L = 4 | omega = 2 | " +
                  "theta = 0.1") == std::vector{0.0});
}

TEST_CASE("the antenna refuses by name what it doesn't support") {
  const std::string good = antenna_keys + antenna_brick + " | theta = 0.1 | ";
  check_scan_refusal(antenna_keys + antenna_brick, "needs theta");
  check_scan_refusal(antenna_keys + antenna_brick + " | theta = 0.1, 10", "in radians");
  check_scan_refusal(antenna_keys + "n0L = 4 | x = 1 | theta = 0.1", "omega and L");
  check_scan_refusal("observable = antenna | theta = 0.1 | " + antenna_brick, "needs Rbar = inf");
  check_scan_refusal("observable = antenna | theta = 0.1 | Rbar = 100, inf | " + antenna_brick,
                     "needs Rbar = inf");
  check_scan_refusal(good + "method = nested", "another method than nested");
  check_scan_refusal(good + "method = ioe", "another method than ioe");
  check_scan_refusal(good + "method = glv | order = 1, 2", "glv with order above 1");
  check_scan_refusal(good + "mg = 0.3", "mg");
  check_scan_refusal(good + "mQ = 1.5", "mQ");
  check_scan_refusal(good + "masses = thermal", "masses = thermal");
  check_scan_refusal(good + "parton = gluon", "takes channel");
  check_scan_refusal(
      "observable = splitting | n0L = 1 | x_parent = 9 | z = 0.5 | channel = gamma->qqbar",
      "channel = gamma->qq");
}

TEST_CASE("a harmonic antenna in a thin medium keeps its error at loose tolerances") {
  // The value is 1/250 of its imaginary part, and two coarse levels agree on it by accident.
  const std::string scan = antenna_keys +
                           "method = ho | channel = gamma->qq | mu = 0.8674 | n0 = 1.971 | "
                           "L = 4.226 | profile = power | t0 = 0.1241 | screening = thermal | "
                           "omega = 197 | theta = 0.1902 | tolerance = ";
  const double exact = values_of(scan + "1e-5")[0];
  CHECK(relative_error(exact, 2.3821e-5) < 5e-5);
  for (const char* tolerance : {"1e-2", "1e-3"}) {
    const Entry found = entries_of(scan + tolerance)[0];
    CHECK(found.status == Status::done);
    CHECK(std::abs(found.value() - exact) <= found.error());
  }
}
