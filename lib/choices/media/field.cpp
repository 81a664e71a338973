#include "choices/media/collisions.hpp"
#include "choices/registry/registry.hpp"
#include "fireball/eccentricity.hpp"
#include "fireball/field_fireball.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

std::string describe_axis(std::span<const double> nodes, const char* name) {
  return fmt::format("{} {} from {:.4g} to {:.4g}", nodes.size(), name, nodes.front(),
                     nodes.back());
}

void describe_field(const Inputs& inputs, const FieldFile& file, const FieldFireball& fireball) {
  const FieldGrid& grid = file.grid;
  const auto& [temperature, time, place] = fireball.hottest();
  auto& facts = inputs.remarks.facts;
  facts.emplace_back("field",
                     fmt::format("{}: {}, {} flow", inputs.scan.files.at("field_file").path,
                                 file.format, grid.flow_x().empty() ? "without" : "with"));
  facts.emplace_back("grid",
                     fmt::format("{}, {} and {} fm", describe_axis(grid.times(), "times"),
                                 describe_axis(grid.xs(), "x"), describe_axis(grid.ys(), "y")));
  facts.emplace_back("hottest",
                     fmt::format("T = {:.4g} GeV at t = {:.4g}, x = {:.4g}, y = {:.4g} fm",
                                 temperature, time, place.x, place.y));
  const Complex eccentricity = eccentricities(fireball, std::array{2})[0];
  facts.emplace_back("Psi", fmt::format("{:.4f} rad, with an eccentricity of {:.3f}",
                                        std::arg(eccentricity) / 2 + 0.0, std::abs(eccentricity)));
}

/// The lowest T_end of the scan, in the file's own temperatures.
double coldest_in_file(const Scan& scan, const FieldFireball& fireball) {
  const Axis* ends = scan.axis("T_end");
  const Axis* peaks = scan.axis("T");
  const double end = ends != nullptr ? std::ranges::min(ends->values()) : scan.defaults.at("T_end");
  return peaks != nullptr ? end * fireball.hottest().temperature / std::ranges::max(peaks->values())
                          : end;
}

void warn_of_cuts(const Inputs& inputs, const FieldFireball& fireball) {
  const std::string& name = inputs.scan.files.at("field_file").path;
  const double coldest = coldest_in_file(inputs.scan, fireball);
  Names& warnings = inputs.remarks.warnings;
  if (const double edge = fireball.hottest_on_edge().temperature; edge > coldest) {
    warnings.push_back(fmt::format(
        "the medium of {} is still hot at the grid's edge (T = {:.3g} GeV), and ends there", name,
        edge));
  }
  if (const double last = fireball.peaks().back(); last > coldest) {
    warnings.push_back(fmt::format(
        "the medium of {} is still hot at its last time (T = {:.3g} GeV), and ends then", name,
        last));
  }
  if (fireball.hottest().temperature < coldest) {
    warnings.push_back(fmt::format("the medium of {} is nowhere as hot as T_end", name));
  }
}

Geometry read_hydro_field(Inputs& inputs, const Scattering& /*scattering*/) {
  const Scan& scan = inputs.scan;
  LargeFile& source = inputs.scan.files.at("field_file");
  const FieldFile file = inputs.read_field(source, scan.choice("field_columns"));
  std::ranges::for_each(file.notes, [&](const std::string& note) { inputs.note(note); });
  if (scan.choice("flow") == "on" && file.grid.flow_x().empty()) {
    throw InputError(fmt::format("{} needs a history with flow, and {} has none",
                                 scan.describe("flow"), source.path));
  }
  const auto fireball = std::make_shared<const FieldFireball>(file.grid);
  if (fireball->peaks().front() <= 0) {
    throw InputError(
        source.path +
        " holds no medium at its first time, from which the hard collisions and Psi follow");
  }
  describe_field(inputs, file, *fireball);
  warn_of_cuts(inputs, *fireball);

  const std::string peak = "the hottest point of " + scan.mention("field_file");
  inputs.quantities.constant(peak, fireball->hottest().temperature);
  if (!inputs.quantities.fix_if_open(physical::temperature, peak)) {
    inputs.note(
        fmt::format("T gives the hottest point, and {} the medium's shape alone", source.path));
  }
  const auto event = single_event([fireball] { return fireball; },
                                  file.lacks_below / fireball->hottest().temperature);
  return with_given_collisions(inputs, {fireball_time_dependence, [event](Setup&) {
                                          return [event](const Shared&) { return event; };
                                        }});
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
  registry.add_key({.name = "collisions_file",
                    .kind = table,
                    .place = 138,
                    .group = help::fireball,
                    .meaning = "a table of x, y and the density of hard collisions"});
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
                          "collisions_file"},
                 .demands = {feature::changing_medium},
                 .defaults = fireball_defaults,
                 .check = [](const Scan& scan) { scan.require_one_of({"field_file"}, "profile"); }},
       .is_fireball = true,
       .read = read_hydro_field});
}

} // namespace gluonscan
