#include "raa/estimator/survey.hpp"

#include <algorithm>
#include <bit>

namespace gluonscan {
namespace {

/// The series of all events together: their scatter has this many degrees of freedom at least.
constexpr size_t least_freedom = 15;
/// The series of the pilot and of the draw. Those of the sums follow.
constexpr size_t pilot_series = 0;
constexpr size_t draw_series = 1;
constexpr size_t first_summed_series = 2;
/// The basis is suited to the paths of so many events, of which it wants so many in the medium.
constexpr size_t pilot_events = 4;
constexpr size_t pilot_paths = 512;
constexpr size_t most_pilot_flights = 16384;
/// A draw looks at this many paths in the medium for each that it keeps, so that it finds the
/// unusual ones, but at no more than this many times the flights that are summed.
constexpr double paths_per_pick = 6;
constexpr double most_drawn_per_summed = 4;
/// A draw keeps this many times the paths that are wanted, so that few averages need a second.
constexpr double spare_picks = 2.5;
/// With fewer events than this, the work on one is split among subtasks.
constexpr size_t many_events = 8;

/// From a few milliseconds to a few tenths of a second.
std::vector<FlightRun> runs_of(size_t series, size_t first, size_t end, bool is_split) {
  const size_t length = is_split ? std::clamp<size_t>((end - first) / 16, 512, 16384) : end - first;
  std::vector<FlightRun> runs;
  for (; first < end; first += length) {
    runs.push_back({series, first, std::min(length, end - first)});
  }
  return runs;
}

size_t nearest_power_of_2(double count) {
  return std::bit_floor(std::max<size_t>(1, count_up(std::numbers::sqrt2 * count)));
}

template <class Work> std::vector<Numbers> subtasks_of(const std::vector<Work>& works) {
  std::vector<Numbers> subtasks(works.size());
  std::ranges::transform(works, subtasks.begin(),
                         [](const Work& work) { return packed(EventSubtask(work)); });
  return subtasks;
}

} // namespace

Survey::Survey(const Ensemble& ensemble, Harmonics harmonics, Share share)
    : ensemble_(ensemble), harmonics_(std::move(harmonics)), share_(std::move(share)) {
  draw_sample(0);
  first_events_ = sample_->events();
  double squares = 0; // Light events add little to the scatter.
  for (const SampledEvent& event : first_events_) {
    squares += square(event.weight);
  }
  series_ = 1 + count_up(least_freedom * squares * (1 - 1e-9));
  make_basis();
}

void Survey::draw_sample(size_t step) {
  step_ = step;
  sample_ = ensemble_.sample({harmonics_, step}, [this](const std::vector<Numbers>& descriptions) {
    std::vector<EnsembleWork> works(descriptions.size());
    std::ranges::transform(descriptions, works.begin(),
                           [](const Numbers& description) { return EnsembleWork{description}; });
    return share_(subtasks_of(works));
  });
}

void Survey::make_basis() {
  std::vector<size_t> ids; // at even steps in the weight
  double passed = 0;
  for (const SampledEvent& event : first_events_) {
    passed += event.weight;
    while (passed * pilot_events > to_real(ids.size()) + 0.5) {
      ids.push_back(event.id);
    }
  }
  std::vector<WeightedPath> paths;
  size_t flights = 0;
  for (size_t more = 2 * pilot_paths; paths.size() < pilot_paths && flights < most_pilot_flights;
       more = 3 * flights) {
    std::vector<PilotWork> works;
    for (const size_t id : ids) {
      works.push_back({id, {pilot_series, flights, more / ids.size()}});
      flights += works.back().run.count;
    }
    for (const Numbers& result : share_(subtasks_of(works))) {
      std::ranges::copy(unpacked<std::vector<WeightedPath>>(result), std::back_inserter(paths));
    }
  }
  if (paths.empty()) { // Any basis is right, and a good one only saves time.
    paths.push_back({1, moments_of(Trace{{{0, 0.2, 1}, {0.5, 0.2, 1}, {1, 0.2, 1}}})});
  }
  pilot_in_medium_ = to_real(paths.size()) / to_real(flights);
  for (WeightedPath& path : paths) {
    path.weight /= to_real(flights);
  }
  basis_ = PathBasis(paths);
  draw_.importance = PathImportance(basis_, paths);
}

/// Sets up another draw, unless the last will do.
bool Survey::renew_draw(const Size& size) {
  const auto flights_for = [&](double limit) {
    const double summed = to_real(size.flights * series_ * first_events_.size());
    return count_up(
        std::min(paths_per_pick * limit / pilot_in_medium_, most_drawn_per_summed * summed));
  };
  if (to_real(size.coarse) < draw_.coarse_limit && to_real(size.fine) < draw_.fine_limit &&
      size.fine_accuracy == draw_.fine_accuracy &&
      flights_for(draw_.coarse_limit) == draw_.run.count) {
    return false;
  }
  draw_.fine_limit = spare_picks * to_real(size.fine);
  draw_.coarse_limit = spare_picks * to_real(std::max(size.coarse, size.fine));
  draw_.coarse_accuracy = size.coarse_accuracy;
  draw_.fine_accuracy = size.fine_accuracy;
  draw_.run = {draw_series, 0, flights_for(draw_.coarse_limit)};
  drawn_.clear();
  return true;
}

void Survey::plan_visits(const SampledEvent& event, const Size& size, bool draws,
                         std::vector<EventWork>& visits) {
  const bool is_split = first_events_.size() < many_events;
  const size_t first_visit = visits.size();
  const auto visit = [&]() -> EventWork& {
    if (is_split || visits.size() == first_visit) {
      visits.push_back({event.id, basis_, harmonics_, {}, {}});
    }
    return visits.back();
  };
  const auto first = std::ranges::find(first_events_, event.id, &SampledEvent::id);
  if (draws && first != first_events_.end()) {
    const size_t flights = count_up(first->weight * to_real(draw_.run.count));
    for (const FlightRun& run : runs_of(draw_series, 0, flights, is_split)) {
      PathDraw& draw = visit().draw.emplace(draw_);
      draw.run = run;
      draw.share = first->weight / to_real(flights);
    }
  }
  // The error of a series falls about as 1/flights, so the cheapest split goes as a root.
  const double relative_weight = event.weight * to_real(sample_->events().size());
  const size_t flights = nearest_power_of_2(to_real(size.flights) * std::sqrt(relative_weight));
  Surveyed& done = events_[event.id];
  done.sums.resize(series_);
  for (size_t series = 0; series < series_ && flights > done.flights; ++series) {
    for (const FlightRun& run :
         runs_of(first_summed_series + series, done.flights, flights, is_split)) {
      visit().runs.push_back(run);
    }
  }
  done.flights = std::max(done.flights, flights);
}

void Survey::grow(const Size& size) {
  if (size.event_step != step_) {
    draw_sample(size.event_step);
  }
  const bool draws = renew_draw(size);
  std::vector<EventWork> visits;
  for (const SampledEvent& event : sample_->events()) {
    plan_visits(event, size, draws, visits);
  }
  for (const SampledEvent& event : first_events_) { // A larger sample may have dropped some.
    if (draws && std::ranges::count(sample_->events(), event.id, &SampledEvent::id) == 0) {
      plan_visits({event.id, 0, {}}, size, draws, visits);
    }
  }
  const std::vector<Numbers> results = share_(subtasks_of(visits));
  for (size_t i = 0; i < visits.size(); ++i) {
    auto [sums, paths] = unpacked<EventWork::Result>(results.at(i));
    for (size_t run = 0; run < sums.size(); ++run) {
      const size_t series = visits[i].runs[run].series - first_summed_series;
      events_[visits[i].event].sums[series].add(sums[run]);
    }
    for (DrawnPath& path : paths) {
      drawn_.push_back({&*std::ranges::find(first_events_, visits[i].event, &SampledEvent::id),
                        std::move(path)});
    }
  }
  std::ranges::stable_sort(drawn_, {}, [](const Drawn& drawn) { return drawn.path.rank; });
}

/// If none of n flights meets the medium, fewer than 3/n of all do, with a confidence of 95 %.
double Survey::most_in_medium() const {
  double share = 0;
  double flights = 0;
  for (const SampledEvent& event : sample_->events()) {
    const Surveyed& done = events_.at(event.id);
    for (const BasisSums& series : done.sums) {
      share += event.weight * series.weight_in_medium / series.weight / to_real(series_);
      flights += to_real(done.flights);
    }
  }
  return 2 * share + 3 / flights;
}

/// With the next rank as the limit, each path's chance is known.
std::vector<PickedPath> Survey::pick(size_t count, bool with_fine_rows) const {
  double limit = with_fine_rows ? draw_.fine_limit : draw_.coarse_limit;
  limit = count < drawn_.size() ? std::min(limit, drawn_[count].path.rank) : limit;
  std::vector<PickedPath> picks;
  for (const auto& [event, path] : drawn_) {
    if (path.rank >= limit) {
      break;
    }
    const double chance = std::min(1.0, limit * path.share * path.importance);
    PickedPath& pick =
        picks.emplace_back(PickedPath{{event->id, path.index}, &path, path.share / chance, {}});
    for (size_t n = 0; n < harmonics_.size(); ++n) {
      pick.projections.push_back(
          (std::conj(event->soft_flow[n]) * std::pow(path.direction, harmonics_[n])).real());
    }
  }
  return picks;
}

} // namespace gluonscan
