#include "fireball/glauber.hpp"

#include "fireball/impact_parameters.hpp"
#include "numerics/panel_integral.hpp"
#include "physics/equation_of_state.hpp"

namespace gluonscan {
namespace {

/// Beyond this many skins from its surface, a nucleus's density is below 1e-13 of its centre's, and
/// the medium's temperature below 1e-4.
constexpr double skins_of_reach = 30;
/// Beyond this many, its density is below 1e-7, and too thin for hard collisions to count.
constexpr double skins_of_collisions = 16;

FunctionTable<double> thickness_table(const Nucleus& nucleus, double reach) {
  const auto density = [&](double r) { return nucleus.density(r); };
  const double width = 3 * nucleus.skin;
  const double volume =
      panel_integral(0, reach, width, [&](double r) { return 4 * pi * r * r * density(r); });
  return {0, reach, nucleus.skin, [&](double r) {
            return 2 * nucleus.nucleons / volume * panel_integral(0, reach, width, [&](double z) {
                     return density(std::hypot(r, z));
                   });
          }};
}

double radial(const FunctionTable<double>& table, Place place, double centre) {
  const double r = std::sqrt(square(place.x - centre) + square(place.y));
  return table.covers(r) ? std::max(table(r), 0.0) : 0;
}

/// T over the reference, against the logarithm of the entropy over the reference's. No place has
/// more than a head-on collision's centre, and the table ends where the nuclei do.
FunctionTable<double> lattice_temperatures(double reference) {
  const double entropy = lattice_qcd(reference).entropy;
  return {-2 * skins_of_reach, 1, 1, [&](double log_share) {
            return temperature_at(&Thermodynamics::entropy, entropy * std::exp(log_share)) /
                   reference;
          }};
}

} // namespace

double at_least_once(double mean, double tries) {
  return -std::expm1(tries * std::log1p(-std::min(mean / tries, 1.0)));
}

NuclearOverlap::NuclearOverlap(const Nucleus& nucleus, double cross_section)
    : nucleus_(nucleus), cross_section_(cross_section),
      reach_(nucleus.radius + skins_of_reach * nucleus.skin),
      thickness_(thickness_table(nucleus, reach_)), hit_(0, reach_, nucleus.skin, [this](double r) {
        return at_least_once(cross_section_ * thickness_(r), nucleus_.nucleons);
      }) {}

double NuclearOverlap::thickness(double r) const { return radial(thickness_, {r, 0}, 0); }

double NuclearOverlap::participants_of_one(Place place, double impact) const {
  return radial(thickness_, place, impact / 2) * radial(hit_, place, -impact / 2);
}

double NuclearOverlap::participants(Place place, double impact) const {
  return participants_of_one(place, impact) + participants_of_one(place, -impact);
}

double NuclearOverlap::collisions(Place place, double impact) const {
  return radial(thickness_, place, impact / 2) * radial(thickness_, place, -impact / 2);
}

double NuclearOverlap::reach_of_collisions() const {
  return nucleus_.radius + skins_of_collisions * nucleus_.skin;
}

double NuclearOverlap::over_plane(const std::function<double(Place)>& density) const {
  const double edge = reach_of_collisions();
  const double width = 5 * nucleus_.skin;
  return 4 * panel_integral(0, edge, width, [&](double x) {
           return panel_integral(0, edge, width, [&](double y) { return density({x, y}); });
         });
}

double NuclearOverlap::impact_at(double share) const {
  return ImpactParameters(*this).at_centrality(share);
}

GlauberFireball::GlauberFireball(NuclearOverlap overlap, double impact, double t0,
                                 std::optional<double> lattice_reference)
    : overlap_(std::move(overlap)), impact_(impact), t0_(t0),
      head_on_(overlap_.participants({0, 0}, 0)) {
  if (lattice_reference) {
    lattice_ = lattice_temperatures(*lattice_reference);
  }
}

double GlauberFireball::temperature(double t, Place place) const {
  const double entropy = t0_ / t * overlap_.participants(place, impact_) / head_on_;
  if (!lattice_) {
    return std::cbrt(entropy);
  }
  const double log_entropy = std::log(entropy);
  return lattice_->covers(log_entropy) ? (*lattice_)(log_entropy) : 0;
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
