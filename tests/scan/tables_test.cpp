#include "choices/rates/yukawa.hpp"
#include "input/text.hpp"
#include "input/units.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

template <class Row> std::string rows_of(std::string text, int count, Row row) {
  for (int i = 0; i <= count; ++i) {
    const auto [argument, value] = row(to_real(i) / count);
    text += fmt::format("\n{:.7e} {:.7e}", argument, value);
  }
  return text;
}

/// n0 = 1/fm and mu = 0.6 GeV, with b in fm.
std::string yukawa_in_b(double first, double last) {
  return rows_of("b[fm] C[1/fm]", 60, [=](double share) {
    const double b = first * std::pow(last / first, share);
    return std::pair(b, yukawa_rate()->at(square(0.6 * b / hbar_c)).value);
  });
}

std::string yukawa_in_q() {
  return rows_of("q[MeV] C[1/GeV]", 80, [](double share) {
    const double q = 1e3 * std::pow(1e-6, share);
    return std::pair(1e3 * q, hbar_c * 4 * pi * 0.36 / square(q * q + 0.36));
  });
}

std::string power_law_table(const std::string& header, double peak, double power) {
  return rows_of(header, 60, [=](double share) {
    const double t = 0.5 * std::expm1(share * std::log(9));
    return std::pair(t, peak * std::pow(0.5 / (t + 0.5), power));
  });
}

std::vector<double> along(const std::string& scan, const std::string& table) {
  return values_of(scan + " | profile = table", {{"profile_file", table}});
}

} // namespace

TEST_CASE("a tabulated Yukawa rate reproduces the built-in one, in either space") {
  const std::string table = GENERATE(yukawa_in_b(1e-4, 10), yukawa_in_q());
  for (const std::string scan :
       {"observable = kt | omega = 2 | k = 0.5, 2, 6 | method = full, glv",
        "observable = energy | omega = 1, 100", "observable = broadening | k = 0.1, 2",
        "observable = splitting_rate | E = 10 | z = 0.3"}) {
    CAPTURE(scan);
    CHECK(mismatch(values_of(scan + " | L = 4 | rate = table", {{"rate_file", table}}),
                   values_of(scan + " | L = 4 | n0 = 1 | mu = 0.6")) < 1e-3);
  }
  const std::string forward = "observable = broadening | k = 0 | L = 4";
  CHECK(mismatch({entries_of(forward + " | rate = table", {{"rate_file", table}})[0].value()},
                 values_of(forward + " | n0 = 1 | mu = 0.6")) < 1e-3);
}

TEST_CASE("a result that hangs on the table's continuation is flagged, and its error covers it") {
  const std::string scan = "observable = energy | omega = 100 | L = 4";
  const Plan plan(scan_of(scan + " | rate = table", {{"rate_file", yukawa_in_b(0.1, 0.6)}}));
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  CHECK(result.reason == Reason::continuation);
  CHECK(result.entries[0].status == Status::imprecise);
  CHECK(std::abs(result.entries[0].value() - values_of(scan + " | n0 = 1 | mu = 0.6")[0]) <
        result.entries[0].error());
}

TEST_CASE("a tabulated power law reproduces the built-in one") {
  const std::string power = " | L = 4 | profile = power | t0 = 0.5";
  const std::string yukawa =
      "observable = kt | mu = 0.6 | omega = 2 | k = 0.5, 2 | method = full, glv, ho";
  const auto expected = values_of(yukawa + power + " | n0 = 3");
  CHECK(mismatch(along(yukawa, power_law_table("t n0[1/fm]", 3, 1)), expected) < 1e-3);
  CHECK(mismatch(along(yukawa + " | n0 = 3", power_law_table("t T", 0.4, 1.0 / 3)), expected) <
        1e-3);
  const std::string htl =
      "observable = energy | rate = htl | screening = thermal | omega = 5 | Rbar = inf";
  const auto thermal = values_of(htl + power + " | T = 0.4");
  CHECK(mismatch(along(htl, power_law_table("tau[fm/c] T[MeV]", 400, 1.0 / 3)), thermal) < 1e-3);
  CHECK(mismatch(along(htl + " | T = 0.4", power_law_table("t w", 1, 1)), thermal) < 1e-3);
}

TEST_CASE("a table that ends early is a shorter medium") {
  const std::string scan = "observable = energy | mu = 0.6 | omega = 3";
  CHECK(mismatch(along(scan + " | L = 5", "t n0\n0 1\n2 1"),
                 values_of(scan + " | n0 = 1 | L = 2")) < 1e-4);
}

TEST_CASE("at first order, a medium that starts late is the difference of two static ones") {
  const std::string scan =
      "observable = kt | method = glv | mu = 0.6 | omega = 3 | k = 0.5, 1.5, 4";
  const auto whole = values_of(scan + " | n0 = 1 | L = 4 | tolerance = 1e-7");
  const auto early = values_of(scan + " | n0 = 1 | L = 1 | tolerance = 1e-7");
  CHECK(mismatch(along(scan, "t n0\n1 1\n4 1"),
                 {whole[0] - early[0], whole[1] - early[1], whole[2] - early[2]}) < 1e-4);
}

TEST_CASE("paths become an axis, however the table holds them") {
  const std::string scan = "observable = energy | rate = htl | mD = 0.6 | omega = 3 | Rbar = inf";
  const std::vector<double> expected{along(scan, "t T\n0.5 0.4\n3 0.2")[0],
                                     along(scan, "T t\n0.1 3\n0.3 0.5")[0]};
  for (const char* table : {"t T1 T2\n0.5 0.4 0.3\n3 0.2 0.1", "0.5 0.4 0.3\n3 0.2 0.1",
                            "path tau x T\n1 0.5 7 0.4\n1 3 8 0.2\n\n2 0.5 7 0.3\n2 3 9 0.1",
                            "1 0.5 0.4\n2 0.5 0.3\n1 3 0.2\n2 3 0.1"}) {
    CAPTURE(table);
    CHECK(mismatch(along(scan, table), expected) < 1e-4);
  }
}

TEST_CASE("a table that can't be used is refused at its line") {
  const auto check = [](const std::string& keys, const std::string& key, const char* table,
                        const char* cause) {
    check_refusal(
        [&] {
          const Plan plan(
              scan_of("observable = energy | omega = 1 | L = 1 | " + keys, {{key, table}}));
        },
        cause);
  };
  const std::string profile = "rate = htl | profile = table";
  check(profile, "profile_file", "t T\n0 1\n2 1\n1 1", "table.txt:4: the time turns back");
  check(profile, "profile_file", "t T\n0 1\n2 -1",
        "table.txt:3: times and values must be 0 or more");
  check(profile, "profile_file", "t T\n0 400\n2 300", "T[MeV] or T[GeV]");
  check(profile, "profile_file", "t e[GeV/fm^3]\n0 4\n2 3", "table.txt:1:");
  check(profile, "profile_file", "t pressure\n0 4\n2 3", "none of T, n0 and w");
  check(profile + " | path = 7", "profile_file", "t T1 T2\n0 1 1\n2 1 1", "no path 7");
  check("rate = table", "rate_file", "b C\n1 1\n2 0\n3 2\n4 3", "table.txt:3: C must be above 0");
  check("rate = table", "rate_file", "b C\n1 1\n2 2\n2 3\n4 3",
        "table.txt:4: 2 stands in line 3 too");
  check("rate = table", "rate_file", "q C\n1 1\n2 2\n3 3\n4 4", "C(q) must fall");
}

TEST_CASE("a steep tail of C(q) leaves the bulk alone") {
  const std::string gaussian = rows_of("q[GeV] C[1/(GeV^2 fm)]", 120, [](double share) {
    const double q = 1e-3 * std::pow(1e4, share);
    return std::pair(q, 10 * std::exp(-q * q));
  });
  // Each of a Poisson number of kicks adds 1 GeV^2 to the width.
  const double mean = 4 * 10 / (4 * pi);
  double expected = 0;
  for (int n = 1; n < 40; ++n) {
    expected += std::exp(-mean - 0.09 / n) * std::pow(mean, n) / std::tgamma(n + 1) / n;
  }
  CHECK(mismatch(
            values_of("observable = broadening | parton = gluon | L = 4 | k = 0.3 | rate = table",
                      {{"rate_file", gaussian}}),
            {expected}) < 1e-4);
}

TEST_CASE("a harmonic medium with a gap gives the product of its transfer matrices") {
  const double omega = GENERATE(0.016, 0.032, 0.32);
  const Complex frequency = std::sqrt(Complex(0, -0.65 / (2 * omega * hbar_c))); // in 1/fm
  const Complex cosine = std::cos(frequency);
  const Complex sine = std::sin(frequency);
  const double expected =
      0.8 / pi *
      std::log(std::abs(cosine * cosine - sine * sine - 2.0 * frequency * sine * cosine));
  const Entry found = entries_of(fmt::format("observable = energy | method = ho | qhat = 0.65 | "
                                             "Rbar = inf | profile = table | omega = {}",
                                             omega),
                                 {{"profile_file", "t w\n0 1\n1 1\n1 0\n3 0\n3 1\n4 1"}})[0];
  CHECK(found.status == Status::done);
  CHECK(std::abs(found.value() - expected) <= found.error());
}

TEST_CASE("thermal screening follows a weight that falls to 0") {
  // The number of scatterings is the integral of w^(1/3), and dP/dk^2 at 0 that of w^(-1/3).
  const Entry found = entries_of(
      "observable = broadening | method = glv | parton = gluon | n0 = 1 | mu = 1 | k = 1e-6 | "
      "profile = table | screening = thermal",
      {{"profile_file", "t w\n0 1\n4 0"}})[0];
  CHECK(std::abs(found.numbers[2] - (1 - 3.0)) <= found.numbers[3] + 1e-12);
  CHECK(std::abs(found.value() - 6) <= found.error());
}

TEST_CASE("an evenly spaced C(q) uses its row at 0") {
  const std::string table = rows_of("q C", 500, [](double share) {
    return std::pair(50 * share, pi / square(square(50 * share) + 0.25));
  });
  const Entry found =
      entries_of("observable = broadening | parton = gluon | L = 2 | k = 0.3 | rate = table",
                 {{"rate_file", table}})[0];
  CHECK(relative_error(found.numbers[2], std::exp(-2)) < 1e-3);
}

TEST_CASE("rows along a straight line change nothing, however many") {
  const std::string scan =
      "observable = kt | n0L = 0.2 | x = 450 | kappa = 0, 10 | tolerance = 1e-3";
  const std::string fine =
      rows_of("t w", 60, [](double share) { return std::pair(0.3 + 0.7 * share, 1 - share / 2); });
  CHECK(mismatch(along(scan, fine), along(scan, "t w\n0.3 1\n1 0.5")) < 1e-3);
}

TEST_CASE("headers from MUSIC and pandas give the result of the plain table") {
  const std::string scan = "observable = energy | rate = htl | omega = 10 | screening = thermal";
  for (const std::string name : {"mean_T_header.txt", "pandas_space_index.txt"}) {
    const std::string table =
        read_text_file(REFERENCE_FOLDER "/../tables/inputs/" + name, max_table_bytes);
    CHECK(mismatch(along(scan, table), {0.391127}) < 1e-4);
  }
}
