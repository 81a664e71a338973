#include "gluonscan/grid.hpp"

#include "storage/hdf5.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

using namespace gluonscan;

TEST_CASE("a grid reads a file that another program has locked, or that its own has open") {
  const Scratch scratch;
  const std::string original = RELEASED_FOLDER "/format1.h5";
  const std::string path = scratch / "held.h5";
  std::filesystem::copy_file(original, path);
  const double expected = Grid(original)({1.5, 0.2, 1.1});

  const int holder = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  REQUIRE(flock(holder, LOCK_EX) == 0);
  CHECK(Grid(path)({1.5, 0.2, 1.1}) == expected);
  close(holder);

  const hdf5::Handle own(H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  CHECK(Grid(path)({1.5, 0.2, 1.1}) == expected);
}
