#include "input/units.hpp"

#include "input/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

size_t digits_at(std::string_view text, size_t at) {
  size_t end = at;
  while (end < text.size() && is_digit(text[end])) {
    ++end;
  }
  return end - at;
}

bool take(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// ^2, **2, ^-1, ^{-1}, ^(-1), -1 or 2.
std::optional<int> take_exponent(std::string_view& text) {
  const bool marked = take(text, "^") || take(text, "**");
  const std::string_view close = !marked ? "" : take(text, "{") ? "}" : take(text, "(") ? ")" : "";
  const bool negative = take(text, "-");
  if (digits_at(text, 0) != 1) {
    return marked || negative ? std::nullopt : std::optional(1);
  }
  const int exponent = text[0] - '0';
  text.remove_prefix(1);
  return take(text, close) ? std::optional(negative ? -exponent : exponent) : std::nullopt;
}

std::optional<Unit> take_name(std::string_view& text) {
  constexpr std::array<std::pair<std::string_view, Unit>, 9> names{{{"tev", {3, 1, 0}},
                                                                    {"gev", {0, 1, 0}},
                                                                    {"mev", {-3, 1, 0}},
                                                                    {"kev", {-6, 1, 0}},
                                                                    {"mb", {-1, 0, 2}},
                                                                    {"fermi", {0, 0, 1}},
                                                                    {"fm", {0, 0, 1}},
                                                                    {"c", {}},
                                                                    {"1", {}}}};
  for (const auto& [name, unit] : names) {
    if (take(text, name)) {
      return unit;
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Unit> parse_unit(std::string_view typed) {
  const std::string lower = to_lower(trim(typed));
  std::string_view text = lower;
  if (text.empty() || text.size() > 40) {
    return std::nullopt;
  }
  Unit product;
  bool in_denominator = false;
  while (!text.empty()) {
    const bool divides = take(text, "/");
    text = trim(text);
    in_denominator = in_denominator || (divides && take(text, "("));
    const auto factor = take_name(text);
    const auto exponent = take_exponent(text);
    if (!factor || !exponent) {
      return std::nullopt;
    }
    const int power = divides || in_denominator ? -*exponent : *exponent;
    product = {product.decades + power * factor->decades, product.energy + power * factor->energy,
               product.length + power * factor->length};
    in_denominator = in_denominator && !take(text, ")");
    text = trim(text);
    if (take(text, "*")) {
      text = trim(text);
    }
  }
  return in_denominator ? std::nullopt : std::optional(product);
}

double convert(double value, const Unit& from, const Unit& to) {
  if (from.decades == to.decades && from.length == to.length) {
    return value;
  }
  return round_to_typed(value * std::pow(10.0, from.decades - to.decades) *
                        std::pow(hbar_c, to.length - from.length));
}

std::optional<double> take_number(std::string_view& text) {
  std::string_view rest = text;
  const double sign = take(rest, "-") ? -1 : 1;
  if (sign > 0) {
    take(rest, "+");
  }
  for (const std::string_view word : {"infinity", "infty", "inf"}) {
    if (!rest.empty() && is_letter(rest[0]) && to_lower(rest.substr(0, word.size())) == word) {
      text = rest.substr(word.size());
      return sign * INFINITY;
    }
  }
  size_t end = digits_at(rest, 0);
  if (end < rest.size() && rest[end] == '.' && end + digits_at(rest, end + 1) > 0) {
    end += 1 + digits_at(rest, end + 1);
  }
  if (end == 0) {
    return std::nullopt;
  }
  std::string number(rest.substr(0, end));
  if (end + 1 < rest.size() && std::string_view("eEdD").find(rest[end]) != std::string::npos) {
    const size_t signs = rest[end + 1] == '-' || rest[end + 1] == '+' ? 1 : 0;
    if (const size_t digits = digits_at(rest, end + 1 + signs); digits > 0) {
      number.append("e").append(rest.substr(end + 1, signs + digits));
    }
  }
  double value = NAN;
  std::from_chars(number.data(), number.data() + number.size(), value);
  text = rest.substr(number.size());
  return value == 0 ? 0 : sign * value;
}

double round_to_typed(double value) {
  std::array<char, 32> digits{};
  const auto written = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                     std::chars_format::scientific, 14);
  std::from_chars(digits.data(), written.ptr, value);
  return value;
}

} // namespace gluonscan
