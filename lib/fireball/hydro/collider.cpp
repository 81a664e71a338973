#include "fireball/hydro/collider.hpp"

#include "numerics/sobol.hpp"

#include <boost/math/special_functions/gamma.hpp>

#include <cstring>
#include <numeric>
#include <span>
#include <utility>

namespace gluonscan {
namespace {

/// One random number of 64 bits picks an entry of each of a nucleon's four tables.
constexpr size_t radius_quantiles = 1 << 14;
constexpr size_t direction_count = 1 << 11;
constexpr size_t weight_quantiles = 1 << 12;
constexpr size_t reach_quantiles = 1 << 13;

double middle_share(size_t quantile, size_t count) {
  return (to_real(quantile) + 0.5) / to_real(count);
}

/// Inverts the distribution 2 pi r T_A(r) dr, which is nearly even in r^2 within each thin ring.
std::vector<float> radius_table(const NuclearOverlap& optical) {
  constexpr size_t rings = 2048;
  const double width = optical.reach() / rings;
  std::vector<double> within{0};
  for (size_t ring = 0; ring < rings; ++ring) {
    const double r = (to_real(ring) + 0.5) * width;
    within.push_back(within.back() + r * optical.thickness(r));
  }
  std::vector<float> radii;
  for (size_t ring = 0; radii.size() < radius_quantiles;) {
    const double wanted = middle_share(radii.size(), radius_quantiles) * within.back();
    while (within[ring + 1] < wanted) {
      ++ring;
    }
    const double share = (wanted - within[ring]) / (within[ring + 1] - within[ring]);
    radii.push_back(static_cast<float>(
        width * std::sqrt(square(to_real(ring)) + share * to_real(2 * ring + 1))));
  }
  return radii;
}

const std::vector<std::complex<float>>& direction_table() {
  static const auto table = [] {
    std::vector<std::complex<float>> directions;
    for (size_t i = 0; i < direction_count; ++i) {
      directions.emplace_back(std::polar(1.0, 2 * pi * middle_share(i, direction_count)));
    }
    return directions;
  }();
  return table;
}

std::vector<float> weight_table(double shape) {
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  std::vector<double> quantiles;
  for (size_t i = 0; i < weight_quantiles; ++i) {
    quantiles.push_back(
        boost::math::gamma_p_inv(shape, middle_share(i, weight_quantiles), InDoubles()));
  }
  const double mean = std::accumulate(quantiles.begin(), quantiles.end(), 0.0) / weight_quantiles;
  std::vector<float> weights(weight_quantiles);
  std::ranges::transform(quantiles, weights.begin(),
                         [&](double value) { return static_cast<float>(value / mean); });
  return weights;
}

/// Two nucleons collide with the probability 1 - exp(-c exp(-d^2/4w^2)). That is the chance that
/// d^2 is below 4w^2 (ln c + g), where g has Gumbel's distribution. So each pair draws such a
/// reach, and c makes the mean of pi times it the cross-section.
///
/// The table is shuffled, and goes on from its start. Each nucleon of the first nucleus reads a
/// stretch of it from a random place, an entry for each nucleon of the second.
std::vector<float> reach_table(const CollisionModel& model) {
  std::vector<double> gumbel(reach_quantiles); // falling
  for (size_t i = 0; i < gumbel.size(); ++i) {
    gumbel[i] = -std::log(-std::log1p(-middle_share(i, reach_quantiles)));
  }
  const double unit = 4 * square(model.nucleon_width);
  const double wanted_sum = model.cross_section / (pi * unit) * reach_quantiles;
  double log_c = 0;
  double sum = 0;
  for (size_t positive = 1; positive <= gumbel.size(); ++positive) {
    sum += gumbel[positive - 1];
    log_c = (wanted_sum - sum) / to_real(positive);
    if (positive < gumbel.size() && log_c + gumbel[positive] <= 0) {
      break;
    }
  }
  for (size_t i = gumbel.size() - 1; i > 0; --i) {
    std::swap(gumbel[i], gumbel[hashed(i) % (i + 1)]);
  }
  std::vector<float> reaches(2 * reach_quantiles);
  for (size_t i = 0; i < reaches.size(); ++i) {
    reaches[i] = static_cast<float>(unit * (log_c + gumbel[i % reach_quantiles]));
  }
  return reaches;
}

inline bool is_within(float dx, float dy, float reach) { return dx * dx + dy * dy < reach; }

/// Counts the collisions of one nucleon, and adds them to those of the others.
GLUONSCAN_VECTORISED int count_collisions(float x, float y, size_t others,
                                          const float* __restrict xs, const float* __restrict ys,
                                          const float* __restrict reaches, int* __restrict counts) {
  int count = 0;
  for (size_t j = 0; j < others; ++j) {
    const int collides = is_within(xs[j] - x, ys[j] - y, reaches[j]) ? 1 : 0;
    counts[j] += collides;
    count += collides;
  }
  return count;
}

/// A nucleon is cut at five widths at the least, where 1e-6 of it is lost.
long nodes_of_nucleon(double cell, double width) {
  return 2 * static_cast<long>(count_up(5 * width / cell - 1e-9));
}

/// exp(-x^2/2w^2) at x = first, first + cell, ... The ratio of two neighbours is a geometric
/// series.
void sample_gaussian(double first, double cell, double width, double factor,
                     std::span<float> values) {
  const double scale = -0.5 / square(width);
  const double change = std::exp(2 * scale * square(cell));
  double ratio = std::exp(scale * cell * (2 * first + cell));
  double value = factor * std::exp(scale * square(first));
  for (float& node : values) {
    node = static_cast<float>(value);
    value *= ratio;
    ratio *= change;
  }
}

/// A row of a nucleon's patch is added in blocks of this many nodes, of which the last may end in
/// zeros.
constexpr size_t block = 8;

GLUONSCAN_VECTORISED void add_patch(const std::vector<float>& in_x, const std::vector<float>& in_y,
                                    size_t stride, float* corner) {
  using Block = float __attribute__((vector_size(block * sizeof(float))));
  for (size_t j = 0; j < in_y.size(); j += block) {
    Block factors;
    std::memcpy(&factors, &in_y[j], sizeof factors);
    for (size_t i = 0; i < in_x.size(); ++i) {
      Block nodes;
      std::memcpy(&nodes, corner + i * stride + j, sizeof nodes);
      nodes += in_x[i] * factors;
      std::memcpy(corner + i * stride + j, &nodes, sizeof nodes);
    }
  }
}

} // namespace

struct Collider::Nucleons {
  std::vector<float> xs;
  std::vector<float> ys;
  std::vector<float> weights;
  std::vector<const float*> reaches;
};

Collider::Collider(const CollisionModel& model)
    : model_(model), optical_(model.nucleus, model.cross_section), radii_(radius_table(optical_)),
      weights_(weight_table(model.fluctuation)), reaches_(reach_table(model)),
      longest_reach_(1.001F * std::sqrt(std::ranges::max(reaches_))) {}

Collider::Nucleons Collider::draw_nucleus(std::uint64_t key, size_t side, double impact) const {
  const auto count = static_cast<size_t>(model_.nucleus.nucleons);
  const auto centre = static_cast<float>(side == 0 ? -impact / 2 : impact / 2);
  const auto& directions = direction_table();
  const std::vector<float> blank(count);
  Nucleons drawn{blank, blank, blank, std::vector<const float*>(count)};
  const std::uint64_t stream = hashed(key);
  for (size_t i = 0; i < count; ++i) {
    std::uint64_t bits = hashed(stream + 2 * i + side);
    const auto take = [&](size_t choices) { return std::exchange(bits, bits / choices) % choices; };
    const float radius = radii_[take(radius_quantiles)];
    const std::complex<float> direction = directions[take(direction_count)];
    drawn.xs[i] = centre + radius * direction.real();
    drawn.ys[i] = radius * direction.imag();
    drawn.weights[i] = weights_[take(weight_quantiles)];
    drawn.reaches[i] = &reaches_[take(reach_quantiles)];
  }
  return drawn;
}

InitialState Collider::collide(std::uint64_t key, double impact) const {
  const std::array drawn{draw_nucleus(key, 0, impact), draw_nucleus(key, 1, impact)};
  const auto& [a, b] = drawn;
  const size_t count = a.xs.size();
  std::array counts{std::vector<int>(count), std::vector<int>(count)};
  InitialState state;
  const float nearest = std::ranges::min(b.xs) - longest_reach_;
  for (size_t i = 0; i < count; ++i) {
    if (a.xs[i] < nearest) { // It can reach none of them.
      continue;
    }
    counts[0][i] = count_collisions(a.xs[i], a.ys[i], count, b.xs.data(), b.ys.data(), a.reaches[i],
                                    counts[1].data());
    state.collisions += static_cast<size_t>(counts[0][i]);
  }
  for (size_t side = 0; side < 2; ++side) {
    state.nuclei[side].reserve(std::min(count, state.collisions));
    for (size_t i = 0; i < count; ++i) {
      if (counts[side][i] > 0) {
        const Nucleons& own = drawn[side];
        state.nuclei[side].push_back({{own.xs[i], own.ys[i]}, own.weights[i], counts[side][i]});
      }
    }
  }
  return state;
}

std::vector<Place> Collider::collision_points(std::uint64_t key, double impact) const {
  const Nucleons a = draw_nucleus(key, 0, impact);
  const Nucleons b = draw_nucleus(key, 1, impact);
  std::vector<Place> points;
  for (size_t i = 0; i < a.xs.size(); ++i) {
    for (size_t j = 0; j < b.xs.size(); ++j) {
      if (is_within(b.xs[j] - a.xs[i], b.ys[j] - a.ys[i], a.reaches[i][j])) {
        points.push_back({(a.xs[i] + b.xs[j]) / 2, (a.ys[i] + b.ys[j]) / 2});
      }
    }
  }
  return points;
}

Plane Collider::reduced_thickness(const InitialState& state, double cell) const {
  const double width = model_.nucleon_width;
  const long span = nodes_of_nucleon(cell, width);
  const auto patch_of = [&](const Participant& nucleon) -> Window {
    const long i = static_cast<long>(std::floor(nucleon.place.x / cell)) + 1 - span / 2;
    const long j = static_cast<long>(std::floor(nucleon.place.y / cell)) + 1 - span / 2;
    return {i, i + span, j, j + span};
  };
  Window window;
  for (const auto& nucleus : state.nuclei) {
    for (const Participant& nucleon : nucleus) {
      window = window.joined(patch_of(nucleon));
    }
  }

  std::array thickness{Plane(cell, window), Plane(cell, window)};
  std::vector<float> in_x(static_cast<size_t>(span));
  std::vector<float> in_y((in_x.size() + block - 1) / block * block);
  for (size_t side = 0; side < 2; ++side) {
    thickness[side].values.resize(window.size() + block);
    for (const Participant& nucleon : state.nuclei[side]) {
      const Window patch = patch_of(nucleon);
      const Place corner = thickness[side].place(patch.i_begin, patch.j_begin);
      sample_gaussian(corner.x - nucleon.place.x, cell, width,
                      nucleon.weight / (2 * pi * square(width)), in_x);
      sample_gaussian(corner.y - nucleon.place.y, cell, width, 1,
                      std::span(in_y).first(in_x.size()));
      add_patch(in_x, in_y, window.stride(), &thickness[side].at(patch.i_begin, patch.j_begin));
    }
    thickness[side].values.resize(window.size());
  }
  auto& [a, b] = thickness;
  for (size_t c = 0; c < a.values.size(); ++c) {
    a.values[c] = std::sqrt(a.values[c] * b.values[c]);
  }
  return std::move(a);
}

} // namespace gluonscan
