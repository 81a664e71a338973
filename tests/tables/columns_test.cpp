// The one rule for all kinds of table: a column is used only under a listed name, and any other is
// named as ignored, or refused.

#include "fireball/readers/collisions.hpp"
#include "fireball/readers/field_file.hpp"
#include "input/text.hpp"
#include "raa/hadrons/fragmentation_table.hpp"
#include "raa/hadrons/spectrum_table.hpp"
#include "support/catch.hpp"
#include "tables/profile_table.hpp"
#include "tables/rate_table.hpp"

#include <fmt/format.h>

#include <functional>

using namespace gluonscan;

namespace {

struct KindOfTable {
  std::string key;
  std::string header;
  std::vector<std::string> rows;
  std::function<TableReport(const TableFile&, const std::string& header)> read;
};

std::vector<KindOfTable> all_kinds() {
  std::vector<std::string> cells;
  std::vector<std::string> densities;
  for (const int x : {-1, 0, 1}) {
    for (const int y : {-1, 0, 1}) {
      cells.insert(cells.end(),
                   {fmt::format("1 {} {} 0.4", x, y), fmt::format("2 {} {} 0.3", x, y)});
      densities.push_back(fmt::format("{} {} 0.5", x, y));
    }
  }
  const std::vector<std::string> falling{"0.1 9", "0.2 5", "0.4 2", "0.8 0.5"};
  return {{"profile_columns", "tau T[GeV]", falling,
           [](auto& file, auto& header) { return read_profile_table(file, {header}).report; }},
          {"rate_columns", "q[GeV] C[1/GeV]", falling,
           [](auto& file, auto& header) { return read_rate_table(file, header).report; }},
          {"spectrum_columns", "pT[GeV] gluon", falling,
           [](auto& file, auto& header) { return read_spectrum_table(file, header).report; }},
          {"fragmentation_columns", "z gluon", falling,
           [](auto& file, auto& header) { return read_fragmentation(file, header).report(); }},
          {"collisions_columns", "x y Ncoll", densities,
           [](auto& file, auto& header) { return read_collisions(file, header).report; }},
          {"field_columns", "tau x y T[GeV]", cells, [](auto& file, auto& header) {
             const FieldFile field = read_field_text(file, header);
             return TableReport{field.notes, {}, field.columns};
           }}};
}

std::string sample_of(const std::string& name) {
  return read_text_file(REFERENCE_FOLDER "/../tables/inputs/" + name, max_table_bytes);
}

} // namespace

TEST_CASE("every kind of table names what it ignores, and its key in what it refuses") {
  for (const KindOfTable& kind : all_kinds()) {
    CAPTURE(kind.key);
    const auto read = [&](const std::string& header, const std::string& given = "") {
      return kind.read({"t.txt", header + "\n" + join(kind.rows, " 7\n") + " 7"}, given);
    };
    const TableReport report = read(kind.header + " error");
    CHECK(join(report.notes, "\n").find("'error' is ignored") != std::string::npos);
    CHECK(report.columns.ends_with("'error': ignored"));

    const std::string all_but_first = kind.header.substr(kind.header.find(' '));
    const std::string first = kind.header.substr(0, kind.header.find(' '));
    for (const std::string& header : {"other" + all_but_first + " error", kind.header + " " + first,
                                      kind.header, kind.header + "[K] error"}) {
      CAPTURE(header);
      if (!header.ends_with("Ncoll[K] error")) { // The unit of a density doesn't matter.
        check_refusal([&] { read(header); }, kind.key);
      }
      CHECK(join(read(header, kind.header + " -").notes, "").find("ignored") == std::string::npos);
    }
  }
}

TEST_CASE("a column that may be a species is refused, and one that goes with a species is not") {
  const auto read = [](const std::string& header) {
    return read_spectrum_table({"s.txt", header + "\n5 9 9\n10 5 5\n20 2 2\n40 1 1"});
  };
  for (const std::string name : {"quark_max", "up_sum", "charm_err", "central", "d"}) {
    check_refusal([&] { read("pT gluon " + name); }, "'" + name + "' is none of");
  }
  for (const std::string name : {"gluon_max", "gluon_sum", "err_g", "total", "stat+", "rel_err",
                                 "gluon_err_up", "scale_min", "bin_width"}) {
    CAPTURE(name);
    CHECK(read("pT[GeV] gluon " + name).report.notes.at(0).find("'" + name + "' is ignored") !=
          std::string::npos);
  }
  CHECK(read("pT gluon quark_sum").spectra.contains("quark"));
  CHECK(read_fragmentation({"f.txt", "z q quark\n0.1 2 1\n0.5 2 1\n0.1 4 1\n0.5 4 1"})
            .depends_on_scale());
}

TEST_CASE("a spectrum in barns alone gets a warning if its bins differ") {
  const auto warnings = [](const std::string& unit, const std::string& last) {
    const std::string text = "pT[GeV] gluon[" + unit + "]\n5 9\n10 5\n15 2\n" + last + " 1";
    return read_spectrum_table({"s.txt", text}).report.warnings;
  };
  CHECK(warnings("mb", "40").at(0).find("the bin's width") != std::string::npos);
  CHECK(warnings("mb", "20").empty());
  CHECK(warnings("mb/GeV", "40").empty());
}

TEST_CASE("a symbol before a species may have any case if it stands apart") {
  const std::string rows = "\n5 1 1\n10 1 1\n20 1 1\n40 1 1";
  CHECK(read_nuclear_table({"n.txt", "pT Raa_quark r_g" + rows}).spectra.size() == 2);
  check_refusal([&] { read_spectrum_table({"s.txt", "pT gluon dq" + rows}); }, "'dq' is none of");
}

TEST_CASE("the other cells tell a decimal comma from one that sets off thousands") {
  const PartonTable table = read_spectrum_table({"s.csv", sample_of("spectrum_thousands.csv")});
  CHECK(table.pT.back() == 1280);
  CHECK(table.report.notes.at(0).find("'1,280' is read as 1280") != std::string::npos);
  const auto momenta = [](const std::string& first, const std::string& last) {
    return read_spectrum_table({"s.csv", "pT;g\n" + first + ";9\n2;5\n3;2\n" + last + ";1"}).pT;
  };
  CHECK(momenta("0,5", "4,280").back() == 4.28);
  CHECK(momenta("0,5", "4.280").back() == 4280);
  CHECK(momenta("1", "4.280").back() == 4.28);
  CHECK(momenta("1", "4,280.5").back() == 4280.5);
  CHECK(momenta("1", "4.280,5").back() == 4280.5);
  check_refusal([&] { momenta("1", "4,280"); }, "s.csv:5: '4,280' may have decimals");
  check_refusal([&] { momenta("0,5;1\n0.75", "4.280"); }, "'4.280' may have decimals");
  const std::string grid = "x;y;w\n1;1;0,5\n1;2;0,5\n3;1;1.000\n3;2;1.000";
  CHECK(relative_error(read_collisions({"c.csv", grid}).total, 1000.5) < 1e-6);
}

TEST_CASE("a kind of table may have columns of text, and then needs no numbers") {
  const TableKind kind{"list_columns",
                       "file, weight",
                       {{.names = "file", .meaning = "the file", .holds_text = true},
                        {"weight w", "the weight", "", Role::Need::optional}}};
  for (const auto& [text, header] : std::vector<std::pair<std::string, std::string>>{
           {"file\n007\nτ.dat", ""},
           {"# One file an event\nw, file\n1, 007\n2, \"τ.dat\"", ""},
           {"# file weight\n007 1\nτ.dat 2", ""},
           {"007 1\nτ.dat 2", "file, -"}}) {
    CAPTURE(text);
    const Table table = parse_table({"list.txt", text}, kind, header);
    CHECK(Columns(table, kind)["file"].cells == std::vector<std::string>{"007", "τ.dat"});
  }
  check_refusal(
      [&] {
        Columns(parse_table({"list.txt", "a.dat"}, kind, ""), kind);
      },
      "list_columns");
}

TEST_CASE("a list of collisions becomes a density with their number, centre and spread") {
  CHECK(read_collisions({"p.txt", sample_of("points.txt")}).points == 120);
  CHECK(read_collisions({"p.txt", "```\nx,y,remark\n1,2,pp\n2,1,pn\n```"}).points == 2);
  CHECK(read_collisions({"p.txt", "x y\n0.5 -1"}).points == 1);
  check_refusal(
      [] {
        read_collisions({"p.txt", "x,y,share\n1,2,5%\n2,1,4%"});
      },
      "collisions_columns");
  const CollisionsFile read = read_collisions({"p.txt", "1.03 -2\n-0.97 -2"});
  const FieldGrid& grid = read.grid;
  const double step = grid.xs()[1] - grid.xs()[0];
  std::array<double, 3> moments{};
  for (std::size_t i = 0; i < grid.temperatures().size(); ++i) {
    for (std::size_t n = 0; n < moments.size(); ++n) {
      moments[n] += step * step * grid.temperatures()[i] *
                    std::pow(grid.xs()[i / grid.ys().size()] - 0.03, n);
    }
  }
  CHECK(read.total == 2);
  CHECK(relative_error(moments[0], 2) < 1e-5);
  CHECK(std::abs(moments[1]) < 1e-5);
  // Between the nodes the density is linear, which adds step^2/6 to its variance.
  CHECK(relative_error(moments[2] / 2 + step * step / 6, 1 + 0.5 * 0.5 / 2) < 1e-5);
  check_refusal([] { read_collisions({"p.txt", "x y z\n1 2 3\n2 1 4"}); }, "collisions_columns");
  CHECK(relative_error(read_collisions({"c.txt", "1 1 3\n1 2 3\n3 1 3\n3 2 3"}).total, 6) < 1e-6);
}
