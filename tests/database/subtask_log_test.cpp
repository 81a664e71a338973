#include "database/subtask_log.hpp"

#include "support/catch.hpp"
#include "support/scratch.hpp"

#include <fstream>

using namespace gluonscan;

namespace {

namespace fs = std::filesystem;

bool any_task(std::uint64_t /*task*/) { return true; }
Numbers subtask_of(double task, double number) { return {task, 0, 0, number}; }
/// Its last number says that it is no failure.
Numbers result_of(double number) { return {number / 3, 0}; }

struct LogPlace {
  Scratch scratch;
  std::string path = scratch / "out.h5.subtasks";
  std::vector<std::string> warnings;
  OutputFile output{scratch / "out.h5",
                    {false, {}, [this](const std::string& text) { warnings.push_back(text); }}};

  LogPlace() { std::ofstream(output.path()) << "a database"; }

  void fill() const {
    SubtaskLog log(output, "scan", any_task);
    for (const double number : {0, 1, 2}) {
      log.keep(subtask_of(number, number), result_of(number));
    }
  }
};

} // namespace

TEST_CASE("a log gives back the results of pending tasks, but no failure") {
  const LogPlace place;
  place.fill();
  SubtaskLog(place.output, "scan", any_task).keep(subtask_of(1, 5), {3});
  SubtaskLog log(place.output, "scan", [](std::uint64_t task) { return task > 0; });
  CHECK(log.size() == 2);
  CHECK(log.recall(subtask_of(2, 2)) == result_of(2));
  CHECK_FALSE(log.recall(subtask_of(2, 1)));
  CHECK_FALSE(log.recall(subtask_of(0, 0)));
  CHECK_FALSE(log.recall(subtask_of(1, 5)));
}

TEST_CASE("a log serves no other identity, and goes when no task needs it") {
  const LogPlace place;
  for (const char* other : {"sca", "scan 2", "scam"}) {
    place.fill();
    CHECK(SubtaskLog(place.output, other, any_task).size() == 0);
    CHECK_FALSE(fs::exists(place.path));
  }
}

TEST_CASE("a log that is cut or damaged at any byte gives only right results, and can go on") {
  const LogPlace place;
  place.fill();
  std::ifstream file(place.path, std::ios::binary);
  const std::string whole(std::istreambuf_iterator<char>(file), {});
  constexpr size_t record_bytes = 60;
  const size_t header_bytes = whole.size() - 3 * record_bytes;
  for (size_t at = whole.find('\n') + 1; at < whole.size(); at += 7) {
    std::string damaged = whole;
    damaged[at] = static_cast<char>(~damaged[at]);
    for (const std::string& bytes : {whole.substr(0, at), damaged}) {
      std::ofstream(place.path, std::ios::binary) << bytes;
      SubtaskLog(place.output, "scan", any_task).keep(subtask_of(9, 9), result_of(9));
      SubtaskLog log(place.output, "scan", any_task);
      const size_t intact = at < header_bytes ? 0 : (at - header_bytes) / record_bytes;
      CHECK(log.size() == intact + 1);
      CHECK(log.recall(subtask_of(9, 9)) == result_of(9));
      CHECK(log.recall(subtask_of(1, 1)) ==
            (intact > 1 ? std::optional(result_of(1)) : std::nullopt));
    }
  }
  CHECK(place.warnings.empty());
}

TEST_CASE("a log sheds finished tasks, and has the permissions of its database") {
  const LogPlace place;
  const auto shared = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_all;
  fs::permissions(place.output.path(), shared);
  place.fill();
  CHECK(fs::status(place.path).permissions() == shared);
  {
    SubtaskLog log(place.output, "scan", any_task);
    for (std::uint64_t task = 10; task < 70; ++task) {
      log.keep(subtask_of(static_cast<double>(task), 0), Numbers(10000));
      log.forget(task);
      CHECK(fs::file_size(place.path) < 1'100'000);
    }
    CHECK(log.recall(subtask_of(1, 1)) == result_of(1));
  }
  CHECK(SubtaskLog(place.output, "scan", any_task).recall(subtask_of(2, 2)) == result_of(2));
  CHECK(fs::status(place.path).permissions() == shared);
}

TEST_CASE("a user's file with the name of the log stays, with one warning") {
  const LogPlace place;
  std::ofstream(place.path) << "my notes";
  place.fill();
  SubtaskLog::discard(place.output);
  CHECK(fs::file_size(place.path) == 8);
  CHECK(place.warnings.size() == 1);
}
