#include "solver/series/series_evolution.hpp"

#include "solver/position/radau_step.hpp"
#include "solver/position/wave_filter.hpp"

#include <map>

namespace gluonscan {
namespace {

/// The width w of 1 + a = exp(-w xi) in a static harmonic medium with v = base xi: equation (E9).
Complex static_width(double base, double s) {
  const Complex z2(0, -4 * base * s * s);
  Complex rest; // 1 - z cot(z)
  if (std::abs(z2) > 1) {
    rest = 1.0 - std::sqrt(z2) / std::tan(std::sqrt(z2));
  } else { // The continued fraction of tan (DLMF 4.25.1) doesn't cancel. Ten terms give all digits.
    for (int odd = 21; odd >= 3; odd -= 2) {
      rest = z2 / (to_real(odd) - rest);
    }
  }
  return Complex(0, 0.25 / s) * rest;
}

/// The three unknowns of one order, by node.
struct OrderState {
  std::span<Complex> a;
  std::span<Complex> g;
  std::span<Complex> d;
};

/// One Radau IIA step of all the orders. Each has the equations of order 0, with the one before as
/// its source. `equations` is of the first order in opacity: it holds the vacuum's terms, and v.
class SeriesStep {
public:
  SeriesStep(const Series& series, EmissionEquations& equations, size_t stages)
      : series_(series), equations_(equations), scheme_(radau_scheme(stages)),
        xi_(equations.grid().xi()), instants_(stages),
        band_(xi_.size(), equations.grid().half_width(), scheme_.derivative, stages),
        pointwise_(scheme_, xi_.size()), feed_(stages * xi_.size()), now_(stages * xi_.size()),
        before_(stages * xi_.size()) {}

  void take(double from, double to, std::span<const OrderState> orders, const OrderReader& reader) {
    for (size_t stage = 0; stage < scheme_.stages; ++stage) {
      equations_.evaluate(time_in_step(from, to, scheme_.nodes[stage]), std::log(to / from),
                          instants_[stage]);
    }
    set_up();
    for (size_t order = 0; order < orders.size(); ++order) {
      std::swap(now_, before_);
      if (order == 0) {
        solve_base(orders[0]);
      } else if (series_.has_base() || order < series_.last_order) {
        solve_amplitude(orders[order].a);
        solve_g(orders[order].g, false);
      }
      solve_d(orders[order].d, order == 0);
      if (reader && order < series_.last_order) {
        reader(order, amplitudes(from, to, order));
      }
    }
  }

private:
  /// An order at one stage and node. Those of order 0 include the vacuum's: 1 + a, and E + g.
  struct Values {
    Complex a;
    Complex g;
    Complex d;
  };
  struct Place {
    const Instant& at;
    size_t stage;
    size_t node;
    size_t i;    ///< in the arrays by stage and node
    double span; ///< s times the step's length, which multiplies every v
  };

  Place place(size_t stage, size_t node) const {
    const Instant& at = instants_[stage];
    return {at, stage, node, stage * xi_.size() + node, at.length * at.s};
  }

  template <class Function> void everywhere(const Function& function) const {
    for (size_t stage = 0; stage < scheme_.stages; ++stage) {
      for (size_t node = 0; node < xi_.size(); ++node) {
        function(place(stage, node));
      }
    }
  }

  /// v less a base, and its slope in ln(xi).
  Collision rest(const Place& p, double base) const {
    const Collision& v = p.at.collisions[p.node];
    return {v.value - base * xi_[p.node], v.log_slope - base * xi_[p.node]};
  }

  /// The left-hand sides, which all the orders share.
  void set_up() {
    everywhere([&](const Place& p) {
      const auto [first, end] = equations_.neighbours(p.node);
      for (size_t other = first; other < end; ++other) {
        const double base = other == p.node ? p.span * series_.emission_base * xi_[p.node] : 0;
        band_.couple(p.node, other, p.stage, equations_.transport(p.at, p.node, other) + base);
      }
    });
    pointwise_.set_decay([&](size_t stage, size_t node) {
      const Place p = place(stage, node);
      return equations_.attenuation(p.at, node) + p.span * series_.broadening_base * xi_[node];
    });
  }

  void solve_base(const OrderState& state) {
    std::vector<Complex> widths;
    for (const Instant& at : instants_) {
      widths.push_back(static_width(series_.emission_base, at.s));
    }
    everywhere([&](const Place& p) {
      const Complex a =
          series_.has_base() ? equations_.gaussian_amplitude(p.node, widths[p.stage]) : 0;
      now_[p.i] = {1.0 + a, equations_.vacuum(p.at, p.node), 0};
      feed_[p.i] = EmissionEquations::gaussian_feed_of_g(p.at, widths[p.stage], a);
    });
    if (series_.has_base()) {
      solve_g(state.g, true);
    }
  }

  /// Equation (E3).
  void solve_amplitude(std::span<Complex> a) {
    everywhere([&](const Place& p) {
      band_.set_source(p.node, p.stage,
                       scheme_.row_sums[p.stage] * a[p.node] -
                           p.span * rest(p, series_.emission_base).value * before_[p.i].a);
    });
    band_.solve();
    everywhere([&](const Place& p) {
      now_[p.i] = {band_.solution(p.node, p.stage), 0, 0};
      feed_[p.i] = equations_.feed_of_g(
          p.at, p.node, [&](size_t other) { return band_.solution(other, p.stage); });
      a[p.node] = now_[p.i].a; // The last stage stays.
    });
  }

  /// Equation (E4).
  void solve_g(std::span<Complex> g, bool is_base) {
    const double base = series_.broadening_base;
    pointwise_.take(g, [&](size_t stage, size_t node) {
      const Place p = place(stage, node);
      const Complex absorbed =
          is_base ? base * xi_[p.node] * now_[p.i].g : rest(p, base).value * before_[p.i].g;
      return feed_[p.i] - p.span * absorbed;
    });
    everywhere([&](const Place& p) { now_[p.i].g += pointwise_.value(p.stage, p.node); });
  }

  /// Equation (E5). Without a base it doesn't read the a and g of its own order.
  void solve_d(std::span<Complex> d, bool is_base) {
    if (is_base && !series_.has_base()) {
      return;
    }
    const double base = series_.broadening_base;
    const double gap = base - series_.emission_base;
    pointwise_.take(d, [&](size_t stage, size_t node) {
      const Place p = place(stage, node);
      Complex source = series_.has_base() ? gap * now_[p.i].a - base * now_[p.i].g : 0;
      if (!is_base) {
        const Collision v = rest(p, base);
        const Values& before = before_[p.i];
        source -= gap * before.a + v.log_slope / xi_[p.node] * before.g + v.value * before.d;
      }
      return p.span * source;
    });
    everywhere([&](const Place& p) { now_[p.i].d = pointwise_.value(p.stage, p.node); });
  }

  /// Those of the order that was solved last, at the stages alone.
  StepAmplitudes amplitudes(double from, double to, size_t order) const {
    std::vector a(scheme_.stages, std::vector<Complex>(xi_.size()));
    everywhere(
        [&](const Place& p) { a[p.stage][p.node] = now_[p.i].a - (order == 0 ? 1.0 : 0.0); });
    return {from, to, scheme_, {}, std::move(a)};
  }

  const Series& series_;
  EmissionEquations& equations_;
  const RadauScheme& scheme_;
  const std::vector<double>& xi_;

  std::vector<Instant> instants_;
  StageBand band_;
  PointwiseStep pointwise_;
  std::vector<Complex> feed_; ///< of g, from the a of its order. These go by stage, then node.
  std::vector<Values> now_;
  std::vector<Values> before_;
};

class SeriesEvolution final : public Evolution {
public:
  SeriesEvolution(const Series& series, EmissionEquations& equations,
                  const Discretisation& discretisation, const OrderReader& reader)
      : series_(series), equations_(equations), discretisation_(discretisation), reader_(reader) {}

  std::span<const double> times() const override { return discretisation_.times; }

  void radau_step(size_t step, std::span<Complex> state) override {
    const size_t stages = discretisation_.stages[step];
    const double from = times()[step];
    const double to = times()[step + 1];
    const std::vector<OrderState> orders = split(state);
    steps_.try_emplace(stages, series_, equations_, stages)
        .first->second.take(from, to, orders, reader_);
    for (const OrderState& order : orders) {
      damp_waves(discretisation_.grid, series_.emission.profile(), from, to, order.g, order.d);
    }
  }

  std::vector<OrderState> split(std::span<Complex> state) const {
    const size_t nodes = discretisation_.grid.size();
    std::vector<OrderState> orders;
    for (; !state.empty(); state = state.subspan(3 * nodes)) {
      orders.push_back(
          {state.first(nodes), state.subspan(nodes, nodes), state.subspan(2 * nodes, nodes)});
    }
    return orders;
  }

private:
  const Series& series_;
  EmissionEquations& equations_;
  const Discretisation& discretisation_;
  const OrderReader& reader_;
  std::map<size_t, SeriesStep> steps_; ///< by their stages
};

} // namespace

std::vector<std::vector<Complex>> evolve_series(const Series& series,
                                                const Discretisation& discretisation,
                                                const Request& request, const OrderReader& reader) {
  EmissionEquations equations(series.emission, Order::first, discretisation.grid,
                              EmissionEquations::Unknowns::all);
  // So early the spectrum is linear in v, and it doesn't matter which order holds a base's share.
  const std::vector<Complex> early = equations.initial_state(discretisation.times.front());
  std::vector<Complex> state((series.last_order + 1) * early.size());
  std::ranges::copy(early, std::span(state).subspan(early.size()).begin());

  SeriesEvolution evolution(series, equations, discretisation, reader);
  integrate(evolution, state, request);
  std::vector<std::vector<Complex>> envelopes;
  for (const OrderState& order : evolution.split(state)) {
    envelopes.emplace_back(order.d.begin(), order.d.end());
  }
  return envelopes;
}

} // namespace gluonscan
