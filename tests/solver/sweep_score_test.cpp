#include "../../apps/sweep/score.hpp"
#include "support/catch.hpp"

using namespace gluonscan;

namespace {

/// `odd` of the points are like `found`, and the others are right.
bool sweep_passes(double percent, int points, int odd, const Estimate& found,
                  double error_bound = 0) {
  Score score{{1e-4, percent}};
  for (int i = 0; i < points; ++i) {
    score.add(i < odd ? found : Estimate{1, 1e-5, true}, {1, 1, error_bound});
  }
  return score.passes();
}

} // namespace

TEST_CASE("the sweep fails a family with too many flagged points") {
  const Estimate flagged{1, 1, false};
  CHECK(sweep_passes(1, 500, 5, flagged));
  CHECK(!sweep_passes(1, 500, 6, flagged));
  CHECK(!sweep_passes(0, 500, 1, flagged));
  for (const int points : {1, 4, 500}) {
    CHECK(!sweep_passes(100, points, points, flagged));
  }
}

TEST_CASE("the sweep fails on a silent miss, on small errors and on a rough reference") {
  CHECK(!sweep_passes(1, 500, 1, {1.00011, 1e-4, true}));
  CHECK(!sweep_passes(1, 500, 1, {not_a_number, 1e-4, true}));
  CHECK(sweep_passes(1, 500, 5, {1.00002, 1e-5, true}));
  CHECK(!sweep_passes(1, 500, 6, {1.00002, 1e-5, true}));
  CHECK(!sweep_passes(1, 500, 0, {}, 1e-3));
}
