#include "choices/media/collision_keys.hpp"
#include "choices/media/own_temperature.hpp"
#include "choices/registry/collision_energy.hpp"
#include "choices/registry/registry.hpp"
#include "fireball/hydro/hydro_ensemble.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// In per cent. A single centrality stands for the class of this width around it.
constexpr double width_of_single_centrality = 1;
/// A batch has about ten states in a class this narrow, and can't resolve a narrower one.
constexpr double narrowest_class = 0.1;

std::vector<Default> hydro_defaults(const Scan& scan) {
  std::vector<Default> defaults = collision_defaults(scan);
  defaults.insert(
      defaults.end(),
      {{"flow", "on"}, {"tolerance", "1e-2"}, {"v_tolerance", "2e-3"}, {"harmonics", "2, 3"}});
  return defaults;
}

void require_between(const Scan& scan, const std::string& key, double lowest, double highest,
                     std::string_view unit_and_reason) {
  if (const Axis* axis = scan.axis(key)) {
    if (const auto [least, most] = std::ranges::minmax(axis->values());
        least < lowest || most > highest) {
      throw InputError(fmt::format("{} must lie between {:g} and {:g}{}", scan.mention(key), lowest,
                                   highest, unit_and_reason));
    }
  }
}

void check_hydro(const Scan& scan) {
  scan.require_one_of({"centrality"}, "profile");
  scan.require_one_of({"sqrt_s", "multiplicity"}, "profile");
  check_centrality(scan);
  if (const auto range = scan.range("centrality");
      range && range->high - range->low < narrowest_class * (1 - 1e-9)) {
    throw InputError(fmt::format("the class {}-{} of {} must be at least {} per cent wide",
                                 range->low, range->high, scan.mention("centrality"),
                                 narrowest_class));
  }
  check_collision_energy(scan);
  require_between(scan, "sigma_NN", 10, 200, " mb");
  require_between(scan, "nucleon_width", 0.2, 2, " fm");
  require_between(scan, "fluctuation", 0.1, 1e6,
                  ": the weights of the nucleons have the variance 1/fluctuation");
  require_between(scan, "multiplicity", 1, 2e4, " charged hadrons per unit of pseudorapidity");
  require_between(scan, "t0", 0.01, 5, " fm");
  require_between(scan, "T_end", 0.1, 1,
                  " GeV: below that, the lattice equation of state doesn't hold");
  const Axis* widths = scan.axis("nucleon_width");
  const double narrowest =
      widths != nullptr ? std::ranges::min(widths->values()) : scan.defaults.at("nucleon_width");
  require_between(scan, "cell_size", 0.05, coarsest_hydro_cell(narrowest) + 1e-9,
                  " fm, to resolve the nucleons");
}

CentralityClass class_of(const std::optional<KeyRange>& range, double centrality) {
  const double half = width_of_single_centrality / 2;
  const auto [low, high] = range.value_or(
      KeyRange{std::max(centrality - half, 0.0), std::min(centrality + half, 100.0)});
  return {low / 100, high / 100};
}

std::function<std::shared_ptr<const HydroEnsemble>(const Shared&)> hydro_recipe(Setup& setup) {
  const Scan& scan = setup.scan;
  const Nucleus nucleus = nuclei.at(scan.choice("nucleus"));
  const std::optional<KeyRange> range = scan.range("centrality");
  const bool has_multiplicity = scan.has("multiplicity");
  const Parameter centrality = setup.parameter("centrality");
  const Parameter scale = setup.parameter(has_multiplicity ? "multiplicity" : "sqrt_s");
  const Parameter cross_section = setup.parameter("sigma_NN");
  const Parameter width = setup.parameter("nucleon_width");
  const Parameter fluctuation = setup.parameter("fluctuation");
  const Parameter t0 = setup.parameter("t0");
  const Parameter coldest = setup.parameter("T_end");
  const Parameter seed = setup.parameter("seed");
  const auto cell =
      scan.has("cell_size") ? std::optional(setup.parameter("cell_size")) : std::nullopt;
  const HydroAccuracy accuracy{scan.tolerance, scan.tolerance_of("v_tolerance")};
  const auto central =
      setup.readings->once("", [] { return std::make_shared<const CentralMultiplicities>(); });
  return [=](const Shared& at) {
    const HydroModel model{
        .collisions = {nucleus, cross_section(at) * fm2_per_mb, width(at), fluctuation(at)},
        .centrality = class_of(range, centrality(at)),
        .normalisation = has_multiplicity ? 0 : multiplicity_normalisation(scale(at)),
        .t0 = t0(at),
        .coldest = coldest(at),
        .seed = static_cast<std::uint64_t>(seed(at))};
    return std::make_shared<const HydroEnsemble>(
        HydroEnsemble::Settings{model, has_multiplicity ? std::optional(scale(at)) : std::nullopt,
                                accuracy, nominal_temperature,
                                cell ? std::optional((*cell)(at)) : std::nullopt},
        central);
  };
}

/// What the first point of the case will take.
std::string describe_work(const Scan& scan) {
  const auto first = [&](const char* key) {
    return scan.has(key) ? scan.axis(key)->values()[0] : scan.defaults.at(key);
  };
  const HydroAccuracy accuracy{scan.tolerance, scan.tolerance_of("v_tolerance")};
  const CentralityClass centrality = class_of(scan.range("centrality"), first("centrality"));
  const size_t batches = first_batches(centrality, accuracy);
  return fmt::format(
      "{} events from {} initial states, and more if the errors ask for them; cells of {:.2g} fm",
      batches * HydroClass::picks_per_batch, batches * ClassSampler::states_per_batch,
      scan.has("cell_size") ? first("cell_size")
                            : hydro_cell(nuclei.at(scan.choice("nucleus")), centrality,
                                         first("nucleon_width"), accuracy));
}

Geometry read_hydro(Inputs& inputs, const Scattering& scattering) {
  const Scan& scan = inputs.scan;
  use_own_temperatures(inputs, scattering,
                       "The key multiplicity, or its default for sqrt_s, fixes the temperature");
  if (!scan.range("centrality")) {
    inputs.note(fmt::format("a single centrality of profile = hydro is the class of {} per cent "
                            "around it: write a wider class as 30-40",
                            width_of_single_centrality));
  }
  inputs.remarks.facts.emplace_back("hydro", describe_work(scan));
  return {.time_dependence = fireball_time_dependence,
          .ensemble = hydro_recipe,
          .collision_class = hydro_recipe};
}

} // namespace

void declare_hydro(Registry& registry) {
  registry.add_key({.name = "nucleon_width",
                    .place = 130,
                    .group = help::fireball,
                    .meaning = "standard deviation of a nucleon's Gaussian thickness",
                    .latex = "w",
                    .unit = "fm",
                    .fallback = "0.5",
                    .format_version = 3});
  registry.add_key(
      {.name = "fluctuation",
       .place = 131,
       .group = help::fireball,
       .meaning =
           "shape k of the gamma distribution of a participant's weight, whose variance is 1/k",
       .latex = "k",
       .fallback = "1",
       .format_version = 3});
  registry.add_key({.name = "seed",
                    .place = 132,
                    .group = help::fireball,
                    .meaning = "a whole number that fixes the random events and paths",
                    .latex = R"(\mathrm{seed})",
                    .fallback = "1",
                    .domain = Key::Domain::from_zero,
                    .discrete = true,
                    .format_version = 3});
  registry.add_key(
      {.name = "cell_size",
       .place = 133,
       .group = help::fireball,
       .meaning = "side of the hydro's cells, which follows from the tolerances unless it is given",
       .latex = R"(\Delta x)",
       .unit = "fm",
       .format_version = 3});
  registry.add_medium(
      {.about = {.name = "hydro",
                 .summary =
                     "fluctuating events of a centrality class, evolved by ideal hydrodynamics",
                 .keys = with_refused_temperature({"screening", "mD", "t0", "early", "flow",
                                                   "nucleus", "sqrt_s", "centrality",
                                                   "multiplicity", "sigma_NN", "nucleon_width",
                                                   "fluctuation", "seed", "cell_size"}),
                 .demands = {feature::changing_medium},
                 .defaults = hydro_defaults,
                 .check = check_hydro,
                 .format_version = 3},
       .is_fireball = true,
       .read = read_hydro});
}

} // namespace gluonscan
