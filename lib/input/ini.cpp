#include "input/ini.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"
#include "input/values.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

/// Where the comment starts, outside quotes.
size_t comment_start(std::string_view line) {
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '#' || line[at] == ';') {
      return at;
    }
    // An apostrophe inside a word opens no quote.
    if ((line[at] == '"' || line[at] == '\'') && (at == 0 || !is_letter(line[at - 1]))) {
      const size_t close = line.find(line[at], at + 1);
      at = close == std::string_view::npos ? at : close;
    }
  }
  return line.size();
}

/// In "x = 1; 2; 3" a comment would swallow values.
bool hides_values(std::string_view comment) {
  if (!comment.starts_with(';')) {
    return false;
  }
  std::string rest(comment.substr(0, comment.find('#')));
  std::replace(rest.begin(), rest.end(), ';', ' ');
  try {
    return !parse_values(rest, "", true).values.empty();
  } catch (const InputError&) {
    return false;
  }
}

long open_brackets(std::string_view text) {
  long depth = 0;
  for (const char c : text) {
    depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
  }
  return depth;
}

} // namespace

std::vector<Setting> parse_ini(std::string_view text, std::string_view name) {
  std::vector<Setting> settings;
  long depth = 0;
  for (size_t number = 1, start = 0; start < text.size(); ++number) {
    const size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view whole = text.substr(start, end - start);
    start = end + 1;
    const std::string_view line = trim(whole.substr(0, comment_start(whole)));
    const std::string ascii(trim(to_ascii(line)));
    if (ascii.empty()) {
      continue;
    }
    const std::string place = fmt::format("{}:{}", name, number);
    const size_t sign = line.find(line.find('=') != std::string_view::npos ? '=' : ':');
    if (ascii.front() == '[' && ascii.back() == ']' && sign == std::string_view::npos &&
        depth <= 0) {
      continue;
    }
    if (sign != std::string_view::npos && sign > 0) {
      settings.push_back({std::string(unquote(line.substr(0, sign))),
                          std::string(trim(line.substr(sign + 1))), place,
                          std::string(whole.substr(comment_start(whole)))});
      depth = open_brackets(line);
    } else if (!settings.empty() && (depth > 0 || settings.back().value.ends_with(','))) {
      settings.back().value.append(" ").append(line);
      depth += open_brackets(line);
    } else {
      throw InputError(fmt::format("{}: expected key = value, not {}", place, cite(line)));
    }
    if (hides_values(whole.substr(comment_start(whole)))) {
      throw InputError(place + ": a ; starts a comment, and the numbers after it are ambiguous: "
                               "separate values with commas, or start the comment with #");
    }
  }
  return settings;
}

} // namespace gluonscan
