#include "fireball/hydro/hydro_class.hpp"

#include "fireball/hydro/evolution.hpp"

namespace gluonscan {
namespace {

/// Priority sampling (Duffield, Lund and Thorup): keeps those whose weight over their random number
/// is highest. Each then stands for the next highest priority, or for itself if it weighs more. A
/// small change of the weights seldom changes who is kept.
std::vector<StateBatch::Pick> pick_by_priority(std::vector<StateBatch::Pick> all,
                                               const ClassSampler& sampler) {
  const auto priority = [&](const StateBatch::Pick& pick) {
    return pick.share / sampler.spare_random_number(pick.id);
  };
  const size_t count = HydroClass::picks_per_batch;
  double threshold = 0;
  if (all.size() > count) {
    std::ranges::partial_sort(all, all.begin() + count + 1, std::greater(), priority);
    threshold = priority(all[count]);
    all.resize(count);
  }
  double total = 0;
  for (StateBatch::Pick& pick : all) {
    total += pick.share = std::max(pick.share, threshold);
  }
  for (StateBatch::Pick& pick : all) {
    pick.share /= total;
  }
  return all;
}

} // namespace

HydroClass::HydroClass(const HydroModel& model)
    : model_(model), sampler_(model.collisions, model.centrality, model.seed) {}

float HydroClass::to_entropy() const {
  return static_cast<float>(entropy_per_charged_hadron * model_.normalisation);
}

StateBatch HydroClass::batch(size_t index, const Checkpoint& checkpoint) const {
  std::vector<ClassSampler::Member> members = sampler_.members(index, checkpoint);
  StateBatch found;
  for (const ClassSampler::Member& member : members) {
    found.collisions += member.weight * to_real(member.state.collisions);
  }
  const InitialTemperature initial(model_.t0);
  const float scale = to_entropy();
  for (ClassSampler::Member& member : members) {
    checkpoint();
    const double entropy = member.thickness.integral();
    Plane temperature = std::move(member.thickness);
    for (float& value : temperature.values) {
      value = value > 0 ? initial(scale * value) : 0;
    }
    const double share = member.weight * to_real(member.state.collisions) / found.collisions;
    found.picks.push_back(
        {member.id, share, describe_state(member.state, entropy, temperature, model_.coldest)});
    found.means.add(share, found.picks.back().state.features);
  }
  found.picks = pick_by_priority(std::move(found.picks), sampler_);
  return found;
}

ClassMeans HydroClass::means(size_t batches, const Checkpoint& checkpoint) const {
  ClassMeans means;
  for (size_t index = 0; index < batches; ++index) {
    for (const ClassSampler::Member& member : sampler_.members(index, checkpoint)) {
      const double weight = member.weight / to_real(batches);
      const Shape shape = shape_of(member.thickness);
      means.impact += weight * member.impact;
      means.participants += weight * to_real(member.state.participants());
      means.collisions += weight * to_real(member.state.collisions);
      means.multiplicity += weight * model_.normalisation * shape.total;
      means.eps2_squared += weight * std::norm(shape.eccentricities[0]);
      means.eps3_squared += weight * std::norm(shape.eccentricities[1]);
    }
  }
  return means;
}

FieldGrid HydroClass::history(size_t id, double cell, const Checkpoint& checkpoint) const {
  Plane entropy = sampler_.collider().reduced_thickness(sampler_.state(id), cell);
  for (float& value : entropy.values) {
    value *= to_entropy();
  }
  return evolve(entropy, model_.t0, model_.coldest, checkpoint);
}

} // namespace gluonscan
