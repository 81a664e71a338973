#include "gluonscan/gluonscan.h"
#include "gluonscan/grid.hpp"

#include "support/catch.hpp"

#include <array>
#include <thread>

namespace {

void check_code(gluonscan_code code, gluonscan_code expected, const std::string& cause) {
  const std::string message = gluonscan_last_error();
  CAPTURE(message, cause);
  CHECK(code == expected);
  CHECK(message.find(cause) != std::string::npos);
}

} // namespace

TEST_CASE("C gets a code and a message for each fault, and can go on") {
  gluonscan_scan* scan = nullptr;
  gluonscan_results* results = nullptr;
  const auto compute = [&](int threads = 1, gluonscan_progress progress = nullptr) {
    gluonscan_results_free(results);
    return gluonscan_compute(scan, threads, progress, nullptr, &results);
  };
  check_code(compute(), GLUONSCAN_INPUT_ERROR, "the argument scan is NULL");
  REQUIRE(gluonscan_scan_new(nullptr, &scan) == GLUONSCAN_OK);
  for (const auto& [key, text] :
       {std::pair{"observable", "kt"}, {"n0L", "5"}, {"x", "1"}, {"kapa", "2"}}) {
    REQUIRE(gluonscan_scan_set(scan, key, text) == GLUONSCAN_OK);
  }
  check_code(compute(), GLUONSCAN_INPUT_ERROR, "did you mean 'kappa'");
  CHECK(results == nullptr);
  gluonscan_scan_set(scan, "kapa", nullptr);
  gluonscan_scan_set(scan, "kappa", "2, 3");
  check_code(compute(0), GLUONSCAN_INPUT_ERROR, "threads: it must be from 1");
  check_code(compute(1, [](size_t, size_t, void*) -> int { throw 1; }), GLUONSCAN_FAILURE,
             "unknown");
  check_code(compute(1, [](size_t, size_t, void*) { return 1; }), GLUONSCAN_CANCELLED, "cancelled");

  const unsigned char* status = nullptr;
  size_t count = 0;
  REQUIRE(gluonscan_results_status(results, nullptr, &status, &count) == GLUONSCAN_OK);
  CHECK((count == 2 && status[0] == GLUONSCAN_PENDING));
  REQUIRE(compute() == GLUONSCAN_OK);
  REQUIRE(gluonscan_results_status(results, "full", &status, nullptr) == GLUONSCAN_OK);
  CHECK(status[1] == GLUONSCAN_DONE);

  const char* text = nullptr;
  REQUIRE(gluonscan_results_text(results, "axes", &text) == GLUONSCAN_OK);
  CHECK(std::string(text) == "n0L x kappa");
  check_code(gluonscan_results_text(results, "axis", &text), GLUONSCAN_INPUT_ERROR, "no text");
  gluonscan_results_free(results);
  gluonscan_scan_free(scan);
}

TEST_CASE("C interpolates as Grid does, and each thread has its own message") {
  const char* path = RELEASED_FOLDER "/format1.h5";
  gluonscan_grid* grid = nullptr;
  check_code(gluonscan_grid_open(path, "ho", &grid), GLUONSCAN_INPUT_ERROR, "its methods are");
  REQUIRE(gluonscan_grid_open(path, "full", &grid) == GLUONSCAN_OK);
  CHECK(gluonscan_grid_dimensions(grid) == 3);
  CHECK(gluonscan_grid_converged(grid) == 1);

  const char* name = nullptr;
  const double* nodes = nullptr;
  size_t count = 0;
  REQUIRE(gluonscan_grid_axis(grid, 0, &name, &nodes, &count) == GLUONSCAN_OK);
  CHECK(std::string(name) == "n0L");
  CHECK(std::vector(nodes, nodes + count) == std::vector<double>{1, 1.5, 2});
  check_code(gluonscan_grid_axis(grid, 3, &name, &nodes, &count), GLUONSCAN_INPUT_ERROR, "axis 3");

  std::array point{1.2, 0.037, 2.1};
  double value = 0;
  REQUIRE(gluonscan_grid_at(grid, point.data(), 3, &value) == GLUONSCAN_OK);
  CHECK(value == gluonscan::Grid(path)({1.2, 0.037, 2.1}));
  point[0] = 3;
  const gluonscan_code outside = gluonscan_grid_at(grid, point.data(), 3, &value);
  std::thread([] { gluonscan_scan_new(nullptr, nullptr); }).join();
  check_code(outside, GLUONSCAN_RANGE_ERROR, "n0L = 3 is outside the grid");
  CHECK(std::isnan(value));
  gluonscan_grid_free(grid);
}

TEST_CASE("C gives the labels of a grid's axis, and none for numbers") {
  gluonscan_grid* grid = nullptr;
  REQUIRE(gluonscan_grid_open(RELEASED_FOLDER "/format3.h5", "full", &grid) == GLUONSCAN_OK);
  CHECK(std::string(gluonscan_grid_label(grid, 0, 1)) == "quark");
  CHECK(gluonscan_grid_label(grid, 0, 2) == nullptr);
  CHECK(gluonscan_grid_label(grid, 2, 0) == nullptr);
  CHECK(gluonscan_grid_label(grid, 9, 0) == nullptr);
  gluonscan_grid_free(grid);
}
