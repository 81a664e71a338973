#include "input/columns.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;
using Need = Role::Need;
using Texts = std::vector<std::string>;

/// A message lists no more names than this, of a role or of the columns.
constexpr size_t most_names = 8;

std::string label_of(const Table::Column& column) {
  return column.heading.empty() ? fmt::format("column {}", column.place + 1) : cite(column.heading);
}

std::string listing(const Columns::List& columns) {
  Texts labels;
  for (size_t i = 0; i < std::min(columns.size(), most_names); ++i) {
    labels.push_back(label_of(*columns[i]));
  }
  if (columns.size() > most_names) {
    labels.push_back(fmt::format("{} more", columns.size() - most_names));
  }
  return in_prose(labels);
}

std::string names_of(const Role& role) {
  const auto names = words(role.names, " ");
  return in_prose({names.begin(), names.begin() + std::min<std::ptrdiff_t>(std::ssize(names), 3)},
                  "or");
}

/// "T/Tc" and "eta/s" are no name with a unit.
bool is_ratio(const Table::Column& column) {
  return !column.unit.empty() && !parse_unit(column.unit) &&
         column.heading.find_first_of("/*") < column.heading.find_first_of("[(");
}

} // namespace

Columns::Columns(const Table& table, TableKind kind)
    : table_(table), kind_(std::move(kind)), roles_(table.columns.size()),
      fits_(table.columns.size(), Fit::none) {
  if (!table.has_names && table.columns[0].name.empty()) {
    refuse("the table needs a header that names its columns");
  }
  match_names();
  for (const Role& role : kind_.roles) {
    try_last_resort(role);
  }
  for (const Role& role : kind_.roles) {
    check_count(role);
  }
  check_others();
}

/// Of the columns that fit a role, only those that fit it best get it: beside "T", "<T>" has none.
void Columns::match_names() {
  for (const Role& role : kind_.roles) {
    std::vector<Fit> fits;
    for (const Table::Column& column : table_.columns) {
      const Fit worst = role.need == Need::optional ? Fit::none : Fit::scaled;
      fits.push_back(std::max(kind_.fit(column.name, role), is_ratio(column) ? worst : Fit::exact));
    }
    const Fit best = std::ranges::min(fits);
    for (size_t i = 0; i < fits.size(); ++i) {
      if (fits[i] == best && best < fits_[i]) {
        roles_[i] = role.name();
        fits_[i] = best;
      }
    }
  }
}

bool Columns::is_missing(const Role& role) const {
  return role.need == Need::always
             ? !has(role.name())
             : role.need == Need::one_at_least &&
                   std::ranges::none_of(kind_.roles, [&](const Role& other) {
                     return other.need == Need::one_at_least && has(other.name());
                   });
}

/// In "z T" nothing but z can be the time, and in "tau t" nothing but t the temperature.
/// A name that is listed with a unit counts only with that unit.
void Columns::try_last_resort(const Role& role) {
  const size_t spare = ignored().size();
  const auto is_free = [&] {
    return role.need == Need::optional ? !has(role.name()) : is_missing(role);
  };
  for (size_t i = 0; i < roles_.size() && is_free(); ++i) {
    const Table::Column& column = table_.columns[i];
    if ((is_listed(column.name, role.last_resort) ||
         is_listed(column.name + "[" + column.unit + "]", role.last_resort)) &&
        (roles_[i].empty() ? spare == 1 : spare == 0 && all(roles_[i]).size() == 2)) {
      roles_[i] = role.name();
      fits_[i] = Fit::none;
    }
  }
}

void Columns::check_count(const Role& role) const {
  const List found = all(role.name());
  if (found.size() > 1 && !(role.may_repeat && kind_.fit(found[0]->name, role) != Fit::qualified)) {
    refuse(fmt::format("expected one column named {}, not two columns: both {} and {} may be {}",
                       names_of(role), label_of(*found[0]), label_of(*found[1]), role.meaning));
  }
  if (role.need != Need::always || !found.empty()) {
    return;
  }
  std::string others = ignored().empty() ? "" : ", and can't use " + listing(ignored());
  for (const Table::Column* column : ignored()) {
    if (const std::string why = why_not_plain(column->name); !why.empty()) {
      others += fmt::format("; {} holds {}", label_of(*column), why);
    }
  }
  refuse(
      fmt::format("expected one column named {} for {}{}", names_of(role), role.meaning, others));
}

/// Refuses a column without a role where it may be one that is needed.
void Columns::check_others() const {
  Texts wanted;
  bool lacks_one = false;
  bool lacks_all = false;
  for (const Role& role : kind_.roles) {
    if (role.need == Need::one_at_least) {
      wanted.emplace_back(role.name());
      lacks_one = lacks_one || !has(role.name());
      lacks_all = is_missing(role);
    }
  }
  // "quark_err" goes with a column "quark". Without one, "quark_sum" may be the quarks.
  const auto goes_with_another = [&](std::string_view word) {
    return is_side_word(word) || std::ranges::any_of(kind_.roles, [&](const Role& role) {
             return has(role.name()) && is_listed(word, role.names);
           });
  };
  const auto is_lacking = [&](std::string_view word) {
    return std::ranges::any_of(kind_.roles, [&](const Role& role) {
      return !has(role.name()) && is_listed(word, role.names);
    });
  };
  List others = ignored();
  std::erase_if(others, [&](const Table::Column* column) {
    const auto parts = words(column->name, " _-+.:()0123456789");
    return !lacks_all &&
           (!kind_.refuses_others || !lacks_one || column->texts.size() == table_.rows() ||
            std::ranges::all_of(parts, goes_with_another) ||
            (std::ranges::any_of(parts, is_error_word) && std::ranges::none_of(parts, is_lacking)));
  });
  // A name that is nearly one of the list is the one to explain.
  std::stable_partition(others.begin(), others.end(), [](const Table::Column* column) {
    return !why_not_plain(column->name).empty();
  });
  if (!others.empty()) {
    const std::string why = why_not_plain(others[0]->name);
    refuse(fmt::format("column {} is none of {}{}", label_of(*others[0]), in_prose(wanted),
                       why.empty() ? "" : ": it holds " + why));
  }
  if (lacks_all) {
    refuse("expected a column named " + in_prose(wanted, "or"));
  }
}

void Columns::refuse(std::string_view cause) const {
  table_.refuse_header(table_.header_line, cause);
}

const Role& Columns::role_named(std::string_view name) const {
  return *std::ranges::find(kind_.roles, name, &Role::name);
}

Columns::List Columns::all(std::string_view role) const {
  List found;
  for (size_t i = 0; i < roles_.size(); ++i) {
    if (roles_[i] == role) {
      found.push_back(&table_.columns[i]);
    }
  }
  return found;
}

std::vector<double> Columns::values(std::string_view role) const {
  const std::string_view unit = role_named(role).unit;
  return unit.empty() ? table_.numbers((*this)[role]) : table_.values_in((*this)[role], unit);
}

void Columns::ignore(const Table::Column& column) {
  roles_.at(static_cast<size_t>(&column - table_.columns.data())) = "";
}

/// "the time in fm"
std::string Columns::describe(size_t column) const {
  if (roles_[column].empty()) {
    return "ignored";
  }
  const Role& role = role_named(roles_[column]);
  const std::string& given = table_.columns[column].unit;
  const std::string_view unit = given.empty() ? role.unit : given;
  return fmt::format("{}{}{}", role.meaning, is_no_unit(unit) || unit.empty() ? "" : " in ",
                     is_no_unit(unit) ? "" : unit);
}

TableReport Columns::report(std::string_view name) const {
  name = name.empty() ? table_.name : name;
  TableReport report{table_.notes};
  Texts lines;
  Texts used;
  for (size_t first = 0, end = 1; first < roles_.size(); first = end++) {
    const Table::Column& column = table_.columns[first];
    const std::string reading = describe(first);
    List alike{&column};
    for (; end < roles_.size() && describe(end) == reading; ++end) {
      alike.push_back(&table_.columns[end]);
    }
    lines.push_back(fmt::format("{}: {}", listing(alike), reading));
    if (roles_[first].empty()) {
      continue;
    }
    const Role& role = role_named(roles_[first]);
    used.push_back(reading + (alike.size() > 1 ? fmt::format(" ({} columns)", alike.size()) : ""));
    if (fits_[first] == Fit::none) {
      report.notes.push_back(fmt::format("{} has no column named {}, and {} is read as {}", name,
                                         names_of(role), label_of(column), reading));
    } else if (table_.has_names && role.notes_missing_unit && column.unit.empty()) {
      report.notes.push_back(
          fmt::format("{} gives {} no unit, and it is read in {}", name, column.name, role.unit));
    }
  }
  if (!table_.has_names) {
    report.notes.push_back(
        fmt::format("{} has no header, and is read as {}", name, in_prose(used)));
  }
  if (const List others = ignored(); !others.empty()) {
    report.notes.push_back(fmt::format("of the columns of {}, {} {} ignored. The key {} can name "
                                       "or skip each column",
                                       name, listing(others), others.size() > 1 ? "are" : "is",
                                       kind_.key));
  }
  report.columns = fmt::format("{}: {}", name, join(lines, "; "));
  return report;
}

void assume_header(Table& table, const std::vector<std::string_view>& names) {
  for (size_t i = 0; i < std::min(names.size(), table.columns.size()); ++i) {
    table.columns[i].name = names[i];
  }
}

} // namespace gluonscan
