#include "tables/made_up_history.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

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
