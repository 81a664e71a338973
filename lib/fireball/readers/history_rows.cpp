#include "fireball/readers/history_rows.hpp"

#include "fireball/readers/cold_cells.hpp"
#include "fireball/readers/formats.hpp"
#include "tables/medium_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace gluonscan {
namespace {

using std::size_t;

/// In GeV. No plasma at a collider is hotter, but 0.24 GeV is as much in 1/fm.
constexpr double hottest_without_unit = 1.2;
/// Far beyond any temperature, flow or coordinate, and far within the range of a float.
constexpr double largest_entry = 1e6;

/// A file of JEWEL has no time, and one of its flow has no temperature either.
TableKind history_kind(bool has_time, bool has_temperature = true) {
  using enum Role::Need;
  TableKind kind{.key = "field_columns",
                 .example =
                     has_time ? "tau[fm], x[fm], y[fm], -, T[GeV], ux, uy" : "x[fm], y[fm], T[GeV]",
                 .roles = {{"x", "x", "fm"},
                           {"y", "y", "fm"},
                           {"ux", "the four-velocity", "1", optional},
                           {"uy", "the four-velocity", "1", optional},
                           {"vx", "the velocity", "1", optional},
                           {"vy", "the velocity", "1", optional},
                           {.names = "eta eta_s",
                            .meaning = "the rapidity",
                            .unit = "1",
                            .need = optional,
                            .takes_no_qualifier = true}},
                 .arguments = medium_arguments,
                 .qualifiers = medium_qualifiers};
  if (has_time) {
    kind.roles.push_back({time_names, "the time", "fm"});
  }
  if (has_temperature) {
    kind.roles.push_back({.names = temperature_names,
                          .meaning = "the temperature",
                          .unit = "GeV",
                          .last_resort = "t",
                          .notes_missing_unit = true});
  }
  return kind;
}

using Flow = HistoryRows::Flow;

/// Chooses the two columns of the flow, if there is one.
Flow select_flow(LongTable& table, Columns& columns) {
  if (columns.has("ux") != columns.has("uy") || columns.has("vx") != columns.has("vy")) {
    table.head().refuse_header(table.head().header_line,
                               "the flow needs both ux and uy, or both vx and vy");
  }
  if (columns.has("ux") && columns.has("vx")) {
    columns.ignore(columns["vx"]);
    columns.ignore(columns["vy"]);
  }
  for (const char* role : {"ux", "uy", "vx", "vy"}) {
    if (columns.has(role)) {
      table.select(columns[role], "1", true);
    }
  }
  return columns.has("ux") ? Flow::four_velocity : columns.has("vx") ? Flow::velocity : Flow::none;
}

std::array<float, 2> flow_in_row(const LongTable& table, Flow flow, double x, double y,
                                 double temperature) {
  const auto found = cell_flow(x, y, flow == Flow::velocity, temperature);
  if (!found) {
    table.refuse_row(flow != Flow::velocity || std::isnan(x + y)
                         ? "the flow of this hot cell is not a finite number"
                         : "the velocity is 1 or more. If it is a four-velocity, name its columns "
                           "ux and uy, in the file or with the key field_columns");
  }
  return *found;
}

/// A file with x, y and the flow of another file's cells. Without a header, it holds velocities.
class FlowRows {
public:
  explicit FlowRows(const std::string& path)
      : table_(path, max_field_bytes, history_kind(false, false), "") {
    if (!table_.head().has_names) {
      check_unnamed_width(table_.head(), 4, "x, y, vx and vy");
      assume_header(table_.head(), {"x", "y", "vx", "vy"});
    }
    Columns columns(table_.head(), history_kind(false, false));
    table_.select(columns["x"], "fm");
    table_.select(columns["y"], "fm");
    flow_ = select_flow(table_, columns);
    if (flow_ == Flow::none) {
      table_.head().refuse_line(table_.head().header_line, "expected the columns vx and vy");
    }
    report = columns.report("its files Vcontour*");
  }

  std::array<float, 2> next(double x, double y, double temperature) {
    const auto row = table_.next_row();
    if (row.empty() || std::abs(row[0] - x) > same_node || std::abs(row[1] - y) > same_node) {
      table_.refuse_row(fmt::format("expected the cell at x = {}, y = {}, as in the file of the "
                                    "temperatures",
                                    x, y));
    }
    return flow_in_row(table_, flow_, row[2], row[3], temperature);
  }

  TableReport report;

private:
  LongTable table_;
  Flow flow_ = Flow::none;
};

} // namespace

/// A row holds x, y and T, and then those of the flow, tau and eta that there are.
struct HistoryRows::Layout {
  Flow flow = Flow::none;
  bool has_eta = false;
};

HistoryRows::Layout HistoryRows::select_columns(LongTable& table, bool has_time) {
  Table& head = table.head();
  if (!head.has_names) {
    std::vector<std::string_view> names{"tau", "x", "y", "T"};
    names.erase(names.begin(), names.begin() + (has_time ? 0 : 1));
    check_unnamed_width(head, names.size(), has_time ? "tau, x, y and T" : "x, y and T");
    assume_header(head, names);
  }
  Columns columns(head, history_kind(has_time));
  table.select(columns["x"], "fm");
  table.select(columns["y"], "fm");
  table.select(columns["T"], "GeV", true);
  const Layout layout{select_flow(table, columns), columns.has("eta")};
  if (has_time) {
    table.select(columns["t"], "fm");
  }
  if (layout.has_eta) {
    table.select(columns["eta"], "");
  }

  const std::string& unit = columns["T"].unit;
  lacks_unit_ = lacks_unit_ || unit.empty();
  if (!unit.empty() && parse_unit(unit)->length != 0) {
    notes_.insert(fmt::format("{} has T in {}, which is converted to GeV", name_, unit));
  }
  const TableReport report = columns.report(name_);
  notes_.insert(report.notes.begin(), report.notes.end());
  if (!head_) {
    head_ = head;
    columns_ = report.columns;
  }
  return layout;
}

/// Keeps the slice nearest to eta = 0, and of two as near the lower.
bool HistoryRows::is_central(double eta, const Spot& spot) {
  const auto keep_hotter = [](Spot& kept, const Spot& other) {
    kept = other.temperature > kept.temperature ? other : kept;
  };
  if (!eta_ || std::abs(eta - *eta_) > same_node) {
    if (eta_ && std::pair(std::abs(eta), eta) > std::pair(std::abs(*eta_), *eta_)) {
      keep_hotter(hottest_elsewhere_, spot);
      return false;
    }
    keep_hotter(hottest_elsewhere_, std::exchange(hottest_, {}));
    eta_ = eta;
    cells_ = CellList(name_, cells_->content());
  }
  keep_hotter(hottest_, spot);
  return true;
}

void HistoryRows::read(const std::string& path, std::optional<double> time,
                       const std::string& flow_path) {
  LongTable table(path, max_field_bytes, history_kind(!time), header_);
  read_rows(table, time, flow_path);
}

void HistoryRows::read(const TableFile& file) {
  LongTable table(file, history_kind(true), header_);
  read_rows(table, std::nullopt, "");
}

void HistoryRows::read_rows(LongTable& table, std::optional<double> time,
                            const std::string& flow_path) {
  const Layout layout = select_columns(table, !time);
  const bool has_own_flow = layout.flow != Flow::none;
  std::optional<FlowRows> flows;
  if (!has_own_flow && !flow_path.empty()) {
    flows.emplace(flow_path);
    columns_ += cells_ ? "" : "; " + flows->report.columns;
  }
  const auto content = has_own_flow || flows ? CellList::Content::temperature_and_flow
                                             : CellList::Content::temperature;
  if (!cells_) {
    cells_.emplace(name_, content);
  } else if (cells_->content() != content) {
    table.head().refuse_line(0, "some of the files have flow, and others have none");
  }

  for (auto row = table.next_row(); !row.empty(); row = table.next_row()) {
    const auto temperature = without_noise(row[2]);
    if (!temperature ||
        std::any_of(row.begin(), row.end(), [](double x) { return std::abs(x) > largest_entry; })) {
      table.refuse_row(!temperature ? "T is below 0" : "a value is out of range");
    }
    const Spot spot{*temperature, {time ? *time : row[has_own_flow ? 5 : 3], row[0], row[1]}};
    auto flow = flows ? flows->next(row[0], row[1], *temperature) : std::array<float, 2>{};
    if (layout.has_eta && !is_central(row.back(), spot)) {
      continue;
    }
    if (has_own_flow) {
      flow = flow_in_row(table, layout.flow, row[3], row[4], *temperature);
    }
    if (std::isnan(*temperature)) {
      cells_->add_blank(spot.place, time ? 0 : table.line());
    } else {
      cells_->add(spot.place, static_cast<float>(*temperature), flow[0], flow[1]);
    }
  }
}

void HistoryRows::check_temperatures() const {
  if (const double peak = cells_->peak(); lacks_unit_ && peak > hottest_without_unit) {
    // The plasma starts at 0.155 GeV.
    const char* unit = peak * hbar_c <= hottest_without_unit                ? "1/fm"
                       : peak >= 155 && peak / 1000 <= hottest_without_unit ? "MeV"
                                                                            : "";
    head_->refuse_header(
        head_->header_line,
        fmt::format("the column of T has no unit and reaches {:.4g}, which is too hot for GeV. It "
                    "may be an energy density, which must be turned into T first{}",
                    peak,
                    *unit == 0 ? "" : fmt::format(". If it is T in {0}, head it T[{0}]", unit)));
  }
  if (hottest_elsewhere_.temperature > 0 && !cells_->holds(hottest_elsewhere_.place)) {
    head_->refuse_header(head_->header_line,
                         "the column eta is no rapidity, as its values belong to different cells: "
                         "skip it if it is a viscosity");
  }
}

FieldFile HistoryRows::to_field() && {
  check_temperatures();
  FieldFile field = std::move(cells_.value()).to_field();
  field.notes.insert(field.notes.begin(), notes_.begin(), notes_.end());
  field.columns = columns_;
  if (eta_) {
    field.notes.push_back(fmt::format("of {} the slice at eta = {} is read", name_, *eta_));
  }
  return field;
}

} // namespace gluonscan
