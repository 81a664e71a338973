#include "solver/paths/bound_weights.hpp"

#include "numerics/recent.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Gauss's rule can't take a pole nearer to its interval than this share of the length.
constexpr double nearest_pole = 0.1;
/// In a split band y is above 77, so this many terms of a wave's series in 1/y reach rounding.
constexpr size_t antiderivative_terms = 9;

/// Ratios that differ only by rounding are one, since the last of this many bits is far below the
/// accuracy of every level.
constexpr int bits_of_a_ratio = 44;
/// Enough for all the levels that the solves of one dead cone take.
constexpr size_t kept_weights = 8;

/// y at a share of the band.
double band_place(const ChirpWeights::Band& band, double share) {
  return band.is_split ? band.from * std::pow(band.to / band.from, share)
                       : std::lerp(band.from, band.to, share);
}

/// Adds the waves of a split band's table, with their weights, to real and imaginary parts.
void add_waves(std::span<const Complex> weights, const std::vector<double>& table,
               std::span<double> sums) {
  const size_t count = sums.size() / 2;
  for (size_t point = 0; point < weights.size(); ++point) {
    const double* wave = &table[(4 * point + 2) * count];
    for (size_t i = 0; i < count; ++i) {
      const Complex term = weights[point] * Complex(wave[i], wave[count + i]);
      sums[i] += term.real();
      sums[count + i] += term.imag();
    }
  }
}

} // namespace

BoundWeights::BoundWeights(const ChirpWeights& weights, double ratio)
    : weights_(weights), ratio_(ratio), points_(weights.band_basis().size()),
      ends_(weights.band_basis().nodes()) {
  ends_.push_back(1);
  const Quadrature& rule = gauss_legendre(max_gauss_points);
  for (const double end : ends_) {
    std::vector<double>& basis = bases_.emplace_back(rule.nodes.size() * points_);
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      weights.band_basis().evaluate(end * rule.nodes[i],
                                    std::span(basis).subspan(i * points_, points_));
    }
  }
}

const ChirpWeights::Band& BoundWeights::band(size_t number) const {
  return weights_.band(ChirpWeights::Kernel::disc, number);
}

BoundWeights::Rule BoundWeights::rule_over(size_t number, size_t end) const {
  const ChirpWeights::Band& source = band(number);
  const std::vector<double>& nodes = gauss_legendre(max_gauss_points).nodes;
  Rule rule{ends_[end] *
                (source.is_split ? std::log(source.to / source.from) : source.to - source.from),
            {}};
  std::ranges::transform(nodes, rule.places.begin(),
                         [&](double node) { return band_place(source, ends_[end] * node); });
  return rule;
}

/// A near band holds d/y against y, and a split one d against ln(y). So in both the integrand is
/// the table's polynomial times y/(y + offset).
void BoundWeights::append_integral(size_t number, size_t end, const Rule& rule, double offset,
                                   std::vector<double>& found) const {
  const auto& [length, places] = rule;
  const double* shares = gauss_legendre(max_gauss_points).weights.data();
  std::array<double, max_gauss_points> amounts{};
  for (size_t i = 0; i < amounts.size(); ++i) {
    amounts[i] = length * shares[i] * places[i] / (places[i] + offset);
  }
  found.resize(found.size() + points_);
  const std::span weights = std::span(found).last(points_);
  combine(amounts, bases_[end].data(), points_, weights);
  if (number == 0 && offset < nearest_pole * length) { // The rule is exact but for the residue.
    double pole = 0; // What the rule gives for the integral of offset/(y + offset).
    for (size_t i = 0; i < places.size(); ++i) {
      pole += length * shares[i] * offset / (places[i] + offset);
    }
    std::array<double, max_gauss_points> residues{};
    weights_.band_basis().evaluate(-offset / band(0).to, residues);
    for (size_t point = 0; point < points_; ++point) {
      weights[point] += residues[point] * (pole - offset * std::log1p(length / offset));
    }
  }
}

/// By parts, an antiderivative of exp(-iy) f is exp(-iy) times the sum of i (-i d/dy)^n f.
std::vector<Complex> BoundWeights::wave_antiderivative(size_t number, double share,
                                                       double offset) const {
  const ChirpWeights::Band& source = band(number);
  const double length = std::log(source.to / source.from);
  std::vector<double> inverses; // of y
  for (size_t point = 0; point < points_; ++point) {
    inverses.push_back(1 / band_place(source, ends_[point]));
  }
  std::vector<double> term(points_);
  std::vector<double> scaled(points_);
  weights_.band_basis().evaluate(share, term);
  std::vector<Complex> found(points_);
  Complex turn = imaginary_unit;
  for (size_t n = 0; n < antiderivative_terms; ++n, turn *= -imaginary_unit) {
    for (size_t point = 0; point < points_; ++point) {
      found[point] += turn * (term[point] / (1 / inverses[point] + offset));
      scaled[point] = term[point] * inverses[point] / length;
    }
    combine(scaled, derivative_.data(), points_, term);
  }
  return found;
}

const std::vector<BoundWeights::Row>& BoundWeights::rows(size_t number) const {
  std::vector<Row>& found = rows_[number];
  const ChirpWeights::Band& target = band(number);
  if (target.is_split && derivative_.empty()) {
    const std::vector<double>& nodes = weights_.band_basis().nodes();
    for (const double node : nodes) {
      const std::vector<double> row = derivative_weights(nodes, node, 1);
      derivative_.insert(derivative_.end(), row.begin(), row.end());
    }
    while (!band(first_split_).is_split) {
      ++first_split_;
    }
  }
  std::vector<Rule> earlier; // over the whole of each band before this one
  for (size_t source = 0; found.empty() && source < number; ++source) {
    earlier.push_back(rule_over(source, points_));
  }
  for (size_t point = found.size(); point < points_; ++point) {
    Row& row = found.emplace_back();
    const double y = band_place(target, ends_[point]);
    row.smooth.reserve((number + 1) * points_);
    for (size_t source = 0; source < number; ++source) {
      append_integral(source, points_, earlier[source], ratio_ * y, row.smooth);
    }
    append_integral(number, point, rule_over(number, point), ratio_ * y, row.smooth);
    if (target.is_split) {
      row.own_wave = wave_antiderivative(number, ends_[point], ratio_ * y);
      row.first_wave = wave_antiderivative(first_split_, 0, ratio_ * y);
      for (Complex& weight : row.first_wave) {
        weight *= -std::polar(1.0, -band(first_split_).from);
      }
    } else {
      std::ranges::for_each(row.smooth, [y](double& weight) { weight /= y; });
    }
  }
  return found;
}

std::vector<double> BoundWeights::operator()(size_t number, const Tables& discs) const {
  const std::vector<Row>& weights = rows(number);
  const size_t parts = discs(0).size() / points_; // of the smooth functions
  const size_t width = discs(number).size() / points_;
  std::vector<double> found(points_ * width);
  std::vector<double> term(parts);
  for (size_t source = 0; source <= number; ++source) {
    const std::vector<double>& table = discs(source);
    for (size_t point = 0; point < points_; ++point) {
      combine(std::span(weights[point].smooth).subspan(source * points_, points_), table.data(),
              table.size() / points_, term);
      for (size_t i = 0; i < parts; ++i) {
        found[point * width + i] += term[i];
      }
    }
  }
  for (size_t point = 0; width > parts && point < points_; ++point) {
    const std::span row = std::span(found).subspan(point * width, width);
    add_waves(weights[point].first_wave, discs(first_split_), row.first(parts));
    add_waves(weights[point].own_wave, discs(number), row.last(parts));
  }
  return found;
}

std::shared_ptr<const BoundWeights> recent_bound_weights(const ChirpWeights& weights,
                                                         double ratio) {
  int exponent = 0;
  const double mantissa = std::frexp(ratio, &exponent);
  ratio = std::ldexp(std::round(std::ldexp(mantissa, bits_of_a_ratio)), exponent - bits_of_a_ratio);
  thread_local Recent<std::pair<const ChirpWeights*, double>, BoundWeights> kept(kept_weights);
  return kept.get({&weights, ratio},
                  [&] { return std::make_shared<BoundWeights>(weights, ratio); });
}

} // namespace gluonscan
