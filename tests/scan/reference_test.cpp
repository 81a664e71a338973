#include "input/text.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// The columns before the last three are keys.
void check_reference_table(const std::string& name, const std::string& more_keys = "",
                           double tolerance = 1e-4) {
  const std::string text = read_text_file(REFERENCE_FOLDER "/" + name, max_scan_bytes);
  const auto lines = words(text, "\n");
  const auto keys = split(lines[0], ',');
  REQUIRE(lines.size() > 5);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    std::string scan = more_keys;
    for (size_t i = 0; i + 3 < cells.size(); ++i) {
      scan += cells[i].empty() ? "" : fmt::format("\n{} = {}", keys[i], cells[i]);
    }
    const auto number = [&](size_t from_end) {
      return std::stod(std::string(cells[cells.size() - from_end]));
    };
    const Entry found = entries_of(scan)[0];
    const double difference = std::abs(found.value() - number(3));
    CAPTURE(name, line, found.value());
    CHECK(found.status == Status::done);
    CHECK(difference <= tolerance * number(2) + number(1));
    CHECK(difference <= found.error() + number(1));
  }
}

} // namespace

TEST_CASE("every row of the reference tables passes at the default tolerance", "[reference]") {
  check_reference_table("yukawa.csv");
  check_reference_table("htl.csv");
  check_reference_table("approximations.csv");
  check_reference_table("expanding.csv");
  check_reference_table("running.csv");
  check_reference_table("antenna.csv");
  check_reference_table("pattern.csv", "", 1e-3);
  check_reference_table("orders.csv");
  check_reference_table("ioe.csv");
  check_reference_table("masses.csv");
  check_reference_table("massive_splitting.csv");
  check_reference_table("splitting_angles.csv");
  check_reference_table("splitting.csv", "observable = splitting");
}

TEST_CASE("the Monte Carlo values of M. R. Calvo's poisson-gas-bdmps_z hold", "[reference]") {
  using Measured = std::pair<double, double>;
  const auto check = [](const std::string& scan, const std::vector<Measured>& measured) {
    const auto values = values_of(scan + " | n0L = 5 | x = 0.1, 1, 10");
    for (size_t i = 0; i < values.size(); ++i) {
      CAPTURE(scan, i);
      CHECK(std::abs(values[i] / (2 * 0.3 * 4 / 3 / pi) - measured[i].first) <
            3 * measured[i].second);
    }
  };
  check("observable = energy | Rbar = inf", {{6.5020, 24e-4}, {2.14396, 69e-5}, {0.408649, 74e-6}});
  check("observable = energy | Rbar = 2000", {{2.9669, 40e-4}, {2.0723, 11e-4}, {0.40750, 13e-5}});
  check("observable = kt | kappa = 2", {{0.30396, 46e-5}, {0.05148, 20e-5}, {-0.005647, 26e-6}});
}

TEST_CASE("the rates of Caron-Huot and Gale hold to 2 %", "[reference]") {
  const std::string scan =
      "observable = splitting_rate | rate = htl | masses = thermal | E = 16 | L = 1, 2";
  CHECK(mismatch(values_of(scan + " | T = 0.2 | z = 3/16"), {16 * 0.004596, 16 * 0.007194}) < 0.02);
  CHECK(mismatch(values_of(scan + " | T = 0.4 | z = 8/16"), {16 * 0.003663, 16 * 0.004147}) < 0.02);
}

TEST_CASE("the weights of Salgado and Wiedemann hold to 0.3 %", "[reference]") {
  std::vector<double> p0;
  // With qhat L = mu^2, their R is Rbar.
  for (const Entry& entry :
       entries_of("observable = quenching | method = ho | alpha_s = 1/3 | n0L = 1 | "
                  "qhat_factor = 1 | Rbar = 20, 100, 1000 | loss = 1")) {
    CHECK(entry.status == Status::done);
    p0.push_back(entry.numbers[2]);
  }
  CHECK(mismatch(p0, {1.02345, 0.79553, 0.34110}) < 0.003);
}
