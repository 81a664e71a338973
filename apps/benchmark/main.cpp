// Prints the table of docs/performance.md.
// Usage: gluonscan-benchmark [solver] [nested] [grid] [scaling] [ranks]

#include "numerics/dense_matrix.hpp"
#include "parts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <unistd.h>

int main(int argc, char** argv) {
  using namespace gluonscan;
  namespace fs = std::filesystem;
  // A child's peak memory counts this program's too, so the scaling comes while that is small.
  const std::vector<std::string> all{"scaling", "solver", "nested", "grid", "ranks"};
  const auto parts = argc > 1 ? std::vector<std::string>(argv + 1, argv + argc) : all;
  std::error_code ignored;
  const fs::path self = fs::read_symlink("/proc/self/exe", ignored);
  const Workshop workshop{self, self.parent_path() / "gluonscan",
                          fs::temp_directory_path(ignored) /
                              fmt::format("gluonscan-benchmark-{}", getpid())};
  int code = 0;
  try {
    if (parts[0] == "requests") {
      time_requests();
      return 0;
    }
    use_one_blas_thread();
    fs::create_directory(workshop.scratch);
    fmt::print("| work | measured | target |\n|---|---|---|\n");
    const std::vector<std::function<void()>> actions{
        [&] { benchmark_scaling(workshop); }, benchmark_solver, benchmark_nested,
        [&] { benchmark_grid(workshop); }, [&] { benchmark_ranks(workshop); }};
    for (const std::string& part : parts) {
      const auto found = std::find(all.begin(), all.end(), part);
      if (found == all.end()) {
        throw std::invalid_argument("the parts are solver, nested, grid, scaling and ranks");
      }
      actions[static_cast<size_t>(found - all.begin())]();
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "gluonscan-benchmark: %s\n", error.what());
    code = 1;
  }
  fs::remove_all(workshop.scratch, ignored);
  return code;
}
