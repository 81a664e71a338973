#include "raa/hadrons/species_columns.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace gluonscan {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> species_words{
    {{"quark", "quark quarks q light lightquark lightquarks uds"},
     {"gluon", "gluon gluons g"},
     {"charm", "charm c charmquark"},
     {"bottom", "bottom b beauty bottomquark"}}};

constexpr std::string_view species_list = "quark, gluon, charm and bottom";

bool is_side_column(std::string_view name) {
  const std::string lower = to_lower(name);
  const auto parts = words(lower, " _-+.:()0123456789");
  return std::any_of(parts.begin(), parts.end(), [](std::string_view part) {
    return is_among(part,
                    "err error errors unc uncertainty stat sys syst std low high min max total "
                    "sum all index unnamed bin id note notes comment");
  });
}

} // namespace

std::string species_named(std::string_view name) {
  std::string folded = fold_name(name);
  for (const std::string_view argument : {"(z)", "(z,q)", "(pt)"}) {
    folded.resize(folded.size() - (folded.ends_with(argument) ? argument.size() : 0));
  }
  for (const auto& [species, list] : species_words) {
    // "D_g" is a fragmentation function, but "d" may be the down quark.
    const bool has_symbol = name.starts_with('D') || name.starts_with("f_");
    if (name != "Q" && name != "B" &&
        (is_among(folded, list) || (has_symbol && is_among(folded.substr(1), list)))) {
      return std::string(species);
    }
  }
  return "";
}

std::map<std::string, const Table::Column*>
species_columns(const Table& table, const std::vector<const Table::Column*>& arguments) {
  std::map<std::string, const Table::Column*> found;
  for (const Table::Column& column : table.columns) {
    if (std::find(arguments.begin(), arguments.end(), &column) != arguments.end()) {
      continue;
    }
    const std::string species = species_named(column.name);
    if (species.empty() && column.texts.size() < table.rows() && !is_side_column(column.name)) {
      table.refuse_line(table.header_line,
                        fmt::format("column {} is none of {}", cite(column.heading), species_list));
    }
    if (!species.empty() && !found.emplace(species, &column).second) {
      table.refuse_line(table.header_line, fmt::format("two columns hold the {}", species));
    }
  }
  if (found.empty()) {
    table.refuse_line(table.header_line, fmt::format("expected columns among {}", species_list));
  }
  return found;
}

const Table::Column* argument_column(const Table& table, KnownName matches) {
  if (!table.has_names) {
    table.refuse_line(
        0, fmt::format("the table needs a header that names its species, among {}", species_list));
  }
  const Table::Column* found = nullptr;
  for (const Table::Column& column : table.columns) {
    if (matches(column.name) && std::exchange(found, &column) != nullptr) {
      table.refuse_line(table.header_line, fmt::format("two columns hold {}", cite(column.name)));
    }
  }
  return found;
}

} // namespace gluonscan
