#include "fireball/glauber_class.hpp"

#include "fireball/eccentricity.hpp"
#include "fireball/impact_parameters.hpp"
#include "numerics/polynomial.hpp"
#include "numerics/recent.hpp"

#include <bit>
#include <numeric>

namespace gluonscan {
namespace {

/// Step s has 2^s Gauss panels. They are numbered as in a binary tree: panel p has the halves 2p
/// and 2p + 1, and the whole class is panel 1. An event's id is its panel times this, plus its
/// node.
constexpr size_t nodes_per_panel = 8;
constexpr size_t last_halving = 4;
/// Its eccentricities and its hard collisions, in static spectra.
constexpr double cost_of_an_impact = 20;

/// On each panel, the last two Legendre coefficients of the integrand stand for the error. The rule
/// is exact up to twice their degree, so this is cautious. Noise in the values passes into them
/// about as it does into the mean.
class ImpactQuadrature final : public EventSample {
public:
  using EventSample::EventSample;

  double standard_error(std::span<const double> values, int harmonic) const override {
    const std::vector<double> shares = weights(harmonic);
    const double mean = std::inner_product(shares.begin(), shares.end(), values.begin(), 0.0);
    const Quadrature& rule = gauss_legendre(nodes_per_panel);
    double sum = 0;
    for (size_t first = 0; first < values.size(); first += nodes_per_panel) {
      for (const size_t degree : {nodes_per_panel - 2, nodes_per_panel - 1}) {
        double moment = 0;
        for (size_t node = 0; node < nodes_per_panel; ++node) {
          std::array<double, nodes_per_panel> legendre{};
          shifted_legendre(rule.nodes[node], legendre);
          moment += shares[first + node] * (values[first + node] - mean) * legendre[degree];
        }
        sum += (2 * to_real(degree) + 1) * square(moment) / 2;
      }
    }
    return std::sqrt(sum);
  }
};

/// The variable of the quadrature is the root of the share of hard collisions at larger b. It is
/// nearly linear in b^2, and so spreads the nodes towards the thin media, where R changes fast.
struct ClassRange {
  ClassRange(const GlauberModel& model, double from, double to)
      : nuclei(model.nucleus, model.cross_section), impacts(nuclei), inner(root_at(from)),
        outer(root_at(to)) {}

  double root_at(double centrality) const {
    return std::sqrt(1 - impacts.share_of_collisions(impacts.at_centrality(centrality)));
  }
  double root_of(size_t id) const {
    const size_t panel = id / nodes_per_panel;
    const double node = gauss_legendre(nodes_per_panel).nodes[id % nodes_per_panel];
    return std::lerp(inner, outer, (to_real(panel) + node) / to_real(std::bit_floor(panel)) - 1);
  }
  double impact_of(size_t id) const {
    return impacts.at_share_of_collisions(1 - square(root_of(id)));
  }

  NuclearOverlap nuclei;
  ImpactParameters impacts;
  double inner;
  double outer;
};

struct ShapeWork {
  size_t event = 0;
  Harmonics harmonics;
  GLUONSCAN_PACKS(event, harmonics)
};

class GlauberClass final : public Ensemble {
public:
  GlauberClass(const GlauberModel& model, double from, double to)
      : model_(model), from_(from), to_(to) {}

  Traits traits() const override {
    return {.last_step = last_halving,
            .is_complete = false,
            .events = nodes_per_panel,
            .cost_of_an_event = cost_of_an_impact};
  }

  std::unique_ptr<const EventSample> sample(const SampleRequest& request,
                                            const Share& share) const override {
    const size_t count = nodes_per_panel << request.step;
    std::vector<Numbers> subtasks;
    for (size_t id = count; id < 2 * count; ++id) {
      subtasks.push_back(packed(ShapeWork{id, request.harmonics}));
    }
    std::vector<SampledEvent> events;
    for (const Numbers& shape : share(subtasks)) {
      const size_t id = count + events.size();
      const double weight = gauss_legendre(nodes_per_panel).weights[id % nodes_per_panel];
      events.push_back({id, weight * range()->root_of(id), unpacked<std::vector<Complex>>(shape)});
    }
    return std::make_unique<ImpactQuadrature>(normalised(std::move(events)));
  }

  Numbers subtask(const Numbers& description, const Checkpoint& checkpoint) const override {
    const auto work = unpacked<ShapeWork>(description);
    return packed(eccentricities(*fireball(work.event, checkpoint), work.harmonics));
  }

  std::shared_ptr<const Fireball> fireball(size_t id,
                                           const Checkpoint& /*checkpoint*/) const override {
    const auto found = range();
    return std::make_shared<const GlauberFireball>(found->nuclei, found->impact_of(id), model_.t0,
                                                   model_.lattice_reference);
  }

private:
  std::shared_ptr<const ClassRange> range() const {
    return range_.get(0, [this] { return std::make_shared<ClassRange>(model_, from_, to_); });
  }

  GlauberModel model_;
  double from_;
  double to_;
  mutable Recent<int, ClassRange> range_{1};
};

} // namespace

std::shared_ptr<const Ensemble> glauber_class(const GlauberModel& model, double from, double to) {
  return std::make_shared<const GlauberClass>(model, from, to);
}

} // namespace gluonscan
