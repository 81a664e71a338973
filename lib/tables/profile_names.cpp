#include "tables/profile_names.hpp"

#include "input/headings.hpp"
#include "input/text.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

using std::size_t;

constexpr std::array<std::pair<Role, std::string_view>, 5> role_words{
    {{Role::time, "tau time"},
     {Role::path, "path id pathid pathlabel pathnumber pathindex eventid trackid jetid ipath track "
                  "trajectory jet event"},
     {Role::temperature, "t temp temperature"},
     {Role::density, "n n0 density rho"},
     {Role::weight, "w weight"}}};

/// These leave a quantity what it is.
constexpr std::string_view idle_words = "proper local medium fluid plasma scattering number";
/// These say where or how the quantity was taken.
constexpr std::string_view average_words =
    "avg ave av aver average averaged mean median bar eff effective center centre central cell "
    "hydro qgp";

Role role_of_word(std::string_view word) {
  if (word == "t") {
    return Role::time;
  }
  for (const auto& [role, list] : role_words) {
    if (is_among(fold_name(word), list)) {
      return role;
    }
  }
  return Role::unknown;
}

/// Every word must agree: an "energy density" is no density of scatterings.
ColumnName role_of_words(std::string_view name) {
  if (const Role whole = role_of_word(name); whole != Role::unknown) {
    return {whole};
  }
  ColumnName found;
  for (const std::string_view word : words(name, " _-.")) {
    const Role role = role_of_word(word);
    if (is_among(to_lower(word), average_words)) {
      found.spelling = Spelling::averaged;
    } else if (!is_among(to_lower(word), idle_words)) {
      if (role == Role::unknown || (found.role != Role::unknown && found.role != role)) {
        return {};
      }
      found.role = role;
    }
  }
  return found;
}

/// "2", "B", "path2" or "path_B".
bool is_label(std::string_view text) {
  const std::string folded = fold_name(text);
  const size_t last = folded.find_last_not_of("0123456789");
  if (last == std::string::npos) {
    return !folded.empty();
  }
  const size_t first = folded.find_first_not_of("0123456789");
  const std::string word = folded.substr(first, last + 1 - first);
  const bool ends_in_capital = text.back() >= 'A' && text.back() <= 'Z';
  return role_of_word(word) == Role::path ||
         (ends_in_capital &&
          (word.size() == 1 || role_of_word(word.substr(0, word.size() - 1)) == Role::path));
}

/// What stands in the brackets of "T(tau)", "T(x=0,y=0)", "T(path 1)" or "T(in-plane)". It is no
/// unit that we don't know, as in "T(K)", and no other quantity, as in "T(err)".
bool is_argument_list(std::string_view text) {
  const auto parts = words(text, ",; ()");
  return std::all_of(parts.begin(), parts.end(), [](std::string_view part) {
    const std::string word = fold_name(part.substr(0, part.find('=')));
    return is_among(word, "t tau time x y z r s l b eta phi xi inplane outofplane in out") ||
           is_among(word, "lab ideal viscous bjorken peripheral lhc rhic pbpb auau") ||
           is_among(word, average_words) || is_among(word, idle_words) ||
           (is_label(part) && part != "K" && part != "C");
  });
}

/// "Tavg" and "meanT".
Role role_in_joined_average(std::string_view name) {
  const std::string lower = to_lower(name);
  for (const std::string_view word : words(average_words, " ")) {
    if (lower.ends_with(word) || lower.starts_with(word)) {
      const Role role = role_of_word(
          name.substr(lower.ends_with(word) ? 0 : word.size(), name.size() - word.size()));
      if (role != Role::unknown) {
        return role;
      }
    }
  }
  return Role::unknown;
}

ColumnName understand_stem(std::string_view name) {
  if (const ColumnName found = role_of_words(name); found.role != Role::unknown) {
    return found;
  }
  if (const Role role = role_in_joined_average(name); role != Role::unknown) {
    return {role, Spelling::averaged};
  }
  // "T1", "T_B" and "T_path2" are temperatures too, but "T_err" and "t1" are not.
  const size_t end = std::min(name.find_first_of("_ 0123456789"), name.size());
  const Role stem = role_of_word(name.substr(0, end));
  return stem >= Role::temperature && is_label(name.substr(end))
             ? ColumnName{stem, Spelling::labelled}
             : ColumnName{};
}

} // namespace

ColumnName understand_name(std::string_view name) {
  // No name that is understood is nearly this long.
  if (name.size() > 80 || name.find_first_of("^*") != std::string_view::npos) {
    return {};
  }
  const auto averaged = [](std::string_view inside) {
    return ColumnName{understand_name(trim(inside)).role, Spelling::averaged};
  };
  if (name.starts_with('<') && name.ends_with('>')) {
    return averaged(name.substr(1, name.size() - 2));
  }
  const size_t open = name.find('(');
  if (open == std::string_view::npos) {
    return understand_stem(name);
  }
  if (!name.ends_with(')')) {
    return {};
  }
  const std::string_view stem = trim(name.substr(0, open));
  const std::string_view inside = name.substr(open + 1, name.size() - open - 2);
  if (is_among(to_lower(stem), average_words)) {
    return averaged(inside);
  }
  const ColumnName found = understand_name(stem);
  const bool is_seconds = found.role == Role::time && inside == "s";
  const bool is_balanced = std::count(inside.begin(), inside.end(), '(') ==
                               std::count(inside.begin(), inside.end(), ')') &&
                           inside.find('(') <= inside.find(')');
  return is_balanced && is_argument_list(inside) && !is_seconds ? found : ColumnName{};
}

bool is_path_label(std::string_view name) {
  const std::string folded = fold_name(name);
  return folded.starts_with("path") && why_not_plain(name).empty() &&
         !is_among(folded.substr(4), "length len l time weight");
}

std::string_view stem_before_case(std::string_view name) {
  const size_t open = name.find('(');
  if (open == std::string_view::npos || name.find(')') + 1 != name.size()) {
    return {};
  }
  const std::string inside = to_lower(name.substr(open + 1, name.size() - open - 2));
  const auto parts = words(inside, " _-.");
  const bool is_case = std::none_of(parts.begin(), parts.end(), [](std::string_view word) {
    return is_among(word, "err error unc std sd sigma rms var stat sys syst min max log ln k "
                          "kelvin ev tc squared cubed scaled");
  });
  return is_case ? trim(name.substr(0, open)) : std::string_view();
}

bool marks_profile_header(std::string_view name) {
  return understand_name(name.substr(0, name.find_first_of("(^"))).role != Role::unknown ||
         understand_name(name).role != Role::unknown;
}

} // namespace gluonscan
