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

void check_reference_curve(const ReferenceCurve& curve) {
  static const FieldGrid grid =
      field_of(nodes(0.6, 0.2, 61), nodes(-12, 0.3, 81),
               [](double t, double x, double y) { return ellipse(t, x, y); });
  const std::vector<Entry> found = suppression_of(
      *plan_through(grid, curve.keys + "pT = " + join(curve.momenta, ", "), curve.tables));
  REQUIRE(found.size() == curve.rows.size());
  for (size_t i = 0; i < found.size(); ++i) {
    const auto [raa, v2, uncertainty] = curve.rows[i];
    CAPTURE(curve.keys, curve.momenta[i], found[i].value(0), found[i].value(1));
    CHECK(found[i].error(0) <= 1e-3 * found[i].value(0));
    CHECK(found[i].error(1) <= 1e-3);
    CHECK(std::abs(found[i].value(0) - raa) <= found[i].error(0) + uncertainty);
    CHECK(std::abs(found[i].value(1) - v2) <= found[i].error(1) + uncertainty);
  }
}

} // namespace

TEST_CASE("every row of the reference table of R_AA passes at 1e-3, within its error", "[table]") {
  for (const ReferenceCurve& curve : reference_curves()) {
    check_reference_curve(curve);
  }
}
