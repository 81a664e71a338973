#include "input/text.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// The rows of the table that differ only in pT.
struct ReferenceCurve {
  std::string keys;
  TableTexts tables{};
  Names momenta{};
  std::vector<std::array<double, 3>> rows{}; ///< R_AA, v2 and their uncertainty
};

std::vector<ReferenceCurve> reference_curves() {
  const std::string text = read_text_file(REFERENCE_FOLDER "/suppression.csv", max_scan_bytes);
  const auto lines = words(text, "\n");
  const auto names = split(lines[0], ',');
  std::vector<ReferenceCurve> curves;
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    const size_t momentum = cells.size() - 4;
    ReferenceCurve curve;
    for (size_t i = 0; i < momentum; ++i) {
      if (names[i].ends_with("_file") && names[i] != "field_file" && !cells[i].empty()) {
        curve.tables[std::string(names[i])] =
            read_text_file(REFERENCE_FOLDER "/" + std::string(cells[i]), max_scan_bytes);
      } else if (!cells[i].empty()) {
        curve.keys += fmt::format("{} = {} | ", names[i], cells[i]);
      }
    }
    if (curves.empty() || curves.back().keys != curve.keys) {
      curves.push_back(curve);
    }
    const auto number = [&](size_t i) { return std::stod(std::string(cells[momentum + i])); };
    curves.back().momenta.emplace_back(cells[momentum]);
    curves.back().rows.push_back({number(1), number(2), number(3)});
  }
  return curves;
}

/// Also lists each true error over the stated one.
void check_reference_curve(const ReferenceCurve& curve, std::vector<double>& over_errors) {
  static const FieldGrid grid =
      field_of(nodes(0.6, 0.2, 61), nodes(-12, 0.3, 81),
               [](double t, double x, double y) { return ellipse(t, x, y); });
  const std::vector<Entry> found = suppression_of(
      *plan_through(grid, curve.keys + "pT = " + join(curve.momenta, ", "), curve.tables));
  REQUIRE(found.size() == curve.rows.size());
  for (size_t i = 0; i < found.size(); ++i) {
    const auto [raa, v2, uncertainty] = curve.rows[i];
    CAPTURE(curve.keys, curve.momenta[i], found[i].value(0), found[i].value(1));
    for (const size_t output : {0, 1}) {
      const double allowed = output == 0 ? 1e-3 * raa : 1e-3;
      const double difference = std::abs(found[i].value(output) - (output == 0 ? raa : v2));
      CHECK(difference <= allowed + uncertainty);
      over_errors.push_back((difference - uncertainty) / found[i].error(output));
    }
  }
}

} // namespace

TEST_CASE("every row of the reference table of R_AA passes at 1e-3, and the errors cover 95 %",
          "[table]") {
  std::vector<double> over_errors;
  for (const ReferenceCurve& curve : reference_curves()) {
    check_reference_curve(curve, over_errors);
  }
  REQUIRE(over_errors.size() == 102);
  CHECK(std::ranges::count_if(over_errors, [](double ratio) { return ratio > 1; }) <= 5);
  CHECK(std::ranges::max(over_errors) <= 3);
}
