#include "input/table_kind.hpp"

#include "input/text.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

/// No listed name is nearly this long, with all that may stand around it.
constexpr size_t longest_name = 80;

std::string folded(std::string_view name) {
  std::string joined(name);
  std::erase_if(joined, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
  return joined == "T" || joined == "Q" || joined == "B" ? joined : to_lower(joined);
}

/// "T" of "T(tau)" and of "T(t,x(t),y=0)". Any other name stays as it is.
std::string_view without_arguments(std::string_view name, const TableKind& kind) {
  const size_t open = name.find('(');
  size_t close = open;
  for (int depth = 1; depth > 0 && close < name.size() && ++close < name.size();) {
    depth += name[close] == '(' ? 1 : name[close] == ')' ? -1 : 0;
  }
  if (open == std::string_view::npos || close + 1 != name.size()) {
    return name;
  }
  const auto is_argument = [&](std::string_view part) {
    part = part.substr(0, part.find_first_of("=0123456789"));
    return folded(part).empty() || is_listed(part, kind.arguments);
  };
  return std::ranges::all_of(words(name.substr(open), "(),;"), is_argument)
             ? trim(name.substr(0, open))
             : name;
}

} // namespace

bool is_listed(std::string_view name, std::string_view list) {
  const std::string wanted = folded(name);
  // The lists are searched for each word of each title, so most of their names are passed quickly.
  for (size_t end = 0; !wanted.empty() && end != std::string_view::npos;
       list.remove_prefix(end + 1)) {
    end = list.find(' ');
    constexpr char case_bit = 'a' ^ 'A';
    if (!list.empty() && (list[0] | case_bit) == (wanted[0] | case_bit) &&
        folded(list.substr(0, end)) == wanted) {
      return true;
    }
  }
  return false;
}

bool is_error_word(std::string_view word) {
  return is_among(to_lower(word), "err error errors unc uncertainty stat sys syst std");
}

bool is_side_word(std::string_view word) {
  return is_error_word(word) ||
         is_among(to_lower(word), "sd sigma rms var low high min max scale sc total sum all index "
                                  "unnamed bin width id note notes comment");
}

Fit TableKind::fit(std::string_view name, const Role& role) const {
  if (name.size() > longest_name) {
    return Fit::none;
  }
  name = without_arguments(name, *this);
  if (name.starts_with('<') && name.ends_with('>')) {
    return std::max(Fit::qualified, fit(name.substr(1, name.size() - 2), role));
  }
  const auto is_name = [&](std::string_view text) { return is_listed(text, role.names); };
  const auto follows = [&](std::string_view symbol) {
    // "dq" is no D of the quarks, but "d_q" is.
    const bool is_apart = name.size() > symbol.size() && name[symbol.size()] == '_';
    return (is_apart ? to_lower(name).starts_with(to_lower(symbol)) : name.starts_with(symbol)) &&
           is_name(name.substr(symbol.size()));
  };
  if (is_name(name) || std::ranges::any_of(words(symbols, " "), follows)) {
    return Fit::exact;
  }
  if (qualifiers.empty() || role.takes_no_qualifier || name.size() < 3) {
    return Fit::none;
  }
  // Every word must agree: an "energy density" is no density of scatterings.
  auto parts = words(name, " _-.()");
  std::erase_if(parts, [&](std::string_view word) { return is_among(to_lower(word), qualifiers); });
  const auto is_joined = [&, lower = to_lower(name)](std::string_view word) { // "Tavg", "meanT"
    return (lower.starts_with(word) && is_name(name.substr(word.size()))) ||
           (lower.ends_with(word) && is_name(name.substr(0, name.size() - word.size())));
  };
  return ((!parts.empty() && std::ranges::all_of(parts, is_name)) ||
          std::ranges::any_of(words(qualifiers, " "), is_joined))
             ? Fit::qualified
             : Fit::none;
}

bool TableKind::marks_header(std::string_view name) const {
  return std::ranges::any_of(roles, [&](const Role& role) {
    const size_t end = name.find_first_of(role.may_repeat ? "(^0123456789_" : "(^");
    return fit(name, role) != Fit::none ||
           (end < name.size() && fit(name.substr(0, end), role) != Fit::none);
  });
}

} // namespace gluonscan
