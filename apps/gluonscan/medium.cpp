#include "choices/registry/fireball_events.hpp"
#include "commands.hpp"
#include "event_folder.hpp"
#include "input/text.hpp"
#include "output.hpp"
#include "scan/cases.hpp"
#include "scan/layout.hpp"
#include "scan/medium_case.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// A row of the table.
struct MediumRow {
  std::map<std::string, std::string> labels; ///< by key, of every axis
  std::shared_ptr<const CollisionClass> events;
  Harmonics harmonics;
};

Scan read_medium_scan(const Arguments& arguments) {
  std::vector<Setting> flags = arguments.flags;
  std::erase_if(flags, [](const Setting& flag) { return flag.key == "observable"; });
  flags.push_back({"observable", "raa"});
  const Scan scan = read_scan(arguments.scan_file(), flags);
  for (const std::string& profile : labels_of(scan, "profile")) {
    if (profile != "hydro" && profile != "glauber") {
      throw InputError(fmt::format(
          "medium describes the built-in collisions of profile = hydro or glauber, and {} is {}",
          scan.mention("profile"), profile));
    }
  }
  return medium_keys_of(scan);
}

void add_rows(const Scan& scan, size_t case_index, MediumCase& one, std::vector<MediumRow>& rows) {
  MediumRow row;
  row.harmonics = harmonics_of(one.scan);
  for (auto axis = scan.axes.rbegin(); axis != scan.axes.rend(); ++axis) {
    if (axis->is_labelled()) {
      row.labels[axis->name] = axis->labels[case_index % axis->size()];
      case_index /= axis->size();
    }
  }
  Setup setup = one.setup();
  const ClassRecipe recipe = one.geometry.collision_class(setup);
  size_t count = 0;
  for (const Point& point : one.points()) {
    MediumRow& added = rows.emplace_back(row);
    locate(one.scan.axes, count++, [&](size_t axis, size_t index) {
      added.labels.try_emplace(one.scan.axes[axis].name,
                               fmt::format("{}", one.scan.axes[axis].values()[index]));
    });
    added.events = recipe(point);
  }
}

/// The keys with several values.
Names scanned_keys(const Scan& scan) {
  Names keys;
  for (const Axis& axis : scan.axes) {
    if (axis.size() > 1) {
      keys.push_back(axis.name);
    }
  }
  return keys;
}

/// Such as "centrality_0-5", and empty for the only row.
std::string folder_of(const MediumRow& row, const Names& keys) {
  Names parts;
  for (const std::string& key : keys) {
    parts.push_back(key + "_" + row.labels.at(key));
  }
  return join(parts, "_");
}

} // namespace

int medium_command(const Arguments& arguments) {
  const Scan scan = read_medium_scan(arguments);
  const auto readings = std::make_shared<Readings>();
  std::vector<MediumRow> rows;
  std::set<std::string> told;
  for (size_t index = 0; index < count_cases(scan); ++index) {
    MediumCase one(case_of(scan, index), readings);
    add_rows(scan, index, one, rows);
    for (const std::string& note : one.remarks.notes) {
      if (told.insert(note).second) {
        tell("note: " + note);
      }
    }
  }
  if (!arguments.output.empty()) {
    make_empty_folder(arguments.output);
  }

  const Names keys = scanned_keys(scan);
  Names leading = keys;
  std::erase_if(leading,
                [](const std::string& key) { return key == "centrality" || key == "impact"; });
  for (const std::string& key : leading) {
    print(key == "multiplicity" ? "central_multiplicity," : key + ",");
  }
  print("centrality,impact,npart,ncoll,multiplicity,eps2,eps3\n");
  for (MediumRow& row : rows) {
    const auto events = std::move(row.events); // It is freed with all that it has made.
    const ClassMeans means = events->means([] {});
    std::string line;
    for (const std::string& key : leading) {
      line += row.labels.at(key) + ",";
    }
    line += row.labels.contains("centrality") ? row.labels.at("centrality")
                                              : fmt::format("{:.5g}", means.centrality);
    print(fmt::format("{},{:.5g},{:.5g},{:.5g},{:.5g},{:.4f},{:.4f}\n", line, means.impact,
                      means.participants, means.collisions, means.multiplicity,
                      std::sqrt(means.eps2_squared), std::sqrt(means.eps3_squared)));
    if (!arguments.output.empty()) {
      const auto folder = std::filesystem::path(arguments.output) / folder_of(row, keys);
      const size_t count = write_events(*events, row.harmonics, folder);
      if (!arguments.quiet) {
        tell(fmt::format("wrote {} event{}, listed in {}", count, count == 1 ? "" : "s",
                         (folder / "events.txt").string()));
      }
    }
  }
  return complete;
}

} // namespace gluonscan
