#include "fireball/readers/collisions.hpp"
#include "tables/made_up_history.hpp"

#include <random>

using namespace gluonscan;
using namespace gluonscan::test;

TEST_CASE("text columns are read in any order and form") {
  Rows rows = history_rows(plain_row);
  const std::string text = text_of("tau[fm] x[fm] y[fm] T[GeV]", rows);
  const FieldFile field = field_in(text);
  check_fireball(field.grid);
  CHECK(field.format == "text columns");
  CHECK(field.notes.empty());
  check_fireball(field_in(gzipped(text)).grid);
  check_fireball(field_in(text_of("", rows, "\r\n")).grid);
  check_fireball(field_in(text_of("# tau x y T", rows, "\r")).grid);
  check_fireball(field_in(text_of("# tau x y T", rows, "\r\r\n")).grid);
  for (const char delimiter : {',', ';', '\t'}) {
    std::string changed = text;
    std::replace(changed.begin(), changed.end(), ' ', delimiter);
    std::replace(changed.begin(), changed.end(), '.', delimiter == ';' ? ',' : '.');
    check_fireball(field_in(changed).grid);
  }
  std::shuffle(rows.begin(), rows.end(), std::mt19937(1));
  rows.insert(rows.begin() + 50, {"", "# a remark", "tau x y T"});
  check_fireball(field_in(text_of("Run 7\ntau x y T", rows) + "END").grid);
}

TEST_CASE("a temperature in other units is converted, or refused without them") {
  const Rows rows = history_rows([](double tau, double x, double y) {
    return fmt::format("{} {} 9 {} {}", fireball(tau, x, y) / hbar_c, y, x, tau);
  });
  const FieldFile field = field_in(text_of("T[1/fm] y e x tau", rows));
  check_fireball(field.grid);
  CHECK(has_note(field, "converted"));
  check_fireball(field_in(text_of("", rows), "T[1/fm], y, -, x, tau").grid);
  for (const char* header : {"T y e x tau", "T^3 y e x tau", "", "T[GeV] y ux x tau"}) {
    check_refusal([&] { field_in(text_of(header, rows)); }, "field_columns");
  }
}

TEST_CASE("a quadrant is mirrored with its flow, and a velocity becomes a four-velocity") {
  const bool is_velocity = GENERATE(false, true);
  const auto row = [&](double tau, double x, double y) {
    const double gamma = is_velocity ? std::sqrt(1 + x * x / 100 + y * y / 400) : 1;
    return fmt::format("{} {} {}", plain_row(tau, x, y), x / 10 / gamma, y / 20 / gamma);
  };
  const FieldFile field = field_in(
      text_of(is_velocity ? "tau x y T vx vy" : "tau x y T u_x u_y", history_rows(row, true)));
  check_fireball(field.grid, true);
  CHECK(has_note(field, "quadrant"));
}

TEST_CASE("a box that starts at the origin is not mirrored") {
  const auto shifted = [](double tau, double x, double y) {
    return fmt::format("{} {} {} {}", tau, x + 4, y + 5, fireball(tau, x, y));
  };
  CHECK(field_in(text_of("", history_rows(shifted))).grid.xs().front() == 0);
}

TEST_CASE("cold cells may be left out, also between two hot spots") {
  const auto hot = [](double tau, double x, double y) {
    return fireball(tau, x, y) > 0.1 ? plain_row(tau, x, y) : "";
  };
  const FieldGrid sparse = field_in(text_of("tau x y T", history_rows(hot))).grid;
  check_fireball(sparse, false, 0.1);
  CHECK(sparse.xs().front() == -4); // the cold neighbour of the outermost cell
  const auto spots = [](double tau, double x, double y) {
    return std::abs(x) > 1 && std::abs(x) + std::abs(y) < 8 ? fmt::format("{} {} {} 0.3", tau, x, y)
                                                            : "";
  };
  const FieldGrid grid = field_in(text_of("tau x y T", history_rows(spots))).grid;
  REQUIRE(std::vector(grid.xs().begin(), grid.xs().end()) ==
          std::vector<double>{-4, -3, -2, -1, 1, 2, 3, 4});
  CHECK(grid.temperatures()[grid.index(0, 3, 5)] == 0);
}

TEST_CASE("of several slices in eta, the central one is read") {
  const auto slices = [](double tau, double x, double y) {
    return fmt::format("{0} {1} {2} 0.2 -1\n{3} 0\n{0} {1} {2} 0.2 1", tau, x, y,
                       plain_row(tau, x, y));
  };
  check_fireball(field_in(text_of("tau x y T eta", history_rows(slices))).grid);
  check_refusal([&] { field_in(text_of("tau x y T s", history_rows(slices))); }, "two values");
}

TEST_CASE("a cut-off, ragged or foreign file is refused with its cause") {
  const Rows rows = history_rows(plain_row);
  const std::string text = text_of("tau x y T", rows);
  const auto with_row = [&](const std::string& row) {
    Rows changed = rows;
    changed[148] = row; // the centre, at the second time
    return text_of("tau x y T", changed);
  };
  const std::string packed = gzipped(text);
  using Case = std::pair<std::string, const char*>;
  for (const auto& [bytes, cause] : std::vector<Case>{
           {text_of("tau x y T", {rows.begin(), rows.end() - 30}),
            "cut off: tau = 2 has 69 of its 99"},
           {text.substr(0, text.rfind(' ')), "cut off"},
           {packed.substr(0, packed.size() / 2), "cut off"},
           {with_row(""), "ragged: the cell at tau = 1.5, x = 0, y = 0"},
           {with_row("1.5 0 0"), "field:150: this row has 3 columns"},
           {with_row("1.5 0 0 0.3 1"), "field:150: this row has 5 columns"},
           {with_row("1.5 0 0 nan"), "field:150: 'nan'"},
           {with_row("1.5 0 0 -0.3"), "below 0"},
           {text_of("tau x y T", {rows.begin(), rows.begin() + 99}), "at least two values"},
           {"tau x y T\n1 0 0 0.4\n2 1 1 0.3\n3 2 2 0.2\n", "not on a grid"},
           {"", "is empty"},
           {std::string("\x7F\x45LF\2\1\1\0\0", 9), "no hydro history"},
           {std::string("\xFD\x37zXZ\0\0", 7), "unpack"},
           {std::string("\x89HDF\r\n\x1A\n\0", 9), "HDF5"}}) {
    check_refusal([bytes = bytes] { field_in(bytes); }, cause);
  }
  const Scratch scratch;
  check_refusal([&] { read_field(scratch / "none"); }, "can't read");
  check_refusal([&] { read_field(scratch / ""); }, "without JEWEL's files");
  std::filesystem::resize_file(saved(scratch / "huge", ""), max_field_bytes + 1);
  check_refusal([&] { read_field(scratch / "huge"); }, "limit of 16 GiB");
}

TEST_CASE("a density of collisions is mirrored, and divided by its peak") {
  const std::string rows = "\n0 0 8\n0 1 4\n0 2 0\n2 0 2\n2 1 1\n2 2 0\n";
  for (const std::string header : {"# x   y       bcdens", "", "x[fm] y[fm] Ncoll[1/fm^2]"}) {
    const FieldGrid grid = read_collisions({"c.txt", header + rows}).grid;
    CHECK(std::vector(grid.xs().begin(), grid.xs().end()) == std::vector<double>{-2, 0, 2});
    CHECK(std::vector(grid.temperatures().begin(), grid.temperatures().begin() + 10) ==
          std::vector<float>{0, 0.125, 0.25, 0.125, 0, 0, 0.5, 1, 0.5, 0});
  }
  check_refusal([&] { read_collisions({"c.txt", "x y T" + rows}); }, "density of collisions");
  check_refusal([&] { read_collisions({"c.txt", rows + "3 0 -1"}); }, "c.txt:8: the density");
}

TEST_CASE("a history tells below which temperature it lacks cells, however it marks them") {
  const auto cut_of = [](const RowOf& row) {
    return field_in(text_of("tau,x,y,T", history_rows(row))).lacks_below;
  };
  for (const std::string cold : {"left out", "0", "nan", ""}) {
    CAPTURE(cold);
    CHECK(std::abs(0.12 - cut_of([&](double tau, double x, double y) {
                     const double hot = fireball(tau, x, y);
                     return hot > 0.12           ? fmt::format("{},{},{},{}", tau, x, y, hot)
                            : cold == "left out" ? ""
                                                 : fmt::format("{},{},{},{}", tau, x, y, cold);
                   })) < 0.005);
  }
  CHECK(field_in(text_of("tau x y T", history_rows(plain_row))).lacks_below == 0);
  for (const double slope : {0.0, 1.0}) { // The sharp edge of a disc that cools is no cut.
    CHECK(cut_of([&](double tau, double x, double y) {
            return fmt::format("{},{},{},{}", tau, x, y,
                               std::hypot(x, y) < 3 ? fireball(tau, slope * x, 0) : 0);
          }) == 0);
  }
}

TEST_CASE("a cold cell may hold nan or a rounding error below 0") {
  for (const std::string cell : {"nan nan nan", "-1e-9 0 0", "0 -nan NaN"}) {
    CAPTURE(cell);
    Rows rows = history_rows(
        [](double tau, double x, double y) { return plain_row(tau, x, y) + " 0.1 0"; });
    rows[0] = "1 -4 -5 " + cell;
    const FieldFile field = field_in(text_of("tau x y T vx vy", rows));
    CHECK(field.grid.temperatures()[0] == 0);
    CHECK(field.grid.flow_x()[0] == 0);
    CHECK(field.lacks_below < 0.05);
    rows[148] = "1.5 0 0 0.3 nan 0";
    check_refusal([&] { field_in(text_of("tau x y T vx vy", rows)); }, "field:150: the flow");
  }
  // A run that breaks down writes nan where it was hot a step before.
  const auto broken = [](double tau, double x, double y) {
    return tau < 2 ? plain_row(tau, x, y) : fmt::format("2 {} {} nan", x, y);
  };
  check_refusal([&] { field_in(text_of("", history_rows(broken))); }, "next to hot cells");
}

TEST_CASE("between tabs a cold cell may be empty, and a qualified eta is no rapidity") {
  const Rows rows = history_rows([](double tau, double x, double y) {
    const double hot = fireball(tau, x, y);
    return fmt::format("{}\t{}\t{}\t{}\t{}", tau, x, y, x, hot > 0.1 ? fmt::format("{}", hot) : "");
  });
  check_fireball(field_in(text_of("tau\tx\ty\teta_eff\tT", rows)).grid, false, 0.1);
}

TEST_CASE("a viscosity is not the rapidity, under either name") {
  const FieldGrid clean = read_field(inputs + "clean/field.txt.gz").grid;
  const FieldFile field = read_field(inputs + "viscosity.txt.gz");
  CHECK(difference(field.grid.temperatures(), clean.temperatures()) == 0);
  CHECK(has_note(field, "'eta/s' is ignored"));
  check_refusal([] { read_field(inputs + "viscosity.txt.gz", "tau, x, y, T, eta_s"); },
                "is no rapidity");
}

TEST_CASE(
    "a grid that changes is refused, and of a first time that stands twice the later is read") {
  check_refusal([] { read_field(inputs + "coarser_late.txt.gz"); },
                "grid changes with time: tau = 2.6");
  const FieldFile field = read_field(inputs + "first_time_twice.txt.gz", "tau,x,y,T[1/fm],vx,vy");
  CHECK(difference(field.grid.temperatures(),
                   read_field(inputs + "clean/field.txt.gz").grid.temperatures()) < 1e-5);
  CHECK(has_note(field, "first time, tau = 0.6, twice"));
  const auto twice = [](double tau, double x, double y) {
    return plain_row(tau, x, y) + (tau == 1.5 ? fmt::format("\n1.5 {} {} 0.1", x, y) : "");
  };
  check_refusal([&] { field_in(text_of("", history_rows(twice))); }, "time were written twice");
}
