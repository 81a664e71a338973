#include "fireball/eccentricity.hpp"
#include "fireball/hydro/hydro_ensemble.hpp"
#include "fireball/hydro/regression.hpp"
#include "numerics/sobol.hpp"
#include "support/catch.hpp"

#include <fstream>
#include <numeric>

using namespace gluonscan;

namespace {

const Checkpoint carry_on = [] {};

HydroModel model_of(const char* nucleus, double from, double to) {
  return {{nuclei.at(nucleus), 6.76, 0.5, 1}, {from / 100, to / 100}, 12.04, 0.6, 0.155, 1};
}

} // namespace

TEST_CASE("the classes of Pb+Pb are those of TRENTo", "[classes]") {
  std::ifstream table(REFERENCE_FOLDER "/classes.csv");
  std::string line;
  std::getline(table, line);
  double central = 0;
  int rows = 0;
  for (; std::getline(table, line); ++rows) {
    std::ranges::replace_if(
        line, [](char c) { return c == ',' || c == '-'; }, ' ');
    std::array<double, 8> row{};
    std::istringstream cells(line);
    std::ranges::for_each(row, [&](double& value) { cells >> value; });
    const ClassMeans means =
        HydroClass(model_of("Pb", row[0], row[1])).means(row[0] < 50 ? 12 : 40, carry_on);
    central = rows == 0 ? means.multiplicity : central;
    const std::array found{means.impact,
                           means.participants,
                           means.collisions,
                           means.multiplicity / central,
                           std::sqrt(means.eps2_squared),
                           std::sqrt(means.eps3_squared)};
    for (size_t i = 0; i < found.size(); ++i) {
      CAPTURE(line, i, found[i]);
      CHECK(relative_error(found[i], row[2 + i]) < 0.05);
    }
  }
  CHECK(rows == 9);
}

TEST_CASE("nucleons collide with their cross-section, and carry their weights", "[classes]") {
  const auto [width, shape] =
      GENERATE(std::pair(0.2, 0.5), std::pair(0.5, 1.0), std::pair(1.5, 4.0));
  const Collider collider({nuclei.at("O"), 4.2, width, shape});
  // Over the plane of impact parameters, the collisions add up to A^2 sigma.
  const size_t draws = 40'000;
  const double area = pi * square(14);
  double collisions = 0;
  std::array<double, 3> moments{};
  for (size_t key = 0; key < draws; ++key) {
    const InitialState state = collider.collide(key, 14 * std::sqrt((to_real(key) + 0.5) / draws));
    collisions += to_real(state.collisions) * area / draws;
    for (const Participant& nucleon : state.nuclei[key % 2]) {
      moments = {moments[0] + 1, moments[1] + nucleon.weight,
                 moments[2] + square(nucleon.weight - 1)};
    }
  }
  CHECK(relative_error(collisions, 256 * 4.2) < 0.015);
  CHECK(relative_error(moments[1] / moments[0], 1) < 0.02);
  CHECK(relative_error(moments[2] / moments[0], 1 / shape) < 0.06);
  CHECK(collider.collision_points(7, 1).size() == collider.collide(7, 1).collisions);
}

TEST_CASE("two nucleons have the reduced thickness of Gaussians", "[classes]") {
  const Collider collider(model_of("O", 0, 5).collisions);
  const InitialState state{{{{{{-0.3, 0.1}, 2, 1}}, {{{0.5, 0.1}, 0.5, 1}}}}, 1};
  for (const double cell : {0.625, 0.3}) {
    const Shape shape = shape_of(collider.reduced_thickness(state, cell));
    CHECK(relative_error(shape.total, std::exp(-square(0.8) / (8 * 0.25))) < 1e-4);
    CHECK(std::abs(shape.centre - Complex(0.1, 0.1)) < 1e-3);
    CHECK(relative_error(shape.radius2, 2 * 0.25) < 1e-3);
  }
}

TEST_CASE("a small change of the model swaps few events", "[classes]") {
  HydroModel model = model_of("Xe", 10, 30);
  const HydroClass before(model);
  model.collisions.cross_section *= 1.002;
  model.collisions.nucleon_width *= 1.002;
  model.collisions.fluctuation *= 1.002;
  const HydroClass after(model);
  long kept = 0;
  for (size_t index = 0; index < 8; ++index) {
    const StateBatch batch = after.batch(index, carry_on);
    for (const StateBatch::Pick& pick : before.batch(index, carry_on).picks) {
      kept += std::ranges::count(batch.picks, pick.id, &StateBatch::Pick::id);
    }
  }
  CHECK(kept >= 29);
}

TEST_CASE("an event's soft flow is the eccentricity of its history", "[classes]") {
  const HydroEnsemble ensemble({model_of("O", 0, 20), {}, {1e-2, 2e-3}, 0.5, 0.15});
  const Harmonics harmonics{2, 3, 4};
  const auto listed = ensemble.listed_events(harmonics, carry_on);
  for (size_t i = 0; i < 4; ++i) {
    const auto own = eccentricities(*ensemble.fireball(listed[i].id, carry_on), harmonics);
    for (size_t n = 0; n < harmonics.size(); ++n) {
      CHECK(std::abs(listed[i].eccentricities[n] - own[n]) < 0.015);
    }
  }
}

TEST_CASE("the regression is exact for a line, and knows its error", "[classes]") {
  using Row = RegressionEstimator::Row;
  const auto estimate = [](std::uint64_t seed, double curvature) {
    std::vector<Row> events;
    std::vector<Row> batches;
    std::vector<double> values;
    for (int batch = 0; batch < 16; ++batch) {
      batches.push_back({1.0 / 16, {0, 0, 7}});
      for (int state = 0; state < 100; ++state) {
        const double x = hashed_share(seed++);
        batches.back().features[0] += x / 100;
        batches.back().features[1] += 2 * x / 100; // A twin and a constant tell nothing more.
        if (state < 4) {
          events.push_back({1.0 / 64, {x, 2 * x, 7}});
          values.push_back(3 * x + curvature * x * x);
        }
      }
    }
    const RegressionEstimator estimator(events, batches);
    const double mean =
        std::inner_product(values.begin(), values.end(), estimator.weights().begin(), 0.0);
    if (curvature == 0) {
      const auto add = [](double sum, const Row& row) {
        return sum + 3 * row.weight * row.features[0];
      };
      const double known = std::accumulate(batches.begin(), batches.end(), 0.0, add);
      const std::vector<double> positive = positive_weights(events, batches);
      CHECK(relative_error(mean, known) < 1e-12);
      CHECK(relative_error(std::inner_product(values.begin(), values.end(), positive.begin(), 0.0),
                           known) < 1e-9);
      CHECK(std::ranges::min(positive) > 0);
    }
    return std::pair(mean - 1.5 - curvature / 3, estimator.standard_error(values));
  };
  estimate(0, 0);
  for (const double curvature : {0.1, -3.0}) { // The batches, or the residuals, make the error.
    double misses = 0;
    double errors = 0;
    for (std::uint64_t trial = 0; trial < 400; ++trial) {
      const auto [miss, error] = estimate(10'000 * trial, curvature);
      misses += square(miss);
      errors += square(error);
    }
    CHECK(relative_error(std::sqrt(errors), std::sqrt(misses)) < 0.12);
  }
}
