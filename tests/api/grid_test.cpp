#include "gluonscan/grid.hpp"

#include "storage/hdf5.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iterator>

#include <sys/file.h>

using namespace gluonscan;

namespace {

const char* const database = RELEASED_FOLDER "/format1.h5";

/// Copies the database, and flips the last bit wherever it holds this number.
void copy_with_damage(const std::string& path, double number) {
  std::ifstream original(database, std::ios::binary);
  std::string bytes(std::istreambuf_iterator<char>(original), {});
  std::string pattern(sizeof number, ' ');
  std::copy_n(static_cast<const char*>(static_cast<const void*>(&number)), sizeof number,
              pattern.begin());
  REQUIRE(bytes.find(pattern) != std::string::npos);
  for (auto at = bytes.find(pattern); at != std::string::npos; at = bytes.find(pattern, at + 1)) {
    bytes[at] = static_cast<char>(bytes[at] ^ 1);
  }
  std::ofstream(path, std::ios::binary) << bytes;
}

/// A copy of the database, open for changes.
hdf5::Handle editable_copy(const std::string& path) {
  std::filesystem::copy_file(database, path);
  std::filesystem::permissions(path, std::filesystem::perms::owner_all);
  return hdf5::Handle(H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
}

} // namespace

TEST_CASE("a grid meets a discrete axis at its nodes, within rounding, and nowhere between") {
  const Scratch scratch;
  const std::string path = scratch / "discrete.h5";
  hdf5::write_text(hdf5::Handle(H5Dopen2(editable_copy(path), "n0L", H5P_DEFAULT)), "discrete",
                   "yes");
  const Grid grid(path);
  const double expected = Grid(database)({1.5, 0.2, 1.1});
  CHECK(relative_error(grid({1.5 + 1e-15, 0.2, 1.1}), expected) < 1e-14);
  CHECK(relative_error(grid({1.5 - 1e-15, 0.2, 1.1}), expected) < 1e-14);
  CHECK_THROWS_AS(grid({1.4, 0.2, 1.1}), RangeError);
}

TEST_CASE("a grid takes the outputs in the checksums from the file") {
  const Scratch scratch;
  hdf5::write_text(editable_copy(scratch / "none.h5"), "outputs", "");
  CHECK(Grid(scratch / "none.h5").converged());
  {
    const hdf5::Handle file = editable_copy(scratch / "more.h5");
    hdf5::write_text(file, "outputs", "v2");
    for (const char* name : {"full_v2", "full_v2_error", "glv_v2", "glv_v2_error"}) {
      hdf5::check(H5Lcreate_hard(file, "full", file, name, H5P_DEFAULT, H5P_DEFAULT));
    }
  }
  check_refusal([&] { const Grid grid(scratch / "more.h5"); }, "fails the checksum");
}

TEST_CASE("a grid takes a point within rounding of the end of an axis, and none further out") {
  const Grid grid(database);
  const double least_x = grid.nodes("x").front();
  const double most_kappa = grid.nodes("kappa").back();
  CHECK(relative_error(grid({2 * (1 + 1e-15), least_x * (1 - 1e-15), most_kappa * (1 + 1e-13)}),
                       grid({2, least_x, most_kappa})) < 1e-14);
  CHECK_THROWS_AS(grid({2 * (1 + 1e-10), least_x, most_kappa}), RangeError);
  CHECK_THROWS_AS(grid({2, least_x * (1 - 1e-10), most_kappa}), RangeError);
  CHECK_THROWS_AS(grid({INFINITY, least_x, most_kappa}), RangeError);
}

TEST_CASE("a grid refuses a file in which one bit of any value or axis has changed") {
  const Scratch scratch;
  const std::string path = scratch / "bad.h5";
  for (const char* dataset : {"full", "full_error", "glv"}) {
    const Grid grid(database, dataset);
    // A point just beyond the corner gives the stored number itself.
    const auto beyond = [&](const char* axis) { return grid.nodes(axis).back() * (1 + 1e-14); };
    copy_with_damage(path, grid({beyond("n0L"), beyond("x"), beyond("kappa")}));
    check_refusal([&] { const Grid bad(path); }, "fails the checksum of 1 of its tasks");
  }
  copy_with_damage(path, Grid(database).nodes("x")[1]);
  check_refusal([&] { const Grid bad(path); }, "axes or tables fail their checksum");
}

TEST_CASE("a grid reads a file that another program has locked") {
  const Scratch scratch;
  const std::string path = scratch / "held.h5";
  std::filesystem::copy_file(database, path);
  const std::unique_ptr<FILE, int (*)(FILE*)> held(std::fopen(path.c_str(), "r"), std::fclose);
  REQUIRE(flock(fileno(held.get()), LOCK_EX | LOCK_NB) == 0);
  CHECK(Grid(path).converged());
}

TEST_CASE("a grid names the nodes of a labelled axis, and doesn't interpolate between them") {
  const Grid grid(RELEASED_FOLDER "/format3.h5", "full_p0");
  CHECK(grid.axes() == std::vector<std::string>{"parton", "profile", "n0L", "kappa"});
  CHECK(grid.labels("parton") == std::vector<std::string>{"gluon", "quark"});
  CHECK(grid.labels("n0L").empty());
  // p0 = exp(-n0 t0 (1 - exp(-L/t0))) for a gluon.
  const double p0 = grid({grid.node("parton", "gluon"), grid.node("profile", "exponential"), 2, 1});
  CHECK(relative_error(p0, std::exp(std::expm1(-2.0))) < 1e-4);
  CHECK_THROWS_AS(grid({0.5, 0, 2, 1}), RangeError);
  CHECK_THROWS_AS(grid.node("parton", "charm"), RangeError);
}
