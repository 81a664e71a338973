#include "input/values.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gluonscan {
namespace {

using std::size_t;

struct Number {
  double value = 0;
  std::optional<Unit> unit;
};

/// One number, or a range.
struct Item {
  Number first;
  Number last;
  size_t count = 1;
  std::string function;
};

[[noreturn]] void too_long() {
  throw InputError(fmt::format("an axis holds at most {} values", max_axis_length));
}

void refuse_decimal_commas(std::string_view text, bool is_likely_a_list) {
  const auto chunks = words(text, " ");
  for (const std::string_view chunk : chunks) {
    const auto parts = words(chunk, ",");
    if (parts.size() < 2 || chunk.find_first_of(".()") != std::string_view::npos ||
        chunk.find(",,") != std::string_view::npos ||
        !std::all_of(parts[0].begin(), parts[0].end(), is_digit) || !is_digit(parts[1][0])) {
      continue;
    }
    const bool padded = parts[1].size() > 1 && parts[1][0] == '0' && is_digit(parts[1][1]);
    const bool inside_range = text.find('(') != std::string_view::npos;
    if (padded || (parts.size() == 2 && !inside_range && (parts[0] == "0" || !is_likely_a_list))) {
      throw InputError(fmt::format(
          "{} is ambiguous: write a decimal point for one number, or a space after the comma for "
          "a list",
          cite(chunk)));
    }
  }
}

/// "1 / GeV" is "1/GeV".
std::string close_up_slashes(std::string_view text) {
  std::string closed;
  for (const std::string_view piece : split(text, '/')) {
    closed.append(trim(piece)).append("/");
  }
  closed.pop_back();
  return closed;
}

class Parser {
public:
  Parser(std::string_view text, std::string_view unit)
      : rest_(trim(text)), unit_name_(unit), unit_(parse_unit(unit)) {}

  ValueList parse() {
    const std::string_view close = take("[") ? "]" : take("(") ? ")" : take("{") ? "}" : "";
    while (!rest_.empty() && (close.empty() || !rest_.starts_with(close))) {
      items_.push_back(take_item());
      if ((count_ += items_.back().count) > max_axis_length) {
        too_long();
      }
      take(",");
    }
    if (!take(close)) {
      throw InputError(fmt::format("the closing {} is missing", close));
    }
    if (items_.empty()) {
      throw InputError("there is no value");
    }
    if (const auto unit = take_unit()) {
      give_unit(items_.back().last, *unit);
    }
    if (!rest_.empty()) {
      unexpected();
    }
    return expand();
  }

private:
  bool take(std::string_view sign) {
    const bool found = rest_.starts_with(sign);
    rest_ = trim(rest_.substr(found ? sign.size() : 0));
    return found;
  }

  [[noreturn]] void unexpected() const {
    throw InputError(fmt::format(
        "can't read {}: expected a number, a list, lin(first, last, count) or log(first, last, "
        "count)",
        cite(rest_)));
  }

  static void give_unit(Number& number, const Unit& unit) {
    if (number.unit) {
      throw InputError("a value has two units");
    }
    number.unit = unit;
  }

  bool at_range() const {
    const std::string name = to_lower(rest_.substr(0, 3));
    return (name == "lin" || name == "log") && trim(rest_.substr(3)).starts_with('(');
  }

  bool at_unit() const {
    const std::string_view start = rest_.substr(rest_.starts_with("1/") ? 2 : 0);
    const std::string_view name = start.substr(start.starts_with('/') ? 1 : 0);
    std::string_view number = name;
    return !name.empty() && !at_range() && !take_number(number) &&
           (is_letter(name[0]) || (name[0] == '(' && name.size() < rest_.size()));
  }

  /// The longest run of words that is a unit.
  std::optional<Unit> take_unit() {
    if (!at_unit()) {
      return std::nullopt;
    }
    const std::string_view text = rest_.substr(0, std::min<size_t>(rest_.find(','), 40));
    for (size_t end = text.size(); end > 0; --end) {
      const bool boundary = end == text.size() || std::string_view(" )]}").find(text[end]) < 4;
      // In "1 GeV 1 GeV" the second 1 starts a value.
      const bool swallows = text.substr(0, end).find(" 1") != std::string_view::npos;
      if (const auto unit =
              boundary && !swallows ? parse_unit(text.substr(0, end)) : std::nullopt) {
        check_dimension(*unit, text.substr(0, end));
        take(text.substr(0, end));
        return unit;
      }
    }
    throw InputError(unit_ ? fmt::format("{} is not a known unit (GeV, MeV, keV, TeV, fm and their "
                                         "powers)",
                                         cite(text))
                           : fmt::format("can't read {} after the number", cite(text)));
  }

  void check_dimension(const Unit& unit, std::string_view text) const {
    if (!unit_) {
      throw InputError(
          fmt::format("it is a pure number, and takes no unit such as {}", cite(text)));
    }
    if (unit.dimension() != unit_->dimension()) {
      throw InputError(fmt::format("the unit {} can't be converted to {}", cite(text), unit_name_));
    }
  }

  double take_plain_number() {
    const std::string_view before = rest_;
    auto value = take_number(rest_);
    if (value && rest_.size() > 1 && rest_[0] == '/' && is_digit(rest_[1])) {
      rest_.remove_prefix(1);
      const double denominator = take_number(rest_).value_or(NAN);
      value = denominator == 0 ? NAN : *value / denominator;
    }
    if (!value || (!rest_.empty() && !is_letter(rest_[0]) &&
                   std::string_view(" ,)]}/").find(rest_[0]) == std::string_view::npos)) {
      rest_ = before;
      unexpected();
    }
    if (std::isnan(*value)) {
      throw InputError(cite(before.substr(0, before.size() - rest_.size())) + " is out of range");
    }
    rest_ = trim(rest_);
    return *value;
  }

  Number take_measure() {
    const double value = take_plain_number();
    return {value, take_unit()};
  }

  Item take_item() {
    if (!at_range()) {
      const Number number = take_measure();
      return {number, number, 1, ""};
    }
    const std::string function = to_lower(rest_.substr(0, 3));
    take(rest_.substr(0, 3));
    take("(");
    std::vector<Number> arguments;
    while (!rest_.empty() && rest_[0] != ')' && arguments.size() < 4) {
      arguments.push_back(take_measure());
      take(",");
    }
    if (arguments.size() != 3 || !take(")")) {
      throw InputError(fmt::format("write {}(first, last, count), with decimal points", function));
    }
    if (const auto unit = take_unit()) {
      give_unit(arguments[1], *unit);
    }
    return {arguments[0], arguments[1], to_count(arguments[2]), function};
  }

  static size_t to_count(const Number& count) {
    if (count.unit || count.value < 1 || count.value != std::floor(count.value)) {
      throw InputError("the count of a range must be a whole number, 1 or more");
    }
    if (count.value > max_axis_length) {
      too_long();
    }
    return static_cast<size_t>(count.value);
  }

  /// A unit after the last number serves all, if no other has one.
  void convert_units() {
    const std::optional<Unit> last = items_.back().last.unit;
    const bool shared = std::none_of(items_.begin(), items_.end() - 1, [](const Item& item) {
      return item.first.unit || item.last.unit;
    });
    if (!last && shared && !items_.back().first.unit) {
      return;
    }
    for (Item& item : items_) {
      item.last.unit = item.last.unit || !shared ? item.last.unit : last;
      item.first.unit = item.first.unit ? item.first.unit : item.last.unit;
      for (Number* number : {&item.first, &item.last}) {
        if (!number->unit && number->value != 0) {
          throw InputError("some values have a unit and others have none, which is ambiguous");
        }
        number->value = convert(number->value, number->unit.value_or(*unit_), *unit_);
      }
    }
  }

  static void append_range(const Item& item, std::vector<double>& values) {
    const double first = item.first.value;
    const double last = item.last.value;
    const bool geometric = item.function == "log";
    if (!std::isfinite(last - first) || (geometric && (first <= 0 || last <= 0))) {
      throw InputError(
          fmt::format("the ends of {}() must be finite{}", item.function,
                      geometric ? " and above 0: they are values, not exponents" : ""));
    }
    if (item.count == 1 && first != last) {
      throw InputError("a range with two different ends needs a count of 2 or more");
    }
    values.push_back(first);
    const auto from = geometric ? std::log(static_cast<long double>(first)) : first;
    const auto to = geometric ? std::log(static_cast<long double>(last)) : last;
    for (size_t i = 1; i + 1 < item.count; ++i) {
      const long double at = from + (to - from) * static_cast<long double>(i) /
                                        static_cast<long double>(item.count - 1);
      values.push_back(round_to_typed(static_cast<double>(geometric ? std::exp(at) : at)));
    }
    if (item.count > 1) {
      values.push_back(last);
    }
  }

  ValueList expand() {
    convert_units();
    ValueList list;
    for (const Item& item : items_) {
      list.text += list.text.empty() ? "" : ", ";
      if (item.function.empty()) {
        list.values.push_back(item.first.value);
        list.text += fmt::format("{}", item.first.value);
      } else {
        append_range(item, list.values);
        list.text += fmt::format("{}({}, {}, {})", item.function, item.first.value, item.last.value,
                                 item.count);
      }
    }
    return list;
  }

  std::string_view rest_;
  std::string_view unit_name_;
  std::optional<Unit> unit_;
  std::vector<Item> items_;
  size_t count_ = 0;
};

} // namespace

ValueList parse_values(std::string_view typed, std::string_view unit, bool from_shell) {
  std::string text = to_ascii(typed);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '"' || c == '\'' || c == '\n'; }, ' ');
  text = close_up_slashes(text);
  const std::string_view plain = trim(text);
  // Brackets make a list of [1,5], but not of [0,5 1,5].
  const bool bracketed = plain.find_first_of("[({") == 0;
  refuse_decimal_commas(bracketed && plain.find(' ') != std::string_view::npos
                            ? plain.substr(1, plain.find_last_of("])}") - 1)
                            : plain,
                        from_shell);
  return Parser(plain, unit).parse();
}

ValueList list_of(std::vector<double> values) {
  std::string text;
  for (const double value : values) {
    text += fmt::format("{}{}", text.empty() ? "" : ", ", value);
  }
  return {std::move(values), text};
}

} // namespace gluonscan
