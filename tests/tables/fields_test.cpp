#include "fireball/readers/collisions.hpp"
#include "fireball/readers/field_file.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <functional>
#include <random>

using namespace gluonscan;

namespace {

using Rows = std::vector<std::string>;
using RowOf = std::function<std::string(double tau, double x, double y)>;

double fireball(double tau, double x, double y) {
  return 0.4 / std::cbrt(tau) * std::exp(-x * x / 9 - y * y / 16);
}

std::string plain_row(double tau, double x, double y) {
  return fmt::format("{} {} {} {}", tau, x, y, fireball(tau, x, y));
}

/// tau = 1, 1.5, 2; x up to 4 and y up to 5. An empty row is left out.
Rows history_rows(const RowOf& row_of, bool is_quadrant = false) {
  Rows rows;
  for (const double tau : {1.0, 1.5, 2.0}) {
    for (int x = is_quadrant ? 0 : -4; x <= 4; ++x) {
      for (int y = is_quadrant ? 0 : -5; y <= 5; ++y) {
        rows.push_back(row_of(tau, x, y));
      }
    }
  }
  std::erase(rows, "");
  return rows;
}

std::string text_of(std::string header, const Rows& rows, const std::string& line_end = "\n") {
  header += line_end;
  for (const std::string& row : rows) {
    header += row + line_end;
  }
  return header;
}

std::string saved(const std::string& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

FieldFile field_in(const std::string& bytes, const std::string& columns = "") {
  const Scratch scratch;
  return read_field(saved(scratch / "field", bytes), columns);
}

std::string gzipped(const std::string& bytes) {
  const Scratch scratch;
  gzFile file = gzopen((scratch / "gz").c_str(), "wb");
  gzfwrite(bytes.data(), 1, bytes.size(), file);
  gzclose(file);
  std::ifstream packed(scratch / "gz", std::ios::binary);
  return {std::istreambuf_iterator<char>(packed), {}};
}

/// The grid must be the fireball above `cut`, with the flow u = (x/10, y/20) if it has any.
void check_fireball(const FieldGrid& grid, bool has_flow = false, double cut = 0) {
  REQUIRE(std::vector(grid.times().begin(), grid.times().end()) == std::vector{1.0, 1.5, 2.0});
  REQUIRE(grid.flow_x().empty() != has_flow);
  double worst = 0;
  for (std::size_t i = 0; i < grid.temperatures().size(); ++i) {
    const double x = grid.xs()[i / grid.ys().size() % grid.xs().size()];
    const double y = grid.ys()[i % grid.ys().size()];
    const double hot = fireball(grid.times()[i / grid.ys().size() / grid.xs().size()], x, y);
    worst = std::max(worst, std::abs(grid.temperatures()[i] - (hot > cut ? hot : 0)));
    if (has_flow && hot > cut) {
      worst = std::max(
          {worst, std::abs(grid.flow_x()[i] - x / 10), std::abs(grid.flow_y()[i] - y / 20)});
    }
  }
  CHECK(worst < 1e-6);
  CHECK(grid.xs().front() <= -3);
  CHECK(grid.ys().back() >= 4);
}

bool has_note(const FieldFile& field, const std::string& words) {
  return std::any_of(field.notes.begin(), field.notes.end(), [&](const std::string& note) {
    return note.find(words) != std::string::npos;
  });
}

std::string bytes_of(const std::vector<float>& floats) {
  return {reinterpret_cast<const char*>(floats.data()), floats.size() * sizeof(float)};
}

/// With shear, three slices in eta, the cells above 0.1 GeV, and an ix that reaches nx.
std::string music_file(bool has_sound_speed = true, bool has_charge_flag = false) {
  std::vector<float> all{1, 0.5, 7,  1, -4, 11, 1, -5,
                         3, 2,   -2, 0, 1,  0,  0, has_sound_speed ? 16.0F : 15.0F};
  all.resize(has_charge_flag ? 17 : 16);
  for (const double ieta : {0, 1, 2}) {
    history_rows([&](double tau, double x, double y) {
      if (const double hot = fireball(tau, x, y); hot > 0.1) {
        std::vector<double> record{2 * tau - 2,          x + 4, y + 5, ieta, 30 * hot, hot,
                                   ieta == 1 ? hot : 0.2};
        record.resize(has_sound_speed ? 8 : 7, 0.3);
        record.insert(record.end(), {x / 10, y / 20, 0, 0.1, 0.1, 0.1, 0.1, 0.1});
        all.insert(all.end(), record.begin(), record.end());
      }
      return "";
    });
  }
  return bytes_of(all);
}

/// As versions up to 3.0 write it: y runs outside x, and the frames have these indices.
std::string old_music_file(const std::vector<float>& indices, bool repeats_header, float slices = 1,
                           float tau0 = 1) {
  const std::vector<float> header{tau0, 0.5, 9, 1, -4, 11, 1, -5, slices, 0.1F, 0, 0, 0, 0, 0, 10};
  std::vector<float> all;
  for (std::size_t frame = 0; frame < indices.size(); ++frame) {
    if (frame == 0 || repeats_header) {
      all.insert(all.end(), header.begin(), header.end());
    }
    for (int cell = 0; cell < 99; ++cell) {
      const int x = cell % 9 - 4;
      const int y = cell / 9 - 5;
      if (const double hot = fireball(1 + 0.5 * static_cast<double>(frame), x, y); hot > 0.1) {
        const std::vector<double> record{indices[frame], x + 4.0,  y + 5.0, 0, 30 * hot, hot, hot,
                                         x / 10.0,       y / 20.0, 0};
        all.insert(all.end(), record.begin(), record.end());
      }
    }
  }
  return bytes_of(all);
}

const std::string inputs = REFERENCE_FOLDER "/../tables/inputs/";

/// The largest difference between the cells of two grids of one shape.
double difference(std::span<const float> cells, std::span<const float> others) {
  REQUIRE(cells.size() == others.size());
  double largest = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    largest = std::max<double>(largest, std::abs(cells[i] - others[i]));
  }
  return largest;
}

} // namespace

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
           {std::string("\x89HDF\r\n\x1A\n\0", 9), "HDF5"},
           {music_file().substr(0, music_file().size() - 20), "cut off inside record"},
           {bytes_of({1, 0.5, 7, 1, -4, 11, 1, -5, 1, 1, 0, 35, 0, 3, 4, 0, 1.5}), "mode 4"},
           {bytes_of({1, 0.5, 9e4, 1, -4,  9e4, 1,   -5,  1, 1, 0, 0, 0,   0,   0, 11, //
                      0, 0,   0,   0, 1.5, 1,   0.3, 0.3, 0, 0, 0, 1, 9e4, 9e4, 0, 1.5,
                      1, 0.3, 0.3, 0, 0,   0}),
            "beyond the limit"}}) {
    check_refusal([bytes = bytes] { field_in(bytes); }, cause);
  }
  const Scratch scratch;
  check_refusal([&] { read_field(scratch / "none"); }, "can't read");
  check_refusal([&] { read_field(scratch / ""); }, "without JEWEL's files");
  std::filesystem::resize_file(saved(scratch / "huge", ""), max_field_bytes + 1);
  check_refusal([&] { read_field(scratch / "huge"); }, "limit of 16 GiB");
}

TEST_CASE("a JEWEL folder is read, and its checksum follows its content alone") {
  const Scratch first;
  const Scratch second;
  const auto write = [](const Scratch& folder, double time, std::ptrdiff_t lost = 0) {
    Rows rows = history_rows([&](double tau, double x, double y) {
      return tau == time ? fmt::format("   {}   {}   {}   ", x, y, fireball(tau, x, y)) : "";
    });
    rows.erase(rows.end() - lost, rows.end());
    saved(folder / fmt::format("Tcontour{:06.3f}", time), text_of(time == 1 ? "x y T" : "", rows));
  };
  for (const double time : {2.0, 1.0, 1.5}) {
    write(first, time);
    write(second, time);
  }
  saved(second / "NCollHisto.dat", "another file");
  const FieldFile field = read_field(first / "");
  check_fireball(field.grid);
  CHECK(field.format == "JEWEL");
  CHECK(field.checksum == field_checksum(second / "."));
  std::filesystem::rename(second / "Tcontour02.000", second / "Tcontour02.500");
  CHECK(field.checksum != field_checksum(second / ""));
  write(first, 1.5, 7);
  check_refusal([&] { read_field(first / ""); }, "cut off: tau = 1.5");
}

TEST_CASE("MUSIC's binary is read in its old and new layouts") {
  for (const std::string& bytes :
       {music_file(), music_file(false), music_file(true, true), gzipped(music_file(true, true))}) {
    const FieldFile field = field_in(bytes);
    CHECK(field.format == "MUSIC");
    CHECK(field.grid.xs().size() == 8);
    CHECK(has_note(field, "eta = 0 "));
    check_fireball(field.grid, true, 0.1);
  }
  check_refusal([] { field_in(music_file(), "tau, x, y, T"); }, "field_columns");
}

TEST_CASE("a grid is whole in a copy of its bytes") {
  const FieldGrid grid = field_in(music_file()).grid;
  const auto copy =
      std::make_shared<std::vector<std::byte>>(grid.bytes().begin(), grid.bytes().end());
  check_fireball(FieldGrid(*copy, copy), true, 0.1);
  CHECK_THROWS_AS(FieldGrid(std::span(*copy).first(copy->size() - 4), copy), std::invalid_argument);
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

TEST_CASE("MUSIC's old versions, an empty first frame and a count of 0 slices are read") {
  for (const std::string& bytes :
       {old_music_file({0, 0, 2}, false), old_music_file({0, 0, 1}, false),
        old_music_file({0, 1, 1}, true), old_music_file({0, 1, 2}, false, 0),
        old_music_file({1, 2, 3}, false, 1, 0.5)}) {
    const FieldFile field = field_in(bytes);
    check_fireball(field.grid, true, 0.1);
    CHECK(std::abs(field.lacks_below - 0.1) < 0.003);
  }
  CHECK(has_note(field_in(old_music_file({1, 2, 3}, false, 1, 0.5)), "before tau = 1 fm"));
  check_refusal([] { field_in(old_music_file({0, 1, 0}, true)); }, "holds a cell twice");
}

TEST_CASE("MUSIC's modes without coordinates are told which mode to use") {
  std::vector<float> mode1;
  std::vector<float> mode3;
  for (int cell = 0; cell < 60; ++cell) {
    const auto hot = static_cast<float>(fireball(1, cell / 10.0, 0));
    mode1.insert(mode1.end(), {hot, 0, hot / 2, -hot, 0});
    mode3.insert(mode3.end(), {0.0019F, 0, hot, 2, -3, 0});
  }
  for (const std::string& bytes :
       {bytes_of(mode1), bytes_of(mode3), std::string("0.3 0 0.1 0.1 0\n0.2 0 0.2 0.1 0\n")}) {
    check_refusal([&] { field_in(bytes); }, "output_evolution_data 2");
  }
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

TEST_CASE("JEWEL's flow is read, and a fault in it leaves the temperatures") {
  const FieldGrid clean = read_field(inputs + "clean/field.txt.gz").grid;
  const FieldFile field = read_field(inputs + "jewel_flow");
  CHECK(difference(field.grid.flow_x(), clean.flow_x()) == 0);
  CHECK(difference(field.grid.flow_y(), clean.flow_y()) == 0);

  const Scratch copy;
  std::filesystem::copy(inputs + "jewel_flow", copy / "");
  std::filesystem::remove(copy / "Vcontour03.600");
  const FieldFile partial = read_field(copy / "");
  CHECK(partial.grid.flow_x().empty());
  CHECK(has_note(partial, "no file Vcontour for the time 3.6"));
  CHECK(!is_same_history(field.checksum, partial.checksum));
  for (int time = 0; time < 10; ++time) {
    std::filesystem::remove(copy / fmt::format("Vcontour0{}.600", time));
  }
  CHECK(is_same_history(field_checksum(copy / ""), field.checksum));
}
