#include "solver/paths/path.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// A root of the weight is singular where the weight vanishes. A piece whose weight changes by more
/// than the first factor gets more points, and it is cut so that no part changes by more than the
/// second. The cuts end at this share of the piece, which holds less than 1e-12 of its integral.
constexpr double level_ratio = 1.1;
constexpr double steepest_ratio = 2.5;
constexpr double shortest_cut = 1e-9;
/// A piece of this share of an interval needs 1.5 + 0.9 terms sqrt(share) points: Legendre
/// polynomials wiggle fastest at the ends. Two points would not see that a row bends the line.
constexpr double points_at_least = 1.5;
constexpr double points_per_term = 0.9;

/// A dip counts if the weight falls below this share of what it is before and after, unless even
/// that is below this share of the largest.
constexpr double deep_dip = 0.7;
constexpr double faint_weight = 0.01;

bool dips_and_rises(const Profile& profile) {
  std::vector<double> weights{profile.after(profile.start()).weight};
  for (const Profile::Break& change : profile.breaks()) {
    if (change.time > profile.start()) {
      weights.insert(weights.end(), {change.before.weight, change.after.weight});
    }
  }
  weights.push_back(profile.weight(profile.end()));
  const auto peak = std::ranges::max_element(weights);
  const auto dips = [&](auto from, auto to) { // On the way to the peak.
    double highest = 0;
    return std::any_of(from, to, [&](double weight) {
      highest = std::max(highest, weight);
      return weight < deep_dip * highest && highest > faint_weight * *peak;
    });
  };
  return dips(weights.begin(), peak) || dips(weights.rbegin(), std::make_reverse_iterator(peak));
}

double weight_ratio(Profile::Value a, Profile::Value b) {
  return std::max(a.weight, b.weight) / std::min(a.weight, b.weight);
}

} // namespace

Profile::Value Path::Piece::at(double s) const {
  const double rest = (to - s) / (to - from);
  const double share = (s - from) / (to - from);
  return {rest * first.weight + share * last.weight, first.flow + share * (last.flow - first.flow)};
}

Path::Path(const Medium& medium)
    : scaling_(medium.scaling), breaks_(medium.profile.breaks()),
      has_dip_(dips_and_rises(medium.profile)) {
  const Profile& profile = medium.profile;
  pieces_.reserve(breaks_.size() + 1);
  Piece piece{profile.start(), 0, profile.after(profile.start()), {}, {}};
  if (!profile.is_table()) {
    formula_ = profile;
    for (piece.to = profile.first_change(); piece.to < profile.end(); piece.to *= 2) {
      piece.last = profile.at(piece.to);
      add_piece(piece);
      piece.from = piece.to;
      piece.first = piece.last;
    }
  }
  for (size_t i = 0; i <= breaks_.size(); ++i) {
    const bool is_last = i == breaks_.size();
    piece.to = is_last ? profile.end() : breaks_[i].time;
    piece.last = is_last ? profile.at(piece.to) : breaks_[i].before;
    add_piece(piece);
    piece.from = piece.to;
    piece.first = is_last ? piece.last : breaks_[i].after;
  }
  for (size_t i = pieces_.size(); i-- > 1;) {
    pieces_[i - 1].qhat_after = qhat_after(pieces_[i].from);
  }
}

void Path::add_piece(Piece piece) {
  if (!(piece.to > piece.from && piece.first.weight + piece.last.weight > 0)) {
    return;
  }
  const Quadrature& rule = gauss_legendre(piece.points.size());
  for (size_t j = 0; j < piece.points.size(); ++j) {
    const double s = piece.from + (piece.to - piece.from) * rule.nodes[j];
    const Point& at = piece.points[j] =
        point(piece, s, std::log(s), (piece.to - piece.from) * rule.weights[j]);
    totals_[0][0] += at.duration * at.root;
    totals_[0][1] += at.duration * at.root * s;
    totals_[1][0] += at.duration * at.qhat;
    totals_[1][1] += at.duration * at.qhat * s;
    largest_qhat_ = std::max(largest_qhat_, at.qhat);
  }
  pieces_.push_back(piece);
}

Path::Point Path::point(const Piece& piece, double s, double log_s, double duration) const {
  const auto [weight, flow] =
      formula_ ? formula_->at(s) : piece.at(std::clamp(s, piece.from, piece.to));
  if (scaling_.is_linear()) {
    return {s, log_s, duration, flow * weight, 0, flow * weight, std::sqrt(flow * weight)};
  }
  const double log_weight = std::log(std::max(weight, std::numeric_limits<double>::min()));
  double strength = flow * std::exp(scaling_.strength_power * log_weight);
  double log_screening2 = 2 * scaling_.screening_power * log_weight;
  if (scaling_.factors && weight > 0) {
    const Medium::Local factors = scaling_.factors(weight);
    strength *= factors.strength;
    log_screening2 += std::log(factors.screening2);
  }
  return {s,
          log_s,
          duration,
          strength,
          log_screening2,
          strength * std::exp(log_screening2),
          scaling_.screening_power > 0 ? strength : std::sqrt(strength)};
}

std::vector<Path::Point> Path::points(double from, double to, size_t terms) const {
  std::vector<Point> found;
  if (formula_) {
    append(found, {}, from, to, std::min(2 * terms, max_gauss_points), 0);
    return found;
  }
  const bool is_linear = scaling_.is_linear();
  const double length = std::log(to / from);
  auto piece = std::ranges::upper_bound(pieces_, from, {}, &Piece::to);
  const auto end = std::ranges::lower_bound(pieces_, to, {}, &Piece::from);
  found.reserve(4 * static_cast<size_t>(std::max<long>(end - piece, 0)) + 2 * terms);
  for (; piece < end; ++piece) {
    const double first = std::max(from, piece->from);
    const double last = std::min(to, piece->to);
    const double share = std::min(1.0, (last - first) / (first * length));
    const size_t count =
        std::max(piece->points.size(),
                 count_up(points_at_least + points_per_term * to_real(terms) * std::sqrt(share)));
    const bool is_level = is_linear || weight_ratio(piece->first, piece->last) <= level_ratio;
    if (is_level && count == piece->points.size() && first == piece->from && last == piece->to) {
      found.insert(found.end(), piece->points.begin(), piece->points.end());
    } else {
      append(found, *piece, first, last, count, is_level ? 0 : terms / 2 + 1);
    }
  }
  return found;
}

/// `steep_count` is 0 for a piece that needs no care.
void Path::append(std::vector<Point>& points, const Piece& piece, double from, double to,
                  size_t count, size_t steep_count) const {
  if (steep_count > 0 && weight_ratio(piece.at(from), piece.at(to)) > steepest_ratio &&
      to - from > shortest_cut * std::max(piece.to - piece.from, to)) {
    const double middle = (from + to) / 2;
    const size_t fewer = count_up(to_real(count) / std::numbers::sqrt2);
    append(points, piece, from, middle, fewer, steep_count);
    append(points, piece, middle, to, fewer, steep_count);
    return;
  }
  const Quadrature& rule = gauss_legendre(std::max(count, steep_count));
  const double log_from = std::log(from);
  const double length = std::log1p((to - from) / from);
  for (size_t i = 0; i < rule.nodes.size(); ++i) {
    const double s = from * std::exp(length * rule.nodes[i]);
    points.push_back(
        point(piece, s, log_from + length * rule.nodes[i], s * length * rule.weights[i]));
  }
}

/// v goes as qhat for a small dipole, and as the strength for a large one. The rate of soft gluons
/// goes as the root of qhat. Two powers of the weight stand for all three.
Path::Roughness Path::roughness(std::span<const Point> points, double from, double to,
                                size_t terms) const {
  Roughness found;
  if (points.empty()) {
    return found;
  }
  const double log_from = std::log(from);
  const double length = std::log1p((to - from) / from);
  std::vector<double> legendre(points.size() * terms);
  for (size_t i = 0; i < points.size(); ++i) {
    shifted_legendre((points[i].log_time - log_from) / length,
                     std::span(legendre).subspan(i * terms, terms));
  }
  for (size_t kind = 0; kind < 2; ++kind) {
    const auto density = kind == 0 ? &Point::root : &Point::qhat;
    std::array<double, most_moments> moments{};
    double timed = 0;
    for (size_t i = 0; i < points.size(); ++i) {
      const double amount = points[i].duration * (points[i].*density);
      timed += amount * points[i].time;
      for (size_t l = 0; l < terms; ++l) {
        moments[l] += amount * legendre[i * terms + l];
      }
    }
    if (!(moments[0] > 0)) {
      continue;
    }
    found.qhat = moments[0]; // The last kind stays.
    found.share = std::max({found.share, moments[0] / totals_[kind][0], timed / totals_[kind][1]});
    // In units of the mean, so that the squares of a faint medium don't underflow.
    const double unit = length / moments[0];
    for (size_t l = terms; l-- > 0;) {
      moments[l] *= to_real(2 * l + 1) / moments[0];
    }
    double rest2 = 0;
    for (size_t i = 0; i < points.size(); ++i) {
      double rest = unit * points[i].time * (points[i].*density);
      for (size_t l = 0; l < terms; ++l) {
        rest -= moments[l] * legendre[i * terms + l];
      }
      rest2 += points[i].duration / (points[i].time * length) * square(rest);
    }
    for (size_t kept = terms; kept > 0; --kept) {
      found.rest[kept] = std::max(found.rest[kept], std::sqrt(rest2));
      rest2 += square(moments[kept - 1]) / to_real(2 * kept - 1);
    }
  }
  return found;
}

double Path::qhat_after(double s) const {
  const auto piece = std::ranges::upper_bound(pieces_, s, {}, &Piece::to);
  if (piece == pieces_.end()) {
    return 0;
  }
  const double from = std::max(s, piece->from);
  return piece->qhat_after + (piece->to - from) * point(*piece, (from + piece->to) / 2, 0, 0).qhat;
}

std::span<const Profile::Break> Path::breaks_in(double from, double to) const {
  const auto first = std::ranges::upper_bound(breaks_, from, {}, &Profile::Break::time);
  const auto end = std::ranges::lower_bound(breaks_, to, {}, &Profile::Break::time);
  return {first, std::max(first, end)};
}

} // namespace gluonscan
