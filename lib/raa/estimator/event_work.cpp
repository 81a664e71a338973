#include "raa/estimator/event_work.hpp"

#include "numerics/sobol.hpp"

namespace gluonscan {
namespace {

/// Calls `visit(index, flight, moments)`.
template <class Visit>
void trace_run(const Event& event, const FlightRun& run, const Checkpoint& checkpoint,
               Visit visit) {
  for (size_t index = run.first; index < run.first + run.count; ++index) {
    checkpoint();
    const Event::Flight flight = event.flight(run.series, static_cast<std::uint32_t>(index));
    visit(index, flight, flight.weight > 0 ? moments_of(event.trace(flight.ray)) : PathMoments{});
  }
}

Complex direction_of(const Ray& ray) { return {ray.direction.x, ray.direction.y}; }

BasisSums sum_run(const Event& event, const EventWork& work, const FlightRun& run,
                  const Checkpoint& checkpoint) {
  BasisSums sums;
  sums.harmonics.resize(work.harmonics.size());
  std::vector<Complex> phases(work.harmonics.size());
  const auto add = [&](size_t, const Event::Flight& flight, const PathMoments& moments) {
    sums.weight += flight.weight;
    for (size_t n = 0; n < work.harmonics.size(); ++n) {
      phases[n] = std::pow(direction_of(flight.ray), work.harmonics[n]);
      sums.harmonics[n].weight += flight.weight * phases[n];
    }
    if (!meets_medium(moments)) {
      return;
    }
    sums.weight_in_medium += flight.weight;
    const PathBasis::Values values = work.basis(moments);
    for (size_t spline = 0; spline < values.splines.size(); ++spline) {
      const size_t first = (values.first_spline + spline) * PathBasis::monomials;
      const auto add_to = [&](auto& basis, auto factor) {
        factor *= flight.weight * values.splines[spline];
        for (size_t i = 0; i < values.shape.size(); ++i) {
          basis[first + i] += factor * values.shape[i];
        }
      };
      add_to(sums.basis, 1.0);
      for (size_t n = 0; n < phases.size(); ++n) {
        add_to(sums.harmonics[n].basis, phases[n]);
      }
    }
  };
  trace_run(event, run, checkpoint, add);
  return sums;
}

std::vector<DrawnPath> draw_paths(const Event& event, const EventWork& work,
                                  const Checkpoint& checkpoint) {
  const PathDraw& draw = *work.draw;
  std::vector<DrawnPath> paths;
  const auto offer = [&](size_t index, const Event::Flight& flight, const PathMoments& moments) {
    if (!meets_medium(moments)) {
      return;
    }
    const double share = draw.share * flight.weight;
    const double importance = draw.importance(work.basis(moments));
    const double rank = flight.luck / (share * importance);
    if (rank < draw.coarse_limit) {
      paths.push_back(
          {index, rank, share, importance, direction_of(flight.ray), moments,
           event.trace(flight.ray, draw.coarse_accuracy),
           rank < draw.fine_limit ? event.trace(flight.ray, draw.fine_accuracy) : Trace()});
    }
  };
  trace_run(event, draw.run, checkpoint, offer);
  return paths;
}

} // namespace

void BasisSums::add(const BasisSums& other) {
  weight += other.weight;
  weight_in_medium += other.weight_in_medium;
  harmonics.resize(other.harmonics.size());
  for (size_t i = 0; i < basis.size(); ++i) {
    basis[i] += other.basis[i];
  }
  for (size_t n = 0; n < harmonics.size(); ++n) {
    harmonics[n].weight += other.harmonics[n].weight;
    for (size_t i = 0; i < basis.size(); ++i) {
      harmonics[n].basis[i] += other.harmonics[n].basis[i];
    }
  }
}

std::shared_ptr<const Event> Events::event(size_t id, const Checkpoint& checkpoint) const {
  return recent_.get(id, [&] {
    return std::make_shared<Event>(ensemble_->fireball(id, checkpoint), rules_,
                                   hashed(hashed(seed_) + id));
  });
}

Numbers Events::answer(const Numbers& subtask, const Checkpoint& checkpoint) const {
  const auto any = unpacked<EventSubtask>(subtask);
  if (const auto* work = std::get_if<EnsembleWork>(&any)) {
    return ensemble_->subtask(work->description, checkpoint);
  }
  if (const auto* work = std::get_if<PilotWork>(&any)) {
    std::vector<WeightedPath> paths;
    trace_run(*event(work->event, checkpoint), work->run, checkpoint,
              [&](size_t, const Event::Flight& flight, const PathMoments& moments) {
                if (meets_medium(moments)) {
                  paths.push_back({flight.weight, moments});
                }
              });
    return packed(paths);
  }
  const auto& work = std::get<EventWork>(any);
  const std::shared_ptr<const Event> visited = event(work.event, checkpoint);
  EventWork::Result result;
  for (const FlightRun& run : work.runs) {
    result.sums.push_back(sum_run(*visited, work, run, checkpoint));
  }
  if (work.draw) {
    result.paths = draw_paths(*visited, work, checkpoint);
  }
  return packed(result);
}

} // namespace gluonscan
