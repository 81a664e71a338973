#include "database/database.hpp"
#include "database/prepare.hpp"

#include "support/scans.hpp"
#include "support/scratch.hpp"

#include <fstream>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

const std::string medium = "observable = kt | n0L = 1 | ";

void prepare(const std::string& path, const std::string& text) {
  prepare_database(OutputFile(path), Plan(scan_of(medium + text)), false);
}

/// Returns how many entries were missing.
size_t complete(const std::string& path) {
  Database database(path, Database::Access::write);
  const Plan plan(database.scan());
  size_t missing = 0;
  database.for_each_task([&](std::uint64_t task, Database::Stored stored) {
    for (const Entry& entry : stored.result.entries) {
      missing += entry.settled ? 0 : 1;
    }
    plan.compute(task, stored.result);
    database.write(task, {&stored.result, 1});
  });
  database.close();
  return missing;
}

size_t run(const std::string& path, const std::string& text) {
  prepare(path, text);
  return complete(path);
}

void overwrite(const std::string& path, const char* dataset, std::uint64_t point, auto number) {
  const hdf5::Handle file(H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
  hdf5::Dataset(file, dataset).write(point, std::vector{number});
}

std::vector<double> stored_values(const std::string& path) {
  std::vector<double> values;
  Database(path, Database::Access::read)
      .for_each_task([&](std::uint64_t, const Database::Stored& stored) {
        for (const Entry& entry : stored.result.entries) {
          values.push_back(entry.value());
        }
      });
  return values;
}

} // namespace

TEST_CASE("any run of points reads back as it was written") {
  const Scratch scratch;
  prepare(scratch / "a.h5", "alpha_s = 0.1, 0.2, 0.3 | x = 1, 2 | kappa = 1, 2, 3, 4");
  const hdf5::Handle file(H5Fopen((scratch / "a.h5").c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
  const hdf5::Dataset dataset(file, "full");
  for (size_t first = 0; first < 24; ++first) {
    for (size_t count = 1; first + count <= 24; ++count) {
      std::vector<double> expected(24);
      dataset.write(0, expected);
      std::fill_n(expected.begin() + static_cast<long>(first), count, 1);
      dataset.write(first, std::vector<double>(count, 1));
      REQUIRE(dataset.read<double>(0, 24) == expected);
    }
  }
}

TEST_CASE("a torn task is found and redone, and no other") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  CHECK(run(path, "x = 1, 2, 3 | kappa = 1, 2") == 6);
  const auto clean = stored_values(path);
  overwrite(path, "full", 3, 0.123);
  CHECK(std::isnan(stored_values(path)[2]));
  CHECK(complete(path) == 2);
  overwrite(path, "status", 0, std::uint8_t{0});
  CHECK(complete(path) == 2);
  CHECK(complete(path) == 0);
  CHECK(stored_values(path) == clean);
}

TEST_CASE("a database grows by what is missing alone") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  run(path, "x = 2, 1 | kappa = 1, 2");
  const auto first = stored_values(path);
  CHECK(run(path, "x = 1 | kappa = 2 | tolerance = 1e-2") == 0);
  CHECK(run(path, "x = 1, 2 | kappa = 1.5") == 2);
  CHECK(stored_values(path)[5] == first[3]);
  CHECK(run(path, "x = 3 | kappa = 1") == 3);
  CHECK(stored_values(path)[2] == first[3]);
  CHECK(run(path, "x = 3 | kappa = 1 | method = ho | qhat_factor = 1, 2") == 18);
  CHECK(run(path, "x = 3 | kappa = 1 | alpha_s = 0.2") == 36);
}

TEST_CASE("a tighter tolerance keeps the old values until it has the new ones") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  run(path, "x = 1 | kappa = 2, 3 | tolerance = 1e-3");
  const auto rough = stored_values(path);
  CHECK(run(path, "x = 1 | kappa = 2, 3 | tolerance = 9e-4") == 0);
  prepare(path, "x = 1 | kappa = 2, 3 | tolerance = 1e-7");
  CHECK(stored_values(path) == rough);
  CHECK(complete(path) == 2);
  CHECK(stored_values(path) == values_of(medium + "x = 1 | kappa = 2, 3 | tolerance = 1e-7"));
}

TEST_CASE("a write that is torn in a grown task spares what the task inherited") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  run(path, "x = 1 | kappa = 1, 2");
  prepare(path, "x = 1 | kappa = 3");
  overwrite(path, "full", 2, 0.123);
  CHECK(complete(path) == 1);
  overwrite(path, "full", 0, 0.123);
  CHECK(complete(path) == 3);
}

TEST_CASE("other physics, damage and newer formats are refused") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  run(path, "x = 1 | kappa = 1");
  check_refusal([&] { prepare(path, "x = 1 | kappa = 1 | parton = gluon"); },
                "parton is quark there, and gluon here");
  check_refusal([&] { prepare(path, "x = 1 | kappa2 = 1"); },
                "kappa is given there, and not given here");
  overwrite(path, "x", 0, 2.0);
  check_refusal([&] { prepare(path, "x = 1 | kappa = 1"); }, "is damaged");
  {
    const hdf5::Handle file(H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT));
    H5Adelete(file, "format_version");
    hdf5::write_number(file, "format_version", std::int64_t{4});
  }
  check_refusal([&] { stored_values(path); }, "format_version 4");
  std::ofstream(path) << "precious";
  check_refusal([&] { prepare(path, "x = 1 | kappa = 1"); }, "not a gluonscan database");
}

TEST_CASE("a choice grows into a labelled axis, which resumes, grows and merges") {
  const Scratch scratch;
  const std::string path = scratch / "a.h5";
  const std::string scan = "t0_over_L = 1 | kappa = 1, 2 | tolerance = 1e-2 | x = 1 | ";
  run(path, scan + "profile = power | parton = gluon");
  CHECK(run(path, scan + "profile = power | parton = gluon, quark") == 2);
  CHECK(run(path, scan + "profile = power | parton = gluon, quark") == 0);
  CHECK(run(path, scan + "profile = power") == 0);
  CHECK(run(path, scan + "profile = exponential, power | parton = gluon") == 4);
  const auto all =
      values_of(medium + scan + "profile = power, exponential | parton = quark, gluon");
  CHECK(stored_values(path) == all);

  run(scratch / "b.h5", scan + "profile = exponential | parton = gluon, quark");
  run(scratch / "c.h5", scan + "profile = power | parton = gluon");
  run(scratch / "d.h5", scan + "profile = power");
  merge_databases(OutputFile(scratch / "e.h5"),
                  {scratch / "c.h5", scratch / "b.h5", scratch / "d.h5"}, false);
  CHECK(stored_values(scratch / "e.h5") == all);
}
