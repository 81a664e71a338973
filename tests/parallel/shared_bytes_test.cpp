#include "parallel/jobs.hpp"
#include "parallel/shared_bytes.hpp"

#include <csignal>

#include <sys/resource.h>

using namespace gluonscan;
using namespace gluonscan::test;

namespace {

/// Returns whether there were extra copies.
bool share_a_pattern() {
  std::vector<std::byte> pattern(1'000'003);
  for (size_t i = 0; i < pattern.size(); ++i) {
    pattern[i] = static_cast<std::byte>(i % 251);
  }
  dawdle_if_asked();
  const SharedBytes shared =
      share_bytes(world(), world().is_master() ? pattern : std::vector<std::byte>());
  CHECK(std::ranges::equal(shared.bytes, pattern));
  return shared.has_extra_copies;
}

} // namespace

TEST_CASE("the ranks of a node share one copy of the master's bytes") {
  CHECK_FALSE(share_a_pattern());
  CHECK(share_bytes(world(), {}).bytes.empty());
}

TEST_CASE("where shared memory is too small, each rank gets a copy") {
  world(); // MPI makes its own files first.
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{500'000, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const bool has_extra_copies = share_a_pattern();
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  CHECK(has_extra_copies == (world().size() > 1));
}
