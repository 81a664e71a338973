#include "fireball/hydro/centrality.hpp"

#include "errors/out_of_reach.hpp"
#include "numerics/sobol.hpp"

#include <numeric>

namespace gluonscan {
namespace {

/// In nucleon widths. A nucleon then covers 8 x 8 nodes, and their sum gives an event's entropy to
/// about 1e-3, without a bias.
constexpr double coarse_cell = 1.25;
/// In fm: how far the impact parameters of events with one entropy scatter.
constexpr double blur_of_impact = 0.7;

/// The squared impact parameters that cut the plane into rings with one state each. Any choice is
/// right, and this one has little noise.
std::vector<double> ring_edges(const Collider& collider, CentralityClass centrality) {
  const CollisionModel& model = collider.model();
  // The cross-section is about a black disc. At `fall` beyond it, a collision is rarer by e^2.
  const double disc = std::numbers::sqrt2 * collider.optical().impact_at(0.5);
  const double fall = 2.5 * std::max(model.nucleus.skin, model.nucleon_width);
  const double largest = disc + 5 * fall;
  const double inner = disc * std::sqrt(centrality.from);
  const double outer = disc * std::sqrt(centrality.to);
  const double radius2 = square(model.nucleus.rms_radius());

  constexpr size_t rings = ClassSampler::states_per_batch;
  constexpr size_t steps = 2048; // in b^2
  std::vector<double> states(steps);
  const auto spread = [&](double share, auto density) {
    std::vector<double> values(steps);
    for (size_t i = 0; i < steps; ++i) {
      values[i] = density(largest * std::sqrt((to_real(i) + 0.5) / steps));
    }
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    for (size_t i = 0; i < steps; ++i) {
      states[i] += share * rings * values[i] / sum;
    }
  };
  // The class, by the root of the number of hard collisions that Gaussian nuclei would have
  spread(0.4, [&](double b) {
    const double outside = std::max({inner - b, b - outer, 0.0});
    return std::exp(-3 * square(std::clamp(b, inner, outer)) / (8 * radius2) -
                    square(outside / blur_of_impact) / 2);
  });
  // The disc's edge, where chance decides the total cross-section, and a state costs little
  spread(0.5, [&](double b) { return 1 / std::cosh((b - disc) / fall); });
  spread(0.1, [&](double b) { return b < disc ? 1.0 : 0.0; });

  std::vector<double> edges{0};
  double passed = 0;
  for (size_t i = 0; i < steps; ++i) {
    while (passed + states[i] > to_real(edges.size()) && edges.size() < rings) {
      const double part = (to_real(edges.size()) - passed) / states[i];
      edges.push_back(square(largest) * (to_real(i) + part) / steps);
    }
    passed += states[i];
  }
  edges.push_back(square(largest));
  return edges;
}

} // namespace

ClassSampler::ClassSampler(const CollisionModel& model, CentralityClass centrality,
                           std::uint64_t seed)
    : collider_(model), centrality_(centrality), seed_(seed),
      edges_(ring_edges(collider_, centrality)) {}

/// The next two numbers are the keys of the impact parameter and of the spare.
std::uint64_t ClassSampler::key(size_t id) const { return hashed(seed_) + 3 * id; }

double ClassSampler::impact(size_t id) const {
  const size_t ring = id % states_per_batch;
  return std::sqrt(std::lerp(edges_[ring], edges_[ring + 1], hashed_share(key(id) + 1)));
}

double ClassSampler::spare_random_number(size_t id) const { return hashed_share(key(id) + 2); }

std::vector<ClassSampler::Member> ClassSampler::members(size_t batch,
                                                        const Checkpoint& checkpoint) const {
  const double cell = coarse_cell * collider_.model().nucleon_width;
  std::vector<Member> drawn;
  std::vector<std::pair<double, size_t>> ranking; // by falling entropy
  double total = 0;
  for (size_t ring = 0; ring < states_per_batch; ++ring) {
    checkpoint();
    const size_t id = batch * states_per_batch + ring;
    if (InitialState found = state(id); found.collisions > 0) {
      Plane thickness = collider_.reduced_thickness(found, cell);
      ranking.emplace_back(-thickness.integral(), drawn.size());
      drawn.push_back({id, edges_[ring + 1] - edges_[ring], impact(id), std::move(found),
                       std::move(thickness)});
      total += drawn.back().weight;
    }
  }
  if (drawn.empty()) {
    throw OutOfReach("the nuclei next to never collide: sigma_NN is too small");
  }
  std::ranges::sort(ranking);

  std::vector<Member> inside;
  double above = 0;
  for (const auto& [entropy, index] : ranking) {
    const double below = above + drawn[index].weight / total;
    // A state on the class's border counts in part.
    const double part = std::min(below, centrality_.to) - std::max(above, centrality_.from);
    if (part > 0) {
      inside.push_back(std::move(drawn[index]));
      inside.back().weight = part / (centrality_.to - centrality_.from);
    }
    above = below;
  }
  return inside;
}

} // namespace gluonscan
