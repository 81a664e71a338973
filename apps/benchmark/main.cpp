// Prints the table of docs/performance.md.
// Usage: gluonscan-benchmark [PART...], with the parts that parts.cpp lists.

#include "numerics/dense_matrix.hpp"
#include "parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <unistd.h>

namespace gluonscan {
namespace {

/// No name means all.
std::vector<Part> parts_named(const std::vector<std::string>& names) {
  const std::vector<Part> all = parts();
  std::vector<Part> chosen;
  for (const std::string& name : names) {
    const auto found = std::ranges::find(all, name, &Part::name);
    if (found == all.end()) {
      std::string message = name + " is none of the parts:";
      for (const Part& part : all) {
        message += " " + part.name;
      }
      throw std::invalid_argument(message);
    }
    chosen.push_back(*found);
  }
  return names.empty() ? all : chosen;
}

} // namespace
} // namespace gluonscan

int main(int argc, char** argv) {
  using namespace gluonscan;
  namespace fs = std::filesystem;
  const std::vector<std::string> names(argv + 1, argv + argc);
  std::error_code ignored;
  const fs::path self = fs::read_symlink("/proc/self/exe", ignored);
  const Workshop workshop{self, self.parent_path() / "gluonscan",
                          fs::temp_directory_path(ignored) /
                              fmt::format("gluonscan-benchmark-{}", getpid())};
  int code = 0;
  try {
    if (names == std::vector<std::string>{"requests"}) {
      time_requests();
      return 0;
    }
    const std::vector<Part> chosen = parts_named(names);
    use_one_blas_thread();
    fs::create_directory(workshop.scratch);
    fmt::print("| work | measured | target |\n|---|---|---|\n");
    for (const Part& part : chosen) {
      part.run(workshop);
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "gluonscan-benchmark: %s\n", error.what());
    code = 1;
  }
  fs::remove_all(workshop.scratch, ignored);
  return code;
}
