#include "solver/paths/panel_reader.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Behind this optical depth nothing is left.
constexpr double opaque = 60;
/// Below this depth, the series of exp(-D) to third order is exact to rounding.
constexpr double clear = 2e-4;

void reshape(Strip& strip, long first, size_t size) {
  strip.first = first;
  strip.real.resize(size);
  strip.imag.resize(size);
}

} // namespace

double PanelReader::survival(double depth) {
  if (depth < clear) { // A projection may dip below 0 where the medium ends.
    depth = std::max(depth, -clear);
    return 1 - depth * (1 - depth * (0.5 - depth * (1.0 / 6)));
  }
  return depth < opaque ? std::exp(-depth) : 0;
}

PanelReader::PanelReader(const ChirpWeights& weights, const LogGrid& grid, const Settings& settings)
    : weights_(weights), grid_(grid), settings_(settings),
      margin_(weights.interpolation().size() / 2 - 1), taps_(weights.interpolation().size()) {}

double PanelReader::largest_size(double s) const {
  const ChirpRules& rules = weights_.rules();
  // A difference of the depths spoils the last `margin_` nodes of their strip.
  return (settings_.largest_k < 0 ? rules.total_reach()
                                  : rules.reach(settings_.largest_k * std::sqrt(s))) *
         (settings_.needs_depths ? std::exp(to_real(margin_) * weights_.spacing()) : 1);
}

std::pair<long, size_t> PanelReader::medium_nodes(double end) const {
  const double spacing = weights_.spacing();
  const auto room = static_cast<long>(margin_) + 2;
  const long first = static_cast<long>(std::floor(std::log(settings_.least_xi) / spacing)) - room;
  const long last = static_cast<long>(std::log(end * largest_size(end)) / spacing) + 2 * room;
  return {first, static_cast<size_t>(last - first + 1)};
}

/// From the nodes xi to the nodes z of `result`. Beyond its ends the function is held constant.
void PanelReader::shift(const Strip& values, double s, Strip& result) {
  const long first = result.first - values.first +
                     weights_.interpolation().weigh(std::log(s) / weights_.spacing(), taps_);
  const auto size = static_cast<long>(result.size());
  const long begin = std::clamp(-first, 0L, size - 1);
  const long end =
      std::clamp(static_cast<long>(values.size() - taps_.size()) + 1 - first, begin + 1, size);
  for (const auto part : {&Strip::real, &Strip::imag}) {
    double* to = (result.*part).data();
    combine(taps_, (values.*part).data() + (first + begin), 1, {to + begin, to + end});
    std::fill(to, to + begin, to[begin]);
    std::fill(to + end, to + size, to[end - 1]);
  }
}

/// From the collocation polynomial of the step.
void PanelReader::find_amplitude(const StepAmplitudes* step, double s) {
  if (step == nullptr) {
    std::ranges::fill(amplitude_.real, 1);
    std::ranges::fill(amplitude_.imag, 0);
    return;
  }
  std::array<double, max_radau_stages + 1> basis{};
  step->scheme.dense_output.evaluate(std::log1p((s - step->from) / step->from) /
                                         std::log1p((step->to - step->from) / step->from),
                                     basis);
  const auto weights = std::span(basis).first(step->scheme.stages + 1);
  if (settings_.is_gaussian) {
    width_ = 0;
    for (size_t i = 0; i < weights.size(); ++i) {
      width_ += weights[i] * history_[i];
    }
    const Complex decaying(std::max(width_.real(), 0.0), width_.imag());
    const double ratio = std::exp(weights_.spacing());
    double xi = s * std::exp(to_real(amplitude_.first) * weights_.spacing());
    for (size_t i = 0; settings_.largest_k >= 0 && i < amplitude_.size(); ++i, xi *= ratio) {
      const double size = survival(decaying.real() * xi);
      amplitude_.set(i, size > 0 ? std::polar(size, -decaying.imag() * xi) : 0);
    }
    return;
  }
  const size_t nodes = history_.size() / weights.size();
  reshape(on_grid_, history_.first, nodes);
  combine(weights, history_.real.data(), nodes, on_grid_.real);
  combine(weights, history_.imag.data(), nodes, on_grid_.imag);
  shift(on_grid_, s, amplitude_);
}

Complex PanelReader::rate(double s) {
  if (settings_.is_gaussian) { // v is linear in xi, and the integral is known.
    const size_t middle = collisions_.size() / 2;
    const double xi =
        s * std::exp((to_real(collisions_.first) + to_real(middle)) * weights_.spacing());
    return collisions_.real[middle] / xi / (width_ - Complex(0, 0.25 / s));
  }
  for (size_t i = 0; i < source_.size(); ++i) {
    source_.set(i, collisions_.real[i] * amplitude_[i]);
  }
  return dot(weights_.total(), source_);
}

Strip PanelReader::envelope(bool has_daughters) {
  Strip found(tail_.first, tail_.size());
  weights_.integrate_tail(amplitude_, tail_);
  const Strip& w = has_daughters ? broadening_ : collisions_;
  for (size_t i = 0; i < found.size(); ++i) {
    found.set(i, w.imag[margin_ + i] * tail_[i]);
  }
  for (size_t i = 0, at = margin_; has_daughters && i < found.size(); ++i, ++at) {
    found.set(i, found[i] + (collisions_.real[at] - w.real[at]) * amplitude_[at]);
  }
  if (settings_.order == Order::all) {
    for (size_t i = 0; i < source_.size(); ++i) {
      source_.set(i, found[std::clamp(i, margin_, margin_ + found.size() - 1) - margin_]);
    }
    weights_.integrate_tail(source_, tail_);
    for (size_t i = 0; i < found.size(); ++i) {
      found.set(i, survival(depths_.real[i]) * (found[i] + depths_.imag[i] * tail_[i]));
    }
  }
  return found;
}

void PanelReader::visit(const Projection& medium, const Strip& ahead, const StepAmplitudes* step,
                        const std::function<void(const Snapshot&)>& visitor,
                        const Projection* daughters) {
  const double spacing = weights_.spacing();
  const auto first =
      static_cast<long>(std::floor(std::log(settings_.least_xi / medium.to()) / spacing));
  const auto last = static_cast<long>(std::log(largest_size(medium.to())) / spacing);
  const auto size = static_cast<size_t>(last - first) + margin_ + 2;
  reshape(tail_, first, size);
  reshape(depths_, first, size);
  for (Strip* wide : {&amplitude_, &collisions_, &source_}) {
    reshape(*wide, first - static_cast<long>(margin_), size + taps_.size() - 1);
  }

  if (step != nullptr) {
    // Left of the grid, a continues in proportion to xi.
    const long grid_first = std::lround(grid_.u()[0] / spacing);
    const size_t added = settings_.is_gaussian
                             ? 0
                             : static_cast<size_t>(std::max(grid_first - medium.first_node(), 0L));
    const size_t nodes = settings_.is_gaussian ? 1 : added + grid_.size();
    const double ratio = std::exp(-spacing);
    reshape(history_, grid_first - static_cast<long>(added), nodes * (step->stages.size() + 1));
    for (size_t time = 0; time <= step->stages.size(); ++time) {
      const std::vector<Complex>& a = time == 0 ? step->start : step->stages[time - 1];
      if (settings_.is_gaussian) {
        history_.set(time, gaussian_width(grid_, a[0]));
        continue;
      }
      for (size_t node = 0; node < a.size(); ++node) {
        history_.set(time * nodes + added + node, 1.0 + a[node]);
      }
      Complex continued = a[0];
      for (size_t node = added; node-- > 0;) {
        continued *= ratio;
        history_.set(time * nodes + node, 1.0 + continued);
      }
    }
  }

  const bool has_depths =
      settings_.largest_k >= 0 && (settings_.order == Order::all || settings_.needs_depths);
  for (const double share : gauss_legendre(settings_.times).nodes) {
    const double s = medium.from() * std::exp(medium.length() * share);
    find_amplitude(step, s);
    medium.collisions(s, settings_.times, on_grid_);
    shift(on_grid_, s, collisions_);
    if (daughters != nullptr) {
      reshape(broadening_, collisions_.first, collisions_.size());
      daughters->collisions(s, settings_.times, on_grid_);
      shift(on_grid_, s, broadening_);
    }
    if (has_depths) {
      on_grid_ = ahead;
      (daughters != nullptr ? *daughters : medium).add_depths(s, on_grid_);
      shift(on_grid_, s, depths_);
    }
    visitor({s, amplitude_, collisions_, depths_, has_depths});
  }
}

std::unique_ptr<EmissionPanel> PanelReader::read(const Projection& medium, const Strip& ahead,
                                                 const StepAmplitudes* step,
                                                 const Projection* daughters) {
  std::vector<Complex> rates;
  std::vector<Strip> envelopes;
  const auto keep = [&](const Snapshot& now) {
    if (settings_.kernel == ChirpWeights::Kernel::disc) {
      rates.push_back(rate(now.s));
    }
    if (settings_.largest_k >= 0) {
      envelopes.push_back(envelope(daughters != nullptr));
    }
  };
  visit(medium, ahead, step, keep, daughters);
  return std::make_unique<EmissionPanel>(weights_, settings_.kernel, medium.from(), medium.to(),
                                         std::move(rates), std::move(envelopes));
}

} // namespace gluonscan
