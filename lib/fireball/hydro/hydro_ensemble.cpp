#include "fireball/hydro/hydro_ensemble.hpp"

#include "fireball/collision_points.hpp"
#include "fireball/given_collisions.hpp"
#include "fireball/hydro/regression.hpp"

#include <map>

namespace gluonscan {
namespace {

/// The tuned numbers below are those for this accuracy, and for nuclei of this size.
constexpr HydroAccuracy usual_accuracy{1e-2, 2e-3};
constexpr double nucleons_of_lead = 208;

/// Fewer batches would know their own scatter too poorly, and have too few events for the fit.
constexpr double least_batches = 16;
/// A sample stops growing at about this many, which take some minutes, and reach about 1e-3.
constexpr size_t most_batches = 2048;

/// In nucleon widths. Coarser cells don't resolve a nucleon. Finer ones take a second an event, and
/// gain less than the largest sample can resolve.
constexpr double coarsest_cell = 0.8;
constexpr double finest_cell = 0.25;
/// Wider nucleons get no wider cells, since the nucleus's skin must be resolved too.
constexpr double widest_resolved = 0.6;

/// How much smaller than the usual ones the errors are to be.
double strictness(const HydroAccuracy& accuracy) {
  return std::max(usual_accuracy.tolerance / accuracy.tolerance,
                  usual_accuracy.v_tolerance / accuracy.v_tolerance);
}

/// A rough number of participants in the events that give a class its hard collisions.
double typical_participants(const Nucleus& nucleus, CentralityClass centrality) {
  const auto [from, to] = centrality;
  const double typical = from + std::min((to - from) / 2, (1 - from) / 4);
  return 2 + 2 * nucleus.nucleons * std::pow(1 - typical, 3);
}

using Rows = std::vector<RegressionEstimator::Row>;

/// The rows of the picked events and of the batches, with the features of all these harmonics.
std::pair<Rows, Rows> rows_of(const std::vector<StateBatch>& batches, const Harmonics& harmonics) {
  const auto joined = [&](const Features& features) {
    std::vector<double> all;
    for (const int n : harmonics) {
      all.insert(all.end(), features.of(n).begin(), features.of(n).end());
    }
    return all;
  };
  double collisions = 0;
  for (const StateBatch& batch : batches) {
    collisions += batch.collisions;
  }
  std::pair<Rows, Rows> rows;
  for (const StateBatch& batch : batches) {
    const double weight = batch.collisions / collisions;
    for (const StateBatch::Pick& pick : batch.picks) {
      rows.first.push_back({weight * pick.share, joined(pick.state.features)});
    }
    rows.second.push_back({weight, joined(batch.means)});
  }
  return rows;
}

std::vector<Complex> soft_flow_of(const StateBatch::Pick& pick, const Harmonics& harmonics) {
  std::vector<Complex> flows;
  for (const int n : harmonics) {
    flows.push_back(pick.state.soft_flow.at(static_cast<size_t>(n - lowest_harmonic)));
  }
  return flows;
}

std::vector<SampledEvent> sampled_events(const std::vector<StateBatch>& batches,
                                         const Harmonics& harmonics) {
  const auto [event_rows, batch_rows] = rows_of(batches, {});
  std::vector<double> sizes; // of the soft flow, which the batches know far better than the picks
  for (const int n : harmonics) {
    double mean_square = 0;
    for (size_t b = 0; b < batches.size(); ++b) {
      mean_square += batch_rows[b].weight * batches[b].means.of(n).front();
    }
    sizes.push_back(std::sqrt(mean_square));
  }
  std::vector<SampledEvent> events;
  for (const StateBatch& batch : batches) {
    for (const StateBatch::Pick& pick : batch.picks) {
      SampledEvent event{pick.id, event_rows[events.size()].weight, soft_flow_of(pick, harmonics)};
      for (size_t n = 0; n < harmonics.size(); ++n) {
        event.soft_flow[n] /= sizes[n];
      }
      events.push_back(std::move(event));
    }
  }
  return events;
}

class RegressionSample final : public EventSample {
public:
  RegressionSample(const std::vector<StateBatch>& batches, Harmonics harmonics)
      : EventSample(sampled_events(batches, harmonics)) {
    harmonics.push_back(0);
    for (const int n : harmonics) {
      const auto [event_rows, batch_rows] = rows_of(batches, {n});
      estimators_.try_emplace(n, event_rows, batch_rows);
    }
  }

  std::vector<double> weights(int harmonic) const override {
    return estimators_.at(harmonic).weights();
  }
  double standard_error(std::span<const double> values, int harmonic) const override {
    return estimators_.at(harmonic).standard_error(values);
  }

private:
  std::map<int, RegressionEstimator> estimators_;
};

} // namespace

size_t first_batches(CentralityClass centrality, HydroAccuracy accuracy) {
  // A wide class scatters more, and so does one near 35 %, where v2 is largest. A sample that need
  // not grow keeps R_AA smooth in the coupling.
  const double middle = (centrality.from + centrality.to) / 2;
  const double usual =
      41 + 40 * (centrality.to - centrality.from) + 39 * std::exp(-square((middle - 0.35) / 0.2));
  const double wanted = usual * square(strictness(accuracy));
  return count_up(std::clamp(wanted, least_batches, to_real(most_batches) / 4));
}

/// The scheme is of second order. A small fireball needs finer cells, and can afford them.
double hydro_cell(const Nucleus& nucleus, CentralityClass centrality, double nucleon_width,
                  HydroAccuracy accuracy) {
  const double usual =
      std::clamp(0.5 * std::pow(typical_participants(nucleus, centrality) / 20, 0.2), 0.5, 0.7);
  const double widths = usual / std::sqrt(strictness(accuracy));
  return std::clamp(widths, finest_cell, coarsest_cell) * std::min(nucleon_width, widest_resolved);
}

double coarsest_hydro_cell(double nucleon_width) {
  return coarsest_cell * std::min(nucleon_width, widest_resolved);
}

double CentralMultiplicities::at_unit_normalisation(HydroModel model, size_t batches,
                                                    const Checkpoint& checkpoint) const {
  const auto& [nucleus, cross_section, width, fluctuation] = model.collisions;
  return *recent_.get(
      {nucleus.nucleons, cross_section, width, fluctuation, to_real(model.seed), to_real(batches)},
      [&] {
        model.centrality = {0, 0.05};
        model.normalisation = 1;
        return std::make_shared<double>(HydroClass(model).means(batches, checkpoint).multiplicity);
      });
}

HydroEnsemble::HydroEnsemble(const Settings& settings,
                             std::shared_ptr<const CentralMultiplicities> central)
    : settings_(settings), central_(std::move(central)) {}

size_t HydroEnsemble::batches() const {
  return first_batches(settings_.model.centrality, settings_.accuracy);
}

double HydroEnsemble::cell() const {
  const HydroModel& model = settings_.model;
  return settings_.cell.value_or(hydro_cell(model.collisions.nucleus, model.centrality,
                                            model.collisions.nucleon_width, settings_.accuracy));
}

/// Smaller nuclei fluctuate more, and cost less.
size_t HydroEnsemble::batches_of_normalisation() const {
  return count_up(16 * nucleons_of_lead / settings_.model.collisions.nucleus.nucleons *
                  std::clamp(square(strictness(settings_.accuracy)), 0.25, 16.0));
}

Ensemble::Traits HydroEnsemble::traits() const {
  const CollisionModel& collisions = settings_.model.collisions;
  const double participants = typical_participants(collisions.nucleus, settings_.model.centrality);
  // The error of the cells is largest in small fireballs, which are all surface.
  const double resolution = cell() / std::min(collisions.nucleon_width, widest_resolved);
  double error = square(resolution) * (0.005 + 0.5 / std::max(participants, 8.0));
  if (settings_.multiplicity) {
    // Two standard errors of the normalisation. The loss grows more slowly than the entropy.
    const double of_a_batch = 0.0026 *
                              std::pow(nucleons_of_lead / collisions.nucleus.nucleons, 0.75) *
                              std::sqrt((1 + 1 / collisions.fluctuation) / 2);
    error += 2 * of_a_batch / std::sqrt(to_real(batches_of_normalisation()));
  }
  size_t last_step = 0;
  while (batches() << (last_step + 1) <= most_batches) {
    ++last_step;
  }
  // A central Pb+Pb event takes 15 static spectra on cells of 0.3 fm, and its share of a batch 8.
  const double hydro = 15 * participants / 380 * std::pow(0.3 / cell(), 3);
  return {.last_step = last_step,
          .is_complete = false,
          .numerical_error = error,
          .events = to_real(batches() * HydroClass::picks_per_batch),
          .cost_of_an_event = hydro + 1 + 7 * collisions.nucleus.nucleons / nucleons_of_lead};
}

std::shared_ptr<const HydroClass> HydroEnsemble::events(const Checkpoint& checkpoint) const {
  return events_.get(0, [&] {
    HydroModel model = settings_.model;
    if (settings_.multiplicity) {
      model.normalisation =
          *settings_.multiplicity /
          central_->at_unit_normalisation(model, batches_of_normalisation(), checkpoint);
    }
    return std::make_shared<HydroClass>(model);
  });
}

std::unique_ptr<const EventSample> HydroEnsemble::sample(const SampleRequest& request,
                                                         const Share& share) const {
  std::vector<Numbers> subtasks(batches() << request.step);
  for (size_t index = 0; index < subtasks.size(); ++index) {
    subtasks[index] = packed(index);
  }
  std::vector<StateBatch> found(subtasks.size());
  std::ranges::transform(share(subtasks), found.begin(), unpacked<StateBatch>);
  return std::make_unique<RegressionSample>(found, request.harmonics);
}

Numbers HydroEnsemble::subtask(const Numbers& description, const Checkpoint& checkpoint) const {
  const auto index = unpacked<size_t>(description);
  return *batches_.get(index, [&] {
    return std::make_shared<Numbers>(packed(events(checkpoint)->batch(index, checkpoint)));
  });
}

std::shared_ptr<const Fireball> HydroEnsemble::fireball(size_t id,
                                                        const Checkpoint& checkpoint) const {
  const auto of_class = events(checkpoint);
  return std::make_shared<GivenCollisions>(
      std::make_shared<FieldFireball>(of_class->history(id, cell(), checkpoint),
                                      settings_.reference_temperature),
      density_of_points(of_class->collision_points(id), settings_.model.collisions.nucleon_width));
}

ClassMeans HydroEnsemble::means(const Checkpoint& checkpoint) const {
  return events(checkpoint)->means(batches(), checkpoint);
}

std::vector<CollisionClass::ListedEvent>
HydroEnsemble::listed_events(const Harmonics& harmonics, const Checkpoint& checkpoint) const {
  std::vector<StateBatch> found;
  for (size_t index = 0; index < batches(); ++index) {
    found.push_back(events(checkpoint)->batch(index, checkpoint));
  }
  Harmonics groups{0};
  groups.insert(groups.end(), harmonics.begin(), harmonics.end());
  const auto [event_rows, batch_rows] = rows_of(found, groups);
  const std::vector<double> weights = positive_weights(event_rows, batch_rows);
  std::vector<ListedEvent> listed;
  for (const StateBatch& batch : found) {
    for (const StateBatch::Pick& pick : batch.picks) {
      listed.push_back({pick.id, weights[listed.size()], soft_flow_of(pick, harmonics)});
    }
  }
  return listed;
}

CollisionClass::EventFiles HydroEnsemble::event_files(size_t id,
                                                      const Checkpoint& checkpoint) const {
  const auto of_class = events(checkpoint);
  const std::vector<Place> points = of_class->collision_points(id);
  EventFiles files{of_class->history(id, cell(), checkpoint), points};
  if (const double width = settings_.model.collisions.nucleon_width; width != usual_nucleon_width) {
    files.collisions = density_of_points(points, width);
  }
  return files;
}

} // namespace gluonscan
