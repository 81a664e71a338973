#include "input/text.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

using std::size_t;
using Respelling = std::pair<std::string_view, std::string_view>;

const std::vector<Respelling>& spellings() {
  static const std::vector<Respelling> table{
      {"\u2212", "-"},   {"\u2013", "-"},     {"\u2010", "-"},     {"\u2011", "-"},
      {"∞", "inf"},      {"\u00A0", " "},     {"\u2002", " "},     {"\u2003", " "},
      {"\u2009", " "},   {"\u202F", " "},     {"\u3000", " "},     {"\u200B", ""},
      {"\uFEFF", ""},    {"“", "\""},         {"”", "\""},         {"„", "\""},
      {"‘", "'"},        {"’", "'"},          {"\uFF0C", ", "},    {"\uFF1D", "="},
      {"κ", "kappa"},    {"ϰ", "kappa"},      {"\u039A", "kappa"}, {"\u03BC", "mu"},
      {"\u00B5", "mu"},  {"\u039C", "mu"},    {"ω", "omega"},      {"\u03A9", "omega"},
      {"α", "alpha"},    {"\u0394", "delta"}, {"\u2206", "delta"}, {"δ", "delta"},
      {"τ", "tau"},      {"ρ", "rho"},        {"\u0302", "hat"},   {"\u0304", "bar"},
      {"\u0305", "bar"}, {"₀", "0"},          {"ₛ", "s"},          {"⁻¹", "^-1"},
      {"⁻²", "^-2"},     {"⁻³", "^-3"},       {"²", "^2"},         {"³", "^3"},
      {"→", "->"},       {"·", "*"},          {"×", "*"},          {"⊥", "perp"},
      {"⁴", "^4"},       {"⟨", "<"},          {"⟩", ">"},          {"σ", "sigma"},
      {"η", "eta"},      {"Ψ", "psi"},        {"ψ", "psi"},        {"₂", "2"},
      {"₃", "3"},        {"₄", "4"}};
  return table;
}

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> before(b.size() + 1);
  std::vector<size_t> last(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    before.swap(last);
    last.swap(row);
  }
  return last.back();
}

} // namespace

std::string to_ascii(std::string_view text) {
  std::string ascii;
  while (!text.empty()) {
    Respelling found{text.substr(0, 1), text[0] == '\t' ? " " : text.substr(0, 1)};
    if (static_cast<unsigned char>(text[0]) > 127) {
      for (const Respelling& spelling : spellings()) {
        found = text.starts_with(spelling.first) ? spelling : found;
      }
    }
    ascii += found.second;
    text.remove_prefix(found.first.size());
  }
  return ascii;
}

std::string fold_name(std::string_view name) {
  std::string folded = to_lower(to_ascii(name));
  std::erase_if(folded, [](char c) { return c == '_' || c == '-' || c == '^' || c == ' '; });
  return folded;
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\f\v";
  const size_t first = text.find_first_not_of(blanks);
  return first == std::string_view::npos
             ? std::string_view()
             : text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string_view unquote(std::string_view text) {
  text = trim(text);
  for (const auto& [open, close] : {Respelling{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}}) {
    if (text.size() >= open.size() + close.size() && text.starts_with(open) &&
        text.ends_with(close)) {
      return text.substr(open.size(), text.size() - open.size() - close.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(text.substr(0, end));
  }
  return pieces;
}

std::vector<std::string_view> words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (size_t first = text.find_first_not_of(separators); first != std::string_view::npos;) {
    const size_t end = text.find_first_of(separators, first);
    pieces.push_back(text.substr(first, end - first));
    first = text.find_first_not_of(separators, end);
  }
  return pieces;
}

bool is_among(std::string_view word, std::string_view list) {
  const auto all = words(list, " ");
  return std::find(all.begin(), all.end(), word) != all.end();
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < pieces.size(); ++i) {
    text.append(i > 0 ? separator : "").append(pieces[i]);
  }
  return text;
}

std::string in_prose(const std::vector<std::string>& pieces, std::string_view last_word) {
  if (pieces.size() < 2) {
    return join(pieces, "");
  }
  return join({pieces.begin(), pieces.end() - 1}, ", ")
      .append(" ")
      .append(last_word)
      .append(" ")
      .append(pieces.back());
}

std::string cite(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) {
    --length;
  }
  std::string shown = "'";
  for (const char c : text.substr(0, length)) {
    shown += static_cast<unsigned char>(c) < 32 || c == 127 ? ' ' : c;
  }
  return shown + (length < text.size() ? "...'" : "'");
}

std::string nearest(std::string_view name, const std::vector<std::string>& candidates) {
  const std::string folded = fold_name(name.substr(0, 60));
  const auto distance = [&](const std::string& candidate) {
    // Of equally near names, one that starts alike is the likelier.
    const std::string other = fold_name(candidate);
    return 2 * edit_distance(folded, other) + (folded[0] == other[0] ? 0 : 1);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

} // namespace gluonscan
