#include "solver/paths/massive_panel.hpp"

#include "numerics/function_table.hpp"
#include "numerics/polynomial.hpp"
#include "numerics/special.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// m r K1(m r), from ln(m^2 r^2). Beyond the table it is 1 or 0, to rounding.
double shortening(double log_size) {
  static const FunctionTable<double> table(
      -42, 7.5, 0.25, [](double there) { return x_bessel_k1(std::exp(there / 2)); });
  return table.covers(log_size) ? table(log_size) : log_size < 0 ? 1 : 0;
}

} // namespace

/// Its base holds the source of Y, and gives the integrals of that against 1 - J0(kr).
class MassiveReader::Panel final : public EmissionPanel {
public:
  /// What the times of a panel give.
  struct Samples {
    std::vector<Complex> rates;   ///< of B(0)
    std::vector<Complex> origins; ///< of the transform of Y at k = 0, by equation (M13)
    std::vector<Complex> totals;  ///< of the same, from the source
    std::vector<Strip> sources;
  };

  Panel(MassiveReader& reader, const Projection& medium, Samples samples)
      : EmissionPanel(reader.weights_, Kernel::disc, medium.from(), medium.to(), samples.totals,
                      std::move(samples.sources)),
        reader_(reader), start_(medium.from()), totals_(std::move(samples.totals)),
        rate_integral_(over_time(samples.rates)), origin_(over_time(samples.origins)) {
    if (start_ == reader.first_time_) {
      // Before it the source is a constant plus a multiple of ln(s), whatever k is.
      const std::vector<double>& nodes = gauss_legendre(totals_.size()).nodes;
      const Complex slope = (totals_[1] - totals_[0]) / (medium.length() * (nodes[1] - nodes[0]));
      earlier_ = start_ * (totals_[0] - slope * (1 + medium.length() * nodes[0]));
    }
  }

  Complex total() const override { return rate_integral_; }

  Complex transform(double k) override {
    return reader_.kind_ == Spectrum::transverse ? transverse(k) : integrated(k);
  }

  /// The integral over k takes a factor 1/(2 k^2 s) from a fast wave.
  double oscillation(double k) const override {
    const double share =
        reader_.kind_ == Spectrum::transverse ? 1 : std::min(k * k, 1 / start_) / 2;
    return EmissionPanel::oscillation(k) * share / (2 * (k * k + reader_.mass2_));
  }

private:
  /// The transform of Y is small at small k, and at large k. Each has a form that loses no digits.
  Complex transverse(double k) {
    const double divisor = 2 * (k * k + reader_.mass2_);
    if (k * k * reader_.finest_ < 1) {
      return (origin_ - EmissionPanel::transform(k)) / divisor;
    }
    const auto bessel = [this](size_t number) -> auto& { return bessel_table(number); };
    return (earlier_ + integrate_tables(k, bessel, Scaling::none)) / divisor;
  }

  /// Equation (M14).
  Complex integrated(double bound) {
    if (!(bound * bound > 0)) {
      return 0;
    }
    const BoundWeights& weights = reader_.weights_for(bound);
    std::vector<double> table;
    const auto bounded = [&](size_t number) -> auto& {
      return table = weights(
                 number, [this](size_t source) -> auto& { return values(source); });
    };
    return (origin_ * std::log1p(bound * bound / reader_.mass2_) -
            integrate_tables(bound, bounded, Scaling::y_if_near)) /
           4.0;
  }

  /// As `values`, for the kernel J0.
  const std::vector<double>& bessel_table(size_t number) {
    std::vector<double>& table = bessel_tables_[number];
    if (table.empty()) {
      table = values(number);
      const ChirpWeights::Band& band = reader_.weights_.band(Kernel::disc, number);
      const std::vector<double>& shares = reader_.weights_.band_basis().nodes();
      const size_t width = table.size() / shares.size();
      for (size_t point = 0; point < shares.size(); ++point) {
        const std::span row = std::span(table).subspan(point * width, width);
        const double factor = band.is_split ? -1 : -std::lerp(band.from, band.to, shares[point]);
        std::ranges::for_each(row, [factor](double& value) { value *= factor; });
        for (size_t i = 0; i < totals_.size(); ++i) {
          row[i] += totals_[i].real();
          row[totals_.size() + i] += totals_[i].imag();
        }
      }
    }
    return table;
  }

  MassiveReader& reader_;
  double start_;
  std::vector<Complex> totals_;
  Complex rate_integral_;
  Complex origin_;
  Complex earlier_; ///< the source's integral before the first panel
  std::map<size_t, std::vector<double>> bessel_tables_; ///< by band
};

MassiveReader::MassiveReader(const ChirpWeights& weights, Spectrum kind, Order order, double mass2,
                             double finest, double first_time, bool needs_total)
    : weights_(weights), kind_(kind), order_(order), mass2_(mass2), finest_(finest),
      first_time_(first_time), needs_total_(needs_total) {
  const auto reach = static_cast<int>(weights.interpolation().size() / 2 - 1);
  std::vector<double> offsets;
  for (int node = -reach; node <= reach; ++node) {
    offsets.push_back(node * weights.spacing());
  }
  derivative_ = derivative_weights(offsets, 0, 1);
}

const BoundWeights& MassiveReader::weights_for(double bound) {
  std::shared_ptr<const BoundWeights>& found = bounds_[bound];
  return *(found = found ? found : recent_bound_weights(weights_, mass2_ / (bound * bound)));
}

/// Equation (M3), without a helicity flip.
Complex MassiveReader::rate(const PanelReader::Snapshot& now) const {
  Strip integrand = now.amplitude;
  const double first = std::log(mass2_ * now.s) + to_real(integrand.first) * weights_.spacing();
  for (size_t i = 0; i < integrand.size(); ++i) {
    const double factor = shortening(first + to_real(i) * weights_.spacing());
    integrand.set(i, integrand[i] * (factor * now.collisions.real[i]));
  }
  return dot(weights_.total(), integrand);
}

std::pair<Strip, Strip> MassiveReader::sources(const PanelReader::Snapshot& now) const {
  const size_t reach = derivative_.size() / 2;
  const size_t nodes = now.depths.size();
  const std::vector<double>& slopes = now.depths.imag;
  Strip gradient(now.depths.first, nodes); // The amplitude has `reach` more nodes on each side.
  combine(derivative_, now.amplitude.real.data(), 1, gradient.real);
  combine(derivative_, now.amplitude.imag.data(), 1, gradient.imag);
  // On the left D goes as xi. On the right the transforms' windows have closed.
  std::vector<double> curvatures = slopes;
  combine(derivative_, slopes.data(), 1, std::span(curvatures).subspan(reach, nodes - 2 * reach));
  std::ranges::fill(std::span(curvatures).last(reach), curvatures[nodes - reach - 1]);

  Strip source(now.depths.first, nodes);
  Strip origin(now.depths.first, nodes);
  const bool is_attenuated = order_ == Order::all;
  const double ratio = std::exp(weights_.spacing());
  double xi = now.s * std::exp(to_real(source.first) * weights_.spacing());
  for (size_t i = 0; i < nodes; ++i, xi *= ratio) {
    const double factor = 4 * (is_attenuated ? PanelReader::survival(now.depths.real[i]) : 1);
    const double bend = (is_attenuated ? square(slopes[i]) : 0) - curvatures[i];
    const Complex h = now.amplitude[reach + i];
    const Complex turned = Complex(h.imag(), -h.real()) * (mass2_ * slopes[i]); // -i m^2 D_u h
    source.set(i, factor * (Complex(-gradient.imag[i], gradient.real[i]) * (4 * bend / xi) -
                            h * (bend / now.s + now.collisions.imag[reach + i]) + 2.0 * turned));
    origin.set(i, factor * turned);
  }
  return {std::move(source), std::move(origin)};
}

std::unique_ptr<EmissionPanel> MassiveReader::read(PanelReader& reader, const Projection& medium,
                                                   const Strip& ahead, const StepAmplitudes* step) {
  Panel::Samples samples;
  reader.visit(medium, ahead, step, [&](const PanelReader::Snapshot& now) {
    samples.rates.push_back(needs_total_ ? rate(now) : 0);
    samples.origins.emplace_back();
    samples.totals.emplace_back();
    if (now.has_depths) {
      auto [source, origin] = sources(now);
      samples.origins.back() = dot(weights_.total(), origin);
      samples.totals.back() = dot(weights_.total(), source);
      samples.sources.push_back(std::move(source));
    }
  });
  return std::make_unique<Panel>(*this, medium, std::move(samples));
}

} // namespace gluonscan
