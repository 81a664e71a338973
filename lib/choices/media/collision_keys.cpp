#include "choices/media/collision_keys.hpp"

#include "choices/registry/registry.hpp"
#include "fireball/nucleus.hpp"

namespace gluonscan {

std::vector<Default> collision_defaults(const Scan& scan) {
  std::vector<Default> defaults = fireball_defaults(scan);
  defaults.push_back({"t0", "0.6"});
  defaults.push_back({"sigma_NN", "67.6", DefaultRule{"sqrt_s", nucleon_cross_section}});
  return defaults;
}

void check_centrality(const Scan& scan) {
  if (const auto range = scan.range("centrality"); range && range->high > 100) {
    throw InputError("a class of " + scan.mention("centrality") + " must end by 100 per cent");
  }
  if (const Axis* axis = scan.axis("centrality");
      axis != nullptr && std::ranges::max(axis->values()) >= 100) {
    throw InputError(scan.mention("centrality") + " must be below 100 per cent");
  }
}

void declare_collision_keys(Registry& registry) {
  registry.add_key({.name = "nucleus",
                    .kind = Key::Kind::choice,
                    .place = 122,
                    .group = help::fireball,
                    .meaning = "the colliding nuclei",
                    .fallback = usual_nucleus,
                    .choices = {"Pb", "Au", "Xe", "O"}});
  registry.add_key(
      {.name = "sigma_NN",
       .place = 124,
       .group = help::fireball,
       .meaning =
           "inelastic cross-section of two nucleons, which follows from sqrt_s unless it is given",
       .latex = R"(\sigma_{NN})",
       .unit = "mb"});
  registry.add_key({.name = "impact",
                    .place = 126,
                    .group = help::fireball,
                    .meaning = "impact parameter",
                    .latex = "b",
                    .unit = "fm",
                    .domain = Key::Domain::from_zero,
                    .exclusive_group = "impact",
                    .needs =
                        "profile = glauber: the classes of hydro are those of the multiplicity, "
                        "so give a centrality such as 30-40"});
  registry.add_key(
      {.name = "centrality",
       .place = 128,
       .group = help::fireball,
       .meaning = "share of the collisions that are more central, or a class of them such as 30-50",
       .unit = "%",
       .domain = Key::Domain::from_zero,
       .exclusive_group = "impact",
       .takes_ranges = true});
  registry.add_key(
      {.name = "multiplicity",
       .place = 129,
       .group = help::fireball,
       .meaning =
           "the mean dN_ch/deta of the class 0-5 %, which follows from sqrt_s unless it is given",
       .latex = R"(dN_\mathrm{ch}/d\eta)",
       .format_version = 3});
}

} // namespace gluonscan
