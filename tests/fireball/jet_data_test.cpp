#include "fireball/hdf5/jet_data.hpp"
#include "storage/hdf5.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace gluonscan;
using hdf5::Handle;

namespace {

/// x = -0.5, 0, 0.5 and y = 0.25, 0.5. A frame is 0.1 GeV colder than the one before.
void write_jet_data(const std::string& path, const std::vector<std::string>& frames,
                    const char* event_name = "Event", hsize_t rows = 3) {
  const Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
  const Handle event(H5Gcreate2(file, event_name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  const hsize_t one = 1;
  for (const auto& [name, value] : std::map<std::string, double>{{"XL", -1},
                                                                 {"XH", 1},
                                                                 {"YL", 1},
                                                                 {"YH", 2},
                                                                 {"DX", 0.5},
                                                                 {"DY", 0.25},
                                                                 {"Tau0", 0.5},
                                                                 {"dTau", 0.25}}) {
    const hid_t type = name[0] == 'X' || name[0] == 'Y' ? H5T_NATIVE_INT : H5T_NATIVE_DOUBLE;
    const Handle attribute(H5Acreate2(event, name.c_str(), type,
                                      Handle(H5Screate_simple(1, &one, nullptr)), H5P_DEFAULT,
                                      H5P_DEFAULT));
    hdf5::check(H5Awrite(attribute, H5T_NATIVE_DOUBLE, &value));
  }
  const std::vector<hsize_t> shape{rows, 2};
  double centre = 0.4;
  for (const std::string& name : frames) {
    const Handle frame(H5Gcreate2(event, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    for (const auto& [quantity, cells] :
         std::map<std::string, std::vector<double>>{{"Temp", {0.1, 0.1, 0.2, centre, 0.1, 0.1}},
                                                    {"Vx", {0, 0, 0, 0.48, 0, 0}},
                                                    {"Vy", {0, 0, 0, -0.36, 0, 0}}}) {
      const Handle set(H5Dcreate2(frame, quantity.c_str(), H5T_NATIVE_DOUBLE,
                                  Handle(H5Screate_simple(2, shape.data(), nullptr)), H5P_DEFAULT,
                                  H5P_DEFAULT, H5P_DEFAULT));
      hdf5::check(H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, cells.data()));
    }
    centre -= 0.1;
  }
}

FieldFile read_with_hdf5(const std::string& path) {
  return read_field(path, "", std::vector{jet_data_format()});
}

} // namespace

TEST_CASE("JetData.h5 is read where its reader is handed in") {
  const Scratch scratch;
  write_jet_data(scratch / "event", {"Frame_0000", "Frame_0001"});
  const FieldFile field = read_with_hdf5(scratch / "event");
  const FieldGrid& grid = field.grid;
  CHECK(field.format == "JetData.h5");
  CHECK(std::vector(grid.times().begin(), grid.times().end()) == std::vector{0.5, 0.75});
  CHECK(std::vector(grid.xs().begin(), grid.xs().end()) == std::vector{-0.5, 0.0, 0.5});
  CHECK(std::vector(grid.ys().begin(), grid.ys().end()) == std::vector{0.25, 0.5});
  CHECK(relative_error(grid.temperatures()[grid.index(1, 1, 1)], 0.3) < 1e-6);
  CHECK(relative_error(grid.flow_x()[grid.index(1, 1, 1)], 0.6) < 1e-6);
  CHECK(relative_error(grid.flow_y()[grid.index(1, 1, 1)], -0.45) < 1e-6);
  check_refusal([&] { read_field(scratch / "event"); }, "don't link HDF5");
}

TEST_CASE("a cut-off, ragged or foreign HDF5 file is refused") {
  const Scratch scratch;
  const std::string path = scratch / "JetData.h5";
  const auto read = [&] { read_with_hdf5(path); };
  write_jet_data(path, {"Frame_0000", "Frame_0001", "Frame_0003"});
  check_refusal(read, "lacks Frame_0002");
  write_jet_data(path, {"Frame_0000", "Frame_0001"}, "Other");
  check_refusal(read, "no group /Event");
  write_jet_data(path, {"Frame_0000", "Frame_0001"}, "Event", 2);
  check_refusal(read, "3 x 2 cells");
  std::filesystem::resize_file(path, std::filesystem::file_size(path) / 2);
  check_refusal(read, "cut off");
}
