// R_AA with emission = finite, against partons that split one by one. The Monte Carlo takes its
// rates from observable = splitting, and shares nothing with the rate equation or its series in z.

#include "input/text.hpp"
#include "input/units.hpp"
#include "numerics/polynomial.hpp"
#include "physics/coupling.hpp"
#include "raa/response/yields.hpp"
#include "scan_trial.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The brick of tests/reference/losses.csv, in GeV and fm.
constexpr double brick_temperature = 0.25;
constexpr double brick_length = 3;
constexpr std::array observed_momenta{10.0, 30.0, 100.0};
/// Partons are counted within this distance in ln p of those.
constexpr double half_window = 0.2;

constexpr int partons_a_point = 1'000'000;
/// The first partons lie above the window by an exponential distribution in ln p, with this mean.
constexpr double mean_excess = 0.45;

/// The fractions z are the nodes of a trapezoid rule in ln[z/(1 - z)], from -12 to 12.
constexpr int fraction_nodes = 48;
constexpr double logit_step = 0.5;
/// The rates are solved at these ln E, and interpolated to far closer ones.
constexpr double first_log_energy = 1.2;
constexpr double solved_step = 0.4;
constexpr size_t solved_energies = 20;
constexpr size_t rows_a_solve = 40;

TableFile reference_table(const std::string& name) {
  const std::string path = REFERENCE_FOLDER "/" + name;
  return {path, read_text_file(path, max_table_bytes)};
}

double fraction_at(int node) {
  return 1 / (1 + std::exp(logit_step * (fraction_nodes / 2.0 - 0.5 - node)));
}

enum class Kind { quark, gluon, medium };

struct Outcome {
  Kind first; ///< takes the fraction z
  Kind second;
  double z;
};

/// All that one species can do.
class Options {
public:
  /// `counts` holds the mean number along the path, at each solved energy.
  void add(const Outcome& outcome, const std::vector<double>& counts) {
    outcomes_.push_back(outcome);
    for (size_t row = 0; row < sums_.size(); ++row) { // A cubic for ln(count) in ln E.
      const size_t first = std::clamp<size_t>(row / rows_a_solve, 1, solved_energies - 3) - 1;
      const std::vector<double> weights = derivative_weights(
          std::array{0.0, 1.0, 2.0, 3.0}, to_real(row) / rows_a_solve - to_real(first), 0);
      double logarithm = 0;
      for (size_t i = 0; i < weights.size(); ++i) {
        logarithm += weights[i] * std::log(counts[first + i]);
      }
      sums_[row].push_back((sums_[row].empty() ? 0 : sums_[row].back()) + std::exp(logarithm));
    }
  }

  /// The running sums of the counts.
  const std::vector<double>& at(double energy) const {
    const double row = (std::log(energy) - first_log_energy) / solved_step * rows_a_solve;
    return sums_[std::min(static_cast<size_t>(std::lround(row)), sums_.size() - 1)];
  }
  const Outcome& pick(const std::vector<double>& sums, Draw& draw) const {
    const auto found = std::ranges::lower_bound(sums, draw.uniform(0, sums.back()));
    return outcomes_[static_cast<size_t>(found - sums.begin())];
  }

private:
  std::vector<Outcome> outcomes_;
  std::vector<std::vector<double>> sums_{(solved_energies - 1) * rows_a_solve};
};

/// epsilon dN/depsilon of the elastic collisions in the brick, over C_R (docs/losses.md).
double collisions_in_brick(double epsilon) {
  const Coupling coupling{0.3, 3, 3, true};
  const double least = coupling.debye_mass2(brick_temperature) / (8.7 * brick_temperature);
  return pi * square(coupling.hard(epsilon, brick_temperature) * brick_temperature) * 1.5 *
         brick_length / hbar_c * epsilon / square(epsilon + least);
}

/// For a quark and for a gluon. The second medium has a running coupling and elastic collisions.
std::array<Options, 2> options_in_brick(bool is_second) {
  using enum Kind;
  std::vector<double> energies(solved_energies);
  for (size_t i = 0; i < energies.size(); ++i) {
    energies[i] = std::exp(first_log_energy + solved_step * to_real(i));
  }
  std::array<Options, 2> options;
  for (int node = 0; node < fraction_nodes; ++node) {
    const double z = fraction_at(node);
    const auto splittings = [&](const char* channel, double factor) {
      const std::string keys = fmt::format(
          "observable = splitting\nrate = htl\nT = {}\nL = {}\nchannel = {}\nz = {}\ncoupling = {}",
          brick_temperature, brick_length, channel, z, is_second ? "running" : "fixed");
      std::vector<double> counts;
      for (const Estimate& found : solve_scan({keys, "E", energies}, 1e-3)) {
        counts.push_back(factor * logit_step * (1 - z) * found.value);
      }
      return counts;
    };
    const auto collisions = [&](double casimir) {
      std::vector<double> counts = energies;
      for (double& count : counts) {
        count = casimir * logit_step * (1 - z) * collisions_in_brick(z * count);
      }
      return counts;
    };
    options[0].add({gluon, quark, z}, splittings("q->gq", 1));
    options[1].add({gluon, gluon, z}, splittings("g->gg", 0.5));
    options[1].add({quark, quark, z}, splittings("g->qq", 3));
    if (is_second) {
      options[0].add({medium, quark, z}, collisions(4.0 / 3));
      options[1].add({medium, gluon, z}, collisions(3));
    }
  }
  return options;
}

/// Follows a parton and its daughters from lambda on, and shows those that end above `least`.
void shower(const std::array<Options, 2>& options, Kind kind, double energy, double lambda,
            double least, Draw& draw, const std::function<void(double energy)>& count) {
  while (kind != Kind::medium && energy > least) {
    const Options& own = options[static_cast<size_t>(kind)];
    const std::vector<double>& sums = own.at(energy);
    lambda -= std::log(1 - draw.uniform(0, 1)) / sums.back();
    if (lambda > 1) {
      count(energy);
      return;
    }
    const auto [first, second, z] = own.pick(sums, draw);
    shower(options, first, z * energy, lambda, least, draw, count);
    kind = second;
    energy *= 1 - z;
  }
}

/// The mean of R over the window in ln p, to three standard errors.
Truth simulated_suppression(const std::array<Options, 2>& options, double pT, Draw& draw) {
  const PartonTable table = read_spectrum_table(reference_table("spectra.txt"));
  const auto of_quarks = tabulated_spectrum(table, "quark").f;
  const auto of_gluons = tabulated_spectrum(table, "gluon").f;
  const auto in_pp = [&](double p) { return p * (of_quarks(p) + of_gluons(p)); };
  const double least = pT * std::exp(-half_window);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < partons_a_point; ++i) {
    const double rarity = 1 - draw.uniform(0, 1);
    const double p = least * std::pow(rarity, -mean_excess);
    const Kind kind = draw.chance(p * of_quarks(p) / in_pp(p)) ? Kind::quark : Kind::gluon;
    double score = 0;
    shower(options, kind, p, 0, least, draw, [&](double energy) {
      score += energy < pT * std::exp(half_window) ? 1 / (2 * half_window * in_pp(energy)) : 0;
    });
    score *= in_pp(p) * mean_excess / rarity;
    sum += score;
    squares += square(score);
  }
  const double mean = sum / partons_a_point;
  return {mean, mean, 3 * std::sqrt((squares / partons_a_point - square(mean)) / partons_a_point)};
}

/// The same mean from the program, by Gauss's rule.
std::vector<Estimate> solved_suppressions(bool is_second) {
  const Quadrature& rule = gauss_legendre(3);
  ScanCase brick{
      fmt::format("observable = raa\nemission = finite\nRbar = inf\nprofile = field\n"
                  "early = constant\nfield_file = {0}/brick.txt\n"
                  "collisions_file = {0}/centre.txt\nspectrum_file = {0}/spectra.txt\n{1}",
                  REFERENCE_FOLDER, is_second ? "coupling = running\nelastic = on" : ""),
      "pT",
      {}};
  brick.tables = {{"collisions_file", reference_table("centre.txt")},
                  {"spectrum_file", reference_table("spectra.txt")}};
  for (const double pT : observed_momenta) {
    for (const double node : rule.nodes) {
      brick.probes.push_back(pT * std::exp(half_window * (2 * node - 1)));
    }
  }
  const std::vector<Estimate> found = solve_scan(brick, 1e-3);
  std::vector means(observed_momenta.size(), Estimate{0, 0, true});
  for (size_t i = 0; i < found.size(); ++i) {
    Estimate& mean = means[i / rule.nodes.size()];
    const double weight = rule.weights[i % rule.nodes.size()];
    mean = {mean.value + weight * found[i].value, mean.error + weight * found[i].error,
            mean.converged && found[i].converged};
  }
  return means;
}

std::vector<Estimate> solved_in_both_media() {
  std::vector<Estimate> all = solved_suppressions(false);
  std::ranges::copy(solved_suppressions(true), std::back_inserter(all));
  return all;
}

std::vector<Truth> simulated_in_both_media(Draw draw) {
  std::vector<Truth> all;
  for (const bool is_second : {false, true}) {
    const std::array<Options, 2> options = options_in_brick(is_second);
    for (const double pT : observed_momenta) {
      all.push_back(simulated_suppression(options, pT, draw));
    }
  }
  return all;
}

} // namespace

/// It always has the same six points, and prints them. The promise is what the Monte Carlo can
/// judge: the program runs at its default tolerance.
Family cascade_family() {
  const auto draw_one = [](Draw& draw) {
    std::vector<Estimate> solved = solved_in_both_media();
    std::vector<Truth> simulated = simulated_in_both_media(draw);
    std::vector<double> momenta;
    for (size_t i = 0; i < solved.size(); ++i) {
      momenta.push_back(observed_momenta[i % observed_momenta.size()]);
      fmt::print(stderr, "around {} GeV: {:.5f} solved, and {:.5f} +- {:.5f} simulated\n",
                 momenta.back(), solved[i].value, simulated[i].value, simulated[i].error_bound / 3);
    }
    return Trial{"the brick of losses.csv", momenta, [=](double) { return solved; },
                 [=] { return simulated; }};
  };
  return {.name = "cascade",
          .share = 1e-6,
          .draw = draw_one,
          .promises = {{2e-2, 0}},
          .runs_alone = true};
}

} // namespace gluonscan
