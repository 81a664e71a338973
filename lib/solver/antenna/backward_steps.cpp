#include "solver/antenna/backward_steps.hpp"

#include "solver/estimate.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// No step is longer than one that starts this share of the medium's length after a jump.
constexpr double longest_share = 0.4;
/// A jump starts a transient at every scale. A Radau step gets the integral of a transient that it
/// doesn't resolve, so the first may last a formation time times the accuracy to this power.
constexpr double transient_power = 0.25;
/// A medium counts as gone where its optical depth is this share of the accuracy.
constexpr double faint_depth = 0.01;
/// With thermal screening v goes as w^(1/3), so an unresolved end of length l at w = 0 weighs
/// l^(4/3). The shortest step there is therefore the accuracy to this power.
constexpr double root_step_power = 0.75;

/// The times that must end a step, rising.
std::vector<double> fixed_times(const Medium& medium, const StepSettings& settings) {
  const Profile& profile = medium.profile;
  std::vector<double> times{0};
  for (const Profile::Break& change : profile.breaks()) {
    times.push_back(change.time);
  }
  times.push_back(profile.end());
  return !medium.scaling.has_fixed_screening()
             ? profile.graded(times, std::pow(settings.accuracy, root_step_power) * profile.end())
             : times;
}

/// The longest step back from the time s, of at most `length`, that follows a formula's weight.
double following_formula(const Medium& medium, const StepSettings& settings, double s,
                         double length) {
  const Profile& profile = medium.profile;
  length = std::min(length, -std::expm1(-settings.step) * (s + profile.first_change()));
  const auto is_followed = [&](double earlier) {
    const double strength = std::max(medium.at(earlier).strength, medium.at(s).strength);
    return strength < faint_depth * settings.accuracy * settings.finest ||
           std::abs(std::log(profile.weight(earlier) / profile.weight(s))) <= settings.step;
  };
  while (!is_followed(std::max(s - length, 0.0))) {
    length /= std::numbers::sqrt2;
  }
  return length;
}

} // namespace

std::vector<double> backward_steps(const Medium& medium, const StepSettings& settings) {
  const Profile& profile = medium.profile;
  const double end = profile.end();
  const double share = std::pow(settings.accuracy, transient_power);
  // A transient that is far shorter than the medium weighs too little to be followed.
  const double transient = share * std::max(formation_time(settings.finest, end), share * end);
  const double longest = longest_share * settings.step * end;

  const std::vector<double> fixed = fixed_times(medium, settings);
  std::vector<double> times{end};
  double allowed = transient;
  for (auto stop = fixed.rbegin() + 1; stop != fixed.rend(); ++stop) {
    while (times.back() > *stop) {
      const double s = times.back();
      double length = std::min(allowed, longest);
      if (!profile.is_table()) {
        length = following_formula(medium, settings, s, length);
      }
      // The last two steps before a stop share what is left.
      const double left = s - *stop;
      times.push_back(left <= length ? *stop : s - std::min(length, left / 2));
      if (!(times.back() < s)) {
        throw OutOfReach("the medium changes too fast for the antenna's steps");
      }
      // The steps grow slowly after a short one, since a steep ramp acts as a jump.
      allowed = std::max(transient, std::exp(settings.step) * (s - times.back()));
    }
    if (profile.at(*stop) != profile.after(*stop)) {
      allowed = transient;
    }
  }
  return times;
}

} // namespace gluonscan
