#include "choices/registry/registry.hpp"
#include "choices/registry/table_report.hpp"
#include "tables/profile_table.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

using Quantity = ProfileTable::Quantity;

/// Makes an axis of the table's paths, or checks those that the scan picks.
void select_paths(Scan& scan, const ProfileTable& table) {
  if (const Axis* picked = scan.axis("path")) {
    for (const double label : picked->values()) {
      if (!table.paths.contains(label)) {
        throw InputError(
            fmt::format("{}: the profile table has no path {}", scan.mention("path"), label));
      }
    }
  } else if (table.has_labels) {
    std::vector<double> labels;
    for (const auto& [label, path] : table.paths) {
      labels.push_back(label);
    }
    scan.axes.push_back({"path", list_of(labels)});
  }
}

/// One path, with its times in units of `unit` fm.
Profile profile_of_path(ProfileTable::Path path, double unit) {
  for (double& time : path.times) {
    time /= unit;
    // A row at L must not end the medium a rounding error early.
    time = std::abs(time - 1) < 1e-14 ? 1 : time;
  }
  return Profile::table(std::move(path.times), std::move(path.weights));
}

/// The column that the keys of the rate would give.
Quantity own_quantity(const Scattering& scattering) {
  return scattering.has_temperature() && scattering.density ? Quantity::temperature
                                                            : Quantity::density;
}

/// Whether the column is the rate's own strength: T for HTL, and n0 for Yukawa.
bool holds_strength(const ProfileTable& table, const Scattering& scattering) {
  return scattering.density && table.quantity == own_quantity(scattering);
}

TimeDependence table_time_dependence(Setup& setup, const Monomial& time,
                                     const std::shared_ptr<const ProfileTable>& table,
                                     const Monomial& peak) {
  const Parameter unit = setup.parameter(time, "the length", "L");
  const Parameter label =
      setup.parameter(setup.scan.has("path") ? value_of("path") : 0, "path", "");
  TimeDependence dependence{[=](const Shared& at, double duration) {
    return profile_of_path(table->paths.at(label(at)), unit(at) * duration);
  }};
  // The weight of a formula goes as T^3, and that of a table is its column over the peak.
  const bool is_temperature = table->quantity == Quantity::temperature;
  const double to_weight = is_temperature ? 3 : 1;
  const bool thermal = setup.scan.choice("screening") == "thermal";
  dependence.strength_power = holds_strength(*table, setup.scattering) ? 1
                              : thermal                                ? to_weight / 3
                                                                       : to_weight;
  dependence.screening_power = thermal ? dependence.strength_power : 0;
  dependence.temperature = temperature_of(setup.scattering);
  if (is_temperature && !dependence.temperature) {
    dependence.temperature = peak;
  }
  dependence.temperature_power = is_temperature ? 1 : dependence.strength_power;
  return dependence;
}

Geometry read_tabulated_profile(Inputs& inputs, const Scattering& scattering) {
  Scan& scan = inputs.scan;
  const TableFile& file = scan.tables.at("profile_file");
  const auto table = std::make_shared<const ProfileTable>(
      read_profile_table(file, {scan.choice("profile_columns"), own_quantity(scattering),
                                scattering.has_temperature() || scan.has("T_end")}));
  select_paths(scan, *table);
  tell(inputs, table->report);
  // A key that the scan doesn't give has no place.
  if (table->quantity == Quantity::temperature && scan.choice("screening") == "fixed" &&
      !scan.places.contains("screening")) {
    inputs.note(fmt::format("the screening mass stays fixed along the path, although {} holds "
                            "temperatures: give screening = thermal to let it follow T, which can "
                            "change a result by a factor of 2 or more, or screening = fixed",
                            file.name));
  }

  // The table fixes the length and the medium's strength, unless the keys do.
  const std::string peak_name = "the largest value of " + scan.mention("profile_file");
  const std::string end_name = "the last time of " + scan.mention("profile_file");
  const Monomial peak = inputs.quantities.constant(peak_name, table->peak);
  inputs.quantities.constant(end_name, table->last_time);
  inputs.quantities.fix_if_open(physical::length, end_name);
  const bool gives_temperature =
      table->quantity == Quantity::temperature && scattering.has_temperature();
  if ((gives_temperature || holds_strength(*table, scattering)) &&
      !inputs.quantities.fix_if_open(gives_temperature ? physical::temperature : physical::density,
                                     peak_name)) {
    inputs.note(
        fmt::format("the keys give the medium at its densest, and {} its shape alone", file.name));
  }
  return {[=](Setup& setup, const Monomial& time) {
    return table_time_dependence(setup, time, table, peak);
  }};
}

} // namespace

void declare_profile_table(Registry& registry) {
  registry.add_key({.name = "profile_file",
                    .kind = Key::Kind::table,
                    .place = 130,
                    .group = help::expanding,
                    .meaning = "a table of time and T or n0, for profile = table"});
  registry.add_key({.name = "profile_columns",
                    .kind = Key::Kind::text,
                    .place = 135,
                    .group = help::expanding,
                    .meaning = "a header for the profile table, such as 'tau[fm], -, T[GeV]'"});
  registry.add_key({.name = "path",
                    .place = 150,
                    .group = help::expanding,
                    .meaning = "path in the profile table; all of them unless it is given",
                    .domain = Key::Domain::any,
                    .discrete = true});
  registry.add_medium(
      {.about = {.name = "table",
                 .summary = "the broken line through the rows of a table",
                 .keys = {"L", "screening", "profile_file", "profile_columns", "path"},
                 .demands = {feature::changing_medium},
                 .check =
                     [](const Scan& scan) { scan.require_one_of({"profile_file"}, "profile"); },
                 .format_version = 1},
       .read = read_tabulated_profile});
}

} // namespace gluonscan
