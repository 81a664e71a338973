#include "choices/media/collisions.hpp"
#include "choices/media/history_checks.hpp"
#include "choices/registry/registry.hpp"
#include "fireball/eccentricity.hpp"
#include "fireball/field_fireball.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

void describe_shape(const Inputs& inputs, const FieldFireball& fireball) {
  auto& facts = inputs.remarks.facts;
  const Complex eccentricity = eccentricities(fireball, std::array{2})[0];
  facts.emplace_back("Psi", fmt::format("{:.4f} rad, with an eccentricity of {:.3f}",
                                        std::arg(eccentricity) / 2 + 0.0, std::abs(eccentricity)));
}

Geometry read_hydro_field(Inputs& inputs, const Scattering& /*scattering*/) {
  const Scan& scan = inputs.scan;
  LargeFile& source = inputs.scan.files.at("field_file");
  const FieldFile file = inputs.read_field(source, scan.choice("field_columns"));
  auto fireball = std::make_shared<const FieldFireball>(file.grid);
  const GivenHistory history{source.path, file, *fireball};
  const double coldest = coldest_in_file(scan, fireball->hottest().temperature);
  check_history(inputs, history, coldest);
  describe_history(inputs, history);
  describe_shape(inputs, *fireball);

  const std::string peak = "the hottest point of " + scan.mention("field_file");
  inputs.quantities.constant(peak, fireball->hottest().temperature);
  if (!inputs.quantities.fix_if_open(physical::temperature, peak)) {
    inputs.note(
        fmt::format("T gives the hottest point, and {} the medium's shape alone", source.path));
  }
  auto event = single_event([fireball] { return fireball; },
                            file.lacks_below / fireball->hottest().temperature);
  const auto recipe = [event](Setup&) { return [event](const Shared&) { return event; }; };
  return with_given_collisions(inputs, {fireball_time_dependence, recipe}, &file.grid);
}

} // namespace

void declare_field(Registry& registry) {
  using enum Key::Kind;
  registry.add_key({.name = "field_file",
                    .kind = file,
                    .place = 136,
                    .group = help::fireball,
                    .meaning = "a 2+1D hydro history, for profile = field"});
  registry.add_key({.name = "field_columns",
                    .kind = text,
                    .place = 137,
                    .group = help::fireball,
                    .meaning = "a header for a history in text, such as 'tau, x, y, -, T[GeV]'"});
  registry.add_key(
      {.name = "collisions_file",
       .kind = table,
       .place = 138,
       .group = help::fireball,
       .meaning = "a table of x, y and the density of hard collisions, or a list of them"});
  registry.add_key({.name = "collisions_columns",
                    .kind = text,
                    .place = 139,
                    .group = help::fireball,
                    .meaning = "a header for the table of collisions, such as 'x, y, -, density'",
                    .format_version = 3});
  registry.add_key({.name = "flow",
                    .kind = choice,
                    .place = 188,
                    .group = help::fireball,
                    .meaning = "whether the medium's flow changes its strength",
                    .fallback = "off",
                    .choices = {"off", "on"}});
  registry.add_medium(
      {.about = {.name = "field",
                 .summary = "a 2+1D hydro history from a file",
                 .keys = {"screening", "T", "mD", "early", "flow", "field_file", "field_columns",
                          "collisions_file", "collisions_columns"},
                 .demands = {feature::changing_medium},
                 .defaults = fireball_defaults,
                 .check = [](const Scan& scan) { scan.require_one_of({"field_file"}, "profile"); }},
       .is_fireball = true,
       .read = read_hydro_field});
}

} // namespace gluonscan
