#include "input/text.hpp"
#include "raa/made_up_fields.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

std::string reference_text(std::string_view name) {
  return read_text_file(REFERENCE_FOLDER "/" + std::string(name), max_scan_bytes);
}

/// The table's rows with finite energy fractions are too high by up to this many times their stated
/// uncertainty (tests/reference/README.md). So a tighter solve judges our errors there as well.
constexpr double excess_of_finite_rows = 2.5;

void check_errors(const std::vector<Entry>& usual, const std::vector<Entry>& tight) {
  for (size_t i = 0; i < usual.size(); ++i) {
    CHECK(std::abs(usual[i].value() - tight[i].value()) <= usual[i].error() + tight[i].error());
  }
}

/// Each curve of the table has three rows, which differ only in pT.
void check_losses(bool at_finite_fractions) {
  const std::string text = reference_text("losses.csv");
  const auto lines = words(text, "\n");
  const auto names = split(lines[0], ',');
  size_t checked = 0;
  for (size_t first = 1; first + 2 < lines.size(); first += 3) {
    const auto cells = split(lines[first], ',');
    std::string keys = in_field + "early = constant | pT = 10, 30, 100";
    TableTexts tables{{"collisions_file", reference_text("centre.txt")}};
    for (size_t i = 1; i + 3 < cells.size(); ++i) {
      if (names[i].ends_with("_file") && !cells[i].empty()) {
        tables[std::string(names[i])] = reference_text(cells[i]);
      } else if (!cells[i].empty()) {
        keys += fmt::format(" | {} = {}", names[i], cells[i]);
      }
    }
    if ((keys.find("finite") != std::string::npos) != at_finite_fractions) {
      continue;
    }
    const FieldGrid grid = read_field_text({"medium.txt", reference_text(cells[0])}, "").grid;
    const std::vector<Entry> found = suppression_of(*plan_through(grid, keys, tables));
    if (at_finite_fractions) {
      check_errors(found,
                   suppression_of(*plan_through(grid, keys + " | tolerance = 2e-4", tables)));
    }
    for (size_t i = 0; i < 3; ++i, ++checked) {
      const auto row = split(lines[first + i], ',');
      const auto number = [&](size_t from_end) {
        return std::stod(std::string(row[row.size() - from_end]));
      };
      const double uncertainty = number(1) * (at_finite_fractions ? excess_of_finite_rows : 1);
      CAPTURE(lines[first + i], found[i].value(), found[i].error());
      CHECK(std::abs(found[i].value() - number(2)) <= found[i].error() + uncertainty);
    }
  }
  CHECK(checked == (at_finite_fractions ? 6 : 27));
}

} // namespace

TEST_CASE("every row of the table of soft losses passes at 1e-3, within its error", "[losses]") {
  check_losses(false);
}

TEST_CASE("the rows of that table with finite energy fractions pass too", "[losses]") {
  check_losses(true);
}

// At this temperature two continuations of the hard tail agree by accident, at some hundred GeV.
TEST_CASE("the error of R_AA covers the tail of a spectrum with a running coupling") {
  const FieldGrid brick = read_field_text({"medium.txt", reference_text("brick.txt")}, "").grid;
  const auto solved = [&](const std::string& tolerance) {
    return suppression_of(*plan_through(
        brick,
        in_field + "early = constant | T = 0.45 | coupling = running | parton = gluon | " +
            "spectrum_power = 5 | pT = 100, 300, 1000 | tolerance = " + tolerance,
        {{"collisions_file", reference_text("centre.txt")}}));
  };
  check_errors(solved("1e-3"), solved("1e-4"));
}

TEST_CASE("the quenching weights of every loss, folded by hand, give R_AA") {
  const std::string keys = "coupling = running | elastic = on | theta_max = 0.5 | ";
  const FieldGrid slab =
      field_of({0, 3}, {-10, 10}, [](double, double, double) { return Cell{0.3}; });
  const Entry found =
      suppression_of(*plan_through(slab, in_field + keys + "spectrum_power = 6 | pT = 20",
                                   {{"collisions_file", reference_text("centre.txt")}}))[0];
  const auto weights = entries_of("observable = quenching | rate = htl | T = 0.3 | L = 3 | " +
                                  keys + "deltaE = log(1e-5, 1e3, 81) | tolerance = 1e-3");
  const double step = std::log(1e8) / 80;
  double expected = weights[0].value(1);
  for (size_t i = 0; i < weights.size(); ++i) {
    const double loss = 1e-5 * std::exp(step * to_real(i));
    expected += step * loss * weights[i].value() * std::pow(1 + loss / 20, -6);
  }
  CHECK(std::abs(found.value() - expected) <= found.error() + 1e-3 * expected);
}
