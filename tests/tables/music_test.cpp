#include "tables/made_up_history.hpp"

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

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

} // namespace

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

TEST_CASE("a file of MUSIC that is cut off, of another mode or too large is refused") {
  check_refusal([] { field_in(music_file().substr(0, music_file().size() - 20)); },
                "cut off inside record");
  const std::vector<float> mode4{1, 0.5, 7, 1, -4, 11, 1, -5, 1, 1, 0, 35, 0, 3, 4, 0, 1.5};
  check_refusal([&] { field_in(bytes_of(mode4)); }, "mode 4");
  const std::vector<float> huge{1, 0.5, 9e4, 1, -4,  9e4, 1,   -5,  1, 1, 0, 0, 0,   0,   0, 11, //
                                0, 0,   0,   0, 1.5, 1,   0.3, 0.3, 0, 0, 0, 1, 9e4, 9e4, 0, 1.5,
                                1, 0.3, 0.3, 0, 0,   0};
  check_refusal([&] { field_in(bytes_of(huge)); }, "beyond the limit");
}
