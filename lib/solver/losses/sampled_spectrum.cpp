#include "solver/losses/sampled_spectrum.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The first samples lie this far apart in ln(omega). That serves the tails, and two halvings serve
/// the peak at a tolerance of 1e-4.
constexpr double first_spacing = 1.2;
constexpr int most_halvings = 6;
/// The samples end this many e-folds from the typical energy.
constexpr double widest_range = 35;
/// A weight feels each gluon within this factor of its loss, and the others by their number alone.
constexpr double near_factor = 2;
/// An error in that number is as large an error in the weight. A tail holds a few e-folds, so each
/// may be off by the tolerance times this.
constexpr double number_per_e_fold = 0.05;
/// The polynomials carry a sample's error to its neighbours, about a quarter to each next one. So
/// the tolerance loosens only as this power of the distance from those energies.
constexpr double loosening_power = 1.5;
/// Interpolation, and a power law past an end, may use these shares of the allowed error.
constexpr double share_of_interpolation = 0.3;
constexpr double share_of_a_tail = 0.2;
/// A sample is solved again if its error is above this share of the allowed one.
constexpr double share_of_a_sample = 0.5;
/// No tolerance is cheaper than this.
constexpr double loosest_tolerance = 1e-2;
/// A tail is trusted once it falls with this power. The samples' range ends the search at any power
/// above the second.
constexpr double trusted_decay = 0.3;
constexpr double least_decay = 0.1;

} // namespace

double SampledSpectrum::Piece::value(double y) const {
  double sum = 0;
  for (size_t n = points; n-- > 0;) {
    sum = differences[n] + (y - nodes[n]) * sum;
  }
  return sign == 0 ? sum : sign * std::exp(sum);
}

void SampledSpectrum::improve(double lowest, double highest, double tolerance) {
  lowest_ = lowest;
  highest_ = highest;
  tolerance_ = tolerance;
  for (size_t i = 0; i < samples_.size(); ++i) {
    auto& [found, asked] = samples_[i];
    const double needed = sample_tolerance(edges_[i], std::abs(found.value));
    if (found.converged && needed < asked &&
        found.error > share_of_a_sample * needed * std::abs(found.value)) {
      samples_[i] = {emission_.spectrum(std::exp(edges_[i]), needed), needed};
    }
  }
  if (samples_.empty()) {
    for (const double step : {0.0, -first_spacing, first_spacing}) {
      add_sample(std::log(emission_.typical) + step, infinity);
    }
  }
  do {
    extend(true);
    extend(false);
  } while (halve_rough_pieces());
  // Without a bound, only the energy of the soft gluons need be finite.
  if (!(tails_[1].decay > least_decay &&
        tails_[0].decay + (emission_.cut_off > 0 ? 0 : 1) > least_decay)) {
    throw OutOfReach("the energy spectrum doesn't fall off within the solver's range");
  }
}

/// For a spectrum of this size. Without a bound p0 is 0, and soft gluons count by their energy.
double SampledSpectrum::allowed_error(double y, double size) const {
  const double omega = std::exp(y);
  const double distance =
      std::max({1.0, lowest_ / near_factor / omega, omega / (highest_ * near_factor)});
  const double weight = emission_.cut_off > 0 ? 1 : std::min(1.0, omega / lowest_);
  return tolerance_ *
         std::clamp(number_per_e_fold / weight, size, size * std::pow(distance, loosening_power));
}

double SampledSpectrum::sample_tolerance(double y, double size) const {
  const double needed =
      size > 0 && std::isfinite(size) ? allowed_error(y, size) / size : tolerance_;
  return std::clamp(needed, tolerance_, std::max(tolerance_, loosest_tolerance));
}

/// `size` is a guess of the spectrum there.
void SampledSpectrum::add_sample(double y, double size) {
  const double asked = sample_tolerance(y, size);
  const auto place = std::ranges::lower_bound(edges_, y);
  samples_.insert(samples_.begin() + (place - edges_.begin()),
                  {emission_.spectrum(std::exp(y), asked), asked});
  edges_.insert(place, y);
}

void SampledSpectrum::extend(bool upper) {
  for (Tail& end = tails_[upper ? 1 : 0];;) {
    end = tail(upper);
    const double next = upper ? edges_.back() + first_spacing : edges_.front() - first_spacing;
    if (reaches_far_enough(upper) || std::abs(next - std::log(emission_.typical)) > widest_range) {
      return;
    }
    add_sample(next, (std::abs(end.value) + end.error) *
                         std::exp(-std::min(end.decay, 1.0) * first_spacing));
  }
}

/// The samples join the polynomial from the piece outwards, so that its last terms show its error.
SampledSpectrum::Piece SampledSpectrum::piece(size_t left, bool is_logarithmic) const {
  const size_t count = samples_.size();
  // A polynomial through many samples on one side would magnify their errors.
  const size_t points = std::min({most_points, count, 2 * std::min(left, count - 2 - left) + 4});
  const double middle = (edges_[left] + edges_[left + 1]) / 2;
  Piece found{.points = points};
  found.sign = is_logarithmic ? std::copysign(1.0, samples_[left].found.value) : 0;
  std::array<double, most_points> errors{};
  for (size_t n = 0, first = left + 1, end = left + 1; n < points; ++n) {
    const size_t i = end == count || (first > 0 && n % 2 == 0) ? --first : end++;
    const Estimate& sample = samples_[i].found;
    if (is_logarithmic && !(found.sign * sample.value > sample.error)) {
      return {.rest = infinity};
    }
    found.nodes[n] = edges_[i];
    found.differences[n] = is_logarithmic ? std::log(found.sign * sample.value) : sample.value;
    errors[n] = is_logarithmic ? sample.error / std::abs(sample.value) : sample.error;
  }
  double product = 1;
  for (size_t n = 0; n < points; ++n) {
    double lagrange = 1;
    for (size_t j = 0; j < points; ++j) {
      lagrange *= j == n ? 1 : (middle - found.nodes[j]) / (found.nodes[n] - found.nodes[j]);
      if (j < n) {
        found.differences[n] =
            (found.differences[n] - found.differences[j]) / (found.nodes[n] - found.nodes[j]);
      }
    }
    // The errors of neighbouring samples are much alike, so they don't add up with these signs.
    found.noise = std::max(found.noise, std::min(1.0, 2 * std::abs(lagrange)) * errors[n]);
    found.rest += n + 2 >= points ? std::abs(found.differences[n] * product) : 0;
    product *= middle - found.nodes[n];
  }
  found.middle = found.value(middle);
  if (is_logarithmic) {
    found.rest *= std::abs(found.middle);
    found.noise *= std::abs(found.middle);
  }
  return found;
}

/// Makes the pieces. Returns whether it added samples, which outdates them.
bool SampledSpectrum::halve_rough_pieces() {
  pieces_.clear();
  std::vector<std::pair<double, double>> wanted;
  const auto width = [&](size_t i) { return edges_[i + 1] - edges_[i]; };
  for (size_t i = 0; i + 1 < samples_.size(); ++i) {
    const Piece& best =
        pieces_.emplace_back(std::ranges::min(piece(i, false), piece(i, true), {}, &Piece::rest));
    const double middle = (edges_[i] + edges_[i + 1]) / 2;
    const double size =
        std::max(std::abs(best.middle),
                 std::abs(samples_[i].found.value) / 2 + std::abs(samples_[i + 1].found.value) / 2);
    const bool is_rough =
        best.rest > std::max(share_of_interpolation * allowed_error(middle, size), best.noise / 2);
    // Beside much shorter pieces a polynomial would magnify the samples' errors.
    const bool is_lopsided = (i > 0 && width(i) > 3 * width(i - 1)) ||
                             (i + 2 < samples_.size() && width(i) > 3 * width(i + 1));
    if ((is_rough || is_lopsided) && width(i) > 1.5 * std::ldexp(first_spacing, -most_halvings)) {
      wanted.emplace_back(middle, size);
    }
  }
  for (const auto& [y, size] : wanted) {
    add_sample(y, size);
  }
  return !wanted.empty();
}

/// From the last three samples.
SampledSpectrum::Tail SampledSpectrum::tail(bool upper) const {
  const auto index = [&](size_t inwards) {
    return upper ? samples_.size() - 1 - inwards : inwards;
  };
  const Estimate& last = samples_[index(0)].found;
  if (std::abs(last.value) <=
      3 * last.error) { // It is lost in the noise, and falls at least as 1/omega.
    return {0, std::abs(last.value) + last.error, 1, 0};
  }
  const auto distance = [&](size_t i) { return std::abs(edges_[index(i + 1)] - edges_[index(i)]); };
  const auto decay = [&](size_t i) {
    return std::log(samples_[index(i + 1)].found.value / samples_[index(i)].found.value) /
           distance(i);
  };
  // The decay is taken to go on changing as it did, for an e-fold or two.
  const double decay_error = 4 * std::abs(decay(0) - decay(1)) / (distance(0) + distance(1));
  if (!std::isfinite(decay_error)) { // It has just changed its sign.
    return {last.value, last.error, 0, 1};
  }
  return {last.value, last.error, decay(0), decay_error + 2 * last.error / std::abs(last.value)};
}

bool SampledSpectrum::reaches_far_enough(bool upper) const {
  const Tail& tail = tails_[upper ? 1 : 0];
  const double omega = std::exp(upper ? edges_.back() : edges_.front());
  const bool counts_gluons = upper || emission_.cut_off > 0;
  const double decay = counts_gluons ? tail.decay : tail.decay + 1;
  const double error =
      (std::abs(tail.value) * std::min(1.0, tail.decay_error / decay) + tail.error) / decay *
      (counts_gluons ? 1 : omega / lowest_);
  const bool is_outside = upper
                              ? omega > std::max(square(near_factor) * highest_, emission_.cut_off)
                              : omega < std::min(lowest_ / square(near_factor),
                                                 counts_gluons ? emission_.cut_off : infinity);
  return is_outside && decay > trusted_decay && error < share_of_a_tail * tolerance_;
}

SampledSpectrum::Value SampledSpectrum::operator()(double y) const {
  if (y > edges_.front() && y < edges_.back()) {
    const Piece& piece =
        pieces_[static_cast<size_t>(std::ranges::lower_bound(edges_, y) - edges_.begin()) - 1];
    const double value = piece.value(y);
    return {value, (piece.rest + piece.noise) * (piece.sign == 0 ? 1 : value / piece.middle)};
  }
  const bool upper = y >= edges_.back();
  const Tail& tail = tails_[upper ? 1 : 0];
  const double distance = upper ? y - edges_.back() : edges_.front() - y;
  const double factor = std::exp(-tail.decay * distance);
  return {tail.value * factor,
          (tail.error + std::abs(tail.value) * std::min(1.0, tail.decay_error * distance)) *
              factor};
}

} // namespace gluonscan
