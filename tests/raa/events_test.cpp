#include "input/text.hpp"
#include "raa/made_up_fields.hpp"
#include "support/scratch.hpp"

#include <fstream>
#include <numeric>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

struct Spot {
  double x;
  double y;
  double temperature;
};
using Spots = std::vector<Spot>;

/// The events of tests/reference/ensemble.csv.
const std::map<std::string, Spots> spots{
    {"a.txt", {{-1.8, 0.3, 0.40}, {1.9, -0.2, 0.38}, {0.2, 2.6, 0.33}}},
    {"b.txt", {{0.4, -2.2, 0.44}, {-0.5, 1.6, 0.42}}},
    {"c.txt", {{-2.0, -1.0, 0.32}, {0.6, 0.2, 0.35}, {1.4, 2.8, 0.30}, {2.4, -1.9, 0.28}}}};

/// Turned by `angle` about the origin, on the grid of that table or one that is `coarser`.
std::string history_of(const Spots& all, double angle = 0, size_t coarser = 1) {
  const std::vector<double> places = nodes(-10, 0.5 * to_real(coarser), 40 / coarser + 1);
  std::string text = "tau[fm] x[fm] y[fm] T[GeV]\n";
  for (const double x : places) {
    for (const double y : places) {
      double cube = 0;
      for (const Spot& spot : all) {
        const Complex centre = Complex(spot.x, spot.y) * std::polar(1.0, angle);
        cube += std::pow(spot.temperature, 3) * std::exp(-std::norm(Complex(x, y) - centre) / 4);
      }
      for (const double t : nodes(0.6, 0.4 * to_real(coarser), 19 / coarser + 1)) {
        text += fmt::format("{:.1f} {} {} {:.7g}\n", t, x, y, std::cbrt(0.6 / t * cube));
      }
    }
  }
  return text;
}

class Folder {
public:
  std::string operator/(const std::string& name) const { return scratch_ / name; }
  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(scratch_ / name).parent_path());
    std::ofstream(scratch_ / name) << text;
  }
  void write_small_events(const std::string& prefix = "") const {
    for (const auto& [name, all] : spots) {
      write(prefix + name, history_of(all, 0, 4));
    }
  }
  /// A scan of the events that this text lists.
  std::string listing(const std::string& text, const std::string& keys = cheap) const {
    write("list.txt", text);
    return scan("list.txt", keys);
  }
  std::string scan(const std::string& name, const std::string& keys = cheap) const {
    return "profile = events | events_file = " + scratch_ / name + " | " + keys;
  }

  static inline const std::string harmonic =
      "observable = raa | method = ho | Rbar = inf | spectrum_power = 5.5 | ";
  static inline const std::string cheap = harmonic + "parton = gluon | pT = 10";

private:
  Scratch scratch_;
};

const Folder& reference_events() {
  static const Folder folder;
  if (!std::filesystem::exists(folder / "events.txt")) {
    for (const auto& [name, all] : spots) {
      folder.write(name, history_of(all));
    }
    folder.write("events.txt", "file\na.txt\nb.txt\nc.txt\n");
    folder.write("events_with_flow.txt", "file weight v2 psi2 v3 psi3\n"
                                         "a.txt 900 0.05 1.5 0.03 0.6\n"
                                         "b.txt 1200 0.09 0.3 0.01 -0.4\n"
                                         "c.txt 500 0.03 -0.7 0.04 0.1\n");
  }
  return folder;
}

Entry only_entry(const std::string& scan) { return suppression_of(Plan(scan_of(scan))).at(0); }

void check_agreement(const Entry& a, const Entry& b, size_t outputs) {
  for (size_t i = 0; i < outputs; ++i) {
    CAPTURE(i, a.value(i), b.value(i));
    CHECK(std::abs(a.value(i) - b.value(i)) <= std::hypot(a.error(i), b.error(i)));
  }
}

size_t count_holding(const Names& texts, const std::string& part) {
  return static_cast<size_t>(std::ranges::count_if(
      texts, [&](const std::string& text) { return text.find(part) != std::string::npos; }));
}

} // namespace

TEST_CASE("every row of the reference table of ensembles passes at 1e-3", "[table][events]") {
  const std::string text = read_text_file(REFERENCE_FOLDER "/ensemble.csv", max_scan_bytes);
  const auto lines = words(text, "\n");
  REQUIRE(lines[0] == "events_file,spectrum_power,parton,pT,raa,v2,v3,uncertainty");
  REQUIRE(lines.size() == 9);
  for (size_t first = 1; first < lines.size(); first += 2) { // Two rows differ only in pT.
    const std::array rows{split(lines[first], ','), split(lines[first + 1], ',')};
    REQUIRE(std::ranges::equal(std::span(rows[0]).first(3), std::span(rows[1]).first(3)));
    const std::string keys = fmt::format("observable = raa | method = ho | Rbar = inf | "
                                         "spectrum_power = {} | parton = {} | pT = {}, {}",
                                         rows[0][1], rows[0][2], rows[0][3], rows[1][3]);
    const std::vector<Entry> found =
        suppression_of(Plan(scan_of(reference_events().scan(std::string(rows[0][0]), keys))));
    for (size_t row = 0; row < rows.size(); ++row) {
      const auto number = [&](size_t cell) { return std::stod(std::string(rows[row][cell])); };
      for (size_t i = 0; i < 3; ++i) {
        CAPTURE(lines[first + row], i, found[row].value(i), found[row].error(i));
        CHECK(found[row].error(i) <= 1e-3 * (i == 0 ? found[row].value(0) : 1));
        CHECK(std::abs(found[row].value(i) - number(4 + i)) <= found[row].error(i) + number(7));
      }
    }
  }
}

TEST_CASE("turning each event by its own angle changes nothing", "[events]") {
  Folder turned;
  turned.write("a.txt", history_of(spots.at("a.txt"), 0.7));
  turned.write("b.txt", history_of(spots.at("b.txt"), -1.9));
  turned.write("c.txt", history_of(spots.at("c.txt"), 2.6));
  const std::string keys = Folder::cheap + " | harmonics = 2, 3, 4";
  check_agreement(only_entry(turned.scan("", keys)),
                  only_entry(reference_events().scan("events.txt", keys)), 4);
  // The soft flow turns with its event.
  check_agreement(only_entry(turned.listing("file, weight, v2, psi2[deg], v3, psi3[rad]\n"
                                            "a.txt, 9, 5, 126.0507, 3, 1.3\n"
                                            "b.txt, 12, 9, -91.6732, 1, -2.3\n"
                                            "c.txt, 5, 3, 108.862, 4, 2.7\n")),
                  only_entry(reference_events().scan("events_with_flow.txt")), 3);
}

TEST_CASE("one event gives the values of profile = field, with its collisions too", "[events]") {
  Folder folder;
  folder.write_small_events();
  const std::string points = "x y\n1 0.5\n-2 0\n0.3 2\n";
  folder.write("points.txt", points);
  const std::string keys = Folder::cheap + " | harmonics = 2, 3";
  const std::string field = keys + " | profile = field | field_file = " + folder / "a.txt";
  const Entry alone = only_entry(folder.listing("a.txt"));
  check_agreement(alone, only_entry(field), 3);
  CHECK(alone.value(3) == infinity); // One event says nothing of the scatter.
  const Entry given = only_entry(folder.listing("file collisions\na.txt points.txt"));
  check_agreement(given, entries_of(field, {{"collisions_file", points}}).at(0), 3);
  CHECK(std::abs(given.value() - alone.value()) > 5 * alone.error());
}

TEST_CASE("the statistical errors are those of a jackknife over the events", "[events]") {
  constexpr size_t count = 12;
  Folder folder;
  std::string list = "file weight v2 psi2\n";
  std::vector<std::array<double, 4>> events; // w, w R, w R v2 v2_soft and w v2_soft^2
  const std::string keys = Folder::cheap + " | tolerance = 4e-3 | harmonics = 2";
  for (size_t i = 0; i < count; ++i) {
    const double wobble = std::sin(2.4 * to_real(i));
    const double gap = 1.5 + 0.5 * std::cos(1.7 * to_real(i));
    const std::string name = fmt::format("{}.txt", i);
    folder.write(name, history_of({{0, gap, 0.4 + 0.05 * wobble}, {0, -gap, 0.4}}, 0, 4));
    const double weight = 1 + 0.3 * wobble;
    const double soft = 0.03 * gap;
    const std::string row = fmt::format("{} {} {} 0\n", name, weight, soft);
    const Entry one = only_entry(folder.listing("file weight v2 psi2\n" + row, keys));
    events.push_back({weight, weight * one.value(0), weight * one.value(0) * one.value(1) * soft,
                      weight * soft * soft});
    list += row;
  }
  const auto without = [&](size_t left_out) {
    std::array<double, 4> sums{};
    for (size_t i = 0; i < count; ++i) {
      for (size_t j = 0; j < sums.size() && i != left_out; ++j) {
        sums[j] += events[i][j];
      }
    }
    return std::array{sums[1] / sums[0], sums[2] / sums[1] / std::sqrt(sums[3] / sums[0])};
  };
  const Entry all = only_entry(folder.listing(list, Folder::cheap + " | harmonics = 2"));
  for (size_t output = 0; output < 2; ++output) {
    double variance = 0;
    for (size_t i = 0; i < count; ++i) {
      variance += square(without(i)[output] - without(count)[output]) * (count - 1) / count;
    }
    CAPTURE(output, all.value(2 + output), std::sqrt(variance));
    CHECK(std::abs(all.value(output) - without(count)[output]) < 2e-3);
    CHECK(relative_error(all.value(2 + output), std::sqrt(variance)) < 0.1);
  }
}

TEST_CASE("without weights, an event counts with its number of collisions", "[events]") {
  Folder folder;
  folder.write_small_events();
  folder.write("one.txt", "x y\n0 1\n1 0\n");
  folder.write("three.txt", "x y\n0 1\n1 0\n-1 0\n0 -1\n1 1\n0 0\n");
  const std::string rough = Folder::cheap + " | tolerance = 1e-2";
  const Entry counted =
      only_entry(folder.listing("file collisions\nb.txt one.txt\nc.txt three.txt", rough));
  const Entry given = only_entry(folder.listing(
      "file collisions weight\nb.txt one.txt 1\nabsent.txt - 0\nc.txt three.txt 3", rough));
  CHECK(counted.numbers == given.numbers);
  check_scan_refusal(folder.listing("file collisions\nb.txt one.txt\nc.txt -"), "column weight");
}

TEST_CASE("a folder of events may hold JEWEL's folders, or be one", "[events]") {
  Folder folder;
  folder.write_small_events("events/");
  folder.write("events/.hidden", "no event");
  for (const auto& [time, centre] : {std::pair("00.500", 0.4), std::pair("02.000", 0.1)}) {
    std::string frame;
    for (const double x : nodes(-3, 3, 3)) {
      for (const double y : nodes(-3, 3, 3)) {
        frame += fmt::format("{} {} {}\n", x, y, x == 0 && y == 0 ? centre : 0.05);
      }
    }
    folder.write(std::string("events/jewel/Tcontour") + time, frame);
  }
  const auto content = [&](const std::string& name) {
    return Plan(scan_of(folder.scan(name))).scan().files.at("events_file").content;
  };
  CHECK(content("events") == "4 events, 0 with flow");
  CHECK(content("events/jewel") == "1 event, 0 with flow");
  folder.write("events/README", "These are my events.");
  check_scan_refusal(folder.scan("events"), "README");
  folder.write("events/events.txt", "a.txt\njewel\n");
  CHECK(content("events") == "2 events, 0 with flow");
}

TEST_CASE("events that can't be used are refused by name", "[events]") {
  Folder folder;
  folder.write_small_events();
  const std::string whole = history_of(spots.at("a.txt"), 0, 4);
  folder.write("cut.txt", whole.substr(0, whole.rfind(' ')));
  folder.write("empty/.keep", "");
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"a.txt\nlost.txt\nb.txt", "1 of the 3 events"},
      {"a.txt\nlost.txt", "lost.txt: No such file"},
      {"a.txt\ncut.txt", "cut.txt:"},
      {"file collisions\na.txt lost.dat", "lost.dat"},
      {"file collisions\na.txt b.txt", "b.txt"},
      {"a.txt 900\nb.txt 1200", "events_columns"},
      {"file weight\na.txt -1", "list.txt:2"},
      {"file weight\na.txt many", "many"},
      {"file weight\na.txt 0", "every weight is 0"},
      {"file v2\na.txt 0.1", "psi2"},
      {"file v2 psi2\na.txt 0.1 85", "psi2[deg]"},
      {"file\n", "no row"}};
  for (const auto& [list, cause] : refusals) {
    check_scan_refusal(folder.listing(list), cause);
  }
  check_scan_refusal(folder.scan("empty"), "empty folder");
  check_scan_refusal(folder.listing("a.txt") + " | T = 0.5", "erase their fluctuations");
  check_scan_refusal(folder.listing("a.txt") + " | flow = on", "a.txt has none");
  check_scan_refusal(Folder::cheap + " | profile = events", "events_file");
  check_scan_refusal(folder.listing("7 a.txt -9") + " | events_columns = -, file, weight",
                     "weight is below 0");
}

TEST_CASE("a warning stands once for all the events that it holds for", "[events]") {
  Folder folder;
  folder.write_small_events();
  const Plan plan(scan_of(folder.listing("a.txt\nb.txt\nc.txt\na.txt") + " | T_end = 0.12"));
  const Names& warnings = plan.remarks().warnings;
  CAPTURE(warnings);
  CHECK(warnings.size() == 2);
  CHECK(count_holding(warnings, "in 4 of the 4 events") == 1);
  CHECK(count_holding(warnings, "still hot at its last time") == 1);
  CHECK(count_holding(warnings, "only 3 of the 4 histories") == 1);
}

TEST_CASE("a change to any event or weight changes the checksum, and is noticed", "[events]") {
  Folder folder;
  folder.write_small_events();
  folder.write_small_events("moved/");
  const auto checksum = [&](const std::string& list) {
    return Plan(scan_of(folder.listing(list))).scan().files.at("events_file").checksum;
  };
  const std::string list = "file weight\na.txt 1\nb.txt 2";
  const std::string before = checksum(list);
  CHECK(checksum("weight file\n1 moved/a.txt\n2.0 moved/b.txt") == before);
  CHECK(checksum("file weight\na.txt 1\nb.txt 3") != before);

  const Plan plan(scan_of(folder.listing(list)));
  folder.write("b.txt", history_of(spots.at("b.txt"), 0.1, 4));
  CHECK(checksum(list) != before);
  TaskResult result = plan.blank(0);
  plan.compute(0, result);
  CHECK(result.entries[0].status == Status::failed);
  REQUIRE(result.causes.size() == 1);
  CHECK(result.causes.begin()->text.find("b.txt has changed") != std::string::npos);
}
