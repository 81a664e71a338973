#include "input/text.hpp"
#include "support/scans.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("every row of the reference table of paths passes at 1e-4 and at 1e-6", "[reference]") {
  const double tolerance = GENERATE(1e-4, 1e-6);
  const std::string text = read_text_file(REFERENCE_FOLDER "/paths.csv", max_scan_bytes);
  const auto lines = words(text, "\n");
  const auto keys = split(lines[0], ',');
  REQUIRE(lines.size() > 10);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    std::string scan = fmt::format("tolerance = {}", tolerance);
    TableTexts tables;
    for (size_t i = 0; i + 3 < cells.size(); ++i) {
      if (keys[i] == "profile_file") {
        tables["profile_file"] =
            read_text_file(REFERENCE_FOLDER "/" + std::string(cells[i]), max_scan_bytes);
      } else if (!cells[i].empty()) {
        scan += fmt::format(" | {} = {}", keys[i], cells[i]);
      }
    }
    const auto number = [&](size_t from_end) {
      return std::stod(std::string(cells[cells.size() - from_end]));
    };
    const Entry found = entries_of(scan, tables)[0];
    const double difference = std::abs(found.value() - number(3));
    CAPTURE(tolerance, line, found.value());
    CHECK(found.status == Status::done);
    CHECK(difference <= tolerance * number(2) + number(1));
    CHECK(difference <= found.error() + number(1));
  }
}
