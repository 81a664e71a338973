#include "physics/time_integral.hpp"

#include "numerics/polynomial.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Three Gauss points reach 1e-9 on a panel over which the weight changes by this factor.
constexpr double largest_change = 1.15;
/// Shorter panels and thinner media count less than that.
constexpr double negligible_panel = 1e-10;
/// A formula may bend where it hardly changes, so no panel of it is longer.
constexpr double longest_panel_of_a_formula = 1.0 / 16;

void append_panel(const Profile& profile, double from, double to, std::vector<TimeNode>& nodes) {
  const auto [low, high] = std::minmax({profile.after(from).weight, profile.at(to).weight});
  const bool is_long = !profile.is_table() && to - from > longest_panel_of_a_formula;
  if (is_long || (high > largest_change * low && std::min(high, to - from) > negligible_panel)) {
    append_panel(profile, from, (from + to) / 2, nodes);
    append_panel(profile, (from + to) / 2, to, nodes);
    return;
  }
  const Quadrature& rule = gauss_legendre(3);
  for (size_t i = 0; high > 0 && i < rule.nodes.size(); ++i) {
    const double time = std::lerp(from, to, rule.nodes[i]);
    nodes.push_back({time, (to - from) * rule.weights[i], profile.at(time)});
  }
}

} // namespace

std::vector<TimeNode> time_nodes(const Profile& profile) {
  std::vector<TimeNode> nodes;
  double from = profile.start();
  for (const Profile::Break& change : profile.breaks()) {
    if (change.time > from) {
      append_panel(profile, from, change.time, nodes);
      from = change.time;
    }
  }
  if (profile.end() > from) {
    append_panel(profile, from, profile.end(), nodes);
  }
  return nodes;
}

double mean_temperature(const Profile& profile, double temperature_power) {
  double sum = 0;
  double total = 0;
  for (const auto& [time, duration, value] : time_nodes(profile)) {
    const double temperature = std::pow(value.weight, temperature_power);
    const double weight = duration * time * temperature * square(temperature);
    sum += weight * temperature;
    total += weight;
  }
  return total > 0 ? sum / total : 1;
}

} // namespace gluonscan
