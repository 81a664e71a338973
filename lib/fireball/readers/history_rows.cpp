#include "fireball/readers/history_rows.hpp"

#include "fireball/readers/formats.hpp"
#include "input/text.hpp"
#include "tables/profile_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

/// In GeV. No plasma at a collider is hotter, but 0.24 GeV is as much in 1/fm.
constexpr double hottest_without_unit = 1.2;
/// Far beyond any temperature, flow or coordinate, and far within the range of a float.
constexpr double largest_entry = 1e6;

/// The usual name of what a column holds, or nothing.
std::string quantity_named(std::string_view name) {
  const ColumnName understood = understand_name(name);
  if (understood.role == Role::time) {
    return "tau";
  }
  if (understood.role == Role::temperature && understood.spelling != Spelling::labelled) {
    return "T";
  }
  const std::string folded = fold_name(name);
  return folded == "etas" ? "eta" : is_among(folded, "x y eta ux uy vx vy") ? folded : "";
}

bool marks_history_header(std::string_view name) {
  return !quantity_named(name.substr(0, name.find_first_of("(^"))).empty() ||
         !quantity_named(name).empty();
}

using NamedColumns = std::map<std::string, const Table::Column*>;

NamedColumns columns_by_quantity(const Table& head, bool has_time) {
  const std::vector<std::string> needed = has_time ? std::vector<std::string>{"tau", "x", "y", "T"}
                                                   : std::vector<std::string>{"x", "y", "T"};
  if (!head.has_names && head.columns.size() != needed.size()) {
    head.refuse_header(0, fmt::format("without a header the columns must be {}, but there are {}",
                                      in_prose(needed), head.columns.size()));
  }
  NamedColumns found;
  std::string reasons;
  for (size_t i = 0; i < head.columns.size(); ++i) {
    const Table::Column& column = head.columns[i];
    const std::string quantity = head.has_names ? quantity_named(column.name) : needed[i];
    if (!quantity.empty() && !found.emplace(quantity, &column).second) {
      head.refuse_header(head.header_line, fmt::format("two columns hold {}", quantity));
    }
    if (const std::string why = why_not_plain(column.name); quantity.empty() && !why.empty()) {
      reasons += fmt::format("; {} holds {}", cite(column.heading), why);
    }
  }
  for (const std::string& quantity : needed) {
    if (!found.contains(quantity)) {
      head.refuse_header(head.header_line, fmt::format("expected the columns {}, but none is {}{}",
                                                       in_prose(needed), quantity, reasons));
    }
  }
  if (found.contains("ux") != found.contains("uy") ||
      found.contains("vx") != found.contains("vy")) {
    head.refuse_header(head.header_line, "the flow needs both ux and uy, or both vx and vy");
  }
  return found;
}

} // namespace

/// A row holds x, y and T, and then those of the flow, tau and eta that there are.
struct HistoryRows::Layout {
  bool has_flow = false;
  bool flow_is_velocity = false;
  bool has_eta = false;
  bool has_unit = false; ///< for T
};

HistoryRows::Layout HistoryRows::select_columns(LongTable& table, bool has_time) {
  const Table& head = table.head();
  const NamedColumns named = columns_by_quantity(head, has_time);
  const std::string& unit = named.at("T")->unit;
  const Layout layout{named.contains("ux") || named.contains("vx"), !named.contains("ux"),
                      named.contains("eta"), !unit.empty()};
  table.select(*named.at("x"), "fm");
  table.select(*named.at("y"), "fm");
  table.select(*named.at("T"), "GeV");
  if (layout.has_flow) {
    table.select(*named.at(layout.flow_is_velocity ? "vx" : "ux"), "1");
    table.select(*named.at(layout.flow_is_velocity ? "vy" : "uy"), "1");
  }
  if (has_time) {
    table.select(*named.at("tau"), "fm");
  }
  if (layout.has_eta) {
    table.select(*named.at("eta"), "");
  }

  if (!head.has_names) {
    notes_.insert(fmt::format("{} has no header, and is read as {}x and y in fm and T in GeV",
                              name_, has_time ? "tau, " : ""));
  } else if (unit.empty()) {
    notes_.insert(fmt::format("{} gives T no unit, and it is read in GeV", name_));
  } else if (parse_unit(unit)->length != 0) {
    notes_.insert(fmt::format("{} has T in {}, which is converted to GeV", name_, unit));
  }
  notes_.insert(head.notes.begin(), head.notes.end());
  return layout;
}

/// Keeps the slice nearest to eta = 0, and of two as near the lower.
bool HistoryRows::is_central(double eta) {
  if (eta_ && std::abs(eta - *eta_) <= same_node) {
    return true;
  }
  if (eta_ && std::pair(std::abs(eta), eta) > std::pair(std::abs(*eta_), *eta_)) {
    return false;
  }
  eta_ = eta;
  cells_ = CellList(name_, cells_->content());
  return true;
}

TableKind HistoryRows::kind(bool has_time) const {
  return {marks_history_header, "field_columns",
          has_time ? "tau[fm], x[fm], y[fm], -, T[GeV], ux, uy" : "x[fm], y[fm], T[GeV]", columns_};
}

void HistoryRows::read(const std::string& path, std::optional<double> time) {
  LongTable table(path, max_field_bytes, kind(!time));
  read_rows(table, time);
}

void HistoryRows::read(const TableFile& file) {
  LongTable table(file, kind(true));
  read_rows(table, std::nullopt);
}

void HistoryRows::read_rows(LongTable& table, std::optional<double> time) {
  const Layout layout = select_columns(table, !time);
  const auto content =
      layout.has_flow ? CellList::Content::temperature_and_flow : CellList::Content::temperature;
  if (!cells_) {
    cells_.emplace(name_, content);
  } else if (cells_->content() != content) {
    table.head().refuse_line(0, "some of the files have flow, and others have none");
  }

  for (auto row = table.next_row(); !row.empty(); row = table.next_row()) {
    if (layout.has_eta && !is_central(row.back())) {
      continue;
    }
    const double temperature = row[2];
    if (temperature < 0 ||
        std::any_of(row.begin(), row.end(), [](double x) { return std::abs(x) > largest_entry; })) {
      table.refuse_row(temperature < 0 ? "T is below 0" : "a value is out of range");
    }
    if (!layout.has_unit && temperature > hottest_without_unit) {
      table.head().refuse_header(
          table.head().header_line,
          fmt::format("a temperature of {} without a unit is ambiguous: head "
                      "the column T[1/fm], T[MeV] or T[GeV]",
                      temperature));
    }
    std::array<double, 2> flow{};
    if (layout.has_flow) {
      const auto gamma =
          layout.flow_is_velocity ? lorentz_factor(row[3], row[4], temperature) : 1.0;
      if (!gamma) {
        table.refuse_row("the velocity is 1 or more. If it is a four-velocity, name its columns ux "
                         "and uy with the key field_columns");
      }
      flow = {*gamma * row[3], *gamma * row[4]};
    }
    cells_->add({time ? *time : row[layout.has_flow ? 5 : 3], row[0], row[1]},
                static_cast<float>(temperature), static_cast<float>(flow[0]),
                static_cast<float>(flow[1]));
  }
}

FieldFile HistoryRows::to_field() && {
  FieldFile field = std::move(cells_.value()).to_field();
  field.notes.insert(field.notes.begin(), notes_.begin(), notes_.end());
  if (eta_) {
    field.notes.push_back(fmt::format("of {} the slice at eta = {} is read", name_, *eta_));
  }
  return field;
}

} // namespace gluonscan
