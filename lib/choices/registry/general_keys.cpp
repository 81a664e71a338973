#include "choices/registry/registry.hpp"

/// The keys that belong to no one rate, medium, method or observable.
namespace gluonscan {

void declare_general_keys(Registry& registry) {
  using enum Key::Kind;
  using enum Key::Domain;
  const auto add = [&](Key key) {
    registry.general_keys.push_back(key.name);
    registry.add_key(std::move(key));
  };
  add({.name = "observable",
       .kind = choice,
       .place = 10,
       .group = help::what,
       .meaning = "the quantity to compute"});
  add({.name = "method",
       .kind = methods,
       .place = 20,
       .group = help::what,
       .meaning = "one or more ways to compute it, the exact one or approximations",
       .fallback = "full"});
  add({.name = "rate",
       .kind = choice,
       .place = 30,
       .group = help::what,
       .meaning = "the collision rate, which says how the medium scatters",
       .fallback = "yukawa"});
  add({.name = "tolerance",
       .kind = tolerance,
       .place = 60,
       .group = help::what,
       .meaning = "the error to meet, relative to the curve's largest size within a factor 1.2 of "
                  "the point",
       .fallback = "1e-4",
       .domain = fraction});
  add({.name = "alpha_s",
       .place = 80,
       .group = help::theory,
       .meaning = "strong coupling",
       .latex = R"(\alpha_s)",
       .fallback = "0.3",
       .may_stand_unused = true});
  add({.name = "coupling",
       .kind = choice,
       .place = 82,
       .group = help::theory,
       .meaning = "whether alpha_s is fixed, or runs from its value at 2 GeV",
       .fallback = "fixed",
       .choices = {"fixed", "running"},
       .format_version = 3});
  add({.name = "Nc",
       .place = 100,
       .group = help::theory,
       .meaning = "number of colours",
       .latex = "N_c",
       .fallback = "3",
       .domain = from_two,
       .may_stand_unused = true});
  add({.name = "Nf",
       .place = 110,
       .group = help::theory,
       .meaning = "number of light quark flavours in the medium",
       .latex = "N_f",
       .fallback = "3",
       .domain = from_zero,
       .may_stand_unused = true});
  add({.name = "profile",
       .kind = choice,
       .place = 120,
       .group = help::expanding,
       .meaning = "how the medium changes in time and space",
       .fallback = "static"});
  add({.name = "T_end",
       .place = 185,
       .group = help::expanding,
       .meaning = "temperature below which there is no medium",
       .latex = R"(T_\mathrm{end})",
       .unit = "GeV",
       .domain = from_zero,
       .suspect_from = 20});

  // The media that read these name them.
  registry.add_key({.name = "screening",
                    .kind = choice,
                    .place = 140,
                    .group = help::expanding,
                    .meaning = "whether the screening mass stays fixed, or follows the temperature",
                    .fallback = "fixed",
                    .choices = {"fixed", "thermal"},
                    .needs = "a profile that isn't static",
                    .in_every_scan = true});
  registry.add_key({.name = "t0",
                    .place = 170,
                    .group = help::expanding,
                    .meaning = "time scale of the profile, or the first time of glauber or hydro",
                    .latex = "t_0",
                    .unit = "fm",
                    .quantity = physical::time_scale});
  registry.add_key({.name = "t0_over_L",
                    .place = 180,
                    .group = help::expanding,
                    .meaning = "time scale of the profile over L",
                    .latex = "t_0/L",
                    .quantity = physical::time_scale / physical::length});
  registry.add_key({.name = "L",
                    .place = 290,
                    .group = help::physical,
                    .meaning = "length of the medium, or the time of a splitting rate",
                    .latex = "L",
                    .unit = "fm",
                    .domain = up_to_infinity,
                    .quantity = physical::length,
                    .may_stand_unused = true});
}

} // namespace gluonscan
