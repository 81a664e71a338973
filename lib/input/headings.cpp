#include "input/headings.hpp"

#include "input/text.hpp"
#include "input/units.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

/// "T[GeV]", "T(GeV)", "T/GeV", "T_GeV", "C(b)[1/fm]", or a unit alone.
Heading name_and_unit(std::string_view word) {
  if (word.back() == ']' || word.back() == ')') {
    const size_t open = word.find(word.back() == ']' ? '[' : '(',
                                  word.find(")(") == std::string::npos ? 0 : word.find(")("));
    const std::string_view inside = trim(word.substr(open + 1, word.size() - open - 2));
    const bool is_argument = word.back() == ')' && open > 0 && !parse_unit(inside) &&
                             inside.find_first_of("/^*2") == std::string::npos;
    if (open != std::string::npos && !is_argument && !parse_unit(word)) {
      return {std::string(word.substr(0, open)), std::string(inside)};
    }
  }
  if (word.size() > 1 && parse_unit(word) && std::any_of(word.begin(), word.end(), is_letter)) {
    return {"", std::string(word)};
  }
  if (const size_t sign = word.find_first_of("/*");
      sign != std::string::npos && sign > 0 && !word.substr(sign).starts_with("**")) {
    const std::string unit(word.substr(sign + 1));
    return {std::string(word.substr(0, sign)), word[sign] == '*' ? "1/(" + unit + ")" : unit};
  }
  for (const std::string_view suffix : {"_fm_c", "_fmc"}) {
    if (word.ends_with(suffix)) {
      return {std::string(word.substr(0, word.size() - suffix.size())), "fm"};
    }
  }
  if (const size_t sign = word.rfind('_');
      sign != std::string::npos && word.size() > sign + 2 && parse_unit(word.substr(sign + 1))) {
    return {std::string(word.substr(0, sign)), std::string(word.substr(sign + 1))};
  }
  // R turns "T[GeV]" into "T.GeV.", and "tau (fm/c)" into "tau..fm.c.".
  if (const auto parts = words(word, ".");
      (parts.size() == 2 || (parts.size() == 3 && parts[2] == "c")) && is_letter(word[0]) &&
      parts[1].size() > 1 && parse_unit(parts[1])) {
    return {std::string(parts[0]), std::string(parts[1])};
  }
  return {std::string(word), ""};
}

} // namespace

std::vector<std::string> header_words(std::string_view line) {
  std::vector<std::string> found(1);
  int depth = 0;
  for (const char c : line) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth > 0 || std::string_view(" \t,;|\"'").find(c) == std::string::npos) {
      found.back() += c;
    } else if (!found.back().empty()) {
      found.emplace_back();
    }
  }
  std::erase_if(found, [](const std::string& word) { return word.empty() || word == "in"; });
  return found;
}

Heading to_heading(std::string_view word) {
  Heading heading = name_and_unit(word);
  heading.typed = word;
  return heading;
}

Headings word_headings(std::string_view text) {
  Headings headings;
  for (const std::string& word : header_words(text)) {
    Heading heading = to_heading(word);
    if (heading.name.empty() && !headings.empty() && !headings.back().name.empty() &&
        headings.back().unit.empty()) {
      headings.back().unit = heading.unit;
      headings.back().typed += " " + heading.typed;
    } else {
      headings.push_back(std::move(heading));
    }
  }
  return headings;
}

Heading cell_heading(std::string_view cell) {
  Heading whole;
  for (const Heading& word : word_headings(cell)) {
    if (!whole.unit.empty()) {
      whole = parse_unit(cell) ? Heading{"", std::string(cell)} : Heading{std::string(cell), ""};
      break;
    }
    whole = {whole.name + (whole.name.empty() ? "" : " ") + word.name, word.unit};
  }
  whole.typed = cell;
  return whole;
}

std::string bare_header(std::string_view line) {
  std::string text(line);
  std::erase_if(text,
                [](char c) { return std::string_view("$\\{}").find(c) != std::string::npos; });
  if (const size_t colon = text.find(':'); colon != std::string::npos &&
                                           !text.starts_with("Unnamed") &&
                                           colon < text.find_first_of("0123456789,;|")) {
    text.erase(0, colon + 1);
  }
  for (const std::string_view form : {"N:", "[N]", "(N)"}) {
    const auto mark = [&](int n) {
      return std::string(form).replace(form.find('N'), 1, std::to_string(n));
    };
    size_t at = trim(text).starts_with(mark(1)) ? 0 : std::string::npos;
    for (int n = 1; (at = text.find(mark(n), at)) != std::string::npos; ++n) {
      text.erase(at, mark(n).size());
    }
  }
  return text;
}

Headings headings_of(const TableLine& line, char delimiter, size_t width) {
  const std::string text = bare_header(line.text);
  for (const char sign : {delimiter, '|', ';', ',', '\t'}) {
    auto cells = split_cells(text, sign);
    if (sign == ' ' || cells.size() < 2) {
      continue;
    }
    while (cells.size() > width && cells.back().empty()) {
      cells.pop_back();
    }
    if (sign == '\t' && cells.size() != width) {
      std::erase(cells, "");
    }
    if (cells.size() == width || (sign == delimiter && sign != '\t')) {
      Headings headings(cells.size());
      std::transform(cells.begin(), cells.end(), headings.begin(), cell_heading);
      return headings;
    }
  }
  return word_headings(text);
}

bool is_no_unit(std::string_view word) {
  return is_among(to_lower(word), "- -- 1 [] [-] [1] () (-) (1) none");
}

bool holds_units(const TableLine& line) {
  const auto all = header_words(bare_header(line.text));
  bool found = false;
  for (const std::string& word : all) {
    if (!is_no_unit(word)) {
      if (!to_heading(word).name.empty()) {
        return false;
      }
      found = found || parse_unit(to_heading(word).unit);
    }
  }
  return found;
}

bool holds_no_units(const TableLine& line) {
  const auto all = header_words(line.text);
  return line.numbers == 0 && !all.empty() && std::all_of(all.begin(), all.end(), is_no_unit);
}

std::string why_not_plain(std::string_view name) {
  const std::string lower = to_lower(name);
  if (lower.starts_with("log") || lower.starts_with("ln")) {
    return "a logarithm";
  }
  if (is_among(name, "T3 T4")) {
    return "a power, or a path's number";
  }
  const size_t power = std::min(name.find('^'), name.find("**"));
  if (power != std::string::npos) {
    return "the power " + std::string(name.substr(power));
  }
  const size_t close = name.rfind(')');
  if (close != std::string::npos && close + 1 < name.size()) {
    return "the factor " + std::string(trim(name.substr(close + 1)));
  }
  return "";
}

} // namespace gluonscan
