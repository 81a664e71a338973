#include "choices/media/event_record.hpp"

#include "choices/media/collisions.hpp"
#include "choices/media/history_checks.hpp"
#include "errors/error.hpp"
#include "fireball/eccentricity.hpp"
#include "fireball/given_collisions.hpp"
#include "input/text.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <charconv>

namespace gluonscan {
namespace {

/// Calls `visit(heading, member)` for each cell of a line. The first are the columns of a list.
template <class Record, class Visit> void visit_cells(Record& record, Visit visit) {
  visit("file", record.listed.history);
  visit("weight", record.listed.weight);
  visit("collisions", record.listed.collisions);
  for (int n = StoredEvent::lowest_harmonic; auto& flow : record.listed.soft_flow) {
    visit(fmt::format("v{}", n), flow.size);
    visit(fmt::format("psi{}", n++), flow.angle);
  }
  visit("checksum", record.checksum);
  visit("collisions_checksum", record.collisions_checksum);
  visit("first_time", record.first_time);
  visit("hottest", record.hottest);
  visit("lacks_below", record.lacks_below);
  visit("collision_points", record.collision_points);
  visit("bytes", record.bytes);
  visit("has_flow", record.has_flow);
}

void read_cell(std::string_view cell, std::string& text) { text = cell == "-" ? "" : cell; }
void read_cell(std::string_view cell, bool& flag) { flag = cell == "true"; }
void read_cell(std::string_view cell, double& number) {
  if (std::from_chars(cell.data(), cell.data() + cell.size(), number).ec != std::errc()) {
    throw Error("the record of an event is damaged");
  }
}

TableFile collisions_of(const ListedEvent& event, const EventFiles& files) {
  const std::string path = path_of_listed(files.list, event.collisions);
  return {path, read_text_file(path, max_table_bytes)};
}

void check_temperatures(const GivenHistory& history) {
  if (const double peak = history.fireball.hottest().temperature; peak > hottest_plasma) {
    throw InputError(
        fmt::format("{} reaches T = {:.4g} GeV, far above any plasma at a collider: it "
                    "may hold an energy density, or T in another unit",
                    history.name, peak));
  }
}

/// Unless the list gives it, the soft flow is the eccentricity.
void complete_soft_flow(ListedEvent& event, const Fireball& fireball) {
  constexpr std::array<int, StoredEvent::harmonics> orders{2, 3, 4};
  const std::vector<Complex> found = eccentricities(fireball, orders);
  for (size_t i = 0; i < orders.size(); ++i) {
    if (std::isnan(event.soft_flow[i].size)) {
      event.soft_flow[i] = {std::abs(found[i]), std::arg(found[i]) / orders[i]};
    }
  }
}

/// Returns their number, or the integral of their density.
double inspect_collisions(Inspection& found, const EventFiles& files, const FieldGrid& history) {
  const TableFile file = collisions_of(found.record.listed, files);
  const CollisionsFile collisions = read_collisions(file, files.collisions_columns);
  found.record.collisions_checksum = text_checksum(file.text);
  found.record.collision_points = to_real(collisions.points);
  found.record.bytes += to_real(collisions.grid.bytes().size());
  std::ranges::copy(collisions.report.notes, std::back_inserter(found.report.notes));
  std::ranges::copy(collisions.report.warnings, std::back_inserter(found.report.warnings));
  warn_of_offset(found.report.warnings, file.name, collisions.grid, &history);
  if (!(collisions.total > 0)) {
    throw InputError(file.name + " holds no hard collision");
  }
  return collisions.total;
}

void fill_record(Inspection& found, const EventFiles& files, double coldest,
                 const FieldReader& reader) {
  EventRecord& record = found.record;
  const std::string path = path_of_listed(files.list, record.listed.history);
  LargeFile source{path, field_checksum(path)};
  const FieldFile file = reader(source, files.field_columns);
  const FieldFireball fireball(file.grid, 1); // Its collisions are then T^6 in GeV.
  const GivenHistory history{path, file, fireball};
  check_temperatures(history);
  found.report.notes = file.notes;
  warn_of_cuts(found.report.warnings, history, coldest);

  record.checksum = file.checksum;
  record.first_time = fireball.first_time();
  record.hottest = fireball.hottest().temperature;
  record.lacks_below = file.lacks_below;
  record.bytes = to_real(file.grid.bytes().size());
  record.has_flow = !file.grid.flow_x().empty();
  complete_soft_flow(record.listed, fireball);
  const double collisions =
      record.listed.collisions.empty() ? 0 : inspect_collisions(found, files, file.grid);
  if (std::isnan(record.listed.weight)) {
    record.listed.weight = collisions > 0 ? collisions : total_collisions(fireball);
  }
}

void require_unchanged(const std::string& path, const std::string& before, const std::string& now) {
  if (now != before) {
    throw InputError(path + " has changed since the events were checked");
  }
}

} // namespace

std::string line_of(const EventRecord& record) {
  Names cells;
  visit_cells(record, [&](const std::string& /*heading*/, const auto& member) {
    const std::string cell = fmt::format("{}", member);
    cells.push_back(cell.empty() ? "-" : cell);
  });
  return join(cells, "\t");
}

EventRecord record_from(std::string_view line) {
  const auto cells = split(line, '\t');
  EventRecord record;
  size_t next = 0;
  visit_cells(record, [&](const std::string& /*heading*/, auto& member) {
    read_cell(next < cells.size() ? cells[next++] : "", member);
  });
  return record;
}

std::string header_of_records() {
  Names headings;
  const EventRecord any;
  visit_cells(any, [&](const std::string& heading, const auto&) { headings.push_back(heading); });
  return join(headings, "\t");
}

Inspection inspect_event(const ListedEvent& event, const EventFiles& files, double coldest,
                         const FieldReader& reader) {
  Inspection found{{event}};
  try {
    fill_record(found, files, coldest, reader);
  } catch (const std::exception& error) {
    const std::string path = path_of_listed(files.list, event.history);
    const std::string cause = error.what();
    found.fault = cause.find(path) == std::string::npos ? path + ": " + cause : cause;
  }
  return found;
}

std::shared_ptr<const Fireball> reread_event(const EventRecord& record, const EventFiles& files,
                                             double reference, const FieldReader& reader) {
  LargeFile source{path_of_listed(files.list, record.listed.history), record.checksum};
  FieldFile file;
  try {
    file = reader(source, files.field_columns);
  } catch (const InputError&) { // It could be read before, so a change is the likely cause.
    require_unchanged(source.path, record.checksum, field_checksum(source.path));
    throw;
  }
  require_unchanged(source.path, record.checksum, file.checksum);
  auto medium = std::make_shared<const FieldFireball>(file.grid, reference);
  if (record.listed.collisions.empty()) {
    return medium;
  }
  const TableFile collisions = collisions_of(record.listed, files);
  require_unchanged(collisions.name, record.collisions_checksum, text_checksum(collisions.text));
  return std::make_shared<const GivenCollisions>(
      std::move(medium), read_collisions(collisions, files.collisions_columns).grid);
}

std::string text_checksum(std::string_view text) {
  return fmt::format("{:08x}-{}",
                     crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()),
                     text.size());
}

} // namespace gluonscan
