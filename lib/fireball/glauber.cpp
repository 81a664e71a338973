#include "fireball/glauber.hpp"

#include "numerics/polynomial.hpp"

#include <boost/math/tools/toms748_solve.hpp>

namespace gluonscan {
namespace {

/// Beyond this many skins from its surface, a nucleus's density is below 1e-13 of its centre's, and
/// the medium's temperature below 1e-4.
constexpr double skins_of_reach = 30;
/// Beyond this many, its density is below 1e-7, and too thin for hard collisions to count.
constexpr double skins_of_collisions = 16;

/// By Gauss panels no wider than `width`.
template <class Function> double integral(double from, double to, double width, Function function) {
  const Quadrature& rule = gauss_legendre(8);
  const size_t panels = count_up((to - from) / width);
  double sum = 0;
  for (size_t panel = 0; panel < panels; ++panel) {
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double share = (to_real(panel) + rule.nodes[i]) / to_real(panels);
      sum += rule.weights[i] * function(std::lerp(from, to, share));
    }
  }
  return panels > 0 ? sum * (to - from) / to_real(panels) : 0;
}

FunctionTable<double> thickness_table(const Nucleus& nucleus, double reach) {
  const auto density = [&](double r) { return nucleus.density(r); };
  const double width = 3 * nucleus.skin;
  const double volume =
      integral(0, reach, width, [&](double r) { return 4 * pi * r * r * density(r); });
  return {0, reach, nucleus.skin, [&](double r) {
            return 2 * nucleus.nucleons / volume *
                   integral(0, reach, width, [&](double z) { return density(std::hypot(r, z)); });
          }};
}

/// 1 - (1 - mean/tries)^tries
double at_least_once(double mean, double tries) {
  return -std::expm1(tries * std::log1p(-std::min(mean / tries, 1.0)));
}

double radial(const FunctionTable<double>& table, Place place, double centre) {
  const double r = std::sqrt(square(place.x - centre) + square(place.y));
  return table.covers(r) ? std::max(table(r), 0.0) : 0;
}

} // namespace

NuclearOverlap::NuclearOverlap(const Nucleus& nucleus, double cross_section)
    : nucleus_(nucleus), cross_section_(cross_section),
      reach_(nucleus.radius + skins_of_reach * nucleus.skin),
      thickness_(thickness_table(nucleus, reach_)), hit_(0, reach_, nucleus.skin, [this](double r) {
        return at_least_once(cross_section_ * thickness_(r), nucleus_.nucleons);
      }) {}

double NuclearOverlap::thickness(double r) const { return radial(thickness_, {r, 0}, 0); }

double NuclearOverlap::participants(Place place, double impact) const {
  return radial(thickness_, place, impact / 2) * radial(hit_, place, -impact / 2) +
         radial(thickness_, place, -impact / 2) * radial(hit_, place, impact / 2);
}

double NuclearOverlap::collisions(Place place, double impact) const {
  return radial(thickness_, place, impact / 2) * radial(thickness_, place, -impact / 2);
}

double NuclearOverlap::inelastic_probability(double impact) const {
  const double edge = nucleus_.radius + skins_of_collisions * nucleus_.skin;
  const double width = 5 * nucleus_.skin;
  const double overlap =
      4 * integral(0, edge, width, [&](double x) {
        return integral(0, edge, width, [&](double y) { return collisions({x, y}, impact); });
      });
  return at_least_once(cross_section_ * overlap, square(nucleus_.nucleons));
}

double NuclearOverlap::impact_at(double share) const {
  const double largest = 2 * (nucleus_.radius + skins_of_collisions * nucleus_.skin);
  const FunctionTable<double> probability(0, largest, 3 * nucleus_.skin,
                                          [this](double b) { return inelastic_probability(b); });
  const auto below = [&](double impact) {
    return integral(0, impact, nucleus_.skin, [&](double b) { return b * probability(b); });
  };
  const double wanted = share * below(largest);
  std::uintmax_t iterations = 100;
  return boost::math::tools::toms748_solve([&](double b) { return below(b) - wanted; }, 0.0,
                                           largest, boost::math::tools::eps_tolerance<double>(36),
                                           iterations)
      .first;
}

GlauberFireball::GlauberFireball(NuclearOverlap overlap, double impact, double t0)
    : overlap_(std::move(overlap)), impact_(impact), t0_(t0),
      head_on_(overlap_.participants({0, 0}, 0)) {}

double GlauberFireball::temperature(double t, Place place) const {
  return std::cbrt(t0_ / t * overlap_.participants(place, impact_) / head_on_);
}

std::vector<double> GlauberFireball::times_along(const Ray& ray, double start,
                                                 double coldest) const {
  // The medium changes over the time since the collision, and over the nucleus's skin.
  constexpr double share_of_age = 0.12;
  const double longest_step = overlap_.nucleus().skin / 2;
  // Once the parton has passed both centres, the medium around it only cools.
  constexpr size_t steps_per_look = 5;
  const double passed = std::abs(ray.direction.x) * impact_ / 2 -
                        (ray.origin.x * ray.direction.x + ray.origin.y * ray.direction.y);
  std::vector<double> times{start};
  for (double t = start; t < passed + overlap_.reach();) {
    const double age = std::max(t, t0_);
    const double next = t + std::min(share_of_age * age, longest_step);
    t = t < t0_ ? std::min(next, t0_) : next;
    times.push_back(t);
    const bool is_due = t > passed && times.size() % steps_per_look == 0;
    if (is_due && temperature(std::max(t, t0_), ray.at(t)) < coldest) {
      break;
    }
  }
  return times;
}

Fireball::Mesh GlauberFireball::mesh() const {
  const Nucleus& nucleus = overlap_.nucleus();
  const double spacing = nucleus.skin / 2;
  const auto half = static_cast<int>(count_up(nucleus.radius / spacing + 2 * skins_of_collisions));
  Mesh mesh;
  for (int node = -half; node <= half; ++node) {
    mesh.xs.push_back(node * spacing);
  }
  mesh.ys = mesh.xs;
  return mesh;
}

} // namespace gluonscan
