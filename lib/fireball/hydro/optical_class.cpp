#include "fireball/hydro/optical_class.hpp"

#include "errors/error.hpp"
#include "fireball/eccentricity.hpp"
#include "fireball/hydro/features.hpp"
#include "fireball/impact_parameters.hpp"
#include "input/units.hpp"
#include "physics/equation_of_state.hpp"

namespace gluonscan {
namespace {

/// Sums over a lattice of one skin give these smooth functions' integrals to 1e-5.
template <class Function> Plane tabulated(const NuclearOverlap& overlap, Function function) {
  const double cell = overlap.nucleus().skin;
  Plane plane(cell, Window{0, 1, 0, 1}.widened(std::lround(overlap.reach_of_collisions() / cell)));
  plane.window.for_each(
      [&](long i, long j) { plane.at(i, j) = static_cast<float>(function(plane.place(i, j))); });
  return plane;
}

ClassMeans means_at(const OpticalClass::Settings& settings, const NuclearOverlap& overlap,
                    const ImpactParameters& impacts, double impact) {
  const double t0 = settings.model.t0;
  const GlauberFireball fireball(overlap, impact, t0, settings.model.lattice_reference);
  const Shape entropy = shape_of(tabulated(overlap, [&](Place place) {
    return t0 * lattice_qcd(settings.reference * fireball.temperature(t0, place)).entropy /
           (hbar_c * square(hbar_c));
  }));
  const Plane participants =
      tabulated(overlap, [&](Place place) { return overlap.participants(place, impact); });
  // Events without a collision don't count. The rarest have just one.
  const double probability = impacts.inelastic_probability(impact);
  const bool is_rare = probability < 1e-4;
  // The medium is symmetric under a half turn, so it has no odd eccentricity.
  return {.centrality = 100 * impacts.centrality_at(impact),
          .impact = impact,
          .participants = is_rare ? 2 : participants.integral() / probability,
          .collisions =
              is_rare ? 1 : settings.model.cross_section * impacts.overlap(impact) / probability,
          .multiplicity = entropy.total / entropy_per_charged_hadron,
          .eps2_squared = entropy.total > 0 ? std::norm(entropy.eccentricities[0]) : 0};
}

template <class Function>
FieldGrid grid_of(const std::vector<double>& times, const Fireball::Mesh& mesh, Function function) {
  FieldGrid::Draft draft(times, mesh.xs, mesh.ys, false);
  size_t index = 0;
  for (const double time : times) {
    for (const double x : mesh.xs) {
      for (const double y : mesh.ys) {
        draft.set(index++, static_cast<float>(function(time, Place{x, y})));
      }
    }
  }
  return draft.grid();
}

} // namespace

ClassMeans OpticalClass::means(const Checkpoint& checkpoint) const {
  const NuclearOverlap overlap(settings_.model.nucleus, settings_.model.cross_section);
  const ImpactParameters impacts(overlap);
  if (const auto* impact = std::get_if<Impact>(&settings_.centrality)) {
    return means_at(settings_, overlap, impacts, impact->value);
  }
  const CentralityClass range = std::get<CentralityClass>(settings_.centrality);
  if (range.from == range.to) {
    return means_at(settings_, overlap, impacts, impacts.at_centrality(range.from));
  }
  std::map<double, ClassMeans> known; // Every mean has the same nodes.
  ClassMeans means;
  for (const auto member : {&ClassMeans::impact, &ClassMeans::participants, &ClassMeans::collisions,
                            &ClassMeans::multiplicity, &ClassMeans::eps2_squared}) {
    means.*member = impacts.mean(range.from, range.to, [&](double impact) {
      if (!known.contains(impact)) {
        checkpoint();
        known[impact] = means_at(settings_, overlap, impacts, impact);
      }
      return known[impact].*member;
    });
  }
  return means;
}

std::vector<CollisionClass::ListedEvent>
OpticalClass::listed_events(const Harmonics& harmonics, const Checkpoint& checkpoint) const {
  const auto sample = ensemble_->sample({}, [&](std::vector<Numbers> subtasks) {
    for (Numbers& subtask : subtasks) {
      subtask = ensemble_->subtask(subtask, checkpoint);
    }
    return subtasks;
  });
  std::vector<ListedEvent> listed;
  for (const SampledEvent& event : sample->events()) {
    listed.push_back({event.id, event.weight,
                      eccentricities(*ensemble_->fireball(event.id, checkpoint), harmonics)});
  }
  return listed;
}

CollisionClass::EventFiles OpticalClass::event_files(size_t id,
                                                     const Checkpoint& checkpoint) const {
  const auto fireball = ensemble_->fireball(id, checkpoint);
  const Fireball::Mesh mesh = fireball->mesh();
  const auto temperature = [&](double time, Place place) {
    return settings_.reference * fireball->temperature(time, place);
  };
  // The medium is hottest on the line through the nuclei's centres.
  const auto is_hot = [&](double time) {
    return std::ranges::any_of(mesh.xs, [&](double x) {
      return temperature(time, {x, 0}) >= settings_.coldest;
    });
  };
  // A broken line with these steps follows t^(-1/3) to 2e-4.
  constexpr double ratio_of_times = 1.06;
  constexpr double latest_written = 1000; // fm
  std::vector<double> times{fireball->first_time()};
  do {
    times.push_back(times.back() * ratio_of_times);
    if (times.back() > latest_written) {
      throw InputError(
          "the medium is still above T_end at 1000 fm, which is too late to write: raise T_end");
    }
  } while (is_hot(times.back()));
  return {grid_of(times, mesh, temperature),
          grid_of({0}, fireball->collision_mesh(),
                  [&](double, Place place) { return fireball->collisions(place); })};
}

} // namespace gluonscan
